use esorun_core::analysis::{Analysis, TokenKind};
use insta::assert_snapshot;
use tapium::{Language, Tapium};

use crate::{program, stack};

fn tokens(analysis: &Analysis) -> String {
    let shown = analysis
        .tokens
        .iter()
        .map(|token| format!("{:?}({})", token.kind, analysis.sources.text(token.span)));
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn every_error_is_reported() {
    program("+ 3 ! prnt\n@print .# ; ) prnt {").checks_as(&[
        "1:3: error: this count belongs to no instruction",
        "1:5: error: `!` is not an instruction",
        "1:7: error: no macro or embedded function is named `prnt`",
        "2:13: error: this `)` has no tuple to close",
        "2:15: error: no macro or embedded function is named `prnt`",
        "2:20: error: this loop is never closed",
    ]);
}

#[test]
fn one_slip_makes_one_error() {
    for (source, error) in [
        ("( { ) }", "1:5: error: this `)` comes while a loop is still open"),
        ("@a { ; a", "1:6: error: this `;` comes while a loop is still open"),
        ("{ @a } ; b @b ;", "1:6: error: this `}` comes while a macro is still open"),
        ("( } )", "1:3: error: this `}` comes while a tuple is still open"),
        ("b @ + ; @b ;", "1:3: error: `@` needs a macro's name straight after it"),
        ("\"Hello, World! .%\n+", "1:1: error: this string is never closed"),
        ("%gone\n[ from_there ]", "1:1: error: includes are not allowed in this run"),
    ] {
        program(source).checks_as(&[error]);
    }
}

#[test]
fn errors_in_included_files_are_found() {
    let analysis = program("%lib\n?").file("lib", "\n !").analysis();
    let errors: Vec<_> = analysis.reports.iter().map(ToString::to_string).collect();
    assert_eq!(
        errors,
        ["<source>:2:1: `?` is not an instruction", "lib:2:2: `!` is not an instruction"]
    );
}

#[test]
fn many_errors_take_linear_time() {
    let names: String = (0..20_000_u32)
        .map(|n| n.to_string().bytes().map(|digit| char::from(digit + 49)).collect::<String>())
        .map(|name| format!("@{name} ; {name}x ( "))
        .collect();
    assert_eq!(program(&(names + &"}".repeat(20_000))).analysis().reports.len(), 10_000);
}

#[test]
fn tokens_tell_code_data_comments_and_ignored_text_apart() {
    let analysis = program("%lib\n@a +'A' .# ; # why\n\"s\" a add b ; the end\n")
        .file("lib", "@b ;")
        .analysis();
    assert_snapshot!(tokens(&analysis), @r#"Include(%lib) Punctuation(@) Name(a) Instruction(+) Number('A') Instruction(.#) Punctuation(;) Comment(# why) Data("s") Name(a) Instruction(add) Name(b) Instruction(;) Ignored( the end) Punctuation(@) Name(b) Punctuation(;)"#);
}

#[test]
fn each_instruction_has_its_row_in_its_edition() {
    let common = "%lib\n+ - > < . , .# ,# .% ,% \"\" ( ) @a ; { } rand add sub mul div";
    let later = " [ ] +$ push pop peek eq ineq less less_eq greater greater_eq";
    for (edition, rest) in [("tape", ""), ("literal", ""), ("stack", later)] {
        let analysis =
            program(&format!("{common}{rest}")).file("lib", "").edition(edition).analysis();
        let tokens = analysis.tokens.iter().filter(|token| token.kind != TokenKind::Name);
        let found: Vec<_> = tokens.map(|token| token.instruction.unwrap()).collect();
        for row in Tapium.instructions() {
            assert_eq!(found.contains(&row), row.is_in(Some(edition)), "{row:?} in {edition}");
        }
    }
}

#[test]
fn definitions_are_found_even_when_unfinished() {
    let analysis = stack("@outer @inner + ; ; @half [").analysis();
    let found =
        analysis.definitions.iter().map(|each| (&*each.name, analysis.sources.text(each.span)));
    let expected = [("outer", "@outer @inner + ; ;"), ("inner", "@inner + ;"), ("half", "@half")];
    assert_eq!(found.collect::<Vec<_>>(), expected);
}

#[test]
fn a_fix_makes_the_program_that_was_meant() {
    for (wrong, meant) in [
        ("+  3", "+3"),
        ("+'\\n' .", "+10 ."),
        ("\"a\\tb\\n\" .%", "\"a\tb\n\" .%"),
        ("+ . #", "+ .#"),
        ("\"a\" .#", "\"a\" .%"),
        ("@a ;; a", "@a ; a"),
    ] {
        let analysis = program(wrong).analysis();
        let fix = analysis.reports[0].fix.as_ref().unwrap();
        let mut fixed = wrong.to_owned();
        fixed.replace_range(analysis.sources.codes()[0].range(fix.span), &fix.replacement);
        assert_eq!(fixed, meant);
    }
    assert_eq!(program("+1 3").analysis().reports[0].fix, None);
}
