//! What one step costs the `esorun` binary, counted by valgrind.
//!
//! Each figure is the difference between two sizes, which leaves out start-up and loading.

use anyhow::Context;
use esorun_core::Language;

use crate::growth;
use crate::staged::Staged;
use crate::table::Table;
use crate::workloads::{Kind, Workload};

pub(crate) fn count(chosen: &[(&dyn Language, &Workload)]) -> anyhow::Result<()> {
    let table =
        Table::new("For each step", &["language", "workload"], &["instructions", "allocations"]);
    for &(language, workload) in chosen.iter().filter(|(_, each)| each.kind == Kind::Steady) {
        let totals = |size: usize| -> anyhow::Result<[f64; 3]> {
            let job = (workload.make)(size);
            let staged = Staged::new(language, &job)?;
            Ok([
                growth::cost(language, &job)?.steps as f64,
                valgrind(&staged, "callgrind", "Collected :")?,
                valgrind(&staged, "memcheck", "total heap usage:")?,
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
fn valgrind(staged: &Staged<'_>, tool: &str, label: &str) -> anyhow::Result<f64> {
    let (_, report) = staged.run(&["valgrind", &format!("--tool={tool}")])?;
    let figure = report.split_once(label).and_then(|(_, rest)| rest.split_whitespace().next());
    Ok(figure.context("valgrind gave no count")?.replace(',', "").parse()?)
}
