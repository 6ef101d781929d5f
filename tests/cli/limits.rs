//! Limits, and the depth that has none.

use insta::assert_snapshot;

use crate::support::{Folder, LANGUAGES, example};

#[test]
fn each_limit_names_itself_and_keeps_earlier_output() {
    assert_snapshot!(Folder::new().transcript(&[
        "-l tapium -e '+7 .# {}' --max-steps 100",
        "-l tapium -e '+7 .# >9000000000000 +'",
        "-l staple -e '^;99999999999;9;put;7;'",
        "-l tapium -e '@deeper deeper + ; +7 .# deeper' --max-memory 1M",
    ]));
}

#[test]
fn a_time_limit_ends_any_work() {
    for program in [
        "-l tapium -e '+7 .# {}'",
        "-l tapium -e '+7 .# ((()9223372036854775807)9223372036854775807 rand)9223372036854775807'",
        "-l staple -e '^;500000000;3;put;7;'",
    ] {
        let ran = Folder::new().run(&format!("{program} --timeout 1s"));
        ran.fails(4, "7", "the time limit of 1s was reached");
    }
}

#[test]
fn a_line_of_input_counts_as_memory() {
    let folder = Folder::new().with("line", "x".repeat(1 << 20));
    for program in ["-l staple -e getc;", "-l supertape -e ?", "-l tapium -e ,%"] {
        let ran = folder.run(&format!("{program} --input line --max-memory 256K"));
        ran.fails(4, "", "the memory limit of 256 KiB was reached");
    }
}

#[test]
fn every_endless_truth_machine_stops_at_its_step_limit() {
    for language @ (name, _) in LANGUAGES {
        let folder = Folder::new().with("truth", example(language, "truth-machine"));
        let ran = folder.run_on(&format!("-l {name} --max-steps 20000 truth"), "1\n");
        assert!(ran.text().matches('1').count() > 9, "{name}: {ran:?}");
        assert!(ran.stderr.starts_with("error: the step limit of 20000 was reached\n"));
        assert_eq!(ran.code, Some(4));
    }
}

#[test]
fn a_tree_of_includes_cannot_explode() {
    let tree = |leaf: &str| {
        let double =
            |folder: Folder, n| folder.with(&format!("{n}"), format!("%{0}\n%{0}\n", n + 1));
        (0..60).fold(Folder::new(), double).with("60", leaf).run("-l tapium 0")
    };
    let too_large = "with its includes, the program is larger than the source limit of 64 MiB";
    tree(&format!("#{}", " ".repeat(1 << 22))).fails(3, "", too_large);
    tree("").fails(3, "", "the program has more than the limit of 100000 includes");
}

#[test]
fn source_nests_ten_thousand_deep() {
    let nest = |open: &str, close: &str| open.repeat(10_000) + &close.repeat(10_000);
    for (name, source) in [
        ("stape", format!("_[:{}]", nest("[:", "]").replace(":]", "::]"))),
        ("staple", nest("[", "]")),
        ("tapium", nest("(", ")")),
        ("supertape", nest("(", ")")),
    ] {
        Folder::new().with("deep", source).run(&format!("-l {name} deep")).prints("");
    }
}
