//! The errors and tokens that editors get.

use esorun_core::analysis::TokenKind;
use esorun_testkit::Case;

use crate::{mirror, pointer};

/// A letter for the kind of each token.
fn kinds(case: Case) -> String {
    let letter = |kind| match kind {
        TokenKind::Instruction => 'I',
        TokenKind::Punctuation => 'P',
        TokenKind::Number => 'n',
        TokenKind::Data => 'd',
        TokenKind::Comment => 'c',
        _ => '.',
    };
    case.analysis().tokens.iter().map(|token| letter(token.kind)).collect()
}

/// For each instruction, its text and index, and its operand's index and text.
fn operands(case: Case) -> Vec<String> {
    let analysis = case.analysis();
    let text = |span| analysis.sources.text(span);
    let instructions = analysis.tokens.iter().filter(|token| token.instruction.is_some());
    let show = |token: &esorun_core::analysis::Token| {
        let (index, operand) = (token.index.unwrap(), token.operand_index.unwrap());
        format!("{}{index} {operand}{}", text(token.span), token.operand.map_or("", text))
    };
    instructions.map(show).collect()
}

#[test]
fn every_error_is_reported() {
    mirror("[a]]\n[bcd][").checks_as(&[
        "1:1: error: the loop `[a]` has 2 cells, counting its staple, but needs an odd number",
        "1:4: error: this `]` has no loop to staple",
        "2:1: error: the loop `[bcd]` has 4 cells, counting its staple, but needs an odd number",
        "2:6: error: this loop is never stapled shut",
    ]);
}

#[test]
fn a_parity_error_says_where_padding_keeps_the_operands() {
    let analysis = mirror("COCO}é:a:").analysis();
    let helps = &analysis.reports[0].helps;
    assert!(
        helps.contains(
            &"a `:` after the middle cell, cell 5, keeps every other cell's operand".into()
        )
    );
    let helps = &mirror("CO}[-12]").analysis().reports[0].helps;
    assert!(helps.contains(&"a `0` before the digits keeps the number as it is".into()));
}

#[test]
fn tokens_tell_code_from_data_and_comments() {
    assert_eq!(kinds(mirror("[CO]=[CO_a]}")), "ccccIPIIIdPI");
    assert_eq!(kinds(pointer("[O\\]]HCO:[12]H+\\qO_")), "ddddIII.nnnnII.II");
}

#[test]
fn a_loop_that_input_may_lead_into_is_code_if_it_looks_so() {
    assert_eq!(kinds(pointer("[HCO_][an O]1HIxHV_")), "PIIIIPccccccnIIdIII");
    // Input that is not pasted or compared leads nowhere.
    assert_eq!(kinds(pointer("[HCO_]1HI_")), "ccccccnIII");
}

#[test]
fn a_broken_text_has_tokens() {
    assert_eq!(kinds(mirror("C]O[é")), "IIdd");
}

#[test]
fn each_cell_has_its_index_and_first_operand() {
    assert_eq!(operands(mirror("CO}[Hi]")), ["C1 4[Hi]", "O2 3}", "}3 2O"]);
    assert_eq!(operands(mirror("@CO}ab")), ["@1 6b", "C2 3O", "O3 2C", "}4 1@"]);
    assert_eq!(operands(pointer("[é]HCO_")), ["H2 4O", "C3 1[é]", "O4 0", "_5 5_"]);
    // The run ends before these, and the text is all there is to go by.
    assert_eq!(operands(pointer("_aHC")), ["_1 4C", "H3 2a", "C4 2a"]);
}
