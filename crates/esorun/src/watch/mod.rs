//! `--watch`: repeats a command whenever one of its files changes.
//!
//! Each run is a child process with the same arguments. So it behaves exactly as it does without
//! `--watch`, and it can be ended at any moment.

mod changes;
mod files;
mod replay;

use std::path::Path;
use std::process::{self, Child, Command, ExitStatus};
use std::{env, io};

use anyhow::Context;
use esorun_core::diagnostic::{Diagnostic, Level};
use esorun_process::signals::{self, Signals};

pub(crate) use files::WatchList;
pub(crate) use replay::Stdin;

use crate::exit::Exit;
use crate::reporter::Reporter;
use changes::ChangeDetector;

/// Gives a child the id of the process that watches.
const WATCHER: &str = "ESORUN_WATCHER";

/// Whether this process is one run of a watching parent, and so must run only once. If so, it is
/// made to end when that parent does, even by a signal that cannot be caught.
pub(crate) fn attach_to_watcher() -> bool {
    let watcher = env::var(WATCHER);
    #[cfg(unix)]
    if let Ok(watcher) = watcher.clone() {
        // The run can do without this thread.
        _ = std::thread::Builder::new().spawn(move || {
            while std::os::unix::process::parent_id().to_string() == watcher {
                std::thread::sleep(std::time::Duration::from_millis(200));
            }
            process::exit(Exit::Usage as i32);
        });
    }
    watcher.is_ok()
}

/// Repeats this process's command until a signal ends it. `list` gives the files that the command
/// depends on at the moment.
pub(crate) fn watch(
    list: &dyn Fn() -> WatchList,
    stdin: &Stdin,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    let signals = Signals::default();
    signals.catch(signals::STOP, &[])?;
    let result = repeat(list, stdin, &signals, reporter);
    signals.die_if_caught();
    result.map(|()| Exit::Success)
}

fn repeat(
    list: &dyn Fn() -> WatchList,
    stdin: &Stdin,
    signals: &Signals,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<()> {
    const CANNOT_WATCH: &str = "cannot watch for changes";
    // Taken once, since the path is lost when the file is replaced.
    let program = env::current_exe().context(CANNOT_WATCH)?;
    let mut changes = ChangeDetector::new(list).context(CANNOT_WATCH)?;
    let mut running = Some(ChildGuard::start(&program, stdin)?);
    while !signals.is_caught() {
        let changed = changes.poll();
        if let Some(ChildGuard(child)) = &mut running
            && let Some(status) = child.try_wait()?
        {
            running = None;
            if !signals.is_caught() {
                note(reporter, format!("ended with {}; waiting for a change", describe(status)))?;
            }
        }
        if let Some(path) = changed {
            drop(running.take());
            reporter.break_line();
            note(reporter, format!("`{}` changed; running again", path.display()))?;
            running = Some(ChildGuard::start(&program, stdin)?);
        }
    }
    Ok(())
}

fn note(reporter: &mut Reporter<'_>, text: String) -> io::Result<()> {
    reporter.report(&Diagnostic::new(Level::Note, text).into())?;
    reporter.flush()
}

fn describe(status: ExitStatus) -> String {
    status.code().map_or_else(|| status.to_string(), |code| format!("exit code {code}"))
}

/// A child process, which ends when this is dropped.
struct ChildGuard(Child);

impl ChildGuard {
    fn start(program: &Path, stdin: &Stdin) -> anyhow::Result<Self> {
        let mut command = Command::new(program);
        command
            .args(env::args_os().skip(1))
            .env(WATCHER, process::id().to_string())
            .stdin(stdin.open());
        let mut running = Self(command.spawn().context("cannot start a run")?);
        if let Some(pipe) = running.0.stdin.take() {
            stdin.replay(pipe).context("cannot start a run")?;
        }
        Ok(running)
    }
}

impl Drop for ChildGuard {
    fn drop(&mut self) {
        // These fail only if it has ended already.
        _ = self.0.kill();
        _ = self.0.wait();
    }
}
