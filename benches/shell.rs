//! What the binary costs in a shell: starting, streaming, and testing many cases.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use anyhow::{Context, ensure};
use esorun_core::Language;
use tempfile::TempDir;

use crate::process::{ESORUN, timed};
use crate::table::{Table, ratio};
use crate::workloads::ALL;

const STARTS: usize = 500;
const STREAMING: [&str; 3] = ["bendover", "staple", "tapium"];
const CASES: usize = 1_000;

fn example(language: &dyn Language, name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples").join(language.name());
    folder.join(name).with_extension(language.extensions()[0])
}

pub(crate) fn startup() -> anyhow::Result<()> {
    let title = format!("Start-up: hello world, the median of {STARTS} runs");
    let table = Table::new(&title, &["language"], &["esorun", "/bin/true", "ratio"]);
    for &(language, _) in ALL {
        let mut times = [Vec::new(), Vec::new()];
        for _ in 0..STARTS {
            let (time, output) = timed(Command::new(ESORUN).arg(example(language, "hello")))?;
            ensure!(output.starts_with(b"Hello, World!"), "{} did not greet", language.title());
            times[0].push(time);
            times[1].push(timed(&mut Command::new("/bin/true"))?.0);
        }
        let [ours, least] = times.map(|mut times| *times.select_nth_unstable(STARTS / 2).1);
        table.row([
            language.title().to_owned(),
            format!("{} µs", ours.as_micros()),
            format!("{} µs", least.as_micros()),
            ratio(ours.div_duration_f64(least)),
        ]);
    }
    Ok(())
}

pub(crate) fn stream() -> anyhow::Result<()> {
    let figures = ["100 MB in", "peak RSS at 10 MB", "peak RSS at 100 MB"];
    let table = Table::new("Streaming: cat through pipes", &["language"], &figures);
    for &(language, _) in ALL.iter().filter(|(language, _)| STREAMING.contains(&language.name())) {
        let ((_, small), (time, large)) = (cat(language, 10)?, cat(language, 100)?);
        table.row([language.title().to_owned(), format!("{time:.2?}"), small, large]);
    }
    Ok(())
}

/// The time that `megabytes` take, and the process's peak memory if the system tells it.
fn cat(language: &dyn Language, megabytes: usize) -> anyhow::Result<(Duration, String)> {
    let block = "Forty-nine characters of text, then a line break.\n".repeat(20_000).into_bytes();
    let started = Instant::now();
    let mut command = Command::new(ESORUN);
    command.arg(example(language, "cat")).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn()?;
    let (mut input, mut output) = child.stdin.take().zip(child.stdout.take()).context("no pipe")?;
    thread::scope(|scope| {
        scope.spawn(|| (0..megabytes).try_for_each(|_| input.write_all(&block)));
        let mut copy = vec![0; block.len()];
        let mut is_copied = |_| output.read_exact(&mut copy).is_ok() && copy == block;
        if !(0..megabytes).all(&mut is_copied) {
            child.kill()?;
            anyhow::bail!("{}'s cat changed its input", language.title());
        }
        Ok(())
    })?;
    let time = started.elapsed();
    // The input is still open, so the process is still there to be asked.
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown");
    drop(input);
    ensure!(child.wait()?.success(), "{}'s cat failed", language.title());
    Ok((time, peak.trim().to_owned()))
}

pub(crate) fn suite(runs: u32) -> anyhow::Result<()> {
    let folder = TempDir::new()?;
    let mut expected = Vec::new();
    for (number, &(language, _)) in ALL.iter().cycle().take(CASES).enumerate() {
        let hello = example(language, "hello");
        let program = folder.path().join(format!("{number:04}.{}", language.extensions()[0]));
        let output = fs::read(hello.with_added_extension("out"))?;
        fs::copy(&hello, &program)?;
        fs::write(program.with_added_extension("out"), &output)?;
        expected.extend(output);
    }
    // The loop compares nothing, so it is the least that such a loop could cost.
    let each = r#"for snapshot in *.out; do "$0" "${snapshot%.out}" || exit; done"#;
    let (mut ours, mut shell) = (Duration::MAX, Duration::MAX);
    for _ in 0..runs {
        let (time, report) = timed(Command::new(ESORUN).arg("test").current_dir(&folder))?;
        ensure!(report.ends_with(format!("\n{CASES} passed, 0 failed\n").as_bytes()));
        ours = ours.min(time);
        let (time, output) =
            timed(Command::new("sh").args(["-c", each, ESORUN]).current_dir(&folder))?;
        ensure!(output == expected, "the shell loop gave a wrong result");
        shell = shell.min(time);
    }
    let table = Table::new("Snapshot tests", &["cases"], &["esorun test", "shell loop", "ratio"]);
    let times = [ours, shell].map(|time| format!("{time:.1?}"));
    table.row([&CASES.to_string(), &times[0], &times[1], &ratio(shell.div_duration_f64(ours))]);
    Ok(())
}
