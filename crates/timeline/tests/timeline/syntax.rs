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
