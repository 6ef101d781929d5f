//! `--watch`

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::support::{ESORUN, Folder, shell};

/// Only turns a hang into a failure.
const DEADLINE: Duration = Duration::from_secs(60);

/// A watching `esorun`, with the lines of both its streams.
struct Watcher {
    folder: Folder,
    child: Child,
    lines: Receiver<String>,
}

impl Watcher {
    fn start(folder: Folder, line: &str, stdin: impl Into<Stdio>) -> Self {
        let (reader, writer) = io::pipe().unwrap();
        let mut command = Command::new(ESORUN);
        command.args(line.split(' ')).arg("--color=never").current_dir(folder.path(""));
        command.stdin(stdin).stdout(writer.try_clone().unwrap()).stderr(writer);
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            BufReader::new(reader).lines().try_for_each(|line| sender.send(line.unwrap()))
        });
        Self { folder, child: command.spawn().unwrap(), lines }
    }

    /// Saves a file as many editors do, by renaming.
    fn save(&self, name: &str, text: &str) {
        fs::create_dir_all(self.folder.path(name).parent().unwrap()).unwrap();
        fs::write(self.folder.path(".new"), text).unwrap();
        fs::rename(self.folder.path(".new"), self.folder.path(name)).unwrap();
    }

    fn line(&self) -> String {
        self.lines.recv_timeout(DEADLINE).unwrap()
    }

    /// Expects the run in hand to end with `code`, and gives what it wrote.
    #[track_caller]
    fn ends(&self, code: u8) -> String {
        let mut text = String::new();
        while !text.ends_with("waiting for a change") {
            text += &self.line();
        }
        let ending = format!("note: ended with exit code {code}; waiting for a change");
        text.strip_suffix(&ending).expect(&text).to_owned()
    }

    /// Saves a file, and expects a run because of it.
    #[track_caller]
    fn change(&self, name: &str, text: &str) -> &Self {
        self.save(name, text);
        let line = self.line();
        assert!(line.ends_with(&format!("{name}` changed; running again")), "{line}");
        self
    }

    #[track_caller]
    fn stays_quiet(&self) {
        assert_eq!(
            self.lines.recv_timeout(Duration::from_millis(400)),
            Err(RecvTimeoutError::Timeout)
        );
    }

    fn stop(&mut self) -> Option<i32> {
        if self.child.try_wait().unwrap().is_none() {
            _ = shell(".", &format!("kill -TERM {}", self.child.id()));
        }
        self.child.wait().unwrap().signal()
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.stop();
    }
}

#[test]
fn a_run_follows_its_program_includes_and_input() {
    let folder = Folder::new().with("a.tap", "+1 .#").with("in", "20").with("lib/x", "+3");
    let watcher = Watcher::start(folder, "--watch a.tap --input in", Stdio::null());
    assert_eq!(watcher.ends(0), "1");
    watcher.save("lib/x", "+4");
    watcher.save("notes.txt", "");
    watcher.stays_quiet();
    assert_eq!(watcher.change("a.tap", ",#\n%lib/x\n.#").ends(0), "24");
    assert_eq!(watcher.change("lib/x", "+5").ends(0), "25");
    assert_eq!(watcher.change("in", "30").ends(0), "35");
    watcher.change("a.tap", "%new/y\n.#").ends(3);
    assert_eq!(watcher.change("new/y", "+6").ends(0), "6");
}

#[test]
fn a_change_or_a_signal_ends_a_run_that_is_going() {
    let endless = |digit| format!("+{digit} .# > +10 . {{}}");
    let mut watcher =
        Watcher::start(Folder::new().with("a.tap", endless(1)), "run a.tap --watch", Stdio::null());
    assert_eq!(watcher.line(), "1");
    assert_eq!(watcher.change("a.tap", &endless(2)).line(), "2");
    assert_eq!(watcher.stop(), Some(15));
    // The pipe closes only when every run has ended.
    assert_eq!(watcher.lines.recv_timeout(DEADLINE), Err(RecvTimeoutError::Disconnected));
}

#[test]
fn a_run_ends_when_its_watcher_is_killed() {
    let folder = Folder::new().with("a.tap", "+10 . {}");
    let mut watcher = Watcher::start(folder, "--watch a.tap --timeout 100s", Stdio::null());
    assert_eq!(watcher.line(), "");
    watcher.child.kill().unwrap();
    assert_eq!(watcher.lines.recv_timeout(DEADLINE), Err(RecvTimeoutError::Disconnected));
}

#[test]
fn each_run_gets_the_same_piped_input() {
    let mut watcher =
        Watcher::start(Folder::new().with("a.tap", ",."), "--watch a.tap", Stdio::piped());
    watcher.child.stdin.as_ref().unwrap().write_all(b"a").unwrap();
    assert_eq!(watcher.ends(0), "a");
    assert_eq!(watcher.change("a.tap", ",+.").ends(0), "b");
    watcher.change("a.tap", ",{.,}");
    watcher.child.stdin.take().unwrap().write_all(b"z").unwrap();
    assert_eq!(watcher.ends(0), "az");
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_on_standard_input_is_watched() {
    let folder = Folder::new().with("a.tap", ",.").with("in", "a");
    let input = File::open(folder.path("in")).unwrap();
    let watcher = Watcher::start(folder, "--watch a.tap", input);
    assert_eq!(watcher.ends(0), "a");
    assert_eq!(watcher.change("in", "b").ends(0), "b");
}

#[test]
fn a_suite_follows_every_file_of_its_cases() {
    let folder = Folder::new().with("s/a.tap", ",#\n%x\n.#").with("s/a.tap.args", "-I ../lib");
    let folder = folder.with("s/a.tap.in", "1").with("s/a.tap.out", "2").with("lib/x", "+");
    let watcher = Watcher::start(folder, "test --watch s", Stdio::null());
    watcher.ends(0);
    watcher.save("s/notes.txt", "");
    watcher.stays_quiet();
    watcher.change("lib/x", "+2").ends(1);
    watcher.change("s/a.tap.out", "3").ends(0);
    watcher.change("s/a.tap.in", "5").ends(1);
    assert!(watcher.change("s/new/b.tap", "").ends(1).contains("b.tap"));
}

#[test]
fn blessing_does_not_start_itself_again() {
    let folder = Folder::new().with("a.tap", "rand .#");
    let watcher = Watcher::start(folder, "test --watch --bless", Stdio::null());
    watcher.ends(0);
    watcher.stays_quiet();
    watcher.change("a.tap", "+7 .#").ends(0);
    watcher.stays_quiet();
    assert_eq!(watcher.folder.read("a.tap.out"), "7");
}

#[test]
fn a_program_from_a_stream_cannot_be_watched() {
    let ran = Folder::new().run("--watch -l tapium -");
    ran.fails(2, "", "cannot watch `<stdin>`, which is not a regular file");
}
