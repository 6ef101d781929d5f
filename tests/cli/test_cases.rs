//! `esorun test`: which cases there are, and what each is held to. The files are a stored format.

use std::fs;

use insta::assert_snapshot;

use crate::support::{Folder, run_in};

const CAT: &str = ",{.,}";

/// The status and name of each case.
fn statuses(folder: &Folder, line: &str) -> Vec<String> {
    let text = folder.run(line).text().replace('\\', "/");
    let entries = text.lines().take_while(|line| !line.is_empty());
    entries.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn a_case_is_held_to_all_four_files() {
    let folder = Folder::new()
        .with("a.tap", ",.,. {}")
        .with("a.tap.in", b"\xFF")
        .with("a.tap.args", "# a comment\n--eof 'keep' \"--max-steps\"\n4\n")
        .with("a.tap.out", b"\xFF\xFF")
        .with(
            "a.tap.err",
            "exit 4\nerror: the step limit of 4 was reached\n --> a.tap:1:6\n  |\n1 | ,.,. {}\n  \
             |      ^ the program had come this far\n  |\n  \
             = help: raise `--max-steps` to let the program go further\n",
        );
    folder.run("test").prints("ok      a.tap\n\n1 passed, 0 failed\n");
}

#[test]
fn a_named_case_takes_the_programs_args_unless_it_has_its_own() {
    let folder = Folder::new()
        .with("a.tap", "+7,.#")
        .with("a.tap.args", "--eof keep")
        .with("a.tap.shared.out", "7")
        .with("a.tap.own.v2.args", "")
        .with("a.tap.own.v2.out", "0");
    assert_eq!(statuses(&folder, "test"), ["ok a.tap.own.v2", "ok a.tap.shared"]);
    let folder = folder.with("a.tap.in", "A");
    assert_eq!(statuses(&folder, "test"), ["FAILED a.tap", "ok a.tap.own.v2", "ok a.tap.shared"]);
}

#[test]
fn a_snapshot_belongs_to_the_longest_name_of_a_program() {
    let folder = Folder::new().with("a.tap", "+.#").with("a.tap.out", "1");
    let folder = folder.with("a.tap.b.tap", "+2.#").with("a.tap.b.tap.out", "2");
    assert_eq!(statuses(&folder, "test"), ["ok a.tap", "ok a.tap.b.tap"]);
}

#[test]
fn args_that_name_a_language_make_any_file_a_program() {
    let folder = Folder::new().with("script", "+.#").with("script.args", "-l tapium");
    let folder = folder.with("script.out", "1").with("notes", "").with("notes.args", "");
    folder.run("test").prints("ok      script\n\n1 passed, 0 failed\n");
}

#[test]
fn the_walk_is_in_order_and_skips_hidden_folders_and_target() {
    let names = ["b/z.tap", "b/a/z.tap", "a.tap", ".git/x.tap", "b/target/x.tap", "b/._z.tap"];
    let add = |folder: Folder, name: &str| folder.with(name, "").with(&format!("{name}.out"), "");
    let folder = names.into_iter().fold(Folder::new(), add);
    let all = ["ok a.tap", "ok b/a/z.tap", "ok b/z.tap"];
    assert_eq!(statuses(&folder, "test"), all);
    assert_eq!(statuses(&folder, "test -j 9 b ./a.tap . b/../b/z.tap a.tap.out"), all);
    assert_eq!(statuses(&folder, "test --filter z.t"), all[1..]);
    assert_eq!(statuses(&folder, "test .git b/target"), ["ok .git/x.tap", "ok b/target/x.tap"]);
}

#[test]
fn a_slow_case_keeps_its_place() {
    let folder = Folder::new().with("a.tap", "(rand)300000").with("b.tap", "").with("c.tap", "");
    assert_eq!(statuses(&folder, "test -j 3"), ["FAILED a.tap", "FAILED b.tap", "FAILED c.tap"]);
}

#[test]
fn a_result_depends_on_neither_the_working_directory_nor_the_run() {
    let folder = Folder::new()
        .with("deep/er/a.tap", "rand .# , .#\n%fault.inc\n")
        .with("deep/er/a.tap.args", "-I ../lib --color always --stats")
        .with("deep/lib/fault.inc", "<")
        .with("fault.inc", "");
    assert_eq!(folder.run_on("test --bless", "ignored").code, Some(0));
    let random = folder.run("-l tapium --seed 0 -e 'rand .#'").text();
    assert_eq!(folder.read("deep/er/a.tap.out"), random + "0");
    assert_snapshot!(folder.read("deep/er/a.tap.err"));
    for (place, path) in [("", "."), ("deep/er", "a.tap"), ("deep/lib", "..")] {
        assert_eq!(run_in(folder.path(place), &format!("test {path}"), "").code, Some(0));
    }
}

#[test]
fn bless_writes_updates_and_removes_and_says_so() {
    let folder = Folder::new()
        .with("new.tap", "+.#<")
        .with("mended.tap", "+2.#")
        .with("mended.tap.out", "1")
        .with("mended.tap.err", "exit 1\nerror: old\n")
        .with("same.tap", "")
        .with("same.tap.out", "");
    assert_snapshot!(folder.transcript(&["test --bless", "test"]));
    assert_eq!(folder.read("mended.tap.out"), "2");
    assert!(folder.read("new.tap.err").starts_with("exit 1\nerror: "));
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 7, "nothing else is left behind");
    let permissions = |name| fs::metadata(folder.path(name)).unwrap().permissions();
    assert_eq!(permissions("new.tap.out"), permissions("new.tap"));
}

#[test]
fn a_case_without_a_result_fails_alone_and_is_never_blessed() {
    let folder = Folder::new()
        .with("endless.tap", "+{}")
        .with("endless.tap.args", "--timeout 50ms")
        .with("fine.tap", "+.#")
        .with("flood.tap", "+{.}")
        .with("misused.tap", "")
        .with("misused.tap.edition.args", "--edition heap")
        .with("misused.tap.input.args", "--input gone")
        .with("misused.tap.option.args", "--bogus")
        .with("misused.tap.quote.args", "'")
        .with("misused.tap.value.args", "--eof never")
        .with("traced.tap", "+{}")
        .with("traced.tap.args", "--trace");
    assert_snapshot!(folder.transcript(&["test --bless --max-output 4K"]));
    let names = fs::read_dir(folder.path("")).unwrap().map(|entry| entry.unwrap().file_name());
    let written: Vec<_> = names.filter(|name| name.to_str().unwrap().ends_with(".out")).collect();
    assert_eq!(written, ["fine.tap.out"]);
    let report = Folder::new().with("a.tap", "+{}").run("test --timeout 30ms").text();
    assert!(report.contains("it did not end within 30ms"), "{report}");
}

#[test]
fn args_are_never_given_to_a_shell() {
    let folder = Folder::new().with("a.tap", CAT).with("a.tap.args", "--input $(x);*");
    folder
        .with("$(x);*", "y")
        .with("a.tap.out", "y")
        .run("test")
        .prints("ok      a.tap\n\n1 passed, 0 failed\n");
}

#[test]
fn finding_no_case_is_bad_usage_and_a_lost_snapshot_is_a_warning() {
    let folder = Folder::new()
        .with("some/a.tap", "")
        .with("some/a.tap.out", "")
        .with("some/gone.tap.x.out", "")
        .with("some/a.out", "")
        .with("none/notes.txt", "");
    assert_snapshot!(folder.transcript(&[
        "test some",
        "test none",
        "test none/notes.txt",
        "test some/a.tap --filter zzz",
        "test gone",
    ]));
}
