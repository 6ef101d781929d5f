use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::checker::Checker;
use crate::discover::{self, Discovered};
use crate::verdict::Verdict;
use crate::{Error, Job, Runner, Settings, Summary, pool, report};

/// The cases that were found under some paths, in the order of their names.
pub struct Suite<'a> {
    runner: &'a dyn Runner,
    found: Discovered,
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

    /// Leaves out the programs for which `is_unwanted` holds, such as the report being written.
    /// It is also told whether the case has any files.
    pub fn leave_out(&mut self, is_unwanted: impl Fn(&Path, bool) -> bool) {
        self.found.cases.retain(|case| !is_unwanted(&case.program, !case.has_no_files()));
    }

    /// Calls `visit` with the job of each case whose `.args` file can be read.
    pub fn for_each_job(&self, mut visit: impl FnMut(&Job<'_>)) {
        for invocation in self.found.cases.iter().filter_map(|case| case.invocation().ok()) {
            visit(&invocation.job(Duration::MAX, 1));
        }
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
        self.run_and_warn(settings, out).map(|(summary, _)| summary)
    }

    /// As [`Suite::run`], and gives the warnings about the cases, such as one that was blessed
    /// although its program is rejected.
    pub fn run_and_warn(
        &self,
        settings: &Settings,
        out: &mut dyn Write,
    ) -> Result<(Summary, Vec<String>), Error> {
        let checker = Checker::new(self.runner, settings, settings.jobs.get().min(self.count()));
        let report = report::in_format(settings.format);
        out.write_all(report.opening(self.count()).as_bytes())?;
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} cases");
        let progress = ProgressBar::new(self.count() as u64)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        progress.tick();
        let mut verdicts: Vec<Verdict> = Vec::new();
        let checked = pool::in_order(
            &self.found.cases,
            settings.jobs,
            |case| {
                let verdict = checker.verdict(case);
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
        checked?;
        // The cases of one program have the same lints.
        let mut seen = HashSet::new();
        let warnings = verdicts.iter().flat_map(|verdict| &verdict.warnings);
        let warnings: Vec<String> = warnings.filter(|text| seen.insert(*text)).cloned().collect();
        out.write_all(
            report.closing(&verdicts, &[self.warnings(), &warnings].concat())?.as_bytes(),
        )?;
        out.flush()?;
        Ok((Summary::of(&verdicts), warnings))
    }
}
