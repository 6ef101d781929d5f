//! The options on a program's `#!` line.

use crate::support::Folder;

const POINTER: &str = "#!/usr/bin/env -S esorun --lang stape --edition pointer\n[Hi]HCO_:";

#[test]
fn every_command_takes_the_language_and_the_edition() {
    for name in ["p", "p.stape", "p.tap", "p.txt"] {
        let folder = Folder::new().with(name, POINTER);
        folder.run(name).prints("Hi");
        for path in [name, "."] {
            folder
                .run(&format!("check {path}"))
                .prints(format!("{name}: ok (Stape, edition pointer)\n"));
        }
        assert_eq!(folder.run("test --bless").code, Some(0));
        assert_eq!(folder.read(&format!("{name}.out")), "Hi");
    }
    Folder::new().run_on("-", POINTER).prints("Hi");
    Folder::new().run(&format!("-e '{POINTER}'")).prints("Hi");
}

#[test]
fn it_sets_the_end_of_input_the_seed_and_the_encoding() {
    let line = b"#!/usr/bin/env -S esorun --eof keep --seed=7 --encoding koi8-r\n";
    let code = b"+5,.# rand .# \"\xC1\" .%";
    let folder =
        Folder::new().with("with.tap", [&line[..], code].concat()).with("without.tap", code);
    let expected = folder.run("without.tap --eof keep --seed 7 --encoding koi8-r").text();
    assert!(expected.starts_with('5') && expected.ends_with('\u{430}'), "{expected}");
    folder.run("with.tap").prints(expected);
}

#[test]
fn the_command_line_and_args_win() {
    let folder = Folder::new().with("p", POINTER).with("p.args", "--edition mirror");
    folder.run("p --edition mirror").prints("O");
    assert_eq!(folder.run("test --bless").code, Some(0));
    assert_eq!(folder.read("p.out"), "O");
    let folder = folder.with("q", "#!/usr/bin/env -S esorun -l stape --edition pointer\n+7.#");
    folder.run("-l tapium q").prints("7");
}

#[test]
fn it_cannot_open_a_file_or_change_a_limit() {
    let line = "#!/usr/bin/env -S esorun --input secret -I lib --max-steps 1 --trace\n";
    let folder = Folder::new().with("secret", "42").with("lib/x", "+");
    let folder =
        folder.with("a.tap", format!("{line},# + + .#")).with("b.tap", format!("{line}%x"));
    folder.run("a.tap").prints("2");
    assert_eq!(folder.run("b.tap").code, Some(3));
}

#[test]
fn an_unknown_language_is_an_error_whatever_the_extension() {
    let folder = Folder::new().with("a.tap", "#!/usr/bin/env -S esorun --lang tapum\n+.#");
    let stderr = folder.run("a.tap").ends(2, "");
    assert!(
        stderr.contains("the `#!` line of `a.tap`") && stderr.contains("`tapium`?"),
        "{stderr}"
    );
}

#[test]
fn a_snapshot_is_no_program_whatever_it_holds() {
    let folder =
        Folder::new().with("a.tap", "").with("a.tap.in", POINTER).with("a.tap.out", POINTER);
    folder.run("check .").prints("a.tap: ok (Tapium, edition tape)\n");
}
