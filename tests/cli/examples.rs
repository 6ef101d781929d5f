use insta::assert_snapshot;

use crate::support::{ROOT, run_in};

#[test]
fn every_example_matches_its_snapshots() {
    // A build without optimisation on a busy machine is slow.
    let ran = run_in(ROOT, "test examples --timeout 100s", "");
    assert_eq!((ran.code, &*ran.stderr), (Some(0), ""), "{}", ran.text());
    assert_snapshot!(ran.text().replace('\\', "/"));
}

/// `tests/released` holds the examples as each snapshot format's first release had them. Never
/// bless those: users' stored files are like them.
#[test]
fn the_released_examples_still_match_their_snapshots() {
    let ran = run_in(ROOT, "test tests/released --timeout 100s", "");
    assert_eq!((ran.code, &*ran.stderr), (Some(0), ""), "{}", ran.text());
    assert!(ran.text().ends_with("\n94 passed, 0 failed\n"), "{}", ran.text());
}
