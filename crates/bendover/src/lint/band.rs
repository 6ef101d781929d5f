//! Lints on the pointer, the bends and the overlaps, where those do not depend on the input.
//!
//! The main program has no jumps, so until a subroutine may run, the pointer, the bends and the
//! cells that are surely ε follow from its text.

use esorun_core::Limit;
use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::Span;

use super::list::{BEND_AT_ANCHOR, EMPTY_OUTPUT, HOW_TO_OVERLAP, NEVER_FLATTENED, NO_OVERLAP};
use crate::instruction::Instruction;
use crate::parse::Program;
use crate::state::band::{Band, Cells, Overlap, Turn};
use crate::state::value::{Str, Value};

/// The pairs of bends and of cells that are looked at in all, which keeps the time linear.
const MOST_PAIRS: usize = 1 << 20;

/// What is known of a cell's value, from the most to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum KnownValue {
    Empty,
    NumberOrEmpty,
    Unknown,
}

impl KnownValue {
    fn of(value: &Value) -> Self {
        match value {
            Value::Empty => Self::Empty,
            Value::Integer(_) => Self::NumberOrEmpty,
            _ => Self::Unknown,
        }
    }

    /// The value that stands for it on the band.
    fn value(self) -> Result<Value, Limit> {
        Ok(match self {
            Self::Empty => Value::Empty,
            Self::NumberOrEmpty => Value::ONE,
            Self::Unknown => Str::copy("?".into())?.into(),
        })
    }
}

/// Follows the main program for as long as its steps are certain.
pub(super) fn check(program: &Program<'_>, findings: &mut Findings) -> Result<(), Limit> {
    let mut band = Band::new(Str::copy("\n".into())?)?;
    let (mut previous, mut last_bend, mut pairs) = (None, None, 0_usize);
    for (instruction, span) in program.instructions() {
        let mut does_nothing = |lint, label: &str, help: &str| {
            let message = format!("`{}` does nothing", instruction.info().spelling);
            findings.report(Diagnostic::lint(lint, message).at(span, label).help(help));
        };
        let is_repeated = previous == Some(instruction);
        match instruction {
            Instruction::Out => band.move_out()?,
            Instruction::In => band.move_in()?,
            Instruction::Clone | Instruction::Split => band.divide(|value| Ok(value.clone()))?,
            Instruction::Snip => band.snip()?,
            Instruction::Convert if previous == Some(Instruction::Input) => {
                band.set_current(KnownValue::NumberOrEmpty.value()?)?;
            }
            Instruction::Convert | Instruction::Input => {
                band.set_current(KnownValue::Unknown.value()?)?;
            }
            Instruction::Left | Instruction::Right if band.pointer() == 0 && !is_repeated => {
                let label = "the pointer is on the anchor, which cannot be bent";
                does_nothing(&BEND_AT_ANCHOR, label, "move out with `>` first");
            }
            Instruction::Left | Instruction::Right => {
                band.bend(if instruction == Instruction::Left { Turn::LEFT } else { Turn::RIGHT });
                last_bend = Some(span);
            }
            Instruction::Output if band.current().is_empty() && !is_repeated => {
                let label = format!("the pointer is on cell {}, which is ε here", band.pointer());
                let help = "the alphabet starts in cell 2, and a flattener leaves its result in \
                            the cell nearer the anchor";
                does_nothing(&EMPTY_OUTPUT, &label, help);
            }
            Instruction::Sum | Instruction::Product => {
                let Some((overlaps, cells)) = overlaps(&mut band, &mut pairs)? else {
                    return Ok(());
                };
                if overlaps.is_empty() {
                    does_nothing(&NO_OVERLAP, "no cell lies on another here", HOW_TO_OVERLAP);
                } else if instruction == Instruction::Sum
                    && overlaps.iter().all(|overlap| cells.get(overlap.top).is_empty())
                {
                    does_nothing(&NO_OVERLAP, "only ε lies on other cells here", HOW_TO_OVERLAP);
                }
                for overlap in overlaps {
                    if !flatten(instruction, overlap, cells)? {
                        return Ok(());
                    }
                }
            }
            Instruction::Exit => break,
            Instruction::Output | Instruction::Dump => {}
        }
        previous = Some(instruction);
    }
    // Without output, a shape may be made to be looked at.
    let shape_users = [Instruction::Sum, Instruction::Product, Instruction::Dump];
    match last_bend {
        Some(span) if !program.has_any(&shape_users) && program.has_any(&[Instruction::Output]) => {
            check_unflattened(&mut band, span, findings)
        }
        _ => Ok(()),
    }
}

/// The overlaps and the cells, unless they take the count of `pairs` beyond the most.
fn overlaps<'a>(
    band: &'a mut Band,
    pairs: &mut usize,
) -> Result<Option<(Vec<Overlap>, &'a mut Cells)>, Limit> {
    *pairs = pairs.saturating_add(band.bends().count().saturating_pow(2));
    if *pairs > MOST_PAIRS {
        return Ok(None);
    }
    let (ranges, cells) = band.overlaps()?;
    *pairs += ranges.iter().map(|range| range.tops.len()).sum::<usize>();
    Ok((*pairs <= MOST_PAIRS).then(|| (ranges.iter().cloned().flatten().collect(), cells)))
}

/// Flattens one overlap, and tells whether that surely runs no subroutine.
fn flatten(flattener: Instruction, overlap: Overlap, cells: &mut Cells) -> Result<bool, Limit> {
    let [a, b] = [overlap.bottom, overlap.top].map(|index| KnownValue::of(cells.get(index)));
    let result = match (flattener, a.min(b), a.max(b)) {
        (Instruction::Product, KnownValue::Empty, KnownValue::NumberOrEmpty) => KnownValue::Empty,
        (
            Instruction::Product,
            KnownValue::NumberOrEmpty | KnownValue::Unknown,
            KnownValue::Unknown,
        ) => {
            return Ok(false);
        }
        (.., least_known) => least_known,
    };
    cells.set(overlap.bottom, result.value()?)?;
    cells.set(overlap.top, Value::Empty).map(|()| true)
}

fn check_unflattened(band: &mut Band, bend: Span, findings: &mut Findings) -> Result<(), Limit> {
    let Some((overlaps, cells)) = overlaps(band, &mut 0)? else { return Ok(()) };
    let has_values =
        |it: &Overlap| !cells.get(it.top).is_empty() && !cells.get(it.bottom).is_empty();
    if let Some(Overlap { top, bottom }) = overlaps.into_iter().find(has_values) {
        let message = format!("cell {top} lies on cell {bottom}, but nothing combines them");
        findings.report(
            Diagnostic::lint(&NEVER_FLATTENED, message)
                .at(bend, "a bend changes no value")
                .help("flatten with `+` or `x`; to subtract or divide, split with `$` first"),
        );
    }
    Ok(())
}
