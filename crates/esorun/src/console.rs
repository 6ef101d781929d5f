//! Connects a run to streams: the real ones for `run`, and captured ones for `test`.

use std::io::Write;
use std::time::Instant;

use anyhow::Context;
use esorun_core::view::{View, Window};
use esorun_core::{Failure, Host, Run, Step};

use crate::args::WatchArgs;
use crate::feed::Feed;
use crate::reporter::{Reporter, Stats};

pub(crate) const CANNOT_WRITE: &str = "cannot write to standard output";
const CANNOT_REPORT: &str = "cannot write to standard error";

/// Who reads the output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Audience {
    /// A person, whose prompt should start on a new line.
    Terminal,
    /// A file or a pipe.
    Stream,
    /// A snapshot, which must be the same on every run.
    Snapshot,
}

pub(crate) struct Console<'a, 'b> {
    feed: Feed,
    stdout: &'a mut dyn Write,
    reporter: &'a mut Reporter<'b>,
    watch: &'a WatchArgs,
    audience: Audience,
    is_mid_line: bool,
}

impl<'a, 'b> Console<'a, 'b> {
    pub(crate) fn new(
        feed: Feed,
        stdout: &'a mut dyn Write,
        reporter: &'a mut Reporter<'b>,
        watch: &'a WatchArgs,
        audience: Audience,
    ) -> Self {
        Self { feed, stdout, reporter, watch, audience, is_mid_line: false }
    }

    /// Runs to the end, and reports warnings, any failure, and what the user asked to watch.
    /// The inner result is the program's.
    pub(crate) fn execute(mut self, run: &mut Run) -> anyhow::Result<Result<(), Failure>> {
        for warning in run.warnings() {
            self.reporter.report(warning).context(CANNOT_REPORT)?;
        }
        self.reporter.flush().context(CANNOT_REPORT)?;
        let started = Instant::now();
        let driven = run.drive(&mut self);
        let cost = (started.elapsed(), run.peak_memory());
        self.feed.put_back(run.unread_input());
        self.end_line()?;
        if let Ok(Err(failure)) = &driven {
            // The exit code still tells of the failure if its report has nowhere to go.
            _ = self.reporter.report(&failure.report);
        }
        if self.watch.dump_state {
            let view = run.machine().view(Window::default());
            self.reporter.view(&view).context(CANNOT_REPORT)?;
        }
        if self.watch.stats {
            let cost = Some(cost).filter(|_| self.audience != Audience::Snapshot);
            self.reporter.stats(&Stats { steps: run.steps(), cost }).context(CANNOT_REPORT)?;
        }
        driven
    }

    /// On a terminal, keeps what comes next from running on from the program's output.
    fn end_line(&mut self) -> anyhow::Result<()> {
        if self.is_mid_line && self.audience == Audience::Terminal {
            self.write(b"\n")
        } else {
            Ok(())
        }
    }
}

impl Host for Console<'_, '_> {
    type Error = anyhow::Error;

    fn read(&mut self) -> anyhow::Result<Option<&[u8]>> {
        self.reporter.flush().context(CANNOT_REPORT)?;
        self.feed.read().context("cannot read the program's input")
    }

    fn write(&mut self, bytes: &[u8]) -> anyhow::Result<()> {
        // Both streams often go to one place, where they should keep their order.
        self.reporter.flush().context(CANNOT_REPORT)?;
        self.stdout.write_all(bytes).and_then(|()| self.stdout.flush()).context(CANNOT_WRITE)?;
        self.is_mid_line = !bytes.ends_with(b"\n");
        Ok(())
    }

    fn show(&mut self, view: &View) -> anyhow::Result<()> {
        if self.reporter.is_terminal() {
            self.end_line()?;
        }
        self.reporter.view(view).and_then(|()| self.reporter.flush()).context(CANNOT_REPORT)
    }

    fn is_tracing(&self) -> bool {
        self.watch.trace.is_some()
    }

    fn trace(&mut self, step: &Step) -> anyhow::Result<()> {
        if self.reporter.is_terminal() {
            self.end_line()?;
        }
        self.reporter.step(step).context(CANNOT_REPORT)
    }
}
