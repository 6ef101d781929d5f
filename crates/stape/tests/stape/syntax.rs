//! What is a cell, and what is rejected.

use crate::{mirror, pointer};

#[test]
fn line_breaks_and_indentation_are_not_cells() {
    for edition in [mirror, pointer] {
        edition("  CO\n\t}\n\n \t[Paper\r\n  jam]\r").prints("Paperjam");
        edition("CO}[a \tb \nc]").prints("a \tb c");
    }
}

#[test]
fn mirror_has_no_escapes() {
    mirror("CO}[\\n\\\\]").prints("\\n\\\\");
}

#[test]
fn pointer_escapes_brackets_and_the_backslash() {
    pointer(r"CO_[\[a\]\\]").prints(r"[a]\");
    pointer("CO_[\\\\\n]").prints("\\");
}

#[test]
fn a_backslash_that_ends_a_line_is_a_newline() {
    pointer("CO_[a\\\n   b\\\n\\\n]").prints("a\nb\n\n");
}

#[test]
fn a_missing_last_newline_changes_nothing() {
    for end in ["", "\n", "\r\n\r\n"] {
        pointer(&format!("CO_\\{end}")).prints("\n");
    }
}

#[test]
fn a_backslash_that_begins_a_line_keeps_white_space() {
    pointer("CO_[\n  \\  a\n\\\tb]").prints("  a\tb");
}

#[test]
fn any_other_backslash_is_dropped_with_the_next_character() {
    pointer("CO_[a\\nb\\ c\\語\n\\q\\ d]").prints("abcd");
}

#[test]
fn brackets_must_pair_up() {
    for edition in [mirror, pointer] {
        edition("CO}\n[a[bc]").is_rejected("2:1: this loop is never stapled shut");
        edition("[ab]é]").is_rejected("1:6: this `]` has no loop to staple");
    }
}

#[test]
fn unbalanced_brackets_are_reported_before_parity() {
    mirror("[a][").is_rejected("1:4: this loop is never stapled shut");
}

#[test]
fn a_parity_error_names_the_innermost_loop_its_count_and_the_other_edition() {
    let report = mirror("CO}[[ab\n  c]]").is_rejected(
        "1:5: the loop `[abc]` has 4 cells, counting its staple, but needs an odd number",
    );
    assert!(report.helps.iter().any(|help| help.contains("`--edition pointer`")));
    mirror("\n  CO}:[ab]").is_rejected(
        "2:3: the main loop has 6 cells, counting its staple, but needs an odd number",
    );
    pointer("CO}:[abc]").prints("abc");
}

#[test]
fn a_parity_error_points_out_cells_that_cannot_be_seen() {
    let message = "1:1: the main loop has 6 cells, counting its staple, but needs an odd number";
    let report = mirror("CO\n} \nx").is_rejected(message);
    assert_eq!(report.excerpts[1].markers[0].label, "white space at the end of a line is a cell");
    let report = mirror("CO\n\u{A0}}x").is_rejected(message);
    assert!(report.notes[0].contains("no-break space"), "{:?}", report.notes);
}

#[test]
fn a_parity_error_quotes_its_loop_after_a_shebang_line() {
    mirror("#!/usr/bin/env esorun\nCO}[abc]").is_rejected(
        "2:4: the loop `[abc]` has 4 cells, counting its staple, but needs an odd number",
    );
}
