//! `esorun test`: mistakes that it must not record in silence, and files that are no cases.

use std::fs;

use crate::support::Folder;
#[cfg(unix)]
use crate::support::shell;

/// The exit code and the standard error.
fn said(folder: &Folder, line: &str) -> (i32, String) {
    let ran = folder.run(line);
    (ran.code.unwrap(), ran.stderr.replace('\\', "/"))
}

#[test]
fn blessing_warns_when_it_first_records_a_rejection() {
    let folder = Folder::new().with("p/m.tap", "%p/lib.inc\n").with("p/lib.inc", "+.#");
    let advice = "a case runs in its program's folder, with options of its own: put `-I ..` in `p/m.tap.args`";
    assert!(folder.run("test").text().replace('\\', "/").contains(&format!("help: {advice}\n")));
    let cause = "m.tap:1:1: cannot find the included file `p/lib.inc`";
    let warning = format!("warning: `p/m.tap` is recorded as rejected: {cause}; {advice}\n");
    assert_eq!(said(&folder, "test --bless --deny-warnings"), (1, warning));
    assert_eq!(said(&folder, "test --bless --deny-warnings"), (0, String::new()));
    let folder = folder.with("p/m.tap.args", "-I ..");
    assert_eq!(said(&folder, "test --bless"), (0, String::new()));
    assert_eq!(folder.read("p/m.tap.out"), "1");
}

#[test]
fn a_case_that_reads_without_input_is_pointed_out_when_asked() {
    let folder = Folder::new().with("a.tap", ",.#");
    let warning = "warning: `a.tap` read input, and has no `a.tap.in`; if it should get none, make that file empty\n";
    assert_eq!(said(&folder, "test --bless"), (0, warning.to_owned()));
    assert_eq!(said(&folder, "test"), (0, String::new()));
    assert_eq!(said(&folder, "test --deny-warnings"), (1, warning.to_owned()));
    assert_eq!(said(&folder.with("a.tap.in", ""), "test --deny-warnings"), (0, String::new()));
}

#[test]
fn blessing_lists_a_programs_lints_once() {
    let folder = Folder::new().with("d/a.tap", "#!/usr/bin/env -S esorun --sed 1\n");
    let folder = folder.with("d/a.tap.x.in", "").with("d/a.tap.y.in", "");
    let lint = "d/a.tap:1:1: there is no option `--sed`, so it has no effect [misspelt-option]";
    assert_eq!(said(&folder, "test --bless"), (0, format!("warning: {lint}\n")));
    assert_eq!(said(&folder, "test --bless"), (0, String::new()));
}

#[test]
fn near_misses_and_orphans_are_warnings() {
    let misses = [
        ("stars.in", "stars.tap.in"),
        ("stars.big.args", "stars.tap.big.args"),
        ("stars.tap.input", "stars.tap.in"),
        ("stars.tap.in.txt", "stars.tap.in"),
        ("stars.tap.ERR", "stars.tap.err"),
    ];
    let stars = || Folder::new().with("stars.tap", "").with("stars.tap.out", "");
    for (name, meant) in misses {
        let warning = format!("warning: `{name}` belongs to no case; did you mean `{meant}`?\n");
        assert_eq!(said(&stars().with(name, ""), "test stars.tap"), (0, warning.clone()));
        assert_eq!(said(&stars().with(name, ""), "test --deny-warnings"), (1, warning));
    }
    let used =
        stars().with("stars.in", "").with("stars.tap.args", "-i stars.in").with("stars.txt", "");
    assert_eq!(said(&used, "test --deny-warnings"), (0, String::new()));
    assert_eq!(said(&stars().with("gone.tap.out", ""), "test --deny-warnings").0, 1);
}

#[test]
fn an_included_file_without_snapshots_is_a_library() {
    let folder = Folder::new()
        .with("m.tap", "%lib/a.tap\nb")
        .with("m.tap.out", "1")
        .with("lib/a.tap", "%b.tap\n")
        .with("lib/b.tap", "@b +.# ;");
    folder.run("test").prints("ok      m.tap\n\n1 passed, 0 failed\n");
    assert!(folder.run("test lib/b.tap").text().starts_with("FAILED"));
    let cycle = Folder::new().with("a.tap", "%b.tap\n").with("b.tap", "%a.tap\n");
    assert!(cycle.run("test").text().ends_with("0 passed, 2 failed\n"));
}

#[test]
fn the_seed_of_the_first_line_wins_over_the_default_and_loses_to_args() {
    let folder = Folder::new().with("a.tap", "#!/usr/bin/env -S esorun --seed 7\nrand .#");
    let folder = folder.with("a.tap.in", "").with("a.tap.own.args", "--seed 8");
    assert_eq!(folder.run("test --bless").code, Some(0));
    for (seed, snapshot) in [(7, "a.tap.out"), (8, "a.tap.own.out")] {
        folder.run(&format!("-l tapium --seed {seed} -e 'rand .#'")).prints(folder.read(snapshot));
    }
}

#[cfg(unix)]
#[test]
fn a_report_is_no_program() {
    let folder = Folder::new().with("a.tap", "").with("a.tap.out", "");
    let script =
        "esorun test --format tap >one.tap && : >two.tap && esorun test --format tap | tee two.tap";
    let report = "TAP version 13\n1..1\nok 1 - a.tap\n# 1 passed, 0 failed\n";
    shell(folder.path(""), script).prints(report);
    assert_eq!(folder.read("one.tap"), report);
    shell(folder.path(""), "esorun test >log.staple").prints("");
}

#[cfg(unix)]
#[test]
fn blessing_writes_through_links_and_keeps_the_owner() {
    use std::os::unix::fs::{MetadataExt, chown, symlink};
    let folder = Folder::new().with("a.tap", "+.#").with("b.tap", "+2.#").with("c.tap", "+3.#");
    let folder = folder.with("kept/a", "old").with("kept/c", "old");
    symlink("kept/a", folder.path("a.tap.out")).unwrap();
    symlink("kept/b", folder.path("b.tap.out")).unwrap();
    fs::hard_link(folder.path("kept/c"), folder.path("c.tap.out")).unwrap();
    // Only root may give a file away.
    _ = chown(folder.path("kept/a"), Some(1234), Some(1234));
    let owner =
        || fs::metadata(folder.path("kept/a")).map(|file| (file.uid(), file.gid())).unwrap();
    let before = owner();
    assert_eq!(folder.run("test --bless").code, Some(0));
    assert_eq!(["a", "b", "c"].map(|name| folder.read(&format!("kept/{name}"))), ["1", "2", "3"]);
    assert_eq!(owner(), before);
}

#[test]
fn a_case_can_be_named_as_the_report_names_it() {
    let folder =
        Folder::new().with("c.tap", "").with("c.tap.one.out", "").with("c.tap.two.out", "x");
    folder.run("test c.tap.one").prints("ok      c.tap.one\n\n1 passed, 0 failed\n");
    assert_eq!(folder.run("test c.tap.three").code, Some(2));
    let folder = folder.with(".x.tap", "").with(".x.tap.out", "");
    folder.run("test .x.tap").prints("ok      .x.tap\n\n1 passed, 0 failed\n");
}

#[cfg(target_os = "linux")]
#[test]
fn any_name_finds_its_input_and_is_reproduced() {
    use std::os::unix::ffi::OsStrExt;
    for name in [&b"a\xFF"[..], b"a\tb", b"##[x]%s\\"] {
        let folder = Folder::new();
        for (extension, text) in [(&b".tap"[..], ",."), (b".tap.in", "A")] {
            let name = [name, extension].concat();
            fs::write(folder.path("").join(std::ffi::OsStr::from_bytes(&name)), text).unwrap();
        }
        let report: serde_json::Value =
            serde_json::from_slice(&folder.run("test --format json").stdout).unwrap();
        let case = &report["cases"][0];
        assert!(case["problems"][0]["diff"].as_array().unwrap().contains(&"+A".into()), "{case}");
        shell(folder.path(""), case["command"].as_str().unwrap()).prints("A");
        assert_eq!(
            folder.run(&format!("test --bless '{}'", case["name"].as_str().unwrap())).code,
            Some(0)
        );
    }
}

#[test]
fn no_output_forms_a_workflow_command() {
    let folder = Folder::new()
        .with("a.tap", ",{.,}")
        .with("a.tap.##[x].in", "::error::x\n\u{a0}::stop-commands::y\n##[error]y\nnew\n")
        .with("a.tap.##[x].out", "::error::x\n\u{a0}::stop-commands::y\nold\n");
    for format in ["pretty", "tap", "json", "junit"] {
        let text = folder.run(&format!("test --format {format}")).text();
        assert!(text.contains("error]y") && !text.contains("##["), "{text}");
        assert!(text.lines().all(|line| !line.trim_start().starts_with("::")), "{text}");
    }
}
