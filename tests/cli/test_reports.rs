//! `esorun test`: what its reports say, in each format.

use insta::assert_snapshot;

use crate::support::Folder;

fn suite() -> Folder {
    Folder::new()
        .with("good.tap", "+.#")
        .with("good.tap.out", "1")
        .with("my dir/cat.tap", ",{.,}")
        .with("my dir/cat.tap.in", b"one\ntwo \nthree\t\xFF")
        .with("my dir/cat.tap.out", "one\ntwo\nthree\n")
}

/// A failing case whose name and output try to pass for parts of a report.
fn forger() -> Folder {
    let lines =
        b"\nok 2 - forged\n1..9\nBail out!\n  ...\r]]></failure><x a='&\x1B\x01\xEF\xBF\xBF\xFF";
    Folder::new().with("a # TODO&.tap", ",{.,}").with("a # TODO&.tap.in", lines)
}

#[test]
fn each_format() {
    let formats = ["test", "test --format tap", "test --format json"];
    assert_snapshot!(suite().transcript(&formats));
}

#[test]
fn each_kind_of_failure() {
    let folder = Folder::new()
        .with("crlf.tap", "+10.")
        .with("crlf.tap.out", "\r\n")
        .with("fault.tap", "<")
        .with("fault.tap.out", "")
        .with("garbled.tap", "")
        .with("garbled.tap.out", "")
        .with("garbled.tap.err", "oops\n")
        .with("new.tap", "+.#")
        .with("quiet.tap", "")
        .with("quiet.tap.out", "")
        .with("quiet.tap.err", "exit 0\nwarning\n");
    assert_snapshot!(folder.transcript(&["test"]));
}

#[cfg(unix)]
#[test]
fn the_command_reproduces_the_case() {
    let folder = (Folder::new().with("-it's/-a b.tap", "rand .# , .# , .#"))
        .with("-it's/-a b.tap.args", "--seed 5 --eof keep")
        .with("-it's/-a b.tap.$x.in", "A");
    let report: serde_json::Value =
        serde_json::from_slice(&folder.run("test --format json").stdout).unwrap();
    assert_eq!(folder.run("test --bless").code, Some(0));
    let command = report["cases"][0]["command"].as_str().unwrap();
    crate::support::shell(folder.path(""), command).prints(folder.read("-it's/-a b.tap.$x.out"));
}

#[test]
fn junit_counts_and_explains_its_cases() {
    let xml = suite().run("test --format junit").text();
    let document = roxmltree::Document::parse(&xml).unwrap();
    let root = document.root_element();
    assert_eq!([root.attribute("tests"), root.attribute("failures")], [Some("2"), Some("1")]);
    let failure = document.descendants().find(|node| node.has_tag_name("failure")).unwrap();
    assert!(failure.parent().unwrap().attribute("name").unwrap().ends_with("cat.tap"));
    assert_eq!(failure.attribute("message"), Some("the output differs from its snapshot"));
    assert!(failure.text().unwrap().contains("\n+two·\n"));
}

#[test]
fn no_output_can_break_the_xml() {
    let xml = String::from_utf8(forger().run("test --format junit").stdout).unwrap();
    let document = roxmltree::Document::parse(&xml).unwrap();
    let failure = document.descendants().find(|node| node.has_tag_name("failure")).unwrap();
    assert!(failure.text().unwrap().contains(r"\r]]></failure><x a='&\u{1b}\u{1}\u{ffff}\xff"));
}

#[test]
fn no_output_or_name_can_forge_a_tap_line() {
    let text = forger().run("test --format tap").text();
    let lines: Vec<&str> =
        text.split(['\n', '\r']).filter(|line| !line.starts_with("# ")).collect();
    assert_eq!(lines, ["TAP version 13", "1..1", r"not ok 1 - a \# TODO&.tap", ""]);
}

#[cfg(unix)]
#[test]
fn a_reader_that_goes_away_hides_no_failure() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let (folder, mut command) = (suite(), std::process::Command::new(crate::support::ESORUN));
    let status = command.arg("test").current_dir(folder.path("")).stdout(writer).status();
    assert_eq!(status.unwrap().code(), Some(1));
}
