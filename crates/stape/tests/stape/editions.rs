//! The automatic choice of edition.

use crate::{auto, mirror, pointer};

#[test]
fn the_default_is_mirror() {
    assert!(auto("CO}[a%]").is_edition("mirror").is_empty());
}

#[test]
fn an_invalid_mirror_program_with_a_sign_of_pointer_runs_as_that() {
    for source in ["%CO_[ab]", "CO_[a\\\nb]", "CO_[a\\[]", "[ab]%:"] {
        assert!(auto(source).is_edition("pointer").is_empty());
    }
}

#[test]
fn a_percent_sign_in_a_sub_loop_is_no_sign() {
    auto("CO_[%]").is_rejected(
        "1:4: the loop `[%]` has 2 cells, counting its staple, but needs an odd number",
    );
}

#[test]
fn a_valid_mirror_program_with_a_sign_gets_a_note() {
    for source in ["%CO_:[ab]", "CO_[a\\]"] {
        let notes = auto(source).is_edition("mirror");
        assert!(matches!(&notes[..], [note] if note.contains("`--edition pointer`")), "{notes:?}");
    }
}

#[test]
fn a_requested_edition_is_neither_changed_nor_remarked_on() {
    assert!(mirror("%CO_:[ab]").is_edition("mirror").is_empty());
    assert!(pointer("CO_[ab]").is_edition("pointer").is_empty());
    mirror("%").is_rejected(
        "1:1: the main loop has 2 cells, counting its staple, but needs an odd number",
    );
}

#[test]
fn a_rejection_says_why_pointer_was_chosen() {
    let report = auto("%\n[").is_rejected("2:1: this loop is never stapled shut");
    assert_eq!(report.excerpts[0].markers[0].label, "this `%` chose the `pointer` edition");
}
