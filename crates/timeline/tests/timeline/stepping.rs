use esorun_timeline::{Progress, Seek};

use crate::session::Session;

const NESTED: &str = "@inner > < ;\n@outer inner + ;\n+2 {\n  outer -2\n}\n.\n";

#[test]
fn stepping_over_passes_a_loop_or_a_call_both_ways() {
    let mut session = Session::new(NESTED, &[]);
    assert_eq!(session.stops("nnnnNN"), "2:1 3:1 3:4 6:1 3:4 3:1");
    assert_eq!(session.stops("n>nnnNNN"), "3:4 4:3 4:9 5:1 4:3 5:1 4:9 4:3");
}

#[test]
fn stepping_out_leaves_one_level_both_ways() {
    let mut session = Session::new(NESTED, &[]);
    assert_eq!(session.stops("nnn>>>uuu"), "2:1 3:1 3:4 4:3 2:8 1:8 2:14 4:9 6:1");
    session.go(Seek::to(7));
    assert_eq!(session.stops("UUU"), "2:8 4:3 3:4");
}

#[test]
fn a_breakpoint_stops_a_step_over() {
    assert_eq!(Session::new(NESTED, &["1:10"]).stops("nnnnu"), "2:1 3:1 3:4 1:10 2:14");
}

#[test]
fn a_seek_waits_for_input_which_is_then_replayed() {
    let mut session = Session::new(", . , .", &[]);
    assert_eq!(session.go(Seek::TO_END), Progress::NeedsInput);
    session.timeline.input_mut().push_bytes(b"\xFFbc");
    assert_eq!(session.go(Seek::TO_END), Progress::Done);
    assert_eq!(session.timeline.state().output().tail(), b"\xFFb");
    assert_eq!(session.timeline.unread_input(), b"c");
    session.go(Seek::to(1));
    assert_eq!(session.timeline.unread_input(), b"bc");
}
