//! A scratch folder to run the binary in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Output;
use std::time::Duration;

use assert_cmd::Command;
use tempfile::TempDir;

pub(crate) const ESORUN: &str = env!("CARGO_BIN_EXE_esorun");
pub(crate) const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Each language's name and usual extension.
pub(crate) const LANGUAGES: [(&str, &str); 5] = [
    ("stape", "stape"),
    ("bendover", "bov"),
    ("staple", "staple"),
    ("tapium", "tap"),
    ("supertape", "supertape"),
];

/// The text of the example `name` in a language.
pub(crate) fn example((language, extension): (&str, &str), name: &str) -> String {
    fs::read_to_string(format!("{ROOT}/examples/{language}/{name}.{extension}")).unwrap()
}

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs `esorun` with the words of `line` as its arguments, and no input.
    pub(crate) fn run(&self, line: &str) -> CommandResult {
        self.run_on(line, "")
    }

    /// The commands with their results, for a snapshot.
    pub(crate) fn transcript(&self, lines: &[&str]) -> String {
        let entry = |line: &&str| {
            let ran = self.run(line);
            let streams = [("stdout", ran.text()), ("stderr", ran.stderr)];
            let streams = streams.iter().filter(|(_, text)| !text.is_empty());
            let streams: String =
                streams.map(|(name, text)| format!("--- {name}\n{text}\n")).collect();
            format!("$ esorun {line}\n--- exit {}\n{streams}", ran.code.unwrap())
        };
        lines.iter().map(entry).collect()
    }

    pub(crate) fn run_on(&self, line: &str, input: impl AsRef<[u8]>) -> CommandResult {
        run_in(self.0.path(), line, input)
    }
}

pub(crate) fn run_in(
    folder: impl AsRef<Path>,
    line: &str,
    input: impl AsRef<[u8]>,
) -> CommandResult {
    let mut command = Command::new(ESORUN);
    command.args(shlex::split(line).unwrap()).write_stdin(input.as_ref());
    CommandResult::of(command.current_dir(folder))
}

/// Runs `script` in `sh`, with `esorun` on the path.
#[cfg(unix)]
pub(crate) fn shell(folder: impl AsRef<Path>, script: &str) -> CommandResult {
    let bin = Path::new(ESORUN).parent().unwrap().display();
    let mut command = Command::new("sh");
    command.env("PATH", format!("{bin}:{}", std::env::var("PATH").unwrap()));
    CommandResult::of(command.args(["-c", script]).write_stdin("").current_dir(folder))
}

/// The result of a command.
#[derive(Debug, PartialEq)]
#[must_use]
pub(crate) struct CommandResult {
    pub(crate) code: Option<i32>,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: String,
}

impl CommandResult {
    fn of(command: &mut Command) -> Self {
        // The time-out only turns a hang into a failure.
        command
            .env_remove("CLICOLOR_FORCE")
            .env_remove("COLUMNS")
            .timeout(Duration::from_secs(120));
        let Output { status, stdout, stderr } = command.output().unwrap();
        Self { code: status.code(), stdout, stderr: String::from_utf8(stderr).unwrap() }
    }

    pub(crate) fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    /// Expects a quiet success with this output.
    #[track_caller]
    pub(crate) fn prints(self, output: impl AsRef<[u8]>) {
        assert_eq!(self.ends(0, output), "");
    }

    /// Expects this exit code and output, and gives the standard error.
    #[track_caller]
    pub(crate) fn ends(self, code: i32, output: impl AsRef<[u8]>) -> String {
        let shown = |bytes: &[u8]| bytes.escape_ascii().to_string();
        let expected = (Some(code), shown(output.as_ref()));
        assert_eq!((self.code, shown(&self.stdout)), expected, "{}", self.stderr);
        self.stderr
    }

    /// Expects this exit code and output, and a standard error that begins with this error.
    #[track_caller]
    pub(crate) fn fails(self, code: i32, output: &str, error: &str) {
        assert_eq!(self.ends(code, output).lines().next(), Some(&*format!("error: {error}")));
    }
}
