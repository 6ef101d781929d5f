use supertape::Supertape;

#[test]
fn the_card_and_the_manual_follow_the_table_of_instructions() {
    let manual = include_str!("../../../../docs/languages/supertape.md");
    esorun_testkit::manual::check(&Supertape, manual);
}
