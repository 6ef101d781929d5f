//! The card and the manual, against the table of instructions.

use stape::{Language, Stape};

#[test]
fn the_card_and_the_manual_have_every_instruction() {
    esorun_testkit::manual::check(&Stape, include_str!("../../../../docs/languages/stape.md"));
}

#[test]
fn the_card_fits_a_screen() {
    let card = Stape.card();
    assert!(card.lines().count() <= 23 && card.lines().all(|line| line.chars().count() <= 80));
}
