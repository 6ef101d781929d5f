//! Checks that a language's card and manual agree with its table of instructions.

use std::collections::BTreeSet;

use esorun_core::Language;

/// Checks that the card shows each instruction, and that the tables under the manual's heading
/// "Instructions" list exactly the instructions, each with the table's line on its meaning.
///
/// A row of the manual begins with the spellings in backticks. It may say more than that line.
pub fn check(language: &dyn Language, manual: &str) {
    let (_, section) = manual.split_once("\n## Instructions\n").expect("a section of instructions");
    let section = section.split("\n## ").next().unwrap_or_default();
    let rows: Vec<(Vec<String>, String)> = (section.lines())
        .filter_map(|line| {
            let (first, rest) = line.strip_prefix("| ")?.split_once(" | ")?;
            let spellings = first.strip_prefix('`')?.split('`').step_by(2);
            let unescape = |text: &str| text.replace("\\|", "|");
            Some((spellings.filter(|s| !s.is_empty()).map(unescape).collect(), unescape(rest)))
        })
        .collect();
    let table = language.instructions();
    for info in &table {
        let spelling = info.spelling;
        let is_on_card = language.card().split_whitespace().any(|word| word == spelling)
            || spelling.contains(' ') && language.card().contains(spelling);
        assert!(is_on_card, "the card lacks `{spelling}`");
        let is_in_manual = (rows.iter()).any(|(spellings, text)| {
            spellings.iter().any(|s| s == spelling) && text.contains(info.meaning)
        });
        assert!(is_in_manual, "the manual lacks a row for `{spelling}` with: {}", info.meaning);
    }
    let listed: BTreeSet<&str> = rows.iter().flat_map(|row| &row.0).map(String::as_str).collect();
    assert_eq!(
        listed,
        table.iter().map(|info| info.spelling).collect(),
        "the manual's instructions"
    );
}
