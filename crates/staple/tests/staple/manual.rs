use staple::Staple;

#[test]
fn the_card_and_the_manual_list_the_instructions() {
    esorun_testkit::manual::check(&Staple, include_str!("../../../../docs/languages/staple.md"));
}
