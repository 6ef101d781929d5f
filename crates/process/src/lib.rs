//! Signals and streams, as `esorun` and its debugger both need them.

mod blocking;
pub mod signals;

pub use blocking::Blocking;
