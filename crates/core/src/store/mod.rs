//! Containers for a machine's state, which count against the memory limit.
//!
//! Growth is refused before it is allocated. [`Clone`] is never refused, because it serves to
//! clone whole machines; a copy that the *program* makes goes through [`TryClone`].

mod gap_vec;
mod metered_vec;
mod nested;
mod shared;

pub use gap_vec::GapVec;
pub use metered_vec::MeteredVec;
pub use nested::{Nested, approve_walk, dismantle};
pub use shared::Shared;

use crate::Limit;
use crate::meter::memory;

/// A copy that the memory limit can refuse.
pub trait TryClone: Sized {
    /// Copies `self`, if there is room.
    fn try_clone(&self) -> Result<Self, Limit>;
}

/// The capacity to grow to, from `capacity` values of `T` to at least `needed`.
///
/// It doubles while that leaves room, and near the limit takes half of what is left.
fn grown_capacity<T>(capacity: usize, needed: usize) -> Result<usize, Limit> {
    let cost = memory::block::<T>(needed) - memory::block::<T>(capacity);
    memory::approve(cost)?;
    let spare = (memory::room() - cost) / 2 / size_of::<T>().max(1);
    let doubled = capacity.saturating_mul(2);
    Ok(doubled.clamp(needed, needed.saturating_add(spare)))
}
