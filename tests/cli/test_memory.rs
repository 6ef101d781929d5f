//! Memory that the system refuses, for `run` and `test`.
#![cfg(target_os = "linux")]

use crate::support::{CommandResult, Folder, shell};

const REFUSED: &str = "the system has no more memory for the program";

fn limited(folder: &Folder, command: &str) -> CommandResult {
    shell(folder.path(""), &format!("ulimit -v 160000; {command}"))
}

#[test]
fn a_runaway_program_ends_with_the_true_cause() {
    let programs = [
        r#"staple -e 'Reval;R[Reval;+;"a;"b;];'"#,
        "staple -e 'Reval;R[Reval;+;1;dup;];^;80000000;2;'",
        "tapium -e '+[{+]'",
        "tapium -e '+{>100+}'",
        "tapium -e '+{>100+}' --max-memory 8G",
    ];
    for program in programs {
        let stderr = limited(&Folder::new(), &format!("esorun -l {program}")).ends(4, "");
        assert!(stderr.starts_with(&format!("error: {REFUSED}\n")), "{program}: {stderr}");
        assert!(stderr.contains("the address-space limit (`ulimit -v`) of 156.2 MiB"), "{stderr}");
    }
}

#[test]
fn a_request_beyond_the_programs_own_limit_still_names_that() {
    limited(&Folder::new(), "esorun -l tapium -e '>1000000000000+'").fails(
        4,
        "",
        "the memory limit of 1 GiB was reached",
    );
}

#[test]
fn a_runaway_case_fails_alone_and_a_large_one_gets_all_the_memory() {
    let folder = Folder::new()
        .with("large.tap", ">11000000+.#")
        .with("large.tap.out", "1")
        .with("runaway.tap", "+{>1000+}")
        .with("small.tap", "+.#")
        .with("small.tap.out", "1");
    let ran = shell(
        folder.path(""),
        "ulimit -v 340000; esorun test -j 3 --bless --format tap --timeout 100",
    );
    let text = ran.text();
    let results: Vec<&str> = text.lines().filter(|line| line.contains("ok ")).collect();
    assert_eq!(
        results,
        ["ok 1 - large.tap", "not ok 2 - runaway.tap", "ok 3 - small.tap"],
        "{text}"
    );
    assert!(text.contains(REFUSED) && !folder.path("runaway.tap.err").exists(), "{text}");
}
