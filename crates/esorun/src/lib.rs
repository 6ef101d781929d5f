//! The `esorun` command line, for any table of languages.
//!
//! To run programs from Rust, use a language's own crate instead. This one is for building an
//! `esorun` with a language of your own.

mod args;
mod case_runner;
mod commands;
mod exit;
mod host;
mod input;
mod languages;
mod memory;
mod origin;
mod program;
mod render;
mod reporter;
mod streams;
mod usage;
mod walk;
mod watch;
mod watchdog;

use std::process::ExitCode;

use esorun_core::Language;

use languages::Languages;
use reporter::Reporter;

/// Does what the process's arguments ask, with the languages of `table`.
///
/// Call it first in `main`: under a limit on address space it starts the process again.
pub fn main(table: &'static [&'static dyn Language]) -> ExitCode {
    esorun_process::memory::share_one_arena();
    let languages = Languages(esorun_core::Languages::new(table));
    let command = match usage::parse(languages) {
        Ok(command) => command,
        Err(exit) => return exit.into(),
    };
    let mut reporter = Reporter::on_stderr(command.color(), command.trace_format());
    let result = commands::dispatch(command, languages, &mut reporter);
    result.unwrap_or_else(|error| reporter.fail(error)).into()
}

/// Runs the example of embedding in that page.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/architecture.md")]
struct Architecture;
