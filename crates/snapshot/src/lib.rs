//! Snapshot testing for folders of programs: the engine of `esorun test`.
//!
//! It finds cases, runs them in parallel through a [`Runner`], compares or records what they
//! print, and reports. It knows no language.

mod capture;
mod case;
mod diff;
mod discover;
mod judge;
mod pool;
mod report;
mod runner;
mod settings;
mod snapshot;
mod suite;
mod verdict;

pub use runner::{Job, RunError, Runner};
pub use settings::{Format, Mode, Settings};
pub use suite::{Error, Suite};
pub use verdict::Summary;
