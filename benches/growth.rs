//! Each workload at its size and at ten times that.

use std::convert::Infallible;
use std::process::Command;

use esorun_core::size::Size;
use esorun_core::{Host, Language, Options, Run, Source};

use crate::process::{ESORUN, timed};
use crate::staged::Staged;
use crate::table::{Table, ratio};
use crate::workloads::{Job, Workload};

pub(crate) fn measure(chosen: &[(&dyn Language, &Workload)], runs: u32) -> anyhow::Result<()> {
    let figures = ["time", "M steps/s", "memory", "time at 10×", "memory at 10×"];
    let table = Table::new("Workloads", &["language", "workload"], &figures);
    for &(language, workload) in chosen {
        let jobs = [1, 10].map(|factor| (workload.make)(workload.size * factor));
        let (small, large) = (Staged::new(language, &jobs[0])?, Staged::new(language, &jobs[1])?);
        // In turn, so that a busy moment of the machine hits both sizes. Each run is a process of
        // its own, or else the small one would find its memory already paged in.
        let mut rounds = Vec::new();
        for _ in 0..runs {
            let start_up = timed(Command::new(ESORUN).arg("--version"))?.0;
            let times = [small.run(&[])?.0, large.run(&[])?.0];
            let [time, large_time] = times.map(|time| time.saturating_sub(start_up));
            rounds.push((large_time.div_duration_f64(time), time));
        }
        rounds.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (growth, time) = rounds[rounds.len() / 2];
        let (cost, large_cost) = (cost(language, &jobs[0])?, cost(language, &jobs[1])?);
        table.row([
            language.title().to_owned(),
            workload.name.to_owned(),
            format!("{time:.1?}"),
            format!("{:.0}", cost.steps as f64 / time.as_secs_f64() / 1e6),
            Size(cost.memory).to_string(),
            ratio(growth),
            ratio(large_cost.memory as f64 / cost.memory as f64),
        ]);
    }
    Ok(())
}

pub(crate) struct Cost {
    pub(crate) steps: u64,
    memory: usize,
}

/// What `job` takes, by esorun's own count.
pub(crate) fn cost(language: &dyn Language, job: &Job) -> anyhow::Result<Cost> {
    let mut options = Options::default();
    options.edition = job.edition.map(str::to_owned);
    options.max_steps = job.max_steps;
    let mut run = Run::load(language, Source::new("workload", &job.source), &options)?;
    // How it ends is checked when the binary runs it.
    let Ok(_) = run.drive(&mut Feeder(job.input.chunks(1 << 16)));
    Ok(Cost { steps: run.steps(), memory: run.peak_memory() })
}

/// Gives input in pieces, as the binary does, and drops the output.
struct Feeder<'a>(std::slice::Chunks<'a, u8>);

impl Host for Feeder<'_> {
    type Error = Infallible;

    fn read(&mut self) -> Result<Option<&[u8]>, Infallible> {
        Ok(self.0.next())
    }

    fn write(&mut self, _: &[u8]) -> Result<(), Infallible> {
        Ok(())
    }
}
