//! Equality by content, at any depth.

use std::iter;

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::{Stack, Token, Value};

/// What can be told of two values without looking into stacks.
enum Likeness<'a> {
    Equal,
    Different,
    /// They are equal if the items of these two stacks of one length are.
    AsItems(&'a Stack, &'a Stack),
}

impl Value {
    pub(crate) fn equals(&self, other: &Self) -> Result<bool, Limit> {
        match likeness(self, other) {
            Likeness::Equal => Ok(true),
            Likeness::Different => Ok(false),
            Likeness::AsItems(left, right) => have_equal_items(left, right),
        }
    }
}

fn likeness<'a>(left: &'a Value, right: &'a Value) -> Likeness<'a> {
    let (left, right) = match (left, right) {
        (Value::Load(left), Value::Load(right)) => (&left.value, &right.value),
        pair => pair,
    };
    let is_equal = match (left, right) {
        (Value::Stack(left), Value::Stack(right)) if left.len() == right.len() => {
            if !left.is_empty() {
                return Likeness::AsItems(left, right);
            }
            true
        }
        (Value::String(left), Value::String(right)) => {
            left.size() == right.size() && left.compare(right).is_eq()
        }
        (Value::Command(left), Value::Command(right))
        | (Value::Tagged(left), Value::Tagged(right)) => left == right,
        _ => left.to_int().is_some_and(|left| Some(left) == right.to_int()),
    };
    if is_equal { Likeness::Equal } else { Likeness::Different }
}

fn have_equal_items<'a>(left: &'a Stack, right: &'a Stack) -> Result<bool, Limit> {
    // The walk goes no further than the smaller of the two.
    match left.approve_walk() {
        Err(Limit::Memory) => right.approve_walk()?,
        approval => approval?,
    }
    let pairs_of = |left: &'a Stack, right: &'a Stack| iter::zip(left.top_down(), right.top_down());
    let mut outer = MeteredVec::new();
    let mut pairs = pairs_of(left, right);
    loop {
        work::check(size_of::<Token>())?;
        match pairs.next().map(|(left, right)| likeness(&left.value, &right.value)) {
            Some(Likeness::Equal) => {}
            Some(Likeness::Different) => return Ok(false),
            Some(Likeness::AsItems(left, right)) => {
                outer.push(pairs)?;
                pairs = pairs_of(left, right);
            }
            None => match outer.pop() {
                Some(rest) => pairs = rest,
                None => return Ok(true),
            },
        }
    }
}
