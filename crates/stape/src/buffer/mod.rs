//! The buffer, and the operators that fill it from an operand or empty it into one.

mod input;
mod output;

use std::mem;

use esorun_core::Limit;
use esorun_core::int::Int;

use crate::cell::Cell;
use crate::edition::Edition;
use crate::numeral::Padding;
pub(crate) use output::SubLoops;

/// The one cell that floats beside the tape. It never holds a staple or a visited loop.
#[derive(Clone, Default)]
pub(crate) struct Buffer(Option<Cell>);

impl Buffer {
    #[inline(always)]
    pub(crate) fn cell(&self) -> Option<&Cell> {
        self.0.as_ref()
    }

    #[inline(always)]
    fn fill(&mut self, cell: Cell) {
        match &mut self.0 {
            Some(old) => old.overwrite(cell),
            empty => *empty = Some(cell),
        }
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        match self.0 {
            Some(Cell::Stapled(_) | Cell::Visited(_)) => self.0 = None,
            // Nothing is to be freed, and this saves the call that would find so.
            _ => mem::forget(self.0.take()),
        }
    }

    /// `C`. A loop's copy is freshly stapled.
    #[inline(always)]
    pub(crate) fn copy(&mut self, operand: &Cell) {
        match operand {
            Cell::Staple => {}
            &Cell::Char(c, operator, position) => self.fill(Cell::Char(c, operator, position)),
            &Cell::Numeral(padding, value) => self.fill(Cell::Numeral(padding, value)),
            Cell::Stapled(tape) => self.fill(Cell::Stapled(tape.clone())),
            Cell::Visited(visited) => self.fill(Cell::Stapled(visited.tape.clone())),
        }
    }

    /// `X`
    #[inline(always)]
    pub(crate) fn cut(&mut self, operand: &mut Cell) {
        match operand {
            Cell::Staple => {}
            Cell::Visited(_) => self.copy(&mem::replace(operand, Cell::HOLES)),
            _ => self.fill(mem::replace(operand, Cell::HOLES)),
        }
    }

    /// `V`
    #[inline(always)]
    pub(crate) fn paste(&mut self, operand: &mut Cell) {
        if !matches!(operand, Cell::Staple)
            && let Some(cell) = self.0.take()
        {
            operand.overwrite(cell);
        }
    }

    /// `#`
    #[inline(always)]
    pub(crate) fn keypad(&mut self, operand: &Cell, edition: Edition) -> Result<(), Limit> {
        match (operand.char(), edition) {
            (Some(c), Edition::Mirror) => {
                self.fill(Cell::Numeral(Padding::ToEvenFromFour, c.code().into()));
            }
            (Some(c), Edition::Pointer) => {
                self.fill(Cell::Numeral(Padding::ToThree, c.code().into()));
            }
            (None, Edition::Pointer) if let Some(value) = operand.integer(edition)? => {
                self.fill(Cell::numeral(value, Padding::None)?);
            }
            (None, _) => {}
        }
        Ok(())
    }

    /// `M`
    #[inline(always)]
    pub(crate) fn letter(&mut self, operand: &Cell) -> Result<(), Limit> {
        let code = operand.integer(Edition::Pointer)?.and_then(|code| code.to_i64());
        if let Some(c) = code.and_then(|code| char::from_u32(code.try_into().ok()?)) {
            self.fill(Cell::of_char(c.into(), Edition::Pointer, None));
        }
        Ok(())
    }

    /// `+`
    #[inline(always)]
    pub(crate) fn add(&mut self, operand: &Cell, edition: Edition) -> Result<(), Limit> {
        self.calculate(operand, edition, i64::checked_add, Int::plus)
    }

    /// `*`
    #[inline(always)]
    pub(crate) fn multiply(&mut self, operand: &Cell) -> Result<(), Limit> {
        self.calculate(operand, Edition::Pointer, i64::checked_mul, Int::times)
    }

    #[inline(always)]
    fn calculate(
        &mut self,
        operand: &Cell,
        edition: Edition,
        small: fn(i64, i64) -> Option<i64>,
        unbounded: fn(&Int, &Int) -> Result<Int, Limit>,
    ) -> Result<(), Limit> {
        if let Some(a) = operand.ready_integer(edition)
            && let Some(b) = self.cell().map_or(Some(0), |cell| cell.ready_integer(edition))
            && let Some(result) = small(a, b)
        {
            self.fill(Cell::Numeral(Padding::of_results(edition), result));
            return Ok(());
        }
        self.calculate_unbounded(operand, edition, unbounded)
    }

    #[inline(never)]
    fn calculate_unbounded(
        &mut self,
        operand: &Cell,
        edition: Edition,
        operation: fn(&Int, &Int) -> Result<Int, Limit>,
    ) -> Result<(), Limit> {
        if let Some(a) = operand.integer(edition)? {
            let b = self.cell().map_or(Ok(None), |cell| cell.integer(edition))?;
            let result = operation(&a, &b.unwrap_or(Int::ZERO))?;
            self.fill(Cell::numeral(result, Padding::of_results(edition))?);
        }
        Ok(())
    }
}
