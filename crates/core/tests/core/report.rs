use esorun_core::diagnostic::Diagnostic;
use esorun_core::load::LoadError;
use esorun_core::report::Report;
use esorun_core::{Language, Options};

use crate::probe::Probe;

/// The rejection of the first `culprit` in `source`.
fn rejection(source: &str, culprit: char) -> Report {
    let probe = Probe::loading(move |loader| {
        let code = loader.code();
        let span = code.position(code.text().find(culprit).unwrap()).span(1);
        Err(LoadError::rejected(Diagnostic::error(format!("bad {culprit}")).at(span, "")))
    });
    *probe.run(source, b"", &Options::default()).result.unwrap_err().report
}

fn marked(report: &Report) -> (&str, &str) {
    let excerpt = &report.excerpts[0];
    (&excerpt.text, &excerpt.text[excerpt.markers[0].range.clone()])
}

#[test]
fn a_place_counts_the_skipped_line_and_characters() {
    assert_eq!(rejection("#!esorun\r\n\r語é?", '?').to_string(), "<source>:3:3: bad ?");
}

#[test]
fn control_characters_are_escaped_and_still_marked() {
    let report = rejection("\u{202E}\t\x1B[2J", '\x1B');
    assert_eq!(report.message, "bad \\u{1b}");
    assert_eq!(marked(&report), ("\\u{202e}    \\u{1b}[2J", "\\u{1b}"));
}

#[test]
fn a_long_line_is_shown_around_its_marker() {
    let report = rejection(&format!("{0}?{0}", "é".repeat(100_000)), '?');
    assert_eq!(report.location.as_ref().unwrap().column, 100_001);
    assert_eq!(marked(&report), (&*format!("…{}?{}…", "é".repeat(40), "é".repeat(39)), "?"));
}

#[test]
fn a_pasted_character_is_named() {
    let report = rejection("a\u{A0}b", '\u{A0}');
    assert_eq!(report.notes, ["`\u{A0}` is U+00A0, a no-break space"]);
    assert_eq!(report.helps, ["if it was pasted in, replace it with a space"]);
}
