//! Everything that esorun itself says, on standard error.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::mem;

use clap::{ColorChoice, ValueEnum};
use esorun_core::Step;
use esorun_core::diagnostic::Level;
use esorun_core::report::Report;
use esorun_core::view::View;

use crate::exit::{self, Exit};
use crate::render::{Colors, Stats, ci, json, text};
use crate::streams;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum TraceFormat {
    Text,
    Json,
}

pub(crate) struct Reporter<'a> {
    out: BufWriter<Box<dyn Write + 'a>>,
    style: Style,
    is_terminal: bool,
    /// Whether this is the real standard error, and not the capture of a test case.
    is_stderr: bool,
    has_closed_pipe: bool,
    /// Whether a diagnostic of several lines came last, which a blank line sets off.
    needs_gap: bool,
}

#[derive(Clone, Copy)]
enum Style {
    Text(Colors),
    /// With `--trace=json` every line is JSON, so that the stream can be parsed whole.
    Json,
}

impl<'a> Reporter<'a> {
    pub(crate) fn on_stderr(color: ColorChoice, trace: Option<TraceFormat>) -> Self {
        let reporter = Self::new(streams::stderr(), Colors::choose(color, &io::stderr()), trace);
        Self { is_terminal: io::stderr().is_terminal(), is_stderr: true, ..reporter }
    }

    pub(crate) fn new(out: impl Write + 'a, colors: Colors, trace: Option<TraceFormat>) -> Self {
        let style =
            if trace == Some(TraceFormat::Json) { Style::Json } else { Style::Text(colors) };
        Self {
            out: BufWriter::new(Box::new(out)),
            style,
            is_terminal: false,
            is_stderr: false,
            has_closed_pipe: false,
            needs_gap: false,
        }
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    /// Whether the reader has left.
    pub(crate) fn has_closed_pipe(&self) -> bool {
        self.has_closed_pipe
    }

    pub(crate) fn report(&mut self, report: &Report) -> io::Result<()> {
        self.write(report, text::report, json::report)?;
        self.needs_gap = matches!(self.style, Style::Text(_))
            && !report.excerpts.is_empty()
            && report.level != Level::Note;
        Ok(())
    }

    /// Begins the next report on a new line of a terminal, whatever was left on this one.
    pub(crate) fn break_line(&mut self) {
        self.needs_gap |= self.is_terminal;
    }

    /// Reports the error that ended a command, and gives its exit code.
    pub(crate) fn fail(&mut self, error: anyhow::Error) -> Exit {
        let (exit, report) = exit::explain(error);
        // The exit code still tells of the error if its report has nowhere to go.
        _ = report.map_or(Ok(()), |report| self.report(&report)).and_then(|()| self.flush());
        exit
    }

    pub(crate) fn step(&mut self, step: &Step) -> io::Result<()> {
        self.write(step, text::step, json::step)
    }

    /// A warning about the step that was just traced.
    pub(crate) fn step_warning(&mut self, warning: &Report) -> io::Result<()> {
        self.write(warning, text::step_warning, json::report)
    }

    pub(crate) fn view(&mut self, view: &View) -> io::Result<()> {
        self.write(view, text::view, json::view)
    }

    pub(crate) fn stats(&mut self, stats: &Stats) -> io::Result<()> {
        self.write(stats, text::stats, json::stats)
    }

    fn write<T>(
        &mut self,
        subject: &T,
        as_text: fn(&T, Colors) -> String,
        as_json: fn(&T) -> serde_json::Value,
    ) -> io::Result<()> {
        let mut text = match self.style {
            Style::Text(colors) if self.is_stderr => ci::escape_text(as_text(subject, colors)),
            Style::Json if self.is_stderr => ci::escape_json(as_json(subject).to_string()),
            Style::Text(colors) => as_text(subject, colors),
            Style::Json => as_json(subject).to_string(),
        };
        if mem::take(&mut self.needs_gap) {
            text.insert(0, '\n');
        }
        text.push('\n');
        let written = self.out.write_all(text.as_bytes());
        self.check(written)?;
        if self.is_terminal { self.flush() } else { Ok(()) }
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        let flushed = self.out.flush();
        self.check(flushed)
    }

    /// Losing the real standard error must not change a command's result or its output.
    fn check(&mut self, result: io::Result<()>) -> io::Result<()> {
        match result {
            Err(error) if self.is_stderr => {
                self.has_closed_pipe |= error.kind() == ErrorKind::BrokenPipe;
                Ok(())
            }
            result => result,
        }
    }
}
