//! Mistakes that a few neighbouring tokens show, in the program or in any stack within it.

use esorun_core::Limit;
use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::lint::Lint;
use esorun_core::store::MeteredVec;

use crate::instruction::Instruction::{self, And, Dup, Equal, Eval, Getc, If, Ife, Not, Or, Swap};
use crate::state::{Stack, Token, Value};

pub(super) const TRAILING_SPACE: Lint = Lint::new(
    "trailing-space",
    "A line of input is compared with a string that ends in a space.",
    "A string keeps the spaces before its `;`, unlike any other token. So it equals only a line \
     that has them too. Remove them.",
)
.example("put; ==; \"yes ; getc;\n", "put; ==; \"yes; getc;\n")
.input("yes\n");

pub(super) const GETC_FOR_NUMBER: Lint = Lint::new(
    "getc-for-number",
    "What `getc` reads is used as a number.",
    "`getc` pushes a whole line as a string, even if it is made of digits. A string equals no \
     number, and arithmetic on it is a fault. `get` reads a number.",
)
.example("put; ==; 5; getc;\n", "put; ==; 5; get;\n")
.input("5\n");

pub(super) const ROUTINE_AS_CONDITION: Lint = Lint::new(
    "routine-as-condition",
    "The condition of `if` or `ife` is a stack of code.",
    "The condition is the item on top, and it is not run: a stack with items is simply true. \
     Compute the condition last, or `swap` it over each branch.",
)
.example("if; [put; \"yes;]; get;\n", "if; swap; [put; \"yes;]; get;\n")
.input("1\n");

pub(super) const UNUSED_VALUE: Lint = Lint::new(
    "unused-value",
    "The first token of a program is a literal, which nothing can use.",
    "A program runs from its last token to its first, so it ends right after this one. Write a \
     command before its operands, and `eval;` before a stack that should run.",
)
.example("[put; \"hello;];\n", "eval; [put; \"hello;];\n");

pub(super) const UNREACHABLE_CODE: Lint = Lint::new(
    "unreachable-code",
    "Code stands before a loop that never returns.",
    "Tokens run from the right, so those to the left of an unconditional `Reval` wait for a loop \
     that has no way out. Make `Reval` the routine's first token, and put it under an `if` if \
     the loop should end.",
)
.example("Reval; R[put; Reval; getc;];\n", "Reval; R[Reval; put; getc;];\n")
.input("a\n");

pub(super) const NEVER_ENDS: Lint = Lint::new(
    "never-ends",
    "The program goes round for ever without reading or writing.",
    "A loop needs an `if` to end. And while the code stack is also the current stack, a literal \
     is pushed back where it was taken from, and is taken again for ever.",
)
.example("put; \"hello; flip;\n", "put; \"hello; flip; flip;\n");

pub(super) fn check(program: &[Token], findings: &mut Findings) -> Result<(), Limit> {
    let mut code_is_data = false;
    let mut stacks: MeteredVec<&Stack> = MeteredVec::new();
    let mut tokens = MeteredVec::collect(program.iter().rev())?;
    loop {
        tokens.reverse();
        for (index, &token) in tokens.iter().enumerate() {
            if let Value::Stack(stack) = token.value.literal() {
                stacks.push(stack)?;
            }
            code_is_data |= token.value.instruction().is_some_and(uses_both_stacks);
            let (later, operands) = (&tokens[..index], &tokens[index + 1..]);
            let found = condition(token, operands)
                .or_else(|| input(token, operands))
                .or_else(|| endless_loop(later, token, operands));
            found.into_iter().for_each(|warning| findings.report(warning));
        }
        let Some(stack) = stacks.pop() else { break };
        tokens = MeteredVec::collect(stack.top_down())?;
    }
    if let Some(first) =
        program.first().filter(|first| first.value.instruction().is_none() && !code_is_data)
    {
        findings.report(unused_value(first));
    }
    Ok(())
}

fn uses_both_stacks(instruction: Instruction) -> bool {
    matches!(instruction, Instruction::Flip | Instruction::Warp | Instruction::Rot)
}

fn is_plain(token: &Token, instruction: Instruction) -> bool {
    matches!(token.value, Value::Command(own) if own == instruction)
}

fn unused_value(first: &Token) -> Diagnostic {
    let (message, help) = match first.value {
        Value::Stack(_) => ("this stack is never run", "write `eval;` before it"),
        Value::Load(_) => {
            ("the register is loaded and never used", "write the commands that use it before it")
        }
        _ => (
            "this value is never used",
            "the last token runs first, so write a command before its operands",
        ),
    };
    Diagnostic::lint(&UNUSED_VALUE, message)
        .at(first.span, "the program ends after this")
        .help(help)
}

fn condition(command: &Token, operands: &[&Token]) -> Option<Diagnostic> {
    let top = match operands {
        [swap, literal, below, ..] if is_plain(swap, Swap) && !literal.value.is_command() => below,
        [top, ..] => top,
        [] => return None,
    };
    let is_routine = matches!(&top.value, Value::Stack(stack) if !stack.is_empty());
    (is_routine && (is_plain(command, If) || is_plain(command, Ife)))
        .then(|| routine_as_condition(command, top))
}

pub(super) fn routine_as_condition(command: &Token, routine: &Token) -> Diagnostic {
    let message = format!(
        "the condition of `{}` is a stack, which is true without being run",
        command.value.brief()
    );
    Diagnostic::lint(&ROUTINE_AS_CONDITION, message)
        .at(command.span, "this always takes its first branch")
        .related(routine.span, "this is on top")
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
            Value::Tagged(Instruction::Put | Instruction::Putc) => has_io = true,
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
pub(super) fn endless_literal(literal: &Token) -> Diagnostic {
    Diagnostic::lint(
        &NEVER_ENDS,
        format!("`{}` is taken and pushed back for ever", literal.value.brief()),
    )
    .at(literal.span, "the code stack is also the current stack here")
    .help("`flip` or `warp` again before the next literal")
}
