//! A job in files, for the `esorun` binary to run.

use std::fs;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use esorun_core::Language;
use tempfile::TempDir;

use crate::process::ESORUN;
use crate::workloads::Job;

pub(crate) struct Staged<'a> {
    language: &'a dyn Language,
    job: &'a Job,
    folder: TempDir,
}

impl<'a> Staged<'a> {
    pub(crate) fn new(language: &'a dyn Language, job: &'a Job) -> anyhow::Result<Self> {
        let folder = TempDir::new()?;
        fs::write(folder.path().join("program"), &job.source)?;
        fs::write(folder.path().join("input"), &job.input)?;
        Ok(Self { language, job, folder })
    }

    /// Runs it under the command `wrapper`, if any, checks its result, and gives the time that it
    /// took and its standard error.
    pub(crate) fn run(&self, wrapper: &[&str]) -> anyhow::Result<(Duration, String)> {
        let words = [wrapper, &[ESORUN, "--lang", self.language.name(), "--input=input"]].concat();
        let mut command = Command::new(words[0]);
        command.args(&words[1..]).arg("program").current_dir(&self.folder);
        command.args(self.job.edition.map(|edition| format!("--edition={edition}")));
        command.args(self.job.max_steps.map(|steps| format!("--max-steps={steps}")));
        let started = Instant::now();
        let output = command.output().with_context(|| format!("cannot start {}", words[0]))?;
        let time = started.elapsed();
        let code = if self.job.max_steps.is_some() { 4 } else { 0 };
        let is_right = output.stdout == self.job.expected && output.status.code() == Some(code);
        ensure!(is_right, "{} gave a wrong result", self.language.title());
        Ok((time, String::from_utf8_lossy(&output.stderr).into_owned()))
    }
}
