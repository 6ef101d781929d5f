use esorun_core::escape::ci_commands;

#[test]
fn no_line_stays_a_command_of_a_ci_runner() {
    for (line, shown) in [
        ("::error::x", r"\u{3a}:error::x"),
        (" \u{A0}::error::x", " \u{A0}\\u{3a}:error::x"),
        ("a ##[error]y ##[group]", r"a ##\u{5b}error]y ##\u{5b}group]"),
        ("##vso[task.logissue]", r"##vso\u{5b}task.logissue]"),
        ("CO_::[Hi] # [x]", "CO_::[Hi] # [x]"),
    ] {
        assert_eq!(ci_commands(line), shown);
    }
}
