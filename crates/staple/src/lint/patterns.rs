//! Mistakes that a few neighbouring tokens show, in the program or in any stack within it.

use esorun_core::Limit;
use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::store::MeteredVec;

use super::list::{
    BRANCH_AS_CONDITION, GETC_FOR_NUMBER, NEVER_ENDS, NO_OUTPUT, TRAILING_SPACE, UNREACHABLE_CODE,
    UNUSED_VALUE,
};
use crate::instruction::Instruction::{
    self, And, Dup, Equal, Eval, Get, Getc, If, Ife, Not, Or, Put, Putc, Swap, Unwrap,
};
use crate::state::{Stack, Token, Value};

/// Reports the mistakes in each stack. If there is none, this gives any in the program as a whole.
pub(super) fn check(
    program: &[Token],
    findings: &mut Findings,
) -> Result<Option<Diagnostic>, Limit> {
    let (mut code_is_data, mut writes, mut has_mistake) = (false, false, false);
    let mut stacks: MeteredVec<&Stack> = MeteredVec::new();
    let mut tokens = MeteredVec::collect(program.iter().rev())?;
    loop {
        tokens.reverse();
        for (index, &token) in tokens.iter().enumerate() {
            if let Value::Stack(stack) = token.value.literal() {
                stacks.push(stack)?;
            }
            let Some(instruction) = token.value.instruction() else { continue };
            code_is_data |= uses_both_stacks(instruction);
            writes |= matches!(instruction, Put | Putc);
            let (later, operands) = (&tokens[..index], &tokens[index + 1..]);
            if let Some(warning) = condition(token, operands)
                .or_else(|| input(token, operands))
                .or_else(|| endless_loop(later, token, operands))
            {
                has_mistake = true;
                findings.report(warning);
            }
        }
        let Some(stack) = stacks.pop() else { break };
        tokens = MeteredVec::collect(stack.top_down())?;
    }
    let Some(first) = program.first().filter(|_| !has_mistake) else { return Ok(None) };
    let only_pushes = match first.value {
        Value::Command(instruction) => instruction.is_arithmetic() || instruction == Unwrap,
        _ => first.value.instruction().is_none(),
    };
    // `get` may read the commands that `eval` then runs.
    let runs_input =
        program.windows(2).any(|pair| is_plain(&pair[0], Eval) && is_plain(&pair[1], Get));
    Ok(if only_pushes && !code_is_data {
        Some(unused_value(first))
    } else {
        (!writes && !runs_input && !code_is_data).then(|| no_output(first))
    })
}

fn uses_both_stacks(instruction: Instruction) -> bool {
    matches!(instruction, Instruction::Flip | Instruction::Warp | Instruction::Rot)
}

fn is_plain(token: &Token, instruction: Instruction) -> bool {
    matches!(token.value, Value::Command(own) if own == instruction)
}

/// `origin` is the literal, or the command that computes the value.
pub(super) fn unused_value(origin: &Token) -> Diagnostic {
    let (message, help) = match origin.value {
        Value::Stack(_) => ("this stack is never run", "write `eval;` before it"),
        Value::Command(Unwrap) => ("these items are never run", "`eval` runs a stack"),
        Value::Command(_) => ("this result is never used", "`put;` before it would write it"),
        Value::Load(_) => {
            ("the register is loaded and never used", "write the commands that use it before it")
        }
        _ => (
            "this value is never used",
            "the last token runs first, so write a command before its operands",
        ),
    };
    Diagnostic::lint(&UNUSED_VALUE, message)
        .at(origin.span, "it is left over when the program ends")
        .help(help)
}

fn no_output(first: &Token) -> Diagnostic {
    Diagnostic::lint(&NO_OUTPUT, "the program writes nothing")
        .at(first.span, "it ends after this, and has no `put` or `putc`")
        .help("`put;` before this would write the top item")
}

/// Checks that what is on top for `if` or `ife` is no branch.
fn condition(command: &Token, operands: &[&Token]) -> Option<Diagnostic> {
    let branches = match command.value {
        Value::Command(If) => 1,
        Value::Command(Ife) => 2,
        _ => return None,
    };
    let (top, below) = match operands {
        [swap, literal, top, ..] if is_plain(swap, Swap) && !literal.value.is_command() => {
            (top, &[][..])
        }
        _ => operands.split_first()?,
    };
    let is_test = |command: &&&Token| matches!(command.value, Value::Command(instruction) if instruction.is_boolean() || instruction == Get);
    let is_branch = match &top.value {
        Value::Stack(stack) if !stack.is_empty() => true,
        Value::Boolean(_) => false,
        value => {
            let computed = below.iter().take(branches).find(|token| token.value.is_command());
            !value.is_command() && computed.filter(is_test).is_some()
        }
    };
    is_branch.then(|| branch_as_condition(command, top))
}

pub(crate) fn branch_as_condition(command: &Token, branch: &Token) -> Diagnostic {
    let condition = match &branch.value {
        Value::Stack(stack) if !stack.is_empty() => {
            "a stack, which is true without being run".to_owned()
        }
        value => format!("`{}`, which is always {}", value.brief(), value.is_true()),
    };
    let message = format!("the condition of `{}` is {condition}", command.value.brief());
    Diagnostic::lint(&BRANCH_AS_CONDITION, message)
        .at(command.span, "this always goes the same way")
        .related(branch.span, "this is on top")
        .help("compute the condition last, or `swap` it over each branch")
}

/// Checks a command on a literal and on the line that `getc` has just read.
fn input(command: &Token, operands: &[&Token]) -> Option<Diagnostic> {
    let Value::Command(instruction) = command.value else { return None };
    let (literal, getc) = match *operands {
        [literal, getc, ..] | [getc, literal, ..] if is_plain(getc, Getc) => (literal, getc),
        [literal, dup, getc, ..] if is_plain(dup, Dup) && is_plain(getc, Getc) => (literal, getc),
        _ => return None,
    };
    let takes_numbers = instruction.is_arithmetic()
        || instruction.is_boolean() && !matches!(instruction, Not | And | Or);
    match &literal.value {
        Value::Small(_) | Value::Big(_) if takes_numbers => {
            let result = if instruction == Equal { "is always `False`" } else { "faults" };
            let message =
                format!("`{}` {result}: `getc` pushes a string, not a number", instruction.name());
            let warning = Diagnostic::lint(&GETC_FOR_NUMBER, message)
                .at(getc.span, "this reads a line as a string");
            Some(warning.help("`get` reads a number"))
        }
        Value::String(string) if instruction == Equal => {
            let kept =
                string.read(|text| text.as_bytes().iter().rposition(|&byte| byte != b' '))? + 1;
            let span = literal.span.filter(|_| kept < string.size())?;
            let spaces = span.start.plus(1 + kept).span(string.size() - kept);
            Some(
                Diagnostic::lint(
                    &TRAILING_SPACE,
                    "this string equals only a line that ends in a space",
                )
                .at(spaces, "a string keeps the spaces before its `;`")
                .help("remove them")
                .fix("remove the spaces", spaces, ""),
            )
        }
        _ => None,
    }
}

/// Checks `Reval; R[…];` for a routine that always comes to another `Reval`.
fn endless_loop(later: &[&Token], command: &Token, operands: &[&Token]) -> Option<Diagnostic> {
    let (Value::Tagged(Eval), Value::Load(loaded)) = (&command.value, &operands.first()?.value)
    else {
        return None;
    };
    let Value::Stack(routine) = &loaded.value else { return None };
    let (mut items, mut has_io) = (routine.top_down(), false);
    let repeat = loop {
        let item = items.next()?;
        match item.value {
            Value::Tagged(Eval) => break item,
            Value::Tagged(Put | Putc) => has_io = true,
            Value::Tagged(_)
            | Value::Load(_)
            | Value::Command(Instruction::Pop | Eval | If | Ife) => return None,
            Value::Command(other) if other.is_boolean() || uses_both_stacks(other) => return None,
            Value::Command(other) => has_io |= other.is_io(),
            _ => {}
        }
    };
    let warning = match items.next().or(later.last().copied()) {
        Some(next) => Diagnostic::lint(
            &UNREACHABLE_CODE,
            format!("`{}` is never reached", next.value.brief()),
        )
        .at(next.span, "this waits for the loop to return")
        .related(repeat.span, "the loop always goes round again here"),
        None if has_io => return None,
        None => {
            Diagnostic::lint(&NEVER_ENDS, "this loop has no way out, and neither reads nor writes")
                .at(repeat.span, "it always goes round again here")
        }
    };
    Some(warning.help("to end a loop, make its first tokens `if; swap; [Reval;];` and a condition"))
}

/// `literal` is the next token of a stack that has both roles.
pub(crate) fn endless_literal(literal: &Token) -> Diagnostic {
    Diagnostic::lint(
        &NEVER_ENDS,
        format!("`{}` is taken and pushed back for ever", literal.value.brief()),
    )
    .at(literal.span, "the code stack is also the current stack here")
    .help("`flip` or `warp` again before the next literal")
}
