use insta::assert_snapshot;

use crate::support::{ROOT, run_in};

#[test]
fn every_example_matches_its_snapshots() {
    // A build without optimisation on a busy machine is slow.
    let ran = run_in(ROOT, "test examples --timeout 100s", "");
    assert_eq!((ran.code, &*ran.stderr), (Some(0), ""), "{}", ran.text());
    assert_snapshot!(ran.text().replace('\\', "/"));
}
