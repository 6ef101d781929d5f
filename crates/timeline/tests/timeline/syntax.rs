use esorun_timeline::Breakpoint;

#[test]
fn a_position_parses_from_the_right() {
    assert_eq!("a.tap:7".parse(), Ok(Breakpoint::at("a.tap", 7, None)));
    assert_eq!(r"C:\a.tap:7:2".parse(), Ok(Breakpoint::at(r"C:\a.tap", 7, Some(2))));
    for text in ["7", "7:2"] {
        assert_eq!(text.parse::<Breakpoint>().unwrap().to_string(), text);
    }
    for text in ["", "0", "1:0", "a.tap", "1:", ":1", "-1"] {
        assert!(text.parse::<Breakpoint>().is_err(), "{text}");
    }
}

#[test]
fn each_form_is_shown_as_it_was_written() {
    let forms =
        ["dec", "watch cell", "if a<1", "m if a == \"b if c\"", "7 if a == b:1", "as if x:3"];
    for text in forms {
        assert_eq!(text.parse::<Breakpoint>().unwrap().to_string(), text);
    }
    assert_eq!("watch cell".parse(), Ok(Breakpoint::watch("cell")));
}

#[test]
fn a_bad_condition_says_what_it_lacks() {
    for (text, expected) in [
        ("7 if cell", "a condition such as"),
        ("7 if == 3", "a condition such as"),
        ("7 if cell ==", "a condition such as"),
        ("7 if cell == 3 and", "a condition such as"),
        ("7 if cell < é", "an integer after"),
        ("7 if top == \"a", "a closing quote"),
        ("7 if stack == [1 2]", "`and` or `or`"),
    ] {
        let error = text.parse::<Breakpoint>().unwrap_err().to_string();
        assert!(error.starts_with(&format!("expected {expected}")), "{text}: {error}");
    }
}
