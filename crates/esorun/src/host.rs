//! Connects a run to streams: the real ones for `run`, and captured ones for `test`.

use std::io::{self, ErrorKind, Write};
use std::mem;
use std::time::Instant;

use anyhow::Context;
use esorun_core::diagnostic::{Diagnostic, Level};
use esorun_core::lint::INPUT_AFTER_PROGRAM;
use esorun_core::report::Report;
use esorun_core::view::{View, Window};
use esorun_core::{Failure, Host, Run, Step};

use crate::args::{ReportArgs, WarnChoice};
use crate::input::Input;
use crate::render::Stats;
use crate::reporter::Reporter;
use crate::streams::{self, CANNOT_WRITE};

const CANNOT_REPORT: &str = "cannot write to standard error";

/// Where the output goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Destination {
    /// A terminal, where the shell's prompt should start on a new line.
    Terminal,
    /// A file or a pipe.
    Stream,
    /// A snapshot, which must be the same on every run.
    Snapshot,
}

pub(crate) struct StreamHost<'a, 'b> {
    input: Input,
    stdout: &'a mut dyn Write,
    reporter: &'a mut Reporter<'b>,
    report: &'a ReportArgs,
    destination: Destination,
    /// What to show before the run, if lints are wanted.
    lints: Option<Vec<Report>>,
    /// Whether the first read is to get a warning.
    warns_of_read: bool,
    is_mid_line: bool,
}

impl<'a, 'b> StreamHost<'a, 'b> {
    pub(crate) fn new(
        input: Input,
        stdout: &'a mut dyn Write,
        reporter: &'a mut Reporter<'b>,
        report: &'a ReportArgs,
        destination: Destination,
    ) -> Self {
        Self {
            input,
            stdout,
            reporter,
            report,
            destination,
            lints: None,
            warns_of_read: false,
            is_mid_line: false,
        }
    }

    /// Shows `lints` in place of the warnings of loading, which are among them.
    pub(crate) fn lints(self, lints: Option<Vec<Report>>) -> Self {
        Self { lints, ..self }
    }

    /// Runs to the end, and reports warnings, any failure, and what the user asked to see.
    /// The inner result is the program's.
    pub(crate) fn execute(mut self, run: &mut Run) -> anyhow::Result<Result<(), Failure>> {
        self.warns_of_read = self.lints.is_some()
            && self.input.is_after_program()
            && !run.options().allow.iter().any(|name| name == INPUT_AFTER_PROGRAM.name);
        for warning in self.lints.as_deref().unwrap_or(run.warnings()) {
            self.reporter.report(warning).context(CANNOT_REPORT)?;
        }
        if let Some(code) = self.lints.iter().flatten().find_map(|lint| lint.code)
            && self.report.warn == WarnChoice::Auto
        {
            let tip = format!("`esorun explain {code}` tells more, and `--warn=never` hides lints");
            self.reporter
                .report(&Diagnostic::new(Level::Note, tip).into())
                .context(CANNOT_REPORT)?;
        }
        self.reporter.flush().context(CANNOT_REPORT)?;
        let started = Instant::now();
        let driven = run.drive(&mut self);
        let cost = (started.elapsed(), run.peak_memory());
        self.input.put_back(run.unread_input());
        self.end_line()?;
        if let Ok(Err(failure)) = &driven {
            // The exit code still tells of the failure if its report has nowhere to go.
            _ = self.reporter.report(&failure.report);
        }
        if self.report.dump_state {
            let view = run.machine().view(Window::default());
            self.reporter.view(&view).context(CANNOT_REPORT)?;
        }
        if self.report.stats {
            let cost = Some(cost).filter(|_| self.destination != Destination::Snapshot);
            self.reporter.stats(&Stats { steps: run.steps(), cost }).context(CANNOT_REPORT)?;
        }
        driven
    }

    /// Ends the run if the reader that left standard error was also that of the output. Otherwise
    /// `esorun --trace 2>&1 | head` would never end on a loop that prints nothing.
    fn check_reader(&self) -> anyhow::Result<()> {
        if self.reporter.has_closed_pipe() && streams::is_stderr_stdout() {
            return Err(io::Error::from(ErrorKind::BrokenPipe).into());
        }
        Ok(())
    }

    fn start_report(&mut self) -> anyhow::Result<()> {
        if self.reporter.is_terminal() { self.end_line() } else { Ok(()) }
    }

    /// On a terminal, keeps what comes next from running on from the program's output.
    fn end_line(&mut self) -> anyhow::Result<()> {
        if self.is_mid_line && self.destination == Destination::Terminal {
            self.write(b"\n")
        } else {
            Ok(())
        }
    }
}

impl Host for StreamHost<'_, '_> {
    type Error = anyhow::Error;

    fn read(&mut self) -> anyhow::Result<Option<&[u8]>> {
        if mem::take(&mut self.warns_of_read) {
            let message = "the program reads input, but its own text has used up standard input";
            let help = "put the program in a file, or give its input with `--input FILE`";
            self.warn(&Diagnostic::lint(&INPUT_AFTER_PROGRAM, message).help(help).into())?;
        }
        self.reporter.flush().context(CANNOT_REPORT)?;
        self.input.read().context("cannot read the program's input")
    }

    fn write(&mut self, bytes: &[u8]) -> anyhow::Result<()> {
        // Both streams often go to one place, where they should keep their order.
        self.reporter.flush().context(CANNOT_REPORT)?;
        self.stdout.write_all(bytes).and_then(|()| self.stdout.flush()).context(CANNOT_WRITE)?;
        self.is_mid_line = !bytes.ends_with(b"\n");
        Ok(())
    }

    fn show(&mut self, view: &View) -> anyhow::Result<()> {
        self.start_report()?;
        self.reporter.view(view).and_then(|()| self.reporter.flush()).context(CANNOT_REPORT)?;
        self.check_reader()
    }

    fn warn(&mut self, warning: &Report) -> anyhow::Result<()> {
        self.start_report()?;
        match self.report.trace {
            Some(_) if warning.code != Some(INPUT_AFTER_PROGRAM.name) => {
                self.reporter.step_warning(warning)
            }
            _ => self.reporter.report(warning).and_then(|()| self.reporter.flush()),
        }
        .context(CANNOT_REPORT)
    }

    fn is_tracing(&self) -> bool {
        self.report.trace.is_some() && !self.reporter.has_closed_pipe()
    }

    fn trace(&mut self, step: &Step) -> anyhow::Result<()> {
        self.start_report()?;
        // Snapshots that were stored before steps had these fields must still pass.
        if self.destination == Destination::Snapshot && self.lints.is_none() {
            let mut step = step.clone();
            step.taken.clear();
            self.reporter.step(&step)
        } else {
            self.reporter.step(step)
        }
        .context(CANNOT_REPORT)?;
        self.check_reader()
    }
}
