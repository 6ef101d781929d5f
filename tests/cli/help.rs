//! What esorun says about itself.

use std::fs;

use insta::assert_snapshot;

use crate::support::{Folder, LANGUAGES, ROOT};

#[test]
fn help_and_the_list_of_languages() {
    assert_snapshot!(Folder::new().transcript(&["", "--help", "test --help", "langs"]));
}

#[test]
fn each_card_fits_one_screen() {
    for (name, _) in LANGUAGES {
        let card = Folder::new().run(&format!("langs {name}")).text();
        assert!((10..24).contains(&card.lines().count()), "{name}");
        assert!(card.lines().all(|line| line.chars().count() <= 80), "{name}");
    }
}

#[test]
fn completions_and_the_manual_know_the_options() {
    let shells = ["bash", "zsh", "fish", "powershell"].map(|shell| format!("completions {shell}"));
    for command in shells.iter().map(String::as_str).chain(["man"]) {
        let ran = Folder::new().run(command);
        let text = ran.text().replace("\\-", "-");
        assert!(
            ran.code == Some(0) && text.contains("max-steps") && text.contains("max-output"),
            "{command}"
        );
    }
}

#[test]
fn the_docs_name_every_option() {
    let pages = ["cli", "testing", "debugger"];
    let docs =
        pages.map(|page| fs::read_to_string(format!("{ROOT}/docs/{page}.md")).unwrap()).concat();
    for command in ["run", "check", "test", "debug"] {
        let help = Folder::new().run(&format!("{command} --help")).text();
        let words = help.split(|c: char| !c.is_ascii_alphabetic() && c != '-');
        for option in words.filter(|word| word.starts_with("--")) {
            assert!(docs.contains(option), "{command} {option}");
        }
    }
}
