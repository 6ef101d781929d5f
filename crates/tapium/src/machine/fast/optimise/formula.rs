//! Works out each cell's last value in terms of the first ones, which shows what updates such as
//! a copy through a spare cell come to.

use std::collections::BTreeMap;

use esorun_core::Limit;
use esorun_core::meter::work;

use super::effect::{Effect, Offset, Update};

/// The work of evaluating one update.
const UPDATE_WORK: usize = 256;

/// A constant, plus multiples of the values that cells had at first.
#[derive(Clone, Debug, Default)]
pub(super) struct Formula {
    pub(super) constant: i64,
    /// No factor is 0.
    terms: Vec<(Offset, i64)>,
}

impl Formula {
    fn of_cell(cell: Offset) -> Self {
        Self { constant: 0, terms: vec![(cell, 1)] }
    }

    pub(super) fn is_constant(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether it is `cell` plus the constant.
    pub(super) fn is_increment_of(&self, cell: Offset) -> bool {
        self.terms == [(cell, 1)]
    }

    fn reads(&self, cell: Offset) -> bool {
        self.terms.iter().any(|&(source, _)| source == cell)
    }

    fn add_multiple(&mut self, other: &Self, factor: i64) {
        self.constant = self.constant.wrapping_add(other.constant.wrapping_mul(factor));
        for &(cell, other_factor) in &other.terms {
            let product = other_factor.wrapping_mul(factor);
            match self.terms.iter_mut().find(|(known, _)| *known == cell) {
                Some((_, sum)) => *sum = sum.wrapping_add(product),
                None => self.terms.push((cell, product)),
            }
        }
        self.terms.retain(|&(_, factor)| factor != 0);
    }

    /// Updates that give `target` this value, while the other cells still have their first ones.
    fn assign(&self, target: Offset, updates: &mut Vec<Update>) {
        let mut terms = self.terms.clone();
        // The target's own term must be taken before the target changes.
        terms.sort_by_key(|&(source, _)| source != target);
        let keeps = terms.first() == Some(&(target, 1));
        let mut others = terms.into_iter().skip(keeps.into());
        let (source, factor) = others.next().unwrap_or((target, 0));
        updates.push(Update { target, keeps, source, factor, constant: self.constant });
        updates.extend(others.map(|(source, factor)| Update::add_multiple(target, source, factor)));
    }
}

/// The formula of each cell that `updates` assign to.
pub(super) fn evaluate(
    updates: impl IntoIterator<Item = Update>,
) -> Result<BTreeMap<Offset, Formula>, Limit> {
    let mut cells = BTreeMap::<Offset, Formula>::new();
    for Update { target, keeps, source, factor, constant } in updates {
        work::check(UPDATE_WORK)?;
        let mut formula = Formula { constant, terms: Vec::new() };
        for (cell, factor) in [(target, keeps.into()), (source, factor)] {
            match cells.get(&cell) {
                _ if factor == 0 => {}
                Some(known) => formula.add_multiple(known, factor),
                None => formula.add_multiple(&Formula::of_cell(cell), factor),
            }
        }
        cells.insert(target, formula);
    }
    Ok(cells)
}

/// `effect` with each cell assigned straight from its formula, if that takes fewer updates.
pub(super) fn simplify(effect: Effect) -> Result<Effect, Limit> {
    if !effect.updates.iter().any(|update| update.has_source()) {
        return Ok(effect);
    }
    let mut pending: Vec<_> = evaluate(effect.updates.iter().copied())?.into_iter().collect();
    let mut updates = Vec::new();
    while !pending.is_empty() {
        work::check(pending.len().pow(2))?;
        let is_needed =
            |cell| pending.iter().any(|(by, formula)| *by != cell && formula.reads(cell));
        // Cells that need each other, as in a swap, cannot be assigned one after another.
        let Some(free) = pending.iter().position(|&(cell, _)| !is_needed(cell)) else {
            return Ok(effect);
        };
        let (cell, formula) = pending.remove(free);
        formula.assign(cell, &mut updates);
    }
    let simpler = effect.with_updates(updates)?;
    Ok(if simpler.updates.len() <= effect.updates.len() { simpler } else { effect })
}
