//! `esorun debug` and `--watch` in a pseudo-terminal, started by a shell with job control.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{fs, thread};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use vt100::{MouseProtocolMode, Parser};

use crate::support::{ESORUN, Folder};

/// This only turns a hang into a failure.
const DEADLINE: Duration = Duration::from_secs(60);
const PROGRAM: &str = "+65 .\n+ .\n";
const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";

/// `report` shows how the last command ended and whether it left the terminal's modes alone, and
/// waits for Enter.
const PRELUDE: &str = r#"
modes=$(stty -g)
report() {
    status=$?
    [ "$(stty -g)" = "$modes" ] && echo "status $status, same modes" || echo "other modes"
    read -r line
}
"#;

struct Terminal {
    folder: Folder,
    pty: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: Parser,
    shell: Box<dyn Child + Send + Sync>,
}

impl Terminal {
    /// Runs `script` beside the file `a.tap`, which holds `program`, and then `report`.
    fn open(program: &str, script: &str) -> Self {
        let folder = Folder::new().with("a.tap", program);
        let pair = native_pty_system().openpty(size(24, 80)).unwrap();
        let mut command = CommandBuilder::new("sh");
        command.args(["-m", "-c", &format!("{PRELUDE}{script}; report")]);
        command.cwd(folder.path(""));
        command.env("ESORUN", ESORUN);
        command.env("TERM", "xterm");
        let shell = pair.slave.spawn_command(command).unwrap();

        let mut reader = pair.master.try_clone_reader().unwrap();
        // Unbuffered, so that the terminal fills up while a test does not look at it.
        let (sender, output) = mpsc::sync_channel(0);
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(size @ 1..) = reader.read(&mut buffer)
                && sender.send(buffer[..size].to_vec()).is_ok()
            {}
        });
        let keyboard = pair.master.take_writer().unwrap();
        Self { folder, pty: pair.master, keyboard, output, parser: Parser::new(24, 80, 0), shell }
    }

    /// As [`Self::open`], once the debugger has drawn its first screen.
    fn debug(program: &str, script: &str) -> Self {
        let mut terminal = Self::open(program, script);
        terminal.shows("step 0").shows("q quit");
        terminal
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn resize(&mut self, rows: u16, columns: u16) -> &mut Self {
        self.parser.screen_mut().set_size(rows, columns);
        self.pty.resize(size(rows, columns)).unwrap();
        self
    }

    fn save(&mut self, program: &str) -> &mut Self {
        fs::write(self.folder.path("a.tap"), program).unwrap();
        self
    }

    /// Sends the signal `name` to the process whose id the script has written to `pid`.
    fn kill(&mut self, name: &str) -> &mut Self {
        let script = format!("kill -{name} $(cat pid)");
        crate::support::shell(self.folder.path(""), &script).prints("");
        self
    }

    /// Waits until `text` is on the screen.
    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let deadline = Instant::now() + DEADLINE;
        while let screen = self.parser.screen().contents()
            && !screen.contains(text)
        {
            match self.output.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(bytes) => self.parser.process(&bytes),
                Err(_) => panic!("`{text}` is not on the screen:\n{screen}"),
            }
        }
        self
    }

    /// Waits until the shell has a terminal like the one that it began with, and sees `status`.
    #[track_caller]
    fn is_restored(&mut self, status: i32) -> &mut Self {
        let screen = self.shows(&format!("status {status}, same modes")).parser.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), MouseProtocolMode::None);
        self
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.shell.kill();
        _ = self.shell.wait();
    }
}

fn size(rows: u16, cols: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

/// A script that starts the debugger after `setup`, and writes its process's id to `pid`.
fn with_pid(setup: &str) -> String {
    format!(r#"sh -c '{setup} echo $$ >pid; exec "$ESORUN" debug a.tap'"#)
}

#[test]
fn it_steps_both_ways_and_gives_the_terminal_back() {
    let mut terminal = Terminal::debug(PROGRAM, r#"echo before; "$ESORUN" debug a.tap --stats"#);
    assert!(terminal.parser.screen().alternate_screen());
    terminal.press(RIGHT).press(RIGHT).shows("paused · step 2").shows("Output · 1 byte");
    terminal.press(LEFT).shows("paused · step 1").shows("Output ─");
    terminal.press("q").is_restored(0).shows("before\n").shows("steps     1");
}

#[test]
fn it_redraws_for_a_new_size() {
    let mut terminal = Terminal::debug(PROGRAM, r#""$ESORUN" debug a.tap"#);
    terminal.resize(30, 140).shows("Stack · depth 0");
    terminal.resize(5, 20).shows("The window is too");
    terminal.resize(24, 80).shows("paused · step 0").press("q").is_restored(0);
}

#[test]
fn it_is_suspended_and_resumed() {
    let mut terminal = Terminal::debug(PROGRAM, r#""$ESORUN" debug a.tap; true; report; fg"#);
    terminal.press(RIGHT).shows("step 1").press("\x1a").is_restored(0);
    terminal.press("\n").shows("paused · step 1").press(RIGHT).shows("step 2");
    assert_ne!(terminal.parser.screen().mouse_protocol_mode(), MouseProtocolMode::None);
    terminal.press("q").shows("debug a.tap\nstatus 0, same modes").is_restored(0);
}

#[test]
fn ctrl_c_and_signals_end_it_with_the_terminal_restored() {
    let script = format!("trap : INT; {}", with_pid(""));
    Terminal::debug("+{}", &script).press("c").shows("running").press("\x03").is_restored(130);
    Terminal::debug(PROGRAM, &script).kill("TERM").is_restored(143);
}

#[test]
#[cfg(target_os = "linux")]
fn signals_that_the_parent_ignored_stay_ignored() {
    let mut terminal = Terminal::debug(PROGRAM, &with_pid(r#"trap "" INT TERM HUP TSTP;"#));
    terminal.kill("INT").kill("TERM").kill("HUP").press("\x03\x1a");
    terminal.press(RIGHT).shows("step 1").press(RIGHT).shows("step 2").press("q").is_restored(0);
}

#[test]
fn a_dumb_terminal_is_refused() {
    let mut terminal = Terminal::open(PROGRAM, r#"TERM=dumb "$ESORUN" debug a.tap"#);
    terminal.is_restored(2).shows("`TERM` is `dumb`").shows("esorun run --trace");
}

#[test]
#[cfg(target_os = "linux")]
fn it_waits_for_a_non_blocking_terminal() {
    let page = format!("{}\n", "+".repeat(400)).repeat(200);
    let script = r#"dd if=/dev/null oflag=nonblock status=none; "$ESORUN" debug a.tap"#;
    let mut terminal = Terminal::debug(&page, script);
    terminal.press("\t\t").shows("20 +++").resize(200, 400);
    thread::sleep(Duration::from_secs(1));
    terminal.shows("190 +++").press("q").is_restored(0);
}

#[test]
fn a_click_sets_a_breakpoint() {
    let mut terminal = Terminal::debug(PROGRAM, r#""$ESORUN" debug a.tap"#);
    terminal.press("\x1b[<0;4;3M\x1b[<0;4;3m").shows("● 2 + .");
    terminal.press("c").shows("breakpoint · step 2");
}

#[test]
fn a_saved_file_is_noticed_and_its_first_line_is_honoured_on_reloading() {
    let mut terminal = Terminal::debug(PROGRAM, r#""$ESORUN" debug a.tap"#);
    terminal.save("#!/usr/bin/env -S esorun --lang stape --edition pointer\n[Hi]HCO_:");
    terminal.shows("a.tap has changed on disk").press("R").shows("Stape · pointer");
    terminal.press("c").shows("ended").shows("\n Hi");
}

#[test]
fn a_program_from_a_pipe_outlives_a_reload() {
    let script = r#"echo '+65 .' | "$ESORUN" debug -l tapium /dev/fd/3 3<&0 </dev/tty"#;
    Terminal::debug("", script).press("R").shows("reloaded").press("c").shows("ended · step 2");
}

#[test]
fn piped_input_is_shown_before_it_is_read() {
    let mut terminal = Terminal::debug(", ,", r#"printf abc | "$ESORUN" debug a.tap 2>&-"#);
    terminal.shows("unread abc").press(RIGHT).shows("read a · unread bc");
    terminal.press("q").is_restored(0);
}

#[test]
fn a_watcher_begins_a_new_line_after_the_run_that_it_ends() {
    let script = r#"trap : INT; "$ESORUN" --watch --warn=never a.tap"#;
    let mut terminal = Terminal::open("+65 . {}", script);
    terminal.shows("A").save("+66 .").shows("A\nnote: `a.tap` changed");
    terminal.shows("B\nnote: ended").press("\x03").is_restored(130);
}
