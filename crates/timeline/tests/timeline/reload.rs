use esorun_timeline::Seek;

use crate::session::Session;

/// Where `breakpoint` is once `old` has become `new`.
fn follow(old: &str, breakpoint: &str, new: &str) -> String {
    let mut session = Session::new(old, &[breakpoint]);
    let lost = session.reload(new);
    assert_eq!(lost.len() + session.breakpoints().len(), 1);
    session.breakpoints().pop().unwrap_or("lost".to_owned())
}

#[test]
fn breakpoints_follow_their_code() {
    let old = "+1\n> +2 .\n<\n-3\n<\n";
    for (breakpoint, new, expected) in [
        ("2", "# new\n\n+1\n> +2 .\n<\n-3\n<\n", "a:4"),
        ("5", "+1\n<\n-3\n<\n", "a:4"),
        ("2:6", "+1\n\t> +2 .\n<\n-3\n<\n", "a:2:7"),
        ("2:6", "+1\n# é\n> > +22 . # é\n<\n-3\n<\n", "a:3:9"),
        ("2:6", "+1\n> +2\n.\n<\n-3\n<\n", "a:3:1"),
        ("2:6", "+1\n> +2 ,\n<\n-3\n<\n", "a:2:6"),
        ("2 if cell == 1", "\n+1\n,\n<\n-3\n<\n", "a:3 if cell == 1"),
        ("1", "> +2 .\n<\n-3\n<\n+1\n", "a:5"),
        ("2", "+1\n<\n-3\n<\n", "lost"),
        ("2:6", "+1\n> +2\n<\n-3\n<\n", "lost"),
        ("2", "", "lost"),
        ("watch cell", "-", "watch cell"),
    ] {
        assert_eq!(follow(old, breakpoint, new), expected, "{breakpoint} in {new:?}");
    }
}

#[test]
fn they_follow_an_edit_of_a_long_line() {
    let half = "+>".repeat(20_000);
    let (old, new) = (format!("{half}.{half}"), format!("--{half}.{half}<"));
    assert_eq!(follow(&old, "1:40001", &new), "a:1:40003");
}

#[test]
fn a_name_is_looked_up_again() {
    let mut session = Session::new("@m + ; m", &["m"]);
    session.reload("\n@m - + ; m");
    assert_eq!(session.stops("c"), "2:4");
    assert_eq!(session.reload("+"), ["m"]);
}

#[test]
fn typed_input_is_kept_until_a_restart() {
    let mut session = Session::new(", .", &[]);
    session.timeline.input_mut().push("a");
    session.reload(", + .");
    session.go(Seek::TO_END);
    assert_eq!(session.timeline.state().output().tail(), b"b");
    session.timeline.restart();
    assert_eq!(session.timeline.input().bytes(), b"");
}
