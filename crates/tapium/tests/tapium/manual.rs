use tapium::Tapium;

#[test]
fn the_card_and_the_manual_match_the_table() {
    esorun_testkit::manual::check(&Tapium, include_str!("../../../../docs/languages/tapium.md"));
}
