//! Macros that are never called.

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::store::MeteredVec;
use esorun_core::{Limit, escape};

use super::list::UNUSED_MACRO;
use crate::instruction::{Index, Instruction, Meaning};
use crate::parse::{Program, first_code};

/// The columns to which a name is cut.
const NAME_COLUMNS: usize = 40;

/// What is known of one name.
#[derive(Clone, Copy, Default)]
struct NameUse {
    /// Whether it is called from outside its own definitions.
    is_called: bool,
    open_definitions: u32,
    /// Its last definition outside all brackets.
    last_definition: Option<usize>,
}

pub(super) fn check(program: &Program, findings: &mut Findings) -> Result<(), Limit> {
    let mut usages = MeteredVec::new();
    usages.resize(program.meanings.len(), NameUse::default())?;
    let mut open_macros = MeteredVec::<Index>::new();
    let (mut open_brackets, mut last_call, mut is_library) = (0, None, true);
    for (index, &instruction) in program.instructions.iter().enumerate() {
        match instruction {
            Instruction::Define { definition } => {
                let name = program.definitions[definition as usize].name;
                let usage = &mut usages[name as usize];
                if open_brackets == 0 && open_macros.is_empty() && is_in_main_file(program, index) {
                    let earlier = usage.last_definition.replace(index);
                    if let Some(earlier) = earlier.filter(|&earlier| Some(earlier) > last_call) {
                        findings.report(replaced(program, earlier, index));
                    }
                }
                usage.open_definitions += 1;
                open_macros.push(name)?;
            }
            Instruction::Return => {
                let Some(name) = open_macros.pop() else { continue };
                usages[name as usize].open_definitions -= 1;
            }
            Instruction::Call { name } => {
                let usage = &mut usages[name as usize];
                usage.is_called |= usage.open_definitions == 0;
                let is_macro = matches!(program.meanings[name as usize], Meaning::Macro { .. });
                if open_macros.is_empty() {
                    last_call = Some(index);
                    is_library &= !is_macro;
                }
            }
            Instruction::Write(_) if open_macros.is_empty() => is_library = false,
            Instruction::LoopStart { .. } | Instruction::TupleStart { .. } => open_brackets += 1,
            Instruction::LoopEnd { .. } | Instruction::TupleEnd { .. } => open_brackets -= 1,
            _ => {}
        }
    }
    // The call may be in the text after a `;`, which has a warning of its own.
    if program.unread.iter().any(|&position| first_code(program.text_from(position)).is_some()) {
        return Ok(());
    }
    for definition in program.definitions.iter() {
        let start = definition.start as usize;
        if !usages[definition.name as usize].is_called
            && is_in_main_file(program, start)
            && (!is_library || program.text(start) == "@main")
        {
            findings.report(never_called(program, start));
        }
    }
    Ok(())
}

fn is_in_main_file(program: &Program, index: usize) -> bool {
    let main = &program.files[0];
    program.positions[index] < main.position(main.text().len())
}

fn name(program: &Program, definition: usize) -> String {
    escape::preview(program.text(definition)[1..].chars(), NAME_COLUMNS)
}

fn never_called(program: &Program, definition: usize) -> Diagnostic {
    let name = name(program, definition);
    Diagnostic::lint(&UNUSED_MACRO, format!("`{name}` is never called"))
        .at(program.span(definition), "a definition runs nothing")
        .help(format!("call it by writing `{name}` after its `;`, or remove it"))
}

fn replaced(program: &Program, earlier: usize, later: usize) -> Diagnostic {
    let message = format!("this definition of `{}` is never used", name(program, earlier));
    Diagnostic::lint(&UNUSED_MACRO, message)
        .at(program.span(earlier), "")
        .related(program.span(later), "this one replaces it before any call")
        .help("give one of them another name")
}
