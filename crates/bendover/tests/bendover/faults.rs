//! Faults, and what tools are told about where a run is.

use esorun_core::machine::Field;
use esorun_core::report::Report;
use esorun_testkit::Case;

use crate::{blank, program};

fn label(report: &Report) -> &str {
    &report.excerpts[0].markers[0].label
}

#[test]
fn a_shift_below_zero_is_a_fault() {
    let case = blank("io>>ic$<LL+", &["za", "100"]);
    let report = case.faults("za", "2:15: shifting `a` by -100 leaves Unicode");
    assert_eq!(label(&report), "this adds cell 2 to cell 0: a string and a number");
    assert_eq!(report.notes, ["`a` is U+0061, so it would land below U+0000"]);
    assert_eq!(report.helps, ["`+` flattens every overlap of the band; `--dump-state` draws them"]);
}

#[test]
fn a_shift_beyond_unicode_or_into_its_gap_is_a_fault() {
    let surrogates = "among the surrogates, which are no characters";
    for (shift, place) in [
        ("1114015", "beyond U+10FFFF"),
        ("99999999999999999999", "beyond U+10FFFF"),
        ("55199", surrogates),
        ("56351", surrogates),
    ] {
        let message = format!("2:13: shifting `a` by {shift} leaves Unicode");
        let report = blank("i>>ic<LL+", &["a", shift]).faults("", &message);
        assert_eq!(report.notes, [format!("`a` is U+0061, so it would land {place}")]);
    }
}

#[test]
fn a_fault_in_a_subroutine_points_at_the_call_and_shows_the_text() {
    let case = blank("i>>ic<LLx", &[">ic$<+o", "1", "99"]);
    let report = case.faults("", "2:13: shifting `>` by -99 leaves Unicode");
    assert_eq!(label(&report), "in a subroutine that this runs");
    assert_eq!(
        report.notes[0],
        "the marked `+` of \">ic$<«+»o\" adds cell 2 to cell 0: a string and a number"
    );
}

#[test]
fn a_fault_leaves_its_two_cells_as_they_were() {
    assert!(blank("i>>ic$<LL+", &["a", "99"]).picture(100).contains("[\"a\"|-99]"));
}

#[test]
fn instructions_on_the_alphabet_line_get_a_warning() {
    let warnings = |source| {
        let run = program(source).after(0);
        run.warnings().iter().map(Report::to_string).collect::<Vec<_>>()
    };
    assert_eq!(warnings(">o\n# nothing"), ["<source>:1:1: the program has no instructions"]);
    assert!(warnings(">o\n>o").is_empty());
    assert!(warnings("").is_empty());
}

#[test]
fn only_the_main_program_has_positions() {
    let case = program("o\n# a move\n >");
    let next = |case: &Case, steps| {
        let run = case.after(steps);
        let place = run.machine().position().and_then(|span| run.sources().locate(span));
        (run.machine().instruction(), place.map(|place| (place.line, place.column)))
    };
    assert_eq!(next(&case, 0), (">".into(), Some((3, 2))));
    let case = blank("i>>ic<LLx o", &["<", "1"]);
    assert_eq!(next(&case, 12), ("<".into(), None));
    assert_eq!(next(&case, 13), ("o".into(), Some((2, 15))));
    assert_eq!(next(&case, 14), (String::new(), None));
}

#[test]
fn the_trace_has_four_fields() {
    let state = blank("i>>ic<LL<x", &["<", "1"]).after(13).machine().state();
    let expected = [
        Field::number("pointer", 0),
        Field::text("value", "\"<\""),
        Field::number("bends", 1),
        Field::number("depth", 1),
    ];
    assert_eq!(state, expected);
}

#[test]
fn frames_list_the_subroutines_and_the_call_in_the_main_program() {
    let run = blank("i>R>R>R>icx", &["icx", "3", "1", "2"]).after(21);
    let line_and_column = |span| run.sources().locate(span).map(|at| (at.line, at.column));
    let frames = run.machine().frames(9);
    let frames: Vec<_> =
        frames.iter().map(|it| (&*it.name, it.site.and_then(line_and_column))).collect();
    let expected =
        [("\"i«c»x\"", None), ("(ended in a tail call)", None), ("\"ic«x»\"", Some((2, 15)))];
    assert_eq!((run.machine().depth(), &frames[..]), (3, &expected[..]));
    assert_eq!(run.machine().frames(1).len(), 1);
}
