use esorun_timeline::{Breakpoint, Change};

use crate::session::Session;

const CALLS: &str = "# counts down\n@dec\n  - ;\n+4 {\n  dec dec > <\n}\n# the end\n";

#[test]
fn a_line_that_makes_calls_stops_once_a_pass() {
    assert_eq!(Session::new(CALLS, &["5"]).stops("cccCCC"), "5:3 5:3 end 5:3 5:3 2:1");
}

#[test]
fn a_return_to_another_line_than_the_call_reaches_that_line() {
    assert_eq!(Session::new("@m + ;\nm\n-\n", &["3"]).stops("cc"), "3:1 end");
}

#[test]
fn a_name_stops_each_call_of_each_definition() {
    assert_eq!(Session::new(CALLS, &["dec"]).stops("ccccc"), "3:3 3:3 3:3 3:3 end");
    assert_eq!(Session::new("@m + ; m\n@m - ; m", &["m"]).stops("ccc"), "1:4 2:4 end");
    assert_eq!(Session::new("@m {-} ; +3 m", &["m"]).stops("cc"), "1:4 end");
    let refusal = Session::new(CALLS, &[]).toggle("dex").unwrap_err();
    assert_eq!(refusal, "the program defines no such name; did you mean `dec`?");
}

#[test]
fn one_that_is_on_no_instruction_moves_to_the_next() {
    let mut session = Session::new(CALLS, &[]);
    let moved = |line, column| Ok(Change::Moved(Breakpoint::at("a", line, column)));
    assert_eq!(session.toggle("1"), moved(2, None));
    assert_eq!(session.toggle("5:1"), moved(5, Some(3)));
    assert_eq!(session.toggle("5:8"), Ok(Change::Set));
    assert_eq!(session.stops("cc"), "5:3 5:7");
    assert_eq!(session.toggle("5:2"), Ok(Change::Cleared));
    assert_eq!(session.toggle("7").unwrap_err(), "the file has no instruction there or further on");
    assert_eq!(session.breakpoints(), ["a:2", "a:5:8"]);
}
