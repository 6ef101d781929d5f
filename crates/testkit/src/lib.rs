//! Test helpers that every language crate shares. They panic when an expectation fails.

mod analysis;
pub mod brainfuck;
mod case;
mod driver;
pub mod lints;
pub mod manual;
mod optimised;
pub mod properties;
mod trial;

pub use case::Case;
