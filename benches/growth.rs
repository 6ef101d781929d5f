//! Each workload at its size and at ten times that, in this process.

use std::convert::Infallible;
use std::time::{Duration, Instant};

use anyhow::ensure;
use esorun_core::size::Size;
use esorun_core::{FailureKind, Host, Language, Limit, Options, Run, Source, Stepping};

use crate::table::{Table, ratio};
use crate::workloads::{Job, Workload};

pub(crate) struct Cost {
    time: Duration,
    pub(crate) steps: u64,
    memory: usize,
}

pub(crate) fn measure(chosen: &[(&dyn Language, &Workload)], runs: u32) -> anyhow::Result<()> {
    let figures = ["steps", "time", "M steps/s", "memory", "time at 10×", "memory at 10×"];
    let table = Table::new("Workloads", &["language", "workload"], &figures);
    for &(language, workload) in chosen {
        let [small, large] = [1, 10].map(|factor| (workload.make)(workload.size * factor));
        let steps = run(language, &small, Stepping::Counted)?.steps;
        let mut costs = [Vec::new(), Vec::new()];
        // In turn, so that a busy moment of the machine hits both sizes.
        for _ in 0..runs {
            costs[0].push(run(language, &small, Stepping::Free)?);
            costs[1].push(run(language, &large, Stepping::Free)?);
        }
        let [Some(small), Some(large)] =
            costs.map(|costs| costs.into_iter().min_by_key(|cost| cost.time))
        else {
            continue;
        };
        table.row([
            language.title().to_owned(),
            workload.name.to_owned(),
            steps.to_string(),
            format!("{:.1?}", small.time),
            format!("{:.1}", steps as f64 / small.time.as_secs_f64() / 1e6),
            Size(small.memory).to_string(),
            ratio(large.time.div_duration_f64(small.time)),
            ratio(large.memory.max(1) as f64 / small.memory.max(1) as f64),
        ]);
    }
    Ok(())
}

/// Loads and runs `job`, and checks its result.
pub(crate) fn run(language: &dyn Language, job: &Job, stepping: Stepping) -> anyhow::Result<Cost> {
    let mut options = Options::default();
    options.edition = job.edition.map(str::to_owned);
    options.max_steps = job.max_steps;
    options.stepping = stepping;
    let mut checker = Checker { input: job.input.chunks(1 << 16), expected: Some(&job.expected) };
    let started = Instant::now();
    let mut run = Run::load(language, Source::new("workload", &job.source), &options)?;
    let Ok(result) = run.drive(&mut checker);
    let time = started.elapsed();
    match result {
        Err(failure) if failure.kind != FailureKind::Limit(Limit::Steps) => Err(failure)?,
        _ => ensure!(checker.expected == Some(&[]), "{} gave a wrong result", language.title()),
    }
    Ok(Cost { time, steps: run.steps(), memory: run.peak_memory() })
}

/// Checks output as it comes, so that keeping it is no part of the cost.
struct Checker<'a> {
    input: std::slice::Chunks<'a, u8>,
    /// The output still to come, or `None` after a wrong byte.
    expected: Option<&'a [u8]>,
}

impl Host for Checker<'_> {
    type Error = Infallible;

    fn read(&mut self) -> Result<Option<&[u8]>, Infallible> {
        Ok(self.input.next())
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        self.expected = self.expected.and_then(|expected| expected.strip_prefix(bytes));
        Ok(())
    }
}
