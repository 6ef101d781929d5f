//! esorun against other interpreters, on a folder of programs.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, ensure};

use crate::process::{ESORUN, timed};
use crate::table::{Table, ratio};
use crate::workloads::ALL;

/// A command that has run for this long on one program is not run on it again.
const PATIENCE: Duration = Duration::from_secs(15);

pub(crate) fn compare(peers: &[String], folder: &Path, runs: u32) -> anyhow::Result<()> {
    let mut title = "Peers: each one's time, and how many times esorun's that is".to_owned();
    let mut figures = vec!["esorun".to_owned()];
    for (number, peer) in (1..).zip(peers) {
        title += &format!("\n  peer {number}: {peer}");
        figures.extend([format!("peer {number}"), "ratio".to_owned()]);
    }
    let table = Table::new(&title, &["program"], &figures.iter().map(|f| &**f).collect::<Vec<_>>());
    let programs = programs(folder)?;
    let mut products = vec![1.0; peers.len()];
    for program in &programs {
        let times = race(peers, program, runs)?;
        let name = program.file_stem().unwrap_or_default().display().to_string();
        let mut row = vec![name, format!("{:.2?}", times[0])];
        for (time, product) in times[1..].iter().zip(&mut products) {
            *product *= time.div_duration_f64(times[0]);
            row.extend([format!("{time:.2?}"), ratio(time.div_duration_f64(times[0]))]);
        }
        table.row(row);
    }
    let mean = |product: f64| [String::new(), ratio(product.powf(1.0 / programs.len() as f64))];
    let label = ["geometric mean".to_owned(), String::new()];
    table.row(label.into_iter().chain(products.into_iter().flat_map(mean)));
    Ok(())
}

fn programs(folder: &Path) -> anyhow::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).with_context(|| format!("cannot read {folder:?}"))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<anyhow::Result<Vec<_>>>()?;
    let extensions = || ALL.iter().flat_map(|(language, _)| language.extensions());
    paths.retain(|path| path.extension().is_some_and(|own| extensions().any(|e| own == *e)));
    ensure!(!paths.is_empty(), "{folder:?} has no program");
    paths.sort();
    Ok(paths)
}

/// The best time of esorun and of each peer, which run in turn and must print the same.
fn race(peers: &[String], program: &Path, runs: u32) -> anyhow::Result<Vec<Duration>> {
    let args = fs::read_to_string(program.with_added_extension("args")).unwrap_or_default();
    let ours = format!("{} {args}", shlex::try_quote(ESORUN)?);
    let mut times = vec![Vec::new(); 1 + peers.len()];
    let mut expected = None;
    for _ in 0..runs {
        for (line, times) in [&ours].into_iter().chain(peers).zip(&mut times) {
            if times.iter().sum::<Duration>() < PATIENCE {
                let (time, output) = timed(&mut command(line, program)?)?;
                let expected = expected.get_or_insert_with(|| output.clone());
                ensure!(output == *expected, "`{line}` and esorun disagree on {program:?}");
                times.push(time);
            }
        }
    }
    Ok(times.into_iter().filter_map(|times| times.into_iter().min()).collect())
}

fn command(line: &str, program: &Path) -> anyhow::Result<Command> {
    let mut words = shlex::split(line).with_context(|| format!("cannot split `{line}`"))?;
    if !line.contains("{}") {
        words.push("{}".to_owned());
    }
    let mut words = words.iter().map(|word| word.replace("{}", &program.to_string_lossy()));
    let mut command = Command::new(words.next().unwrap_or_default());
    let input = File::open(program.with_added_extension("in"));
    command.args(words).stdin(input.map_or(Stdio::null(), Stdio::from));
    Ok(command)
}
