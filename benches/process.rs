//! Times whole commands.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};

pub(crate) const ESORUN: &str = env!("CARGO_BIN_EXE_esorun");

/// Runs `command`, which must succeed, and gives its time and output.
pub(crate) fn timed(command: &mut Command) -> anyhow::Result<(Duration, Vec<u8>)> {
    let started = Instant::now();
    let output = command.stderr(Stdio::inherit()).output();
    let time = started.elapsed();
    let output = output.with_context(|| format!("cannot start {command:?}"))?;
    ensure!(output.status.success(), "{command:?} ended with {}", output.status);
    Ok((time, output.stdout))
}
