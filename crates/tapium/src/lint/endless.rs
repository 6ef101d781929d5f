//! Loops and macros that cannot end.

use esorun_core::Limit;
use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::store::MeteredVec;

use super::list::NEVER_ENDS;
use super::pass::Pass;
use crate::instruction::{Instruction, Meaning};
use crate::parse::{Definition, Program};

pub(super) fn check(program: &Program, findings: &mut Findings) -> Result<(), Limit> {
    let mut definitions = MeteredVec::new();
    definitions.resize(program.meanings.len(), 0_u32)?;
    program.definitions.iter().for_each(|definition| definitions[definition.name as usize] += 1);
    for (start, instruction) in program.instructions.iter().enumerate() {
        if let Instruction::LoopStart { .. } = instruction
            && let Some(warning) = endless_loop(program, start, &definitions)
        {
            findings.report(warning);
        }
    }
    for &definition in
        program.definitions.iter().filter(|each| definitions[each.name as usize] == 1)
    {
        if let Some(call) = certain_recursion(program, definition) {
            findings.report(
                Diagnostic::lint(&NEVER_ENDS, "this macro always calls itself")
                    .at(program.span(call), "the calls pile up until the memory limit")
                    .help("put the call in a loop that is skipped when the work is done"),
            );
        }
    }
    Ok(())
}

fn endless_loop(program: &Program, start: usize, definitions: &[u32]) -> Option<Diagnostic> {
    let pass = Pass::of(program, start, definitions)?;
    let follows_count = matches!(
        program.instructions[..start],
        [.., Instruction::Add(count)] if program.counts.get(count) > Some(1)
    );
    if pass.prints && !follows_count && pass.change >= 0 {
        return None;
    }
    let warning = || Diagnostic::lint(&NEVER_ENDS, "once it is entered, this loop never ends");
    match (pass.string, pass.change) {
        // Only a count as large as an address could take one back to 0.
        (Some(string), change) if i32::try_from(change).is_ok() && !program.edition.loops_on(0) => {
            Some(
                warning()
                    .at(program.span(start), "")
                    .related(program.span(string), "this replaces the count by an address")
                    .help("store the string in another cell, as in `> \"text\" .% <`"),
            )
        }
        (None, 0) => Some(
            warning()
                .at(program.span(start), "no pass changes the cell that it tests")
                .help("count the cell down with `-`, or repeat with a tuple: `( ... )3`"),
        ),
        _ => None,
    }
}

/// The macro's call of itself, if nothing before that can branch, read, or end the program.
fn certain_recursion(program: &Program, definition: Definition) -> Option<usize> {
    for index in definition.start as usize + 1..definition.end as usize {
        match program.instructions[index] {
            Instruction::Call { name } if name == definition.name => return Some(index),
            Instruction::Call { name }
                if matches!(program.meanings[name as usize], Meaning::Macro { .. }) =>
            {
                break;
            }
            Instruction::LoopStart { .. }
            | Instruction::TupleStart { .. }
            | Instruction::Define { .. }
            | Instruction::Read(_) => break,
            _ => {}
        }
    }
    None
}
