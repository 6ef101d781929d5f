//! Signals, streams and memory limits, as `esorun` and its debugger need them.

mod blocking;
pub mod memory;
pub mod signals;

pub use blocking::Blocking;
