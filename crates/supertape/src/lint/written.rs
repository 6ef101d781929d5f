//! Tapes as they are written, and a guess at which of them are code.

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::source::{Code, Span};
use esorun_core::store::MeteredVec;

use crate::instruction::{Instruction, TABLE};
use crate::state::{Cell, Tape};

/// A cell of the source.
#[derive(Clone, Copy)]
pub(super) struct WrittenCell<'a> {
    /// For a tape, only its opening bracket.
    pub(super) span: Span,
    pub(super) text: &'a str,
    pub(super) ends_line: bool,
    pub(super) tape: Option<&'a Tape>,
    pub(super) instruction: Option<Instruction>,
}

impl<'a> WrittenCell<'a> {
    pub(super) fn new(code: &'a Code, cell: &'a Cell) -> Option<Self> {
        let (span, tape) = match cell {
            Cell::Closed(tape) => (tape.origin?.span().start.span(1), Some(&**tape)),
            _ => (cell.as_value()?.1?.span(), None),
        };
        let range = code.range(span);
        let ends_line =
            code.source().text().as_bytes().get(range.end).is_none_or(|&byte| byte == b'\n');
        let instruction = cell.as_small().and_then(Instruction::of);
        Some(Self { span, text: &code.source().text()[range], ends_line, tape, instruction })
    }

    /// Whether it is a character without an escape that passes `test`.
    pub(super) fn is(&self, test: impl Fn(char) -> bool) -> bool {
        !self.text.starts_with('\\') && self.text.starts_with(test)
    }

    pub(super) fn is_space(&self) -> bool {
        matches!(self.text, " " | "\t")
    }

    pub(super) fn is_separator(&self) -> bool {
        self.is_space() || self.text == ","
    }

    pub(super) fn is_number(&self) -> bool {
        self.text.starts_with(r"\{")
    }

    /// Whether it is a letter or a digit, and no instruction.
    pub(super) fn is_letter(&self) -> bool {
        self.is(char::is_alphanumeric) && self.instruction.is_none()
    }
}

/// What a tape seems to be for. Only a run can tell, since any tape can be run or printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Code,
    Text,
    /// Numbers, tapes or signs.
    OtherData,
}

pub(super) struct WrittenTape<'a> {
    pub(super) cells: &'a [WrittenCell<'a>],
    pub(super) is_main: bool,
    pub(super) purpose: Purpose,
}

pub(super) fn cells<'a>(
    code: &'a Code,
    tape: &'a Tape,
) -> Result<MeteredVec<WrittenCell<'a>>, Limit> {
    work::check((tape.len() + 1) * size_of::<WrittenCell<'_>>())?;
    let mut cells = MeteredVec::with_capacity(tape.len())?;
    cells.extend(tape.iter().filter_map(|cell| WrittenCell::new(code, cell)))?;
    Ok(cells)
}

/// Calls `visit` for the `main` tape, and then for every tape in it, in written order.
pub(super) fn each_tape(
    code: &Code,
    main: &[WrittenCell<'_>],
    mut visit: impl FnMut(&WrittenTape<'_>),
) -> Result<(), Limit> {
    visit(&WrittenTape { cells: main, is_main: true, purpose: Purpose::Code });
    let mut waiting = MeteredVec::collect(main.iter().rev().filter_map(|cell| cell.tape))?;
    while let Some(tape) = waiting.pop() {
        let cells = cells(code, tape)?;
        waiting.extend(cells.iter().rev().filter_map(|cell| cell.tape))?;
        visit(&WrittenTape { cells: &cells, is_main: false, purpose: guess_purpose(&cells) });
    }
    Ok(())
}

fn guess_purpose(cells: &[WrittenCell<'_>]) -> Purpose {
    let uncommented = || {
        stretches(cells)
            .flat_map(|stretch| split_comment(stretch).0)
            .filter(|cell| !cell.is_number())
    };
    let letters = uncommented().filter(|cell| cell.is_letter()).count();
    let instructions = uncommented().filter(|cell| cell.instruction.is_some()).count();
    // Text hardly ever has a `^` beside another instruction.
    let ascends = cells.array_windows().any(|[a, b]| {
        a.instruction.is_some() && b.instruction.is_some() && (a.text == "^") != (b.text == "^")
    });
    match (letters, instructions) {
        (0, 0) => Purpose::OtherData,
        _ if letters <= instructions || ascends => Purpose::Code,
        _ => Purpose::Text,
    }
}

/// The stretches of values that stand side by side on one line. Each tape is one by itself.
pub(super) fn stretches<'a, 'b>(
    cells: &'a [WrittenCell<'b>],
) -> impl Iterator<Item = &'a [WrittenCell<'b>]> {
    cells.chunk_by(|a, b| a.span.end == b.span.start && b.tape.is_none())
}

/// Divides a stretch before a `#` that seems meant to begin a comment.
pub(super) fn split_comment<'a, 'b>(
    stretch: &'a [WrittenCell<'b>],
) -> (&'a [WrittenCell<'b>], &'a [WrittenCell<'b>]) {
    let begins_comment = |&index: &usize| match &stretch[index..] {
        [mark, space, _, ..] if mark.text == "#" && space.is_space() => true,
        [mark, a, b, ..] if mark.text == "#" => a.is(char::is_alphabetic) && b.is_letter(),
        _ => false,
    };
    let start = (0..stretch.len()).find(begins_comment);
    let has_words = |&start: &usize| stretch[start..].iter().any(WrittenCell::is_letter);
    stretch.split_at(start.filter(has_words).unwrap_or(stretch.len()))
}

/// The span of `cells`, unless there are none.
pub(super) fn span_of(cells: &[WrittenCell<'_>]) -> Option<Span> {
    Some(cells.first()?.span.to(cells.last()?.span))
}

pub(super) fn text_of(cells: &[WrittenCell<'_>]) -> String {
    cells.iter().map(|cell| cell.text).collect()
}

/// What the tapes of code do, taken together.
#[derive(Default)]
pub(super) struct Usage {
    /// How often each instruction is written, by its discriminant.
    counts: [usize; TABLE.len()],
    /// Whether `>>` is written, which may be there to pass over a space.
    pub(super) moves_twice: bool,
    /// Whether the main tape has an instruction that could make another tape run.
    pub(super) runs_tapes: bool,
}

impl Usage {
    pub(super) fn new(code: &Code, main: &[WrittenCell<'_>]) -> Result<Self, Limit> {
        let runs_tapes = main
            .iter()
            .any(|cell| matches!(cell.instruction, Some(Instruction::Run | Instruction::Dump)));
        let mut usage = Self { runs_tapes, ..Self::default() };
        if runs_tapes {
            each_tape(code, main, |tape| {
                if usage.may_run(tape) {
                    usage.add(tape.cells);
                }
            })?;
        } else {
            usage.add(main);
        }
        Ok(usage)
    }

    fn add(&mut self, cells: &[WrittenCell<'_>]) {
        let instructions = cells.iter().filter_map(|cell| cell.instruction);
        instructions.for_each(|instruction| self.counts[instruction as usize] += 1);
        self.moves_twice |= cells.array_windows().any(|[a, b]| a.text == ">" && b.text == ">");
    }

    pub(super) fn may_run(&self, tape: &WrittenTape<'_>) -> bool {
        tape.is_main || self.runs_tapes && tape.purpose == Purpose::Code
    }

    pub(super) fn count(&self, instruction: Instruction) -> usize {
        self.counts[instruction as usize]
    }

    pub(super) fn has(&self, instruction: Instruction) -> bool {
        self.count(instruction) > 0
    }
}
