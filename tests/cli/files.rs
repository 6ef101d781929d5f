//! Files as people save them.

use insta::assert_snapshot;

use crate::support::{Folder, LANGUAGES, example};

/// `text` in each of the ways that must make no difference.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    vec![
        format!("\u{FEFF}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end_matches('\n').into(),
        format!("{text}\n\n").into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ]
}

#[test]
fn every_language_runs_the_same_however_it_was_saved() {
    for language @ (name, extension) in LANGUAGES {
        let (text, path) = (example(language, "hello"), format!("my café/é ü.{extension}"));
        let clean = Folder::new().with(&path, &text).run(&format!("'{path}'")).stdout;
        assert!(clean.starts_with(b"Hello, World!"));
        let executable = format!("#!/usr/bin/env esorun\n{text}");
        for saved in [variants(&text), variants(&executable)].concat() {
            let folder = Folder::new().with(&path, &saved);
            folder.run(&format!("'{path}'")).prints(&clean);
            folder.run_on(&format!("-l {name} -"), &saved).prints(&clean);
        }
    }
}

#[test]
fn a_place_in_an_included_file_is_the_same_however_it_was_saved() {
    let mains = variants("#!esorun\n+\n%lib.tap\n");
    for (main, library) in mains.into_iter().zip(variants("\n\"é語\" ?\n")) {
        let stderr =
            Folder::new().with("a.tap", main).with("lib.tap", library).run("a.tap").ends(3, "");
        assert!(
            stderr.contains("--> lib.tap:2:6\n") && stderr.contains("from a.tap:3:1"),
            "{stderr}"
        );
    }
}

#[test]
fn args_files_mean_the_same_however_they_were_saved() {
    for args in variants("--eof\nkeep\n") {
        let folder = Folder::new().with("a.tap", "+,.#").with("a.tap.out", "1");
        folder.with("a.tap.args", args).run("test").prints("ok      a.tap\n\n1 passed, 0 failed\n");
    }
}

#[test]
fn other_encodings_and_binary_files() {
    let folder = Folder::new()
        .with("legacy.tap", b"\"caf\xE9\" .%")
        .with("unmarked.tap", b"+\0.\0#\0")
        .with("binary.tap", b"\x7FELF\x02\x01\x01\0\0\0\0\0\x03");
    assert_snapshot!(folder.transcript(&[
        "legacy.tap",
        "legacy.tap --encoding latin1",
        "unmarked.tap",
        "unmarked.tap --encoding utf-16le",
        "binary.tap",
    ]));
}

#[test]
fn every_cat_passes_on_input_that_is_not_utf8() {
    let input = b"caf\xE9 \xFF\xFE\xED\xB2\x80 \xC3\xA9\xF0\x9F\n\x80\n";
    for language @ (name, _) in LANGUAGES {
        let folder = Folder::new().with("cat", example(language, "cat"));
        folder.run_on(&format!("-l {name} cat"), input).prints(input);
    }
}
