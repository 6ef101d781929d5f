//! Seeded properties.

use bendover::BendOver;
use esorun_core::view::Window;
use esorun_testkit::properties::{check, config, trials};
use proptest::collection::vec;
use proptest::prelude::{Strategy, any, prop_oneof};
use proptest::sample::select;
use proptest::{prop_assert, proptest};

use crate::model::{self, Ending};
use crate::program;

/// Up to `most` instructions and idioms.
fn code(most: usize) -> impl Strategy<Value = String> {
    let single = "> > > < < @ @ $ $ / c c + x L R i i o o d".split(' ');
    let idioms =
        "ic ic$ i>>ic<LLx >LL+LL< >LLxLL< >R>R>R> LL>LL @@>LL+LL/< /@x icx # \n z".split(' ');
    let piece =
        prop_oneof![60 => select(single.chain(idioms).collect::<Vec<_>>()), 1 => select(vec!["e"])];
    vec(piece, 0..most).prop_map(|pieces| pieces.concat())
}

/// Lines that are numbers, words and subroutines.
fn lines() -> impl Strategy<Value = Vec<String>> {
    let data = ["1", "1", "2", "3", "2/3", "1.5", "4294967297", "1/99999999999999999999", "é語"];
    let line = prop_oneof![
        select(data.to_vec()).prop_map(str::to_owned),
        code(8).prop_map(|code| code.replace('\n', "")),
    ];
    vec(line, 0..24)
}

/// The bends of a band, one a cell. Long ones have more than the few that are compared in pairs.
fn shapes() -> impl Strategy<Value = Vec<&'static str>> {
    let dense = select(vec!["", "L", "R", "LL"]);
    let sparse = select([vec![""; 9], vec!["L", "L", "R", "LL"]].concat());
    prop_oneof![vec(dense.clone(), 0..20), vec(dense, 60..150), vec(sparse, 0..400)]
}

/// Moves, clones, splits, and joins by a square and by a pinch.
const STRING_EDITS: [&str; 9] = [
    ">",
    "<",
    "@",
    "@",
    "$",
    "$/",
    "@@@>R>R>R+R<<////<",
    ">@@<@>LL>LL+<///<",
    "@>@<@>LL>LL+<///<<",
];

/// Compares a run with the model's, unless that gives up.
#[track_caller]
fn matches_model(code: &str, lines: &[String]) {
    if let Some(expected) = model::run(code, lines) {
        let case = program(&format!("\n{code}")).input(lines.join("\n"));
        let outcome = case.max_steps(expected.steps + 1).outcome();
        let output = String::from_utf8(outcome.output).expect("UTF-8");
        let ending = Ending { output, steps: outcome.steps, is_fault: outcome.result.is_err() };
        assert_eq!(ending, expected, "{code:?} on {lines:?}");
    }
}

/// Writes the first `count` cells from the anchor.
fn listing(count: usize) -> String {
    format!("\n{}{}", "<".repeat(3 * count), "o>".repeat(count))
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn programs_are_safe(alphabet in "d?[/@ox<>1é]{0,6}", code in code(60), trial in trials()) {
        check(&BendOver, None, &format!("{alphabet}\n{code}"), &trial);
    }

    #[test]
    fn any_text_is_safe(source in any::<String>(), code in any::<String>(), trial in trials()) {
        check(&BendOver, None, &format!("{source}\n{code}"), &trial);
    }

    /// Every cell is named, so that a sum spells out each stack from the bottom up. A product then
    /// shows which numbers the endless tail lies on.
    #[test]
    fn overlaps_equal_those_of_a_walk_along_the_band(bends in shapes(), back in 0..400_usize) {
        let names: Vec<_> = (0..bends.len()).map(|cell| format!("{cell},")).collect();
        for (read, flattener) in [("i", '+'), ("ic", 'x')] {
            let band: String = bends.iter().map(|bend| format!("{read}{bend}>")).collect();
            let listing = listing(bends.len()).replace("o>", "oco>");
            matches_model(&format!("{band}{}{flattener}{listing}", "<".repeat(back)), &names);
        }
    }

    /// Long strings share buffers that grow in place, which no clone may notice.
    #[test]
    fn clones_of_long_strings_stay_apart(edits in vec(select(STRING_EDITS.to_vec()), 0..40)) {
        let lines = ["é語 and a long line", "ab", "another long line", "é"].map(str::to_owned);
        matches_model(&format!(">>>i>i>i>i<<<{}{}", edits.concat(), listing(40)), &lines);
    }

    #[test]
    fn a_picture_is_no_taller_than_its_window(code in code(80), rows in 8..30_usize) {
        let run = program(&format!("/@x\n{code}")).input("/@x\n1\n2\nicxo\n1").after(300);
        let view = run.machine().view(Window { columns: 78, rows });
        prop_assert!(view.lines().len() <= rows, "{view}");
    }
}

proptest! {
    #![proptest_config(config(1_500))]

    #[test]
    fn runs_equal_those_of_the_plain_model(code in code(40), lines in lines()) {
        matches_model(&(code + &listing(12)), &lines);
    }
}
