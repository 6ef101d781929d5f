//! A terminal debugger that steps backwards, behind `esorun debug`.
//!
//! It knows no language: all that it shows comes through [`esorun_core::Run`]. Describe a program
//! in a [`Setup`], and hand that to [`debug`].

mod app;
mod screen;
mod setup;
mod terminal;

use std::sync::Arc;
use std::{env, io};

use esorun_core::{Failure, Run};
use thiserror::Error;

/// The earlier names of [`Breakpoint`] and [`InvalidBreakpoint`].
pub use esorun_timeline::{Breakpoint as Place, InvalidBreakpoint as InvalidPlace};
pub use esorun_timeline::{Breakpoint, InvalidBreakpoint};
pub use setup::Setup;
// The debugger without a terminal, for its tests.
#[doc(hidden)]
pub use {app::App, screen::draw};

/// Takes over the terminal until the user quits, and returns the run at the step they left it on.
///
/// This is for a process that ends soon afterwards. On Ctrl-C, or a signal that asks it to end,
/// the terminal is restored and the process dies of that signal; the handlers stay installed.
/// A signal that the process was started ignoring stays ignored.
pub fn debug(mut setup: Setup<'_>) -> Result<Run, Error> {
    if !terminal::is_present() {
        return Err(Error::NoTerminal);
    }
    if env::var_os("TERM").is_some_and(|name| name == "dumb") {
        return Err(Error::DumbTerminal);
    }
    let interrupt = Arc::clone(setup.options.interrupt.get_or_insert_default());
    let mut app = App::new(setup)?;
    terminal::run(&mut app, interrupt)?;
    Ok(app.into_run())
}

/// Why the debugger could not start or go on.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum Error {
    /// Standard output is not a terminal, or there is no keyboard.
    #[error("the debugger needs a terminal")]
    NoTerminal,
    /// `TERM` says that the terminal cannot move its cursor.
    #[error("the debugger needs a terminal that can move its cursor, and `TERM` is `dumb`")]
    DumbTerminal,
    /// The program did not load, or one of [`Setup::breakpoints`] does not fit it.
    #[error(transparent)]
    Program(#[from] Failure),
    /// Reading [`Setup::input`] failed.
    #[error("cannot read the program's input")]
    Input(#[source] io::Error),
    /// Reading keys or drawing failed.
    #[error("cannot use the terminal")]
    Terminal(#[from] io::Error),
}
