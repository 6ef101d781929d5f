use std::io::{self, Read};

use esorun_core::source::MAX_SIZE;
use esorun_core::{Options, Run, Source};

use crate::probe::Probe;

fn read(bytes: impl AsRef<[u8]>, encoding: Option<&str>) -> Result<String, String> {
    let source = Source::read("f", bytes.as_ref(), encoding.map(|label| label.parse().unwrap()));
    source.map(|source| source.text().to_owned()).map_err(|error| error.to_string())
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn marks_and_line_ends_leave_no_trace() {
    let saved = "\u{FEFF}é\r\nb\rc\n";
    for bytes in [saved.into(), utf16(saved, u16::to_le_bytes), utf16(saved, u16::to_be_bytes)] {
        assert_eq!(read(&bytes, None).unwrap(), "é\nb\nc\n");
        assert_eq!(read(&bytes, Some("latin1")).unwrap(), "é\nb\nc\n", "the mark decides");
    }
}

#[test]
fn other_bytes_are_windows_1252_unless_an_encoding_is_named() {
    assert_eq!(read(b"\x93\xE9", None).unwrap(), "“é");
    assert_eq!(read(b"\x93\xFA", Some("shift_jis")).unwrap(), "日");
    assert_eq!(read(b"\xE9", Some("utf-8")).unwrap_err(), "`f` is not valid UTF-8");
}

#[test]
fn a_guess_is_pointed_out_where_it_begins() {
    let source = Source::read("f", &b"a\r\nb\xE9"[..], None).unwrap();
    let run = Run::load(&Probe::loading(|_| Ok(())), source, &Options::default()).unwrap();
    let warning = "f:2:2: the file is not valid UTF-8, so it is read as Windows-1252";
    assert_eq!(run.warnings()[0].to_string(), warning);
}

#[test]
fn what_is_not_text_is_refused_by_its_name() {
    let unmarked = utf16("+.", u16::to_be_bytes);
    for (bytes, cause) in [
        (&unmarked[..], "looks like UTF-16BE without a byte-order mark"),
        (b"\xFF\xFE\0\0+\0\0\0", "is in UTF-32, which esorun does not read"),
        (b"\xFF\xFE+\0.", "is not valid UTF-16LE"),
        (b"\x7FELF\x02\x01\x01\0\0\0\0\0\0", "is a binary file, not a program's text"),
        (b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR", "is a binary file, not a program's text"),
    ] {
        assert_eq!(read(bytes, None).unwrap_err(), format!("`f` {cause}"));
    }
    assert_eq!(read(unmarked, Some("utf-16be")).unwrap(), "+.");
}

#[test]
fn the_size_limit_is_exact_and_ends_an_endless_file() {
    assert!(Source::read("f", io::repeat(b'+').take(MAX_SIZE as u64), None).is_ok());
    let error = Source::read("f", io::repeat(b'+'), None).unwrap_err();
    assert_eq!(error.to_string(), "`f` is larger than the source limit of 64 MiB");
}

#[test]
fn only_a_first_line_that_names_esorun_is_skipped() {
    for (text, code) in [
        ("#!/usr/bin/env esorun\nx", "x"),
        ("#!esorun", ""),
        ("#!/bin/sh\nesorun", "#!/bin/sh\nesorun"),
        (" #!esorun\n", " #!esorun\n"),
    ] {
        let probe = Probe::loading(move |loader| {
            assert_eq!(loader.code().text(), code);
            Ok(())
        });
        assert!(Run::load(&probe, Source::new("f", text), &Options::default()).is_ok());
    }
}

#[test]
fn columns_count_characters_anywhere_on_a_long_line() {
    let line = "aé😀".repeat(300);
    let run = Run::load(
        &Probe::loading(|_| Ok(())),
        Source::new("f", &format!("é\n{line}")),
        &Options::default(),
    )
    .unwrap();
    let code = &run.sources().codes()[0];
    for (index, (at, _)) in line.char_indices().enumerate() {
        let location = run.sources().locate(code.span(3 + at..3 + at)).unwrap();
        assert_eq!((location.line, location.column), (2, index + 1));
    }
}
