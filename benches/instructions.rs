//! What one step costs the `esorun` binary, counted by valgrind.
//!
//! Each figure is the difference between two sizes, which leaves out start-up and loading.

use std::fs;
use std::process::Command;

use anyhow::{Context, ensure};
use esorun_core::{Language, Stepping};
use tempfile::TempDir;

use crate::growth;
use crate::process::ESORUN;
use crate::table::Table;
use crate::workloads::{Job, Kind, Workload};

pub(crate) fn count(chosen: &[(&dyn Language, &Workload)]) -> anyhow::Result<()> {
    let table =
        Table::new("For each step", &["language", "workload"], &["instructions", "allocations"]);
    for &(language, workload) in chosen.iter().filter(|(_, each)| each.kind == Kind::Steady) {
        let totals = |size: usize| -> anyhow::Result<[f64; 3]> {
            let job = (workload.make)(size);
            Ok([
                growth::run(language, &job, Stepping::Counted)?.steps as f64,
                valgrind(language, &job, "callgrind", "Collected :")?,
                valgrind(language, &job, "memcheck", "total heap usage:")?,
            ])
        };
        let (half, whole) = (totals(workload.size / 2)?, totals(workload.size)?);
        let per_step = |index: usize| (whole[index] - half[index]) / (whole[0] - half[0]);
        table.row([
            language.title().to_owned(),
            workload.name.to_owned(),
            format!("{:.1}", per_step(1)),
            format!("{:.3}", per_step(2).abs()),
        ]);
    }
    Ok(())
}

/// The number that follows `label` in the report of valgrind's `tool`.
fn valgrind(language: &dyn Language, job: &Job, tool: &str, label: &str) -> anyhow::Result<f64> {
    let folder = TempDir::new()?;
    fs::write(folder.path().join("program"), &job.source)?;
    fs::write(folder.path().join("input"), &job.input)?;
    let output = Command::new("valgrind")
        .current_dir(folder.path())
        .args([&format!("--tool={tool}"), ESORUN, "--lang", language.name(), "--input", "input"])
        .args(job.edition.map(|edition| format!("--edition={edition}")))
        .args(job.max_steps.map(|steps| format!("--max-steps={steps}")))
        .arg("program")
        .output()
        .context("cannot start valgrind")?;
    ensure!(output.stdout == job.expected, "{} gave a wrong result", language.title());
    let report = String::from_utf8_lossy(&output.stderr);
    let figure = report.split_once(label).and_then(|(_, rest)| rest.split_whitespace().next());
    Ok(figure.context("valgrind gave no count")?.replace(',', "").parse()?)
}
