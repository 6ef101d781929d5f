//! Choosing a program and its language, and the options of `run` and `check`.

use insta::assert_snapshot;

use crate::support::{Folder, LANGUAGES, example};

#[test]
fn every_extension_chooses_its_language_in_any_letter_case() {
    let further = [(LANGUAGES[1], "bendover"), (LANGUAGES[3], "tapium")];
    for (language, extension) in LANGUAGES.map(|each| (each, each.1)).into_iter().chain(further) {
        for name in [format!("a.{extension}"), format!("A.{}", extension.to_uppercase())] {
            let ran = Folder::new().with(&name, example(language, "hello")).run(&name);
            assert_eq!((ran.text().trim_end(), &*ran.stderr), ("Hello, World!", ""), "{name}");
        }
    }
}

#[test]
fn lang_overrides_the_extension_and_takes_other_spellings() {
    let folder = Folder::new().with("a.stape", example(LANGUAGES[1], "hello"));
    for name in ["bendover", "bend-over", "Bend-Over", "BENDOVER"] {
        folder.run(&format!("check --lang {name} a.stape")).prints("a.stape: ok (Bend-over)\n");
    }
}

#[test]
fn a_program_comes_from_a_file_an_argument_or_standard_input() {
    let folder = Folder::new().with("run", "+1.#").with("a.tap", "+2.#");
    folder.run("run a.tap").prints("2");
    folder.run("a.tap --seed 1").prints("2");
    folder.run("run -l tapium run").prints("1");
    folder.run("-l tapium -e -3.#").prints("-3");
    folder.run_on("-l tapium -", "+4.#").prints("4");
}

#[test]
fn input_comes_from_standard_input_or_a_file() {
    let folder = Folder::new().with("a.tap", ",#+.#").with("in", "41");
    folder.run_on("a.tap", "1").prints("2");
    folder.run_on("a.tap --input -", "1").prints("2");
    folder.run_on("a.tap --input in", "1").prints("42");
    folder.run_on("-l tapium -i in -", ",#.#").prints("41");
}

#[test]
fn eof_says_what_a_read_at_the_end_does() {
    let folder = Folder::new().with("a.tap", "+7.#,.#");
    folder.run("a.tap").prints("70");
    folder.run("a.tap --eof keep").prints("77");
    folder.run("a.tap --eof stop").prints("7");
}

#[test]
fn random_numbers_repeat_only_with_a_seed() {
    let folder = Folder::new().with("a.tap", "(rand .#)4");
    assert_eq!(folder.run("a.tap --seed 1"), folder.run("a.tap --seed 1"));
    assert_ne!(folder.run("a.tap --seed 1"), folder.run("a.tap --seed 2"));
    assert_ne!(folder.run("a.tap"), folder.run("a.tap"));
}

#[test]
fn a_later_option_overrides_an_earlier() {
    Folder::new().run("run --eof stop --eof keep -l tapium -e +,.#").prints("1");
}

#[test]
fn includes_are_sought_beside_the_file_then_here_then_in_each_folder() {
    let folder = Folder::new().with("src/a.tap", "%x\n.#");
    let folder = folder.with("two/x", "+4").with("one/x", "+3");
    folder.run("src/a.tap -I one -I two").prints("3");
    let folder = folder.with("x", "+2");
    folder.run("src/a.tap -I one").prints("2");
    folder.with("src/x", "+1").run("src/a.tap -I one").prints("1");
}

#[test]
fn check_names_what_it_chose_and_runs_nothing() {
    let folder = Folder::new()
        .with("tape.tap", "+{.}")
        .with("stack.tap", "+[.]")
        .with("bad.tap", "+{")
        .with("mirror.stape", "_:")
        .with("a.supertape", "!");
    assert_snapshot!(folder.transcript(&[
        "check tape.tap stack.tap mirror.stape a.supertape",
        "check --edition LITERAL tape.tap",
        "check bad.tap gone.tap tape.tap",
        "check -l staple -e put;1;",
    ]));
}

#[test]
fn bad_usage_names_its_cause() {
    let folder = Folder::new().with("a.tap", "+.#").with("a.txt", "").with("folder.tap/x", "");
    assert_snapshot!(folder.transcript(&[
        "a.txt",
        "-e +",
        "-",
        "-l tapum a.txt",
        "gone.tap",
        "folder.tap",
        "tset",
        "--color never langs",
        "a.tap --input gone",
        "a.tap --edition heap",
        "-l staple --edition tape -e ''",
        "a.tap --max-memory lots",
        "a.tap --timeout soon",
        "a.tap --encoding klingon",
        "debug a.tap",
    ]));
}

#[test]
fn a_folder_is_called_a_folder() {
    let refusal = Folder::new().with("p/a.tap", "").run("p").ends(2, "");
    assert!(refusal.contains("directory") || refusal.contains("folder"), "{refusal}");
}
