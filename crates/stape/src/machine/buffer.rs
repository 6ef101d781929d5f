//! The operators that fill the buffer from the tape, and the one that empties it onto the tape.

use std::mem;

use esorun_core::Limit;
use esorun_core::int::Int;

use super::Stapler;
use crate::cell::Cell;
use crate::edition::Edition;
use crate::numeral::Padding;

impl Stapler {
    /// `C`
    #[inline(always)]
    pub(super) fn copy(&mut self, edition: Edition) {
        if let Some(operand) = self.current.operand(edition) {
            self.buffer = Some(operand.copy());
        }
    }

    /// `X`
    #[inline(always)]
    pub(super) fn cut(&mut self, edition: Edition) -> Result<(), Limit> {
        if let Some(operand) = self.current.cell_mut(self.current.operand_index(edition))? {
            self.buffer = Some(match mem::replace(operand, Cell::HOLES) {
                visited @ Cell::Visited(_) => visited.copy(),
                fresh => fresh,
            });
        }
        Ok(())
    }

    /// `V`
    #[inline(always)]
    pub(super) fn paste(&mut self, edition: Edition) -> Result<(), Limit> {
        if self.buffer.is_some()
            && let Some(operand) = self.current.cell_mut(self.current.operand_index(edition))?
            && let Some(cell) = self.buffer.take()
        {
            *operand = cell;
        }
        Ok(())
    }

    /// `#`
    #[inline(always)]
    pub(super) fn keypad(&mut self, edition: Edition) -> Result<(), Limit> {
        self.buffer = Some(match (self.current.operand(edition), edition) {
            (Some(Cell::Char(c, _)), Edition::Mirror) => {
                Cell::Numeral(c.code().into(), Padding::ToEvenFromFour)
            }
            (Some(Cell::Char(c, _)), Edition::Pointer) => {
                Cell::Numeral(c.code().into(), Padding::ToThree)
            }
            (Some(_), Edition::Pointer) if let Some(value) = self.integer_operand(edition)? => {
                Cell::numeral(value, Padding::None)?
            }
            _ => return Ok(()),
        });
        Ok(())
    }

    /// `M`
    #[inline(always)]
    pub(super) fn letter(&mut self) -> Result<(), Limit> {
        let code = self.integer_operand(Edition::Pointer)?.and_then(|code| code.to_i64());
        if let Some(c) = code.and_then(|code| char::from_u32(code.try_into().ok()?)) {
            self.buffer = Some(Cell::made(c.into()));
        }
        Ok(())
    }

    /// `+`
    #[inline(always)]
    pub(super) fn add(&mut self, edition: Edition) -> Result<(), Limit> {
        self.calculate(edition, i64::checked_add, Int::plus)
    }

    /// `*`
    #[inline(always)]
    pub(super) fn multiply(&mut self) -> Result<(), Limit> {
        self.calculate(Edition::Pointer, i64::checked_mul, Int::times)
    }

    #[inline(always)]
    fn calculate(
        &mut self,
        edition: Edition,
        small: fn(i64, i64) -> Option<i64>,
        unbounded: fn(&Int, &Int) -> Result<Int, Limit>,
    ) -> Result<(), Limit> {
        let padding = match edition {
            Edition::Mirror => Padding::ToEven,
            Edition::Pointer => Padding::None,
        };
        if let Some(a) = self.current.operand(edition).and_then(|cell| cell.ready_integer(edition))
            && let Some(b) =
                self.buffer.as_ref().map_or(Some(0), |cell| cell.ready_integer(edition))
            && let Some(result) = small(a, b)
        {
            self.buffer = Some(Cell::Numeral(result, padding));
            return Ok(());
        }
        self.calculate_unbounded(unbounded, padding)
    }

    #[inline(never)]
    fn calculate_unbounded(
        &mut self,
        operation: fn(&Int, &Int) -> Result<Int, Limit>,
        padding: Padding,
    ) -> Result<(), Limit> {
        if let Some(a) = self.integer_operand(self.edition)? {
            let b = self.buffer.as_ref().map(|cell| cell.integer(self.edition)).transpose()?;
            let result = operation(&a, &b.flatten().unwrap_or(Int::ZERO))?;
            self.buffer = Some(Cell::numeral(result, padding)?);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn integer_operand(&self, edition: Edition) -> Result<Option<Int>, Limit> {
        match self.current.operand(edition) {
            Some(cell) if let Some(small) = cell.ready_integer(edition) => Ok(Some(small.into())),
            Some(cell) => cell.integer(edition),
            None => Ok(None),
        }
    }
}
