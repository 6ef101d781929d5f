//! Everything that esorun itself says, on standard error.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::mem;
use std::time::Duration;

use anstream::AutoStream;
use clap::ColorChoice;
use esorun_core::Step;
use esorun_core::diagnostic::Level;
use esorun_core::report::Report;
use esorun_core::view::View;

use crate::args::TraceFormat;
use crate::render::{Colors, json, text};

/// What a run cost.
pub(crate) struct Stats {
    pub(crate) steps: u64,
    /// Time and peak memory, which vary between runs or machines.
    pub(crate) cost: Option<(Duration, usize)>,
}

pub(crate) struct Reporter<'a> {
    out: BufWriter<Box<dyn Write + 'a>>,
    style: Style,
    is_terminal: bool,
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
        let stderr = io::stderr();
        let (colors, is_terminal) = (Colors::choose(color, &stderr), stderr.is_terminal());
        let reporter = match colors {
            Colors::On => Self::new(AutoStream::always(stderr), colors, trace),
            Colors::Off => Self::new(stderr, colors, trace),
        };
        Self { is_terminal, ..reporter }
    }

    pub(crate) fn new(out: impl Write + 'a, colors: Colors, trace: Option<TraceFormat>) -> Self {
        let style =
            if trace == Some(TraceFormat::Json) { Style::Json } else { Style::Text(colors) };
        Self { out: BufWriter::new(Box::new(out)), style, is_terminal: false, needs_gap: false }
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    pub(crate) fn report(&mut self, report: &Report) -> io::Result<()> {
        self.say(report, text::report, json::report)?;
        self.needs_gap = matches!(self.style, Style::Text(_))
            && !report.excerpts.is_empty()
            && report.level != Level::Note;
        Ok(())
    }

    pub(crate) fn step(&mut self, step: &Step) -> io::Result<()> {
        self.say(step, text::step, json::step)
    }

    pub(crate) fn view(&mut self, view: &View) -> io::Result<()> {
        self.say(view, text::view, json::view)
    }

    pub(crate) fn stats(&mut self, stats: &Stats) -> io::Result<()> {
        self.say(stats, text::stats, json::stats)
    }

    fn say<T>(
        &mut self,
        subject: &T,
        as_text: fn(&T, Colors) -> String,
        as_json: fn(&T) -> serde_json::Value,
    ) -> io::Result<()> {
        let mut said = match self.style {
            Style::Text(colors) => as_text(subject, colors),
            Style::Json => as_json(subject).to_string(),
        };
        if mem::take(&mut self.needs_gap) {
            said.insert(0, '\n');
        }
        said.push('\n');
        self.out.write_all(said.as_bytes())?;
        if self.is_terminal { self.flush() } else { Ok(()) }
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
