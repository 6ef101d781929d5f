//! A stack as a value: a chain of chunks that its copies share.
//!
//! A change copies at most the top chunk, so `<-` and `->` take constant time even on a long
//! stack of which the register, say, still holds a copy.

use std::iter;

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::{self, MeteredVec, Nested, Shared, TryClone};

use super::{Token, Value};

/// The most items in a chunk.
const CHUNK: usize = 256;
/// The most items that are copied to push one more. A longer chunk that is shared gets a new one on
/// top of it.
const MOST_COPIED: usize = 32;

#[derive(Clone)]
pub(crate) struct Stack(Shared<Chunk>);

struct Chunk {
    /// The top is last.
    items: MeteredVec<Token>,
    below: Option<Shared<Chunk>>,
    /// The number of items in the chunks below.
    floor: usize,
}

impl Stack {
    /// A stack of `tokens`, the last on top.
    pub(crate) fn collect(mut tokens: impl ExactSizeIterator<Item = Token>) -> Result<Self, Limit> {
        let (mut below, mut floor) = (None, 0);
        loop {
            let items = MeteredVec::collect(tokens.by_ref().take(CHUNK))?;
            let top = Shared::new(Chunk { items, below, floor })?;
            if tokens.len() == 0 {
                return Ok(Self(top));
            }
            (below, floor) = (Some(top), floor + CHUNK);
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.0.floor + self.0.items.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, token: Token) -> Result<(), Limit> {
        let most = if self.is_shared() { MOST_COPIED } else { CHUNK };
        if self.0.items.len() >= most {
            let (below, floor) = (Some(self.0.clone()), self.len());
            self.0 = Shared::new(Chunk { items: MeteredVec::new(), below, floor })?;
        }
        self.0.make_mut()?.items.push(token)
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Result<Option<Token>, Limit> {
        // An emptied chunk is kept until now, so that pushing and popping in turn need no new one.
        if self.0.items.is_empty()
            && let Some(below) = self.0.below.clone()
        {
            self.0 = below;
        }
        Ok(self.0.make_mut()?.items.pop())
    }

    /// Whether a copy shares its top chunk.
    pub(super) fn is_shared(&self) -> bool {
        !self.0.is_unique()
    }

    /// Whether its top chunk holds all of its items.
    pub(crate) fn is_one_chunk(&self) -> bool {
        self.0.below.is_none()
    }

    pub(crate) fn top_chunk(&self) -> &[Token] {
        &self.0.items
    }

    /// Pushes copies of the items on `target`, in their order.
    pub(crate) fn unwrap_onto(&self, target: &mut MeteredVec<Token>) -> Result<(), Limit> {
        work::note(self.len() * size_of::<Token>());
        if self.is_one_chunk() {
            return target.extend_from_slice(self.top_chunk());
        }
        let start = target.len();
        target.reserve(self.len())?;
        target.extend(self.top_down().cloned())?;
        target[start..].reverse();
        Ok(())
    }

    /// The items, from the top down.
    pub(crate) fn top_down(&self) -> impl Iterator<Item = &Token> {
        self.chunks().flat_map(|items| items.iter().rev())
    }

    /// The items of each chunk, from the top chunk down.
    pub(super) fn chunks(&self) -> impl Iterator<Item = &[Token]> {
        iter::successors(Some(&self.0), |chunk| chunk.below.as_ref()).map(|chunk| &*chunk.items)
    }

    /// Checks that a visit to every item, at every depth, can be finished.
    pub(super) fn approve_walk(&self) -> Result<(), Limit> {
        store::approve_walk(&*self.0)
    }
}

impl TryClone for Chunk {
    fn try_clone(&self) -> Result<Self, Limit> {
        Ok(Self { items: self.items.try_clone()?, below: self.below.clone(), floor: self.floor })
    }
}

impl Nested for Chunk {
    fn children(&self) -> impl Iterator<Item = &Shared<Self>> {
        let nested = self.items.iter().filter_map(|token| match token.value.literal() {
            Value::Stack(stack) => Some(&stack.0),
            _ => None,
        });
        nested.chain(&self.below)
    }

    fn own_size(&self) -> usize {
        let sizes = self.items.iter().map(|token| match token.value.literal() {
            Value::Big(big) => big.size(),
            Value::String(string) => string.size(),
            _ => 0,
        });
        sizes.fold(size_of_val(&*self.items), usize::saturating_add)
    }

    fn take_child(&mut self) -> Option<Shared<Self>> {
        while let Some(token) = self.items.pop() {
            let literal = match token.value {
                Value::Load(literal) => literal.into_unique().map(|token| token.value),
                value => Some(value),
            };
            if let Some(Value::Stack(stack)) = literal {
                return Some(stack.0);
            }
        }
        self.below.take()
    }
}

impl Drop for Chunk {
    fn drop(&mut self) {
        store::dismantle(self);
    }
}
