//! Proves that a new language needs only its own code and a row in the table.
//!
//! This test starts itself again as an `esorun` that knows the toy language.

mod tally;

use std::process::ExitCode;
use std::{env, fs};

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use tempfile::TempDir;

const AS_ESORUN: &str = "TOY_AS_ESORUN";

fn main() -> ExitCode {
    if env::var_os(AS_ESORUN).is_some() {
        return esorun::main(&[&tally::Tally]);
    }
    // Some test runners first ask for a list of tests.
    if !env::args().any(|arg| arg == "--list") {
        a_toy_language_has_every_tool();
    }
    ExitCode::SUCCESS
}

fn a_toy_language_has_every_tool() {
    let folder = TempDir::new().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let esorun = |line: &str| -> Assert {
        let mut command = Command::new(env::current_exe().unwrap());
        command.env(AS_ESORUN, "1").env("NO_COLOR", "1").current_dir(&folder);
        command.args(line.split(' ')).assert()
    };
    write("four.tally", "++*.\n");

    esorun("four.tally").success().stdout("4").stderr("");
    esorun("check four.tally").success().stdout("four.tally: ok (Tally)\n");
    esorun("langs tally").success().stdout("+ add one   * square   . print\n");
    esorun("--trace --dump-state four.tally").success().stderr(concat!(
        "     1  four.tally:1:1     +        tally=1\n",
        "     2  four.tally:1:2     +        tally=2\n",
        "     3  four.tally:1:3     *        tally=4\n",
        "     4  four.tally:1:4     .        tally=4\n",
        "tally     4\n",
    ));
    esorun("-l tally -e +?").code(3).stderr(concat!(
        "error: `?` is no instruction\n",
        " --> <eval>:1:2\n",
        "  |\n",
        "1 | +?\n",
        "  |  ^ expected `+`, `*` or `.`\n",
    ));
    esorun(&format!("--max-memory 64K -l tally -e ++{}", "*".repeat(99))).code(4);

    esorun("test").code(1);
    esorun("test --bless").success();
    esorun("test").success().stdout("ok      four.tally\n\n1 passed, 0 failed\n");
    write("four.tally", "+++*.\n");
    esorun("test").code(1);
}
