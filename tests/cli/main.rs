//! The `esorun` binary, end to end.

mod check;
#[cfg(unix)]
mod completions;
mod diagnostics;
mod docs;
mod examples;
mod files;
mod help;
mod limits;
mod lints;
mod lsp;
mod run;
mod shebang;
#[cfg(unix)]
mod streams;
mod support;
#[cfg(unix)]
mod terminal;
mod test_cases;
mod test_memory;
mod test_mistakes;
mod test_reports;
mod trace;
mod usage;
mod warn;
#[cfg(unix)]
mod watch;
