//! Warnings about the step that is about to be taken.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::escape;
use esorun_core::io::Warnings;
use esorun_core::lint::Lint;
use esorun_core::source::Code;

use crate::instruction::Instruction;
use crate::lint::list::{
    CODE_AS_OPERAND, NO_EFFECT, NUMBER_AS_CHARACTER, NUMBER_AS_CODE, SUM_OF_TEXT,
};
use crate::picture::notation;
use crate::state::{Cell, State, Tape, TapeKind, TapeRef};

/// The most cells of a tape that are looked at, so that a step takes constant time.
const MOST_CELLS: usize = 64;
/// The columns that the operand may take in a message.
const COLUMNS: usize = 24;

pub(super) fn check(state: &State, code: &Code, instruction: Instruction, warnings: &mut Warnings) {
    let Some((lint, event)) = find(state, code, instruction) else { return };
    warnings.add(lint, state.position(), || {
        let operand = state.operand();
        let shown =
            match operand.map(|cell| notation::cell(&state.tree, state.memory, cell, COLUMNS)) {
                Some(text) if text == r"\s" => "a space".to_owned(),
                text => format!("`{}`", text.unwrap_or_default()),
            };
        let message = format!("`{}` {}", instruction.info().spelling, event.replace("{}", &shown));
        let written = operand.and_then(|cell| state.tree.origin(cell)).map(|origin| origin.span());
        Diagnostic::lint(lint, message).at(state.position(), "").related(
            written.filter(|&span| Some(span) != state.position()),
            "the memory pointer is here",
        )
    });
}

/// The lint, and what happened, with `{}` for the operand.
fn find(
    state: &State,
    code: &Code,
    instruction: Instruction,
) -> Option<(&'static Lint, &'static str)> {
    use Instruction as I;
    let only_moves =
        matches!(instruction, I::Left | I::Right | I::Descend | I::Ascend | I::Run | I::Break);
    if !only_moves && runs_changed_number(state, code) {
        return Some((&NUMBER_AS_CODE, "ran, because this number has become its code point"));
    }
    let memory = &state.tree[state.memory.tape];
    let stops_at = |index| memory.kind == TapeKind::Normal && state.memory_pointer() == index;
    let Some(operand) = state.operand() else {
        let needs_operand = !matches!(instruction, I::Ascend | I::Break | I::Input);
        return needs_operand.then_some((&NO_EFFECT, "did nothing: the memory tape is empty"));
    };
    let tape = state.tree.tape_in(operand);
    let value = operand.as_small().filter(|_| !state.memory.is_negated);
    Some(match (instruction, tape) {
        (I::Left, _) if stops_at(0) => {
            (&NO_EFFECT, "did nothing: the memory pointer is at the start of a normal tape")
        }
        (I::Right, _) if stops_at(memory.len() - 1) => {
            (&NO_EFFECT, "did nothing: the memory pointer is at the end of a normal tape")
        }
        (I::Ascend, _) if state.memory == TapeRef::MAIN => {
            (&NO_EFFECT, "did nothing: the memory tape is the main tape")
        }
        (I::Descend | I::Run | I::Dump, None) => {
            (&NO_EFFECT, "did nothing: its operand is {}, not a tape")
        }
        (I::Run, Some(tape))
            if tape.len() > 0 && all(state, tape, |value| value.and_then(I::of).is_none()) =>
        {
            (&NO_EFFECT, "ran {}, which has no instruction")
        }
        (I::Add, Some(tape))
            if tape.origin.is_some()
                && tape.len() > 1
                && all(state, tape, is_text)
                && is_as_written(state, code, tape.get(0)?) =>
        {
            (&SUM_OF_TEXT, "replaced {} by the sum of its code points")
        }
        // A bell or a backspace may be meant where it is written, but hardly where it is a sum.
        (I::Output, None)
            if is_control(value)
                || matches!(value, Some(7 | 8 | 11 | 12))
                    && state.tree.origin(operand).is_none() =>
        {
            (&NUMBER_AS_CHARACTER, "printed {} as a control character, not as a number")
        }
        (I::Output, Some(tape))
            if tape.origin.is_some() && tape.len() > 0 && all(state, tape, is_control) =>
        {
            (&NUMBER_AS_CHARACTER, "printed {} as control characters, not as numbers")
        }
        (I::Output, _) if matches!(operand, Cell::Open(id) if *id == state.running.tape) => {
            (&CODE_AS_OPERAND, "printed the running tape, {}")
        }
        (I::Output, None) if is_code(state, code, operand) => {
            (&CODE_AS_OPERAND, "printed the program's own {}")
        }
        (I::Add | I::Negate | I::Duplicate | I::WrapNormal | I::WrapCyclic, None)
            if is_code(state, code, operand) =>
        {
            (&CODE_AS_OPERAND, "changed the program at its own {}")
        }
        _ => return None,
    })
}

/// Whether `tape`, the operand, is short and each of its cells passes `test` as a small value.
fn all(state: &State, tape: &Tape, test: fn(Option<i64>) -> bool) -> bool {
    tape.len() <= MOST_CELLS
        && tape.is_negated == state.memory.is_negated
        && tape.iter().map(Cell::as_small).all(test)
}

/// Whether it is a control character that means nothing in text.
fn is_control(value: Option<i64>) -> bool {
    value.is_some_and(escape::is_unused_control)
}

fn is_text(value: Option<i64>) -> bool {
    value.and_then(character).is_some_and(|c| c.is_alphanumeric() || c == ' ')
}

fn character(value: i64) -> Option<char> {
    char::from_u32(value.try_into().ok()?)
}

/// Whether `cell` still holds the character that it was written as, without an escape.
fn is_as_written(state: &State, code: &Code, cell: &Cell) -> bool {
    let written = state.tree.origin(cell).map(|origin| code.range(origin.span()).start);
    (written.zip(cell.as_small().and_then(character)))
        .is_some_and(|(start, c)| code.source().text()[start..].starts_with(c))
}

/// Whether the next cell was written as a number, and holds another by now.
fn runs_changed_number(state: &State, code: &Code) -> bool {
    let written = state.position().and_then(|span| {
        let text = code.source().text().get(code.range(span))?;
        text.strip_prefix(r"\{")?.strip_suffix('}')?.parse::<i64>().ok()
    });
    // A negative number is how an instruction is kept from running until `-` is used on it.
    (written.zip(state.next_cell().and_then(Cell::as_small)))
        .is_some_and(|(then, now)| then.unsigned_abs() != now.unsigned_abs())
}

/// Whether `operand` is a written instruction of the running tape or the main tape.
fn is_code(state: &State, code: &Code, operand: &Cell) -> bool {
    [state.running, TapeRef::MAIN].contains(&state.memory)
        && operand.as_small().and_then(Instruction::of).is_some()
        && is_as_written(state, code, operand)
}
