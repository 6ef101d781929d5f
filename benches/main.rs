//! The benchmark. It checks every result, and prints tables whose ratios come from one run.

#![allow(clippy::print_stdout, reason = "its job is to print tables")]

mod growth;
mod instructions;
mod lsp;
mod peers;
mod process;
mod shell;
mod staged;
mod table;
mod workloads;

use std::path::PathBuf;

use clap::Parser;
use esorun_core::Language;

use workloads::Workload;

/// Benchmarks esorun. Pass these options after `cargo bench --`.
#[derive(Parser)]
#[command(bin_name = "cargo bench --")]
struct Args {
    /// Run only these languages' workloads, or `startup`, `stream`, `suite` or `lsp`
    only: Vec<String>,
    /// Count machine instructions and allocations for each step instead, with valgrind
    #[arg(long)]
    instructions: bool,
    /// Compare with COMMAND instead, in which `{}` stands for the program; may be repeated
    #[arg(long, value_name = "COMMAND", requires = "programs")]
    peer: Vec<String>,
    /// The folder of programs for `--peer`, with any `.in` and `.args` files beside them
    #[arg(long, value_name = "DIR", requires = "peer")]
    programs: Option<PathBuf>,
    /// Run each thing N times
    #[arg(long, value_name = "N", default_value = "7", value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Cargo passes this to every benchmark.
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> anyhow::Result<()> {
    let args = Args::parse();
    let is_wanted = |name: &str| args.only.is_empty() || args.only.iter().any(|only| only == name);
    let chosen: Vec<(&dyn Language, &Workload)> = (workloads::ALL.iter())
        .filter(|(language, _)| is_wanted(language.name()))
        .flat_map(|&(language, all)| all.iter().map(move |workload| (language, workload)))
        .collect();
    if let Some(programs) = &args.programs {
        return peers::compare(&args.peer, programs, args.runs);
    }
    if args.instructions {
        return instructions::count(&chosen);
    }
    if !chosen.is_empty() {
        growth::measure(&chosen, args.runs)?;
    }
    if is_wanted("startup") {
        shell::startup()?;
    }
    if is_wanted("stream") {
        shell::stream()?;
    }
    if is_wanted("suite") {
        shell::suite(args.runs)?;
    }
    if is_wanted("lsp") {
        lsp::edits(args.runs)?;
    }
    Ok(())
}
