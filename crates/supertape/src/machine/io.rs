//! The instructions that read and write.

use esorun_core::int::Int;
use esorun_core::io::{Input, Output};
use esorun_core::machine::{Machine, Stop};
use esorun_core::meter::work;
use esorun_core::store::{self, MeteredVec};
use esorun_core::text::Char;

use super::Interpreter;
use crate::cell::{Cell, Origin};
use crate::error::Fault;
use crate::tape::{Kind, Tape};
use crate::walk::{Visit, Walk};

impl Interpreter {
    /// `?`
    pub(super) fn input(&mut self, input: &mut Input) -> Result<(), Stop> {
        let Some(line) = input.line()?.or_default() else {
            return Ok(());
        };
        let chars = line.as_text().chars();
        let mut cells = MeteredVec::with_capacity(chars.clone().count())?;
        for c in chars {
            work::check(size_of::<Cell>())?;
            cells.push(Cell::value(Int::Small(c.code().into()), None))?;
        }
        let cell = Cell::closed(Tape::new(Kind::Normal, cells)?)?;
        let index = self.memory_pointer();
        Ok(self.tree[self.roles.memory].insert(self.edition, index, cell)?)
    }

    /// `!`
    pub(super) fn output(&mut self, output: &mut Output) -> Result<(), Stop> {
        if let Some((value, origin)) = self.operand().and_then(Cell::as_value) {
            return self.print(value, origin, output);
        }
        let Some(tape) = self.copy_operand()? else {
            return Ok(());
        };
        store::approve_walk(&*tape.cells)?;
        let mut walk = Walk::new(&self.tree, &tape);
        while let Some(visit) = walk.next()? {
            work::check(size_of::<Cell>())?;
            match visit {
                Visit::Value(value, origin) => self.print(value, origin, output)?,
                Visit::Leave(Kind::Normal) => output.byte(b'\n'),
                Visit::Leave(Kind::Cyclic) | Visit::Enter(_) => {}
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn print(&self, value: Int, origin: Option<Origin>, output: &mut Output) -> Result<(), Stop> {
        let Some(c) = value.to_i64().and_then(Char::from_code) else {
            let (instruction, cell) = (self.position(), origin.map(Origin::span));
            return Err(Stop::fault(Fault::NotACharacter { value, instruction, cell }));
        };
        output.char(c);
        Ok(())
    }
}
