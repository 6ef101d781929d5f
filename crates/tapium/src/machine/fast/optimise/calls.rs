//! What the optimiser may assume about calls.

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use crate::instruction::{Index, Instruction, Meaning};
use crate::parse::{Definition, Program};

/// The most instructions in a macro that is inlined, counting those of the macros that it calls.
const MAX_INLINED: usize = 1 << 9;

/// The meanings that translated code relies on.
pub(crate) struct Callees {
    /// For each name, its meaning, unless that must be looked up at each call.
    meanings: MeteredVec<Option<Meaning>>,
    /// For each name, whether its macro is inlined, once that is known.
    is_inlined: MeteredVec<Option<bool>>,
}

impl Callees {
    /// Assumes the present `meanings`. If `are_changing`, it does so only for the names that can
    /// have no other.
    pub(crate) fn new(
        program: &Program,
        meanings: &[Meaning],
        are_changing: bool,
    ) -> Result<Self, Limit> {
        let mut meanings = MeteredVec::collect(meanings.iter().copied().map(Some))?;
        for &Definition { name, start, .. } in program.definitions.iter().filter(|_| are_changing) {
            meanings[name as usize].take_if(|meaning| *meaning != Meaning::Macro { start });
        }
        Ok(Self { is_inlined: MeteredVec::collect(meanings.iter().map(|_| None))?, meanings })
    }

    pub(crate) fn meaning(&self, name: Index) -> Option<Meaning> {
        self.meanings[name as usize]
    }

    /// Whether `name`, whose `@name` is the instruction `start`, is small and calls only macros that
    /// are. One that recurses is not.
    pub(super) fn is_inlined(&mut self, program: &Program, name: Index, start: Index) -> bool {
        let known = self.is_inlined[name as usize];
        let is_inlined = known.unwrap_or_else(|| self.is_small(program, start));
        *self.is_inlined[name as usize].insert(is_inlined)
    }

    fn is_small(&self, program: &Program, start: Index) -> bool {
        work::note(MAX_INLINED);
        let mut pending = vec![start + 1];
        for _ in 0..MAX_INLINED {
            let Some(at) = pending.pop() else { return true };
            match program.instructions[at as usize] {
                Instruction::Return => continue,
                Instruction::Define { .. } => return false,
                Instruction::Call { name } => match self.meaning(name) {
                    Some(Meaning::Macro { start }) => pending.push(start + 1),
                    Some(Meaning::Embedded(_)) => {}
                    None => return false,
                },
                _ => {}
            }
            pending.push(at + 1);
        }
        false
    }
}
