//! Compiles the plain form into the engine's nodes. `docs/tapium-engine.md` describes the passes
//! and what keeps them exact.

mod effect;
mod fold;
mod formula;
mod fuse;
mod hoist;
mod inline;
mod link;
mod loops;
mod tuples;

use esorun_core::meter::memory;
use esorun_core::{Limit, Stepping};

use crate::machine::fast::Graph;
use crate::parse::Program;

/// What the engine's count of steps must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Counting {
    /// The interpreter's.
    Exact,
    /// A measure of the work done.
    Rough,
}

/// The compiled form of `program`, if `stepping` allows one and there is ample room for it.
pub(crate) fn compile(program: &Program, stepping: Stepping) -> Result<Option<Graph>, Limit> {
    let counting = match stepping {
        Stepping::Counted => Counting::Exact,
        Stepping::Free => Counting::Rough,
        _ => return Ok(None),
    };
    match run_passes(program, counting) {
        Err(Limit::Memory) => Ok(None),
        compiled => compiled.map(Some),
    }
}

fn run_passes(program: &Program, counting: Counting) -> Result<Graph, Limit> {
    let allowance = Allowance::new();
    let macros = inline::small_macros(program, counting, allowance)?;
    let context = fold::Context { program, counting, macros: &macros, allowance };
    let folded = fold::fold(context, 0..program.instructions.len())?;
    let graph = fuse::fuse(&folded, allowance)?;
    let graph = link::link(graph, program.instructions.len())?;
    allowance.check()?;
    Ok(graph)
}

/// Keeps the optimiser from taking the memory that the program is meant to have.
#[derive(Clone, Copy)]
struct Allowance {
    least_room: usize,
}

impl Allowance {
    /// A quarter of the room that there is now.
    fn new() -> Self {
        Self { least_room: memory::room() / 4 * 3 }
    }

    fn check(self) -> Result<(), Limit> {
        memory::approve(self.least_room)
    }
}
