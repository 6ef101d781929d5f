//! The completion scripts, in real shells.

use crate::support::{Folder, shell};

/// A line, and what it becomes when Tab is pressed at its end.
const LINES: &[(&str, &str)] = &[
    ("esorun chec", "esorun check"),
    ("esorun hell", "esorun hello.tap"),
    ("esorun --max-st", "esorun --max-steps"),
    ("esorun hello.tap --max-st", "esorun hello.tap --max-steps"),
    ("esorun --stats hel", "esorun --stats hello.tap"),
    ("esorun run hel", "esorun run hello.tap"),
    ("esorun test --b", "esorun test --bless"),
    ("esorun test hel", "esorun test hello.tap"),
    ("esorun test --format ju", "esorun test --format junit"),
    ("esorun --lang tap", "esorun --lang tapium"),
    ("esorun --lang=tap", "esorun --lang=tapium"),
    ("esorun check -l tap", "esorun check -l tapium"),
    ("esorun --edition poi", "esorun --edition pointer"),
    ("esorun --trace=j", "esorun --trace=json"),
    ("esorun --trace j", "esorun --trace jump.tap"),
    ("esorun --seed j", "esorun --seed j"),
    ("esorun langs tap", "esorun langs tapium"),
    ("esorun completions z", "esorun completions zsh"),
    // It could be `help` or `hello.tap`.
    ("esorun he", "esorun hel"),
];

/// Types the lines into `start`, an interactive shell under zsh's pseudo-terminal. There `setup`
/// loads the completions, and makes `esorun` a function that records its command line.
fn assert_completes(name: &str, start: &str, setup: &str) {
    let keys: String = LINES.iter().map(|(line, _)| format!("{line}\t\n")).collect();
    let driver = format!(
        "zmodload zsh/zpty
         esorun completions {name} >script
         HOME=$PWD XDG_CONFIG_HOME=$PWD XDG_DATA_HOME=$PWD TERM=vt100 zpty shell '{start}'
         zpty -w shell 'source ./setup'
         zpty -r shell seen '*FINISHED*'
         while IFS= read -r line; do
             zpty -w shell \"$line\"
             zpty -r shell seen '*FINISHED*'
         done <keys
         zpty -d shell"
    );
    let folder = Folder::new().with("driver", driver).with("keys", keys).with("setup", setup);
    let folder = folder.with("hello.tap", "").with("jump.tap", "").with("tapestry", "");
    shell(folder.path(""), "zsh -f driver").prints("");
    let completed = folder.read("completed");
    let completed: Vec<&str> = completed.lines().map(|line| line.trim_end_matches('=')).collect();
    assert_eq!(completed, LINES.iter().map(|(_, line)| *line).collect::<Vec<_>>());
}

const RECORD: &str = "esorun() { echo esorun \"$@\" >>completed; echo FINISHED; }; echo FINISHED";

#[test]
#[ignore = "needs bash and zsh"]
fn bash() {
    assert_completes("bash", "bash --norc -i", &format!("source ./script; {RECORD}"));
}

#[test]
#[ignore = "needs zsh"]
fn zsh() {
    let setup = format!("autoload compinit; compinit -uD; source ./script; {RECORD}");
    assert_completes("zsh", "zsh -f -i", &setup);
}

#[test]
#[ignore = "needs fish and zsh"]
fn fish() {
    let setup = "source ./script
                 function esorun; echo esorun $argv >>completed; echo FINISHED; end
                 echo FINISHED";
    assert_completes("fish", "fish --no-config -i", setup);
}
