//! The `esorun` binary, end to end.

mod diagnostics;
mod docs;
mod examples;
mod files;
mod help;
mod limits;
mod run;
#[cfg(unix)]
mod streams;
mod support;
mod test_cases;
mod test_reports;
mod watch;
