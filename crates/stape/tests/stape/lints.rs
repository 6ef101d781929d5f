//! What `esorun check` and `--warn` say, and where they say nothing.

use std::fs;
use std::path::Path;

use stape::Stape;

use crate::{auto, mirror, pointer};

#[test]
fn each_lint_has_a_wrong_and_a_right_example() {
    esorun_testkit::lints::check(&Stape);
}

#[test]
fn the_examples_get_no_lint() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/stape");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|it| it == "stape")) {
        auto(&fs::read_to_string(path).unwrap()).checks_as(&[]);
    }
}

#[test]
fn a_loop_that_is_never_entered_is_data() {
    mirror("CO}[Hello, * & Friends! ]").checks_as(&[]);
    pointer("[Count \\n: C+V, \nor \u{A0}so]\n[Hi \nyou]HCO_").checks_as(&[]);
}

#[test]
fn characters_that_are_operands_are_data() {
    mirror("COCO}I:H").checks_as(&[]);
    mirror("CO}O").checks_as(&[]);
    pointer("[a]HCO HCO_").checks_as(&[]);
}

#[test]
fn an_instruction_of_the_other_edition() {
    auto("[Hi]HCO_:")
        .checks_as(&["1:5: wrong-edition: this runs as `mirror`, where `H` does nothing"]);
    auto("C*O_::[07][06]")
        .checks_as(&["1:2: wrong-edition: this runs as `mirror`, where `*` does nothing"]);
}

#[test]
fn backslashes_that_are_no_escapes() {
    pointer("[a\\nb\\ c]HCO\\\t_").checks_as(&[
        "1:3: no-escapes: `\\n` is no escape: both characters are dropped",
        "1:6: no-escapes: `\\ ` is no escape: both characters are dropped",
    ]);
    mirror("CO}[Hi\\n]").checks_as(&[
        "1:7: no-escapes: this runs as `mirror`, where `\\` is a character like any other",
    ]);
    pointer("[Hi \\ \n]HCO_")
        .checks_as(&["1:5: trailing-space: white space follows this `\\`, so it is no newline"]);
}

#[test]
fn white_space_that_is_a_cell() {
    mirror("CO_::[Hi]  \n")
        .checks_as(&["1:10: trailing-space: white space at the end of this line is 2 cells"]);
    pointer("[Hi] HCO_")
        .checks_as(&["1:5: stray-space: `C` gets this space as its operand, and not `[Hi]`"]);
    pointer("[Hi]HCO\n\u{A0}_").checks_as(&[
        "2:1: lookalike-character: this is a no-break space, which is a cell even in indentation",
    ]);
    pointer("\\ \nHCO_").checks_as(&[]);
}

#[test]
fn words_among_instructions() {
    pointer("[Hi]HCO_ # greets")
        .checks_as(&["1:12: prose-as-code: these words are cells, and they shift the operands"]);
    pointer("\"yes\"HCO_")
        .checks_as(&["1:2: prose-as-code: these words are cells, and they shift the operands"]);
    pointer("Output it\n[Hi]HCO_")
        .checks_as(&["1:1: prose-as-code: these words are cells, and `O` is an instruction"]);
}

#[test]
fn a_run_that_writes_nothing_says_why() {
    for (source, expected) in [
        (
            "Co}[Hi]",
            "1:2: no-output: the program writes nothing: `o` is no instruction, but `O` is",
        ),
        ("[CO_[Hi]]}", "1:1: no-output: the program writes nothing: no `=` enters this loop"),
        (
            "I:}[-1]",
            "1:3: no-output: the program writes nothing: it ends with its input in the buffer",
        ),
        (":O}[Hi]", "1:2: no-output: the program writes nothing: the buffer is empty here"),
        (
            "C:}[Hi]",
            "1:3: no-output: the program writes nothing: it ends with `[Hi]` in the buffer",
        ),
    ] {
        mirror(source).checks_as(&[expected]);
    }
}

#[test]
fn a_value_that_is_not_the_operand_that_was_meant() {
    for (source, expected) in [
        (
            "[a]HCO[b]CO_",
            "1:11: misplaced-operand: the program writes its own `O`, and never uses `[b]`",
        ),
        (
            "-5HC3H+O_",
            "1:1: loose-digits: each of these characters is a cell, and the `-` is never used",
        ),
        (
            "[,]HJO_",
            "1:1: bracketed-character: `J` reads all the input: its operand `[,]` is a loop, not a character",
        ),
        ("63HC/O_", "1:5: no-such-instruction: `/` is no instruction, so `6` is never used"),
        (
            "[a]HCO[b]Hco_",
            "1:11: no-such-instruction: `c` is no instruction, so `[b]` is never used",
        ),
    ] {
        pointer(source).checks_as(&[expected]);
    }
    pointer("[Writes a colon.]:HCO[a]HCO_").checks_as(&[]);
}

#[test]
fn an_instruction_that_is_useless_in_every_run() {
    for (source, expected) in [
        (
            "[a]HC[b]HCO_",
            "1:5: useless-instruction: what this `C` puts in the buffer is never used",
        ),
        ("[a]HCO[b]HO_", "1:11: useless-instruction: `O` does nothing: the buffer is empty"),
        (
            "6,7HC*O_",
            "1:6: useless-instruction: `*` does nothing: its operand is `,`, not an integer",
        ),
    ] {
        pointer(source).checks_as(&[expected]);
    }
}

#[test]
fn a_branch_that_is_not_taken_gets_no_lint() {
    pointer("[[same]HCO_]:[3][4]HCL:=[end]HCO_").checks_as(&[]);
    pointer("6H@[a]HCO:_[b]HCO_").checks_as(&[]);
}

#[test]
fn input_hides_a_mistake_only_if_it_can_change_the_path() {
    let expected = "1:9: stray-space: `C` gets this space as its operand, and not `[Name?]`";
    pointer(":[Name?] HCO1HIO_").checks_as(&[expected]);
    pointer(":[Name?] HCO1HIxHV_").checks_as(&[]);
    // Under `--eof keep` the copy may be what is written.
    pointer("[nobody]HC1HIO_").checks_as(&[]);
}

#[test]
fn a_loop_without_a_way_out() {
    let main = "never-ends: the main loop has no `_` or `}`, so the program never ends";
    mirror("CO:[Hi]").checks_as(&[&format!("1:4: {main}")]);
    mirror("=[CO_a]").checks_as(&[&format!("1:2: {main}")]);
    mirror(":=[CO:a]}").checks_as(&[
        "1:3: never-ends: this loop is entered and has no `_` or `}`, so the program never ends",
    ]);
    mirror("").checks_as(&["1:1: never-ends: the program has no cells, so it never ends"]);
    mirror("IO:x").checks_as(&[]);
    mirror("C+@@V::::@COC@O@@:,:[00]1").checks_as(&[]);
}

#[test]
fn a_program_that_grows_fast_is_checked_in_bounded_time_and_memory() {
    for source in ["[2]HCH::*H::::::V", "%C{V[]", "%CQC=[x:HV:H:::C:HV_]"] {
        assert_eq!(pointer(source).max_memory(1 << 20).analysis().failure, None);
    }
}

#[test]
fn an_instruction_that_did_nothing_says_why() {
    for (case, reason) in [
        (
            pointer("2 1HI*O_").input("21"),
            "1:6: no-effect: `*` did nothing: its operand is a space, not an integer",
        ),
        (pointer("HC_"), "1:2: no-effect: `C` did nothing: its operand is the staple"),
        (pointer("V_x"), "1:1: no-effect: `V` did nothing: the buffer is empty"),
        (
            pointer("M_-"),
            "1:1: no-effect: `M` did nothing: its operand is `-`, not a character's code",
        ),
        (
            mirror("#:}[ab]"),
            "1:1: no-effect: `#` did nothing: its operand is `[ab]`, not a character",
        ),
        (mirror("::@C:}O}"), "1:6: no-effect: `}` did nothing: the 0 pointer is on it"),
        (
            mirror("::::@<}:::::"),
            "1:6: no-effect: `<` did nothing: the 0 pointer lies between it and its operand",
        ),
    ] {
        case.warns(&[reason]);
    }
}

#[test]
fn padding_and_data_that_are_passed_get_no_warning() {
    pointer("21HI*O: x[O]_").input("21").warns(&[]);
}

#[test]
fn arithmetic_on_what_is_no_integer() {
    pointer("*O_5").warns(&["1:1: not-a-number: `*` took the empty buffer for 0"]);
    pointer("I+O_11").input("ab").warns(&["1:2: not-a-number: `+` took `[ab]` for 0"]);
    pointer("MO_[A]").warns(&["1:1: not-a-number: `M` took `[A]` for 0"]);
    pointer("+O_[1.5]")
        .warns(&["1:1: not-a-number: `+` took `[1.5]` for the integer that its digits spell"]);
}
