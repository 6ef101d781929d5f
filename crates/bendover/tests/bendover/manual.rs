//! The card and the manual.

use bendover::{BendOver, Language};
use esorun_testkit::manual;

#[test]
fn they_agree_with_the_table_of_instructions() {
    manual::check(&BendOver, include_str!("../../../../docs/languages/bendover.md"));
}

#[test]
fn the_card_fits_a_screen() {
    let card = BendOver.card();
    assert!(card.lines().count() <= 23 && card.lines().all(|line| line.chars().count() <= 80));
}
