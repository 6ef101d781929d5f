//! Containers for a machine's state, which count against the memory limit.
//!
//! Growth is refused before it is allocated. [`Clone`] is never refused, because it serves to
//! clone whole machines; a copy that the *program* makes goes through [`TryClone`].

mod gap_vec;
mod metered_vec;
mod nested;
mod shared;

#[doc(hidden)]
pub use gap_vec::GapVec;
pub use metered_vec::MeteredVec;
pub use nested::{Nested, approve_walk, dismantle};
pub use shared::Shared;

use crate::Limit;
use crate::meter::memory;

/// The size up to which a container doubles.
const DOUBLING_BYTES: usize = 1 << 18;

/// A copy that the memory limit can refuse.
pub trait TryClone: Sized {
    /// Copies `self`, if there is room.
    fn try_clone(&self) -> Result<Self, Limit>;
}

/// The capacity to grow to, from `capacity` values of `T` to at least `needed`.
///
/// It doubles at first, and later grows by a quarter, so that a program is charged little more than
/// it uses. Near the limit it takes half of what is left.
fn grown_capacity<T>(capacity: usize, needed: usize) -> Result<usize, Limit> {
    let cost = memory::block::<T>(needed) - memory::block::<T>(capacity);
    memory::approve(cost)?;
    let spare = (memory::room() - cost) / 2 / size_of::<T>().max(1);
    let step = if memory::block::<T>(capacity) < DOUBLING_BYTES { capacity } else { capacity / 4 };
    Ok(capacity.saturating_add(step).clamp(needed, needed.saturating_add(spare)))
}
