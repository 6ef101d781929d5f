//! Linear expressions, which wrap at 64 bits.

use smallvec::{SmallVec, smallvec};
use tapium_ir::Slot;

/// A value that a sum cannot look into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Atom {
    /// What a slot held before the effect.
    Slot(Slot),
    /// The result of one of the effect's operations, by its index.
    Result(u32),
}

/// A constant plus multiples of atoms. Equal sums have one form.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sum {
    pub(super) constant: i64,
    /// In the order of the atoms. No factor is 0.
    terms: SmallVec<[(Atom, i64); 2]>,
}

impl From<i64> for Sum {
    fn from(constant: i64) -> Self {
        Self { constant, terms: SmallVec::new() }
    }
}

impl From<Atom> for Sum {
    fn from(atom: Atom) -> Self {
        Self { constant: 0, terms: smallvec![(atom, 1)] }
    }
}

impl From<Slot> for Sum {
    fn from(slot: Slot) -> Self {
        Atom::Slot(slot).into()
    }
}

impl Sum {
    pub(super) fn terms(&self) -> &[(Atom, i64)] {
        &self.terms
    }

    pub(super) fn atoms(&self) -> impl Iterator<Item = Atom> {
        self.terms.iter().map(|&(atom, _)| atom)
    }

    pub(super) fn as_constant(&self) -> Option<i64> {
        self.terms.is_empty().then_some(self.constant)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.as_constant() == Some(0)
    }

    /// The factor of `atom`, which is 0 if the sum lacks it.
    pub(super) fn factor(&self, atom: Atom) -> i64 {
        self.terms.iter().find(|term| term.0 == atom).map_or(0, |term| term.1)
    }

    /// This sum plus `factor` times `other`.
    pub(super) fn plus(mut self, other: &Self, factor: i64) -> Self {
        self.constant = self.constant.wrapping_add(other.constant.wrapping_mul(factor));
        for &(atom, other_factor) in &other.terms {
            let product = other_factor.wrapping_mul(factor);
            match self.terms.binary_search_by_key(&atom, |term| term.0) {
                Ok(at) if self.terms[at].1 == product.wrapping_neg() => _ = self.terms.remove(at),
                Ok(at) => self.terms[at].1 = self.terms[at].1.wrapping_add(product),
                Err(_) if product == 0 => {}
                Err(at) => self.terms.insert(at, (atom, product)),
            }
        }
        self
    }

    pub(super) fn minus(self, other: &Self) -> Self {
        self.plus(other, -1)
    }

    pub(super) fn times(&self, factor: i64) -> Self {
        Self::default().plus(self, factor)
    }

    /// This sum with each atom replaced by `value` of it.
    pub(super) fn substitute(&self, mut value: impl FnMut(Atom) -> Self) -> Self {
        let add = |sum: Self, &(atom, factor): &(Atom, i64)| sum.plus(&value(atom), factor);
        self.terms.iter().fold(self.constant.into(), add)
    }
}
