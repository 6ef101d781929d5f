use std::fs;

use esorun_core::source::Span;
use staple::Staple;

use crate::program;

#[test]
fn each_lint_finds_its_example() {
    esorun_testkit::lints::check(&Staple);
}

#[test]
fn the_examples_get_no_lint() {
    for entry in
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/staple")).unwrap()
    {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "staple") {
            program(&fs::read_to_string(path).unwrap()).checks_as(&[]);
        }
    }
}

#[test]
fn a_swallowed_token_is_named_and_nothing_else_is_blamed() {
    program("put; # sum\n\n  +; 1; 2;")
        .checks_as(&["3:3: unended-comment: `+` is part of a comment, and does not run"]);
    program("put; # text\n\"hi;")
        .checks_as(&["2:1: unended-comment: `\"hi` is part of a comment, and does not run"]);
    program("put; \"b\nRput; R1;")
        .checks_as(&["2:1: unended-string: `Rput` is part of a string, and does not run"]);
}

#[test]
fn a_command_that_is_sure_to_fault_is_found() {
    program("putc; 10; put;")
        .checks_as(&["1:11: missing-operand: `put` needs 1 item, and the current stack has 0"]);
    program("put; swap; R<-; []; R1;")
        .checks_as(&["1:6: missing-operand: `swap` needs 2 items, and the current stack has 1"]);
    program("Rput; get; Rdrop; R1;")
        .checks_as(&["1:1: missing-operand: `Rput` reads the register, which is empty"]);
    program("put; -; 1; dup; getc;")
        .checks_as(&["1:17: getc-for-number: `-` faults: `getc` pushes a string, not a number"]);
}

#[test]
fn code_that_is_never_used_or_never_ends_is_found() {
    program("\"b; put; \"a;").checks_as(&["1:1: unused-value: this value is never used"]);
    program("put; 1; Reval; R[Reval; put; getc;];")
        .checks_as(&["1:6: unreachable-code: `1` is never reached"]);
    program("Reval; R[Reval; +; 1;]; 0;")
        .checks_as(&["1:10: never-ends: this loop has no way out, and neither reads nor writes"]);
    program("put; 1; warp;").checks_as(&["1:6: unreachable-code: `1` is never reached"]);
    program("warp; 7;").checks_as(&["1:7: never-ends: `7` is taken and pushed back for ever"]);
}

#[test]
fn a_value_that_is_left_over_is_found() {
    program("put; \"a; \"b;").checks_as(&["1:10: unused-value: this value is never used"]);
    program("put; \"Sum: ; +; get; get;")
        .checks_as(&["1:14: unused-value: this result is never used"]);
    program("put; get; \"Age? ;").checks_as(&["1:11: unused-value: this value is never used"]);
    program("eval; [[put; 1;];];").checks_as(&["1:8: unused-value: this stack is never run"]);
    program("put; 1; R[put; 2;];")
        .checks_as(&["1:9: unused-value: the register is loaded and never used"]);
    program("unwrap; [put; 1;];").checks_as(&["1:1: unused-value: these items are never run"]);
    program("ife; get; 1; 2;").checks_as(&["1:1: no-output: the program writes nothing"]);
}

#[test]
fn a_branch_that_was_swapped_to_the_top_is_found() {
    program("eval; [ife; swap; [put; 1;]; [put; 2;]; get;];").checks_as(&[
        "1:8: branch-as-condition: the condition of `ife` is a stack, which is true without being run",
    ]);
    program("put; ife; \"big; \"small; >; 9; get;").checks_as(&[
        "1:6: branch-as-condition: the condition of `ife` is `\"big\"`, which is always true",
    ]);
}

#[test]
fn what_may_be_meant_gets_no_lint() {
    for source in [
        "# A comment\nof two lines;\nput; 1;",
        "# one\n# two;\nput; 1;",
        "# It writes\n\"hello\" once;\nput; \"hello;",
        "# greet; put; \"hello;",
        "# 1; put; \"hello;",
        "put; \"*\n**\n*; put; \"total\n12;",
        "put; \"say \"hi\";",
        "put; \"\"; put; getc; put; \"He said \";",
        "put; \"C:\\new\\text; put; \"/\\_/\\;",
        "put; \"Τι κάνεις\u{37E};",
        "put; ==; \" ; getc;",
        "put; +; \"Name: ; getc;",
        "put; +; get;",
        "put; put; ==; [1; 2; dup;]; 3;",
        "7; put; rot; unwrap; [put;]; 1;",
        "Rput; R->; [1;];",
        "put; get; 0;",
        "put; put; swap; get; \"You said ;",
        "put; \"Commands:\npush\npop;",
        "put; \"5'11\";",
        "put; getc; getc;",
        "put; ->; [1; 2;];",
        "put; 1; drain; 2; 3;",
        "eval; get;",
        "put; ife; True; >; 1; 2; 3;",
        "put; Reval; Reval; R[*; 2;]; 1;",
        "Reval; Rswap; [put; 1;]; R[put; put;];",
        "Reval; R[Reval; put; 1;];",
        "put; 1; Reval; R[Reval; pop; [];];",
    ] {
        program(source).checks_as(&[]);
    }
}

#[test]
fn fixes_give_the_program_that_was_meant() {
    for (wrong, meant) in [
        ("# greet\n\nput; \"hi;", "# greet;\n\nput; \"hi;"),
        ("put; \"b\nput; \"a;", "put; \"b;\nput; \"a;"),
        ("put; \"Name: \";", "put; \"Name: ;"),
        ("put; \"hi”;", "put; \"hi;"),
        ("put; ==; \"\"; getc;", "put; ==; \"; getc;"),
        ("put; \"a\\nb;", "put; \"a\nb;"),
        ("put; ==; getc; \"é  ;", "put; ==; getc; \"é;"),
        ("put 1;", "put; 1;"),
        ("PUT; 1;", "put; 1;"),
    ] {
        let analysis = program(wrong).analysis();
        let fix = analysis.reports[0].fix.as_ref().unwrap();
        let range = |span: Span| analysis.sources.codes()[0].range(span);
        let mut fixed = wrong.to_owned();
        fixed.replace_range(range(fix.span), &fix.replacement);
        assert_eq!(fixed, meant);
    }
}

#[test]
fn a_step_that_did_nothing_is_reported_once() {
    program("Reval; Reval; R[eval;]; \"put;")
        .warns(&["1:17: no-effect: `eval` ran nothing: its operand is a string, not a stack"]);
    program("Rdrain;").warns(&["1:1: no-effect: `Rdrain` did nothing: the register is empty"]);
    program("put; get; get;")
        .input("1\n\n")
        .warns(&["1:6: no-effect: `get` did nothing: it found no token"]);
}

#[test]
fn a_step_that_misread_its_operand_is_reported() {
    program("==; 5; \"5;")
        .warns(&["1:1: string-as-number: `==` compared \"5\" with 5, and a string is no number"]);
    program("<; \"9; \"10;").warns(&[
        "1:1: string-as-number: `<` compared \"10\" with \"9\", and a string is no number",
    ]);
    program("R!; R\"0;").warns(&["1:1: string-as-number: `R!` took the string \"0\" as true"]);
    program("!; \"False;").warns(&["1:1: string-as-number: `!` took the string \"False\" as true"]);
    program("+; getc; getc;").input("1\n2\n").warns(&[
        "1:4: string-as-number: `getc` read the string \"2\", which `+` joins to \"1\" and does not add",
    ]);
    program("==; []; [7;];").warns(&["1:1: list-as-code: `==` ran the list [7;] as code"]);
    program("if; push; 0; R[put; 1;];").warns(&[
        "1:1: branch-as-condition: the condition of `if` is a stack, which is true without being run",
    ]);
    program("1; eval; [flip;];")
        .max_steps(99)
        .warns(&["1:1: never-ends: `1` is taken and pushed back for ever"]);
}

#[test]
fn ordinary_steps_are_not_reported() {
    program("ife; 1; \"a; 2; if; [1;]; []; ==; [[1; 2;];]; [+; 1; 2;]; <; \"1; \"2; putc; 10; eval; unwrap; [dup;]; 1;").warns(&[]);
}
