use std::io::{self, Write};
use std::path::PathBuf;

use esorun_core::hint;
use indicatif::{ProgressBar, ProgressStyle};
use thiserror::Error;

use crate::discover::{self, Found};
use crate::{Runner, Settings, Summary, judge, pool, report};

/// The cases that were found under some paths, in the order of their names.
pub struct Suite<'a> {
    runner: &'a dyn Runner,
    found: Found,
}

/// Why a suite could not be found or run. A case that fails is no error.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum Error {
    /// A path could not be searched.
    #[error("cannot read `{}`: {}", path.display(), hint::io_error(cause))]
    Unreadable {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The report could not be written.
    #[error("cannot write the report")]
    Report(#[from] io::Error),
}

impl<'a> Suite<'a> {
    /// Finds the cases of the programs and folders `paths`, without running any.
    pub fn discover(paths: &[PathBuf], runner: &'a dyn Runner) -> Result<Self, Error> {
        Ok(Self { runner, found: discover::discover(paths, runner)? })
    }

    /// Keeps the cases whose names contain `text`.
    pub fn filter(&mut self, text: &str) {
        self.found.cases.retain(|case| case.name().contains(text));
    }

    /// The number of cases.
    pub fn count(&self) -> usize {
        self.found.cases.len()
    }

    /// What the search found odd, such as a snapshot whose program is gone.
    pub fn warnings(&self) -> &[String] {
        &self.found.warnings
    }

    /// Runs every case and writes the report to `out`. If standard error is a terminal, it shows
    /// a progress bar meanwhile.
    pub fn run(&self, settings: &Settings, out: &mut dyn Write) -> Result<Summary, Error> {
        let report = report::in_format(settings.format);
        out.write_all(report.opening(self.count()).as_bytes())?;
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} cases");
        let progress = ProgressBar::new(self.count() as u64)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        progress.tick();
        let mut verdicts = Vec::new();
        let judged = pool::in_order(
            &self.found.cases,
            settings.jobs,
            |case| {
                let verdict = judge::judge(case, self.runner, settings);
                progress.inc(1);
                verdict
            },
            |verdict| {
                let entry = report.entry(verdicts.len() + 1, &verdict);
                verdicts.push(verdict);
                progress.suspend(|| out.write_all(entry.as_bytes()).and_then(|()| out.flush()))
            },
        );
        progress.finish_and_clear();
        judged?;
        out.write_all(report.closing(&verdicts, self.warnings())?.as_bytes())?;
        out.flush()?;
        Ok(Summary::of(&verdicts))
    }
}
