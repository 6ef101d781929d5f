use std::collections::HashMap;
use std::ptr;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::meter::memory::Charge;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::cell::Cell;
use super::tape::{Cells, Tape};

/// The sum of every value in `root`, which has nothing open in it.
///
/// Cells that copies share are added up once, so a tape doubled a hundred times is no trouble.
pub(crate) fn sum(root: &Tape) -> Result<Int, Limit> {
    let mut known: HashMap<*const Cells, Int> = HashMap::new();
    let mut known_charge = Charge::default();
    let mut path = MeteredVec::new();
    let (mut cells, mut total) = (root.iter(), Int::ZERO);
    loop {
        work::check(size_of::<Cell>())?;
        match cells.next() {
            Some(Cell::Closed(tape)) => match known.get(&ptr::from_ref(&*tape.cells)) {
                Some(inner) => total = add(&total, tape, inner)?,
                None => {
                    path.push((tape, cells, total))?;
                    (cells, total) = (tape.iter(), Int::ZERO);
                }
            },
            Some(cell) => {
                if let Some((value, _)) = cell.as_value() {
                    total = total.plus(&value)?;
                }
            }
            None => {
                let Some((tape, siblings, before)) = path.pop() else {
                    return add(&Int::ZERO, root, &total);
                };
                if !(tape.is_unique() && tape.cells.is_unique()) {
                    known_charge.resize((known.len() + 1) * 2 * size_of::<(&Cells, Int)>())?;
                    known.insert(&*tape.cells, total.clone());
                }
                (cells, total) = (siblings, add(&before, tape, &total)?);
            }
        }
    }
}

/// `total` with `tape` added, whose cells as they are stored come to `stored`.
fn add(total: &Int, tape: &Tape, stored: &Int) -> Result<Int, Limit> {
    if tape.is_negated { total.minus(stored) } else { total.plus(stored) }
}
