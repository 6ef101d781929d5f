//! Order, and equality by content at any depth.

use std::cmp::Ordering;
use std::iter;

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::{Stack, Token, Value};

/// What can be told of two values without looking into stacks.
enum ShallowEquality<'a> {
    Equal,
    Different,
    /// They are equal if the items of these two stacks of one length are.
    AsItems(&'a Stack, &'a Stack),
}

impl Value {
    /// Only two numbers or two strings have an order.
    #[inline(always)]
    pub(crate) fn order(&self, other: &Self) -> Option<Ordering> {
        match (self.to_small(), other.to_small(), self, other) {
            (Some(left), Some(right), ..) => Some(left.cmp(&right)),
            (.., Self::String(left), Self::String(right)) => Some(left.compare(right)),
            _ => Some(self.to_int()?.cmp(&other.to_int()?)),
        }
    }

    #[inline(always)]
    pub(crate) fn equals(&self, other: &Self) -> Result<bool, Limit> {
        if let (Some(left), Some(right)) = (self.to_small(), other.to_small()) {
            return Ok(left == right);
        }
        match compare(self, other) {
            ShallowEquality::Equal => Ok(true),
            ShallowEquality::Different => Ok(false),
            ShallowEquality::AsItems(left, right) => have_equal_items(left, right),
        }
    }
}

fn compare<'a>(left: &'a Value, right: &'a Value) -> ShallowEquality<'a> {
    let (left, right) = match (left, right) {
        (Value::Load(left), Value::Load(right)) => (&left.value, &right.value),
        pair => pair,
    };
    let is_equal = match (left, right) {
        (Value::Stack(left), Value::Stack(right)) if left.len() == right.len() => {
            if !left.is_empty() {
                return ShallowEquality::AsItems(left, right);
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
    if is_equal { ShallowEquality::Equal } else { ShallowEquality::Different }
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
        match pairs.next().map(|(left, right)| compare(&left.value, &right.value)) {
            Some(ShallowEquality::Equal) => {}
            Some(ShallowEquality::Different) => return Ok(false),
            Some(ShallowEquality::AsItems(left, right)) => {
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
