//! Guesses which loops of a text are code, numbers, text or comments.

use std::ops::Deref;

use esorun_core::Limit;
use esorun_core::source::Span;
use esorun_core::store::MeteredVec;

use super::dry_run::DryRun;
use crate::edition::Edition;
use crate::instruction::Instruction;
use crate::parse::{Program, range};
use crate::state::{Cell, Tape};

/// It dereferences to the program.
pub(super) struct Outline<'a> {
    program: &'a Program,
    pub(super) run: DryRun,
    /// In the order of the text, and so the main loop first.
    pub(super) loops: MeteredVec<(&'a Tape, Role)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// The dry run was in it.
    Code,
    /// It looks like code, and a longer run or one with input might enter it. No lint relies on
    /// this.
    LikelyCode,
    Number,
    Text,
    Comment,
}

impl<'a> Outline<'a> {
    pub(super) fn new(program: &'a Program) -> Result<Self, Limit> {
        let mut outline = Self { program, run: DryRun::new(program)?, loops: MeteredVec::new() };
        let mut waiting = MeteredVec::collect([(&*program.main, Role::Code)])?;
        while let Some((tape, role)) = waiting.pop() {
            outline.loops.push((tape, role))?;
            for cell in (1..tape.len()).rev().map(|index| tape.cell(index)) {
                if let Some(inner) = cell.tape() {
                    waiting.push((inner, outline.role(cell, inner, role)))?;
                }
            }
        }
        Ok(outline)
    }

    fn role(&self, cell: &Cell, tape: &Tape, outer: Role) -> Role {
        let (facts, is_complete) = (self.run.facts(cell), self.run.is_complete());
        let chars = || tape.cells().map(Cell::scalar);
        let instructions = || tape.cells().filter(|cell| cell.instruction().is_some());
        let is_unstapled_code = instructions().any(|cell| self.run.facts(cell).is_reached);
        let is_word = |index| {
            (index..index + 2).all(|at| tape.cell(at).scalar().is_some_and(char::is_lowercase))
        };
        let is_prose = (1..tape.len() - 1).any(is_word);
        let is_operand = || self.text_after(cell).starts_with('H');
        let looks_like_code = !is_prose
            && (instructions().count() > 1
                || instructions().any(|cell| cell.instruction() == Some(Instruction::Leave)));
        if facts.is_entered || is_unstapled_code {
            Role::Code
        } else if matches!(outer, Role::Text | Role::Comment) && !facts.is_used {
            outer
        } else if tape.len() > 1 && chars().all(|c| matches!(c, Some('0'..='9' | '-'))) {
            Role::Number
        } else if looks_like_code && !is_complete {
            Role::LikelyCode
        } else if !facts.is_used
            && (is_complete || is_prose && chars().any(|c| c == Some(' ')) && !is_operand())
        {
            Role::Comment
        } else {
            Role::Text
        }
    }

    pub(super) fn loops_with(&self, role: Role) -> impl Iterator<Item = &'a Tape> {
        self.loops.iter().filter(move |(_, it)| *it == role).map(|&(tape, _)| tape)
    }

    /// Each cell of the loops that are code, with its loop and its index.
    pub(super) fn code_cells(&self) -> impl Iterator<Item = (&'a Cell, &'a Tape, usize)> {
        let cells = |tape: &'a Tape| tape.cells().zip(1..).map(move |(it, at)| (it, tape, at));
        self.loops_with(Role::Code).flat_map(cells)
    }

    /// Whether the instruction pointer passed `cell`, and no instruction worked on it.
    pub(super) fn is_only_passed(&self, cell: &Cell) -> bool {
        let facts = self.run.facts(cell);
        facts.is_reached && !facts.is_used
    }

    /// All the text of `cell`, with the backslash of `\\`, `\[` or `\]`.
    #[inline]
    pub(super) fn span(&self, cell: &Cell) -> Option<Span> {
        let span = cell.span()?;
        Some(match cell.scalar() {
            Some('\\' | '[' | ']') if self.edition == Edition::Pointer => {
                let at = range(&self.code, span);
                self.code.span(at.start - 1..at.end)
            }
            Some(c) => span.start.span(c.len_utf8()),
            None => span,
        })
    }

    /// The span of the cells of `tape` from `first` to `last`.
    pub(super) fn span_of(&self, tape: &Tape, first: usize, last: usize) -> Option<Span> {
        Some(self.span(tape.cell(first))?.to(self.span(tape.cell(last))?))
    }

    pub(super) fn text_before(&self, cell: &Cell) -> &str {
        self.span(cell).map_or("", |span| &self.code.text()[..range(&self.code, span).start])
    }

    pub(super) fn text_after(&self, cell: &Cell) -> &str {
        self.span(cell).map_or("", |span| &self.code.text()[range(&self.code, span).end..])
    }

    /// The index of the operand that the cell at `index` got when the dry run first reached it,
    /// unless cells had moved by then.
    #[inline]
    pub(super) fn first_operand(&self, tape: &Tape, index: usize) -> Option<usize> {
        let [at, operand, len] = self.run.facts(tape.cell(index)).first_step.map(|it| it as usize);
        (at == index && len == tape.len()).then_some(operand)
    }
}

impl Deref for Outline<'_> {
    type Target = Program;

    fn deref(&self) -> &Program {
        self.program
    }
}

/// The first and last index of each longest stretch of cells for which `belongs` holds.
pub(super) fn stretches(
    tape: &Tape,
    belongs: impl Fn(char) -> bool,
) -> impl Iterator<Item = (usize, usize)> {
    let mut next = 1;
    std::iter::from_fn(move || {
        let is_in = |&index: &usize| tape.cell(index).scalar().is_some_and(&belongs);
        let first = (next..tape.len()).find(is_in)?;
        next = first + (first..tape.len()).take_while(is_in).count();
        Some((first, next - 1))
    })
}
