//! Finds the macros whose calls can be replaced by an effect.

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::effect::Effect;
use super::fold::{Context, Folded, Item, fold};
use super::formula::simplify;
use super::{Allowance, Counting};
use crate::instruction::{Instruction, Meaning};
use crate::parse::{Definition, Program};

/// The most instructions in a macro that is inlined.
const MAX_SIZE: usize = 256;
/// A macro that calls one defined after it needs a further round.
const ROUNDS: usize = 4;
/// The call and the `;`.
const CALL_STEPS: i64 = 2;

/// For each name, the effect of calling it, if it always means one small macro without branches.
pub(super) fn small_macros(
    program: &Program,
    counting: Counting,
    allowance: Allowance,
) -> Result<MeteredVec<Option<Effect>>, Limit> {
    let mut macros = MeteredVec::collect(program.meanings.iter().map(|_| None))?;
    let mut waiting = sole_definitions(program)?;
    for _ in 0..ROUNDS {
        let mut still_waiting = MeteredVec::new();
        for &definition in waiting.iter() {
            let body = definition.start as usize + 1..definition.end as usize;
            if body.len() > MAX_SIZE {
                continue;
            }
            work::check(body.len())?;
            let must_wait = |instruction: &Instruction| match *instruction {
                Instruction::Call { name } => macros[name as usize].is_none(),
                Instruction::Define { .. } => true,
                _ => false,
            };
            if program.instructions[body.clone()].iter().any(must_wait) {
                still_waiting.push(definition)?;
            } else {
                let folded = fold(Context { program, counting, macros: &macros, allowance }, body)?;
                macros[definition.name as usize] = call_effect(&folded)?;
            }
        }
        waiting = still_waiting;
    }
    Ok(macros)
}

/// The definitions of the names that have no other meaning, at any time.
fn sole_definitions(program: &Program) -> Result<MeteredVec<Definition>, Limit> {
    let mut is_fixed = MeteredVec::collect(program.meanings.iter().map(|_| true))?;
    for &Definition { name, start, .. } in program.definitions.iter() {
        is_fixed[name as usize] &= program.meanings[name as usize] == Meaning::Macro { start };
    }
    let definitions = program.definitions.iter().copied();
    MeteredVec::collect(definitions.filter(|definition| is_fixed[definition.name as usize]))
}

fn call_effect(body: &Folded) -> Result<Option<Effect>, Limit> {
    let mut call = Effect::idle(CALL_STEPS);
    match &*body.items {
        [] => {}
        [Item::Stretch(stretch)] if call.has_room_for(&stretch.effect) => {
            call.append(&stretch.effect)?;
        }
        _ => return Ok(None),
    }
    simplify(call).map(Some)
}
