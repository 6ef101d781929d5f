//! Snapshot testing for folders of programs: the engine of `esorun test`.
//!
//! It finds cases, runs them in parallel through a [`Runner`], compares or records what they
//! print, and reports. It knows no language.

mod capture;
mod case;
mod checker;
mod command;
mod diff;
mod difference;
mod discover;
mod error;
mod files;
mod libraries;
mod listing;
mod near_miss;
mod pool;
mod replace;
mod report;
mod runner;
mod settings;
mod snapshot;
mod suite;
mod verdict;

pub use discover::is_tap_report;
pub use error::Error;
pub use runner::{Job, Observations, RunError, Runner};
pub use settings::{Format, Mode, Settings};
pub use suite::Suite;
pub use verdict::Summary;
