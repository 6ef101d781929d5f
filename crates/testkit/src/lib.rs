//! Test helpers that every language crate shares. They panic when an expectation fails.

mod case;
pub mod properties;

pub use case::Case;
