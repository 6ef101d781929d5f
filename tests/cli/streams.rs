//! Pipes, devices and signals.

use std::io::{self, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use signal_hook::consts::SIGINT;

use crate::support::{ESORUN, Folder, shell};

fn start(options: &[&str], program: &str) -> Child {
    let mut command = Command::new(ESORUN);
    command.args(options).args(["--color=never", "-l", "tapium", "-e", program]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn next_byte(child: &mut Child) -> u8 {
    let mut byte = [0];
    child.stdout.as_mut().unwrap().read_exact(&mut byte).unwrap();
    byte[0]
}

#[test]
fn a_prompt_appears_before_the_read_waits() {
    let mut child = start(&["--timeout=60s"], "+'?' . , .");
    assert_eq!(next_byte(&mut child), b'?');
    child.stdin.as_mut().unwrap().write_all(b"x").unwrap();
    assert_eq!(next_byte(&mut child), b'x');
    assert!(child.wait().unwrap().success());
}

#[test]
fn input_that_the_program_did_not_ask_for_is_left() {
    let folder = Folder::new().with("in", "abc");
    shell(folder.path(""), "printf abc | { esorun -l tapium -e +.#; cat; }").prints("1abc");
    shell(folder.path(""), "{ esorun -l tapium -e ,.#; cat; } <in").prints("97bc");
}

#[test]
fn a_reader_that_goes_away_ends_the_run_quietly() {
    let mut child = start(&[], "+'y' {.}");
    assert_eq!(next_byte(&mut child), b'y');
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::new().with("a.tap", "+.#");
    for command in ["a.tap", "check a.tap", "langs", "man"] {
        let ran = shell(folder.path(""), &format!("esorun {command} >/dev/full"));
        ran.fails(2, "", "cannot write to standard output: no space left on device");
    }
    let ran = shell(folder.path(""), "esorun test >/dev/full");
    ran.fails(2, "", "cannot write the report: no space left on device");
}

#[test]
fn a_time_limit_ends_a_read_or_a_write_that_waits() {
    for program in [",", "+{.}"] {
        let mut child = start(&["--timeout=200ms"], program);
        // `wait` would close it.
        let _input = child.stdin.take();
        assert_eq!(child.wait().unwrap().code(), Some(4));
        let mut message = String::new();
        child.stderr.unwrap().read_to_string(&mut message).unwrap();
        assert!(message.starts_with("error: the time limit of 200ms was reached\n"), "{message}");
    }
}

#[test]
fn ctrl_c_keeps_the_output_and_shows_the_state() {
    // A background job ignores the signal. Its children inherit that, but not a handler.
    signal_hook::flag::register_conditional_default(SIGINT, Arc::new(true.into())).unwrap();
    let mut child = start(&["--dump-state", "--timeout=60s"], "+'a' . + . {}");
    assert_eq!(next_byte(&mut child), b'a');
    shell(".", &format!("kill -INT {}", child.id())).prints("");
    let output = child.wait_with_output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.signal(), &output.stdout[..]), (Some(2), &b"b"[..]));
    assert!(stderr.starts_with("error: interrupted\n") && stderr.contains("98"), "{stderr}");
}

#[test]
fn a_signal_ends_a_write_that_waits() {
    // The second program is over long before the pipe has taken its output.
    for program in ["+{.}".to_owned(), format!("\"{}\" .%", "x".repeat(100_000))] {
        let mut child = start(&[], &program);
        next_byte(&mut child);
        shell(".", &format!("kill -TERM {}", child.id())).prints("");
        assert_eq!(child.wait().unwrap().signal(), Some(15));
    }
}

#[test]
fn a_program_can_be_executable() {
    let folder = Folder::new().with("seven.tap", "#!/usr/bin/env esorun\n+7.#");
    // A copy, because a file that another thread's child still has open cannot be executed.
    shell(folder.path(""), "cp seven.tap x.tap && chmod +x x.tap && ./x.tap").prints("7");
}

#[test]
fn a_named_pipe_is_never_opened_as_an_include_or_a_snapshot() {
    let folder = Folder::new().with("a.tap", "%pipe\n").with("b.tap", "").with("b.tap.out", "");
    shell(folder.path(""), "mkfifo pipe b.tap.in c.tap").prints("");
    folder.run("a.tap").fails(3, "", "`pipe` is not a regular file");
    let report = folder.run("test b.tap c.tap").text();
    assert_eq!(report.matches("it is not a regular file").count(), 2, "{report}");
}

/// Runs `esorun` with a standard error whose reader has left.
fn without_stderr(folder: &Folder, line: &str) -> (Option<i32>, Vec<u8>) {
    let (_, closed) = io::pipe().unwrap();
    let mut command = Command::new(ESORUN);
    command.args(line.split(' ')).current_dir(folder.path("")).stderr(closed);
    let output = command.output().unwrap();
    (output.status.code(), output.stdout)
}

#[test]
fn losing_standard_error_changes_neither_the_result_nor_the_output() {
    let folder = Folder::new()
        .with("bad.tap", "{")
        .with("warns.tap", b"# \xE9\n+.# <")
        .with("big.tap", "+65 (.)5000")
        .with("gone.tap.out", "");
    for line in [
        "check warns.tap bad.tap",
        "warns.tap --stats --dump-state",
        "--trace big.tap",
        "test",
        "--eof x",
    ] {
        let ran = folder.run(line);
        assert_ne!(ran.stderr, "");
        assert_eq!(without_stderr(&folder, line), (ran.code, ran.stdout), "{line}");
    }
}

#[test]
fn a_trace_ends_when_the_reader_of_both_streams_has_left() {
    shell(".", "esorun --trace -l tapium -e '+{}' 2>&1 | head -c 6").prints("     1");
}

#[test]
fn a_stream_that_is_open_the_wrong_way_is_an_error() {
    let folder = Folder::new().with("a.tap", ",.#");
    for command in ["a.tap", "check a.tap", "langs", "--help"] {
        let ran = shell(folder.path(""), &format!("esorun {command} 1</dev/null"));
        ran.fails(2, "", "cannot write to standard output: bad file descriptor");
    }
    let ran = shell(folder.path(""), "esorun test 1</dev/null");
    ran.fails(2, "", "cannot write the report: bad file descriptor");
    let ran = shell(folder.path(""), "esorun a.tap 0>/dev/null");
    ran.fails(2, "", "cannot read the program's input: bad file descriptor");
    let ran = shell(folder.path(""), "esorun -l tapium - 0>/dev/null");
    ran.fails(2, "", "cannot read `<stdin>`: bad file descriptor");
}

#[test]
fn non_blocking_streams_are_waited_for() {
    let pair = || {
        let (ours, theirs) = UnixStream::pair().unwrap();
        theirs.set_nonblocking(true).unwrap();
        (ours, OwnedFd::from(theirs))
    };
    let read_late = |mut stream: UnixStream| {
        thread::spawn(move || {
            let mut bytes = vec![0];
            stream.read_exact(&mut bytes).unwrap();
            thread::sleep(Duration::from_millis(300));
            stream.read_to_end(&mut bytes).unwrap();
            bytes
        })
    };
    let [(mut input, stdin), (output, stdout), (trace, stderr)] = [pair(), pair(), pair()];
    let mut command = Command::new(ESORUN);
    command.args(["--trace", "-l", "tapium", "-"]).stdin(stdin).stdout(stdout).stderr(stderr);
    let mut child = command.spawn().unwrap();
    drop(command);
    let (output, trace) = (read_late(output), read_late(trace));
    thread::sleep(Duration::from_millis(200));
    write!(input, "{} \"{}\" (.%)1000", "+-".repeat(5000), "x".repeat(1000)).unwrap();
    drop(input);
    assert!(child.wait().unwrap().success());
    assert_eq!(output.join().unwrap(), b"x".repeat(1_000_000));
    let trace = String::from_utf8(trace.join().unwrap()).unwrap();
    assert!(trace.lines().count() > 11_000);
    assert!(
        trace.lines().zip(1..).all(|(line, step)| line.starts_with(&format!("{step:6}  <stdin>")))
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_that_the_parent_ignores_stays_ignored() {
    let script = format!("trap '' INT TERM; exec '{ESORUN}' -l tapium -e '+63 . , .'");
    let mut command = Command::new("sh");
    command.args(["-c", &script]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    assert_eq!(next_byte(&mut child), b'?');
    shell(".", &format!("kill -INT {0}; kill -TERM {0}", child.id())).prints("");
    child.stdin.as_mut().unwrap().write_all(b"x").unwrap();
    assert_eq!(next_byte(&mut child), b'x');
    assert!(child.wait().unwrap().success());
}
