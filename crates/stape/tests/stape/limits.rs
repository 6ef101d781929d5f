//! Large and deep programs, and those that would grow without end.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use esorun_core::machine::Field;
use stape::{FailureKind, Limit};

use crate::{field, mirror, pointer};

const KIB: usize = 1 << 10;

#[test]
fn deep_source_can_be_entered_copied_flattened_and_dropped() {
    let depth = 100_000;
    let nest = format!("{}x{}", "[=".repeat(depth), "]".repeat(depth));
    pointer(&format!("CQ_{nest}")).prints("=".repeat(depth) + "x");
    let case = pointer(&format!("={nest}"));
    assert_eq!(field(&case, depth as u64, "depth"), depth.to_string());
    assert!(case.picture(depth as u64).contains("loops further out"));
}

#[test]
fn a_run_can_go_a_million_loops_deep() {
    let depth = 1_000_000;
    let source = format!("{}{}", "=[".repeat(depth), "]".repeat(depth));
    let run = pointer(&source).after(depth as u64);
    assert_eq!(run.clone().machine().state(), run.machine().state());
    assert_eq!(run.machine().state()[0], Field::number("depth", depth));
}

#[test]
fn copies_share_their_cells_even_when_entered() {
    let big = format!("[_{}]", "x".repeat(10_000));
    // At speed 0, the loop is entered while the buffer holds a copy of it.
    let run = pointer(&format!("%CVC={big}")).after(1_000);
    assert!(run.peak_memory() < pointer(&big).after(0).peak_memory() + KIB);
}

#[test]
fn changing_a_loop_leaves_its_copy() {
    // At speed 0, the loop is copied and then entered, where it opens its own sub-loop.
    pointer("::::%C=[{_[a]]OCO_").prints("{_{_:a:");
}

#[test]
fn a_tape_that_grows_for_ever_runs_out_of_memory_at_its_instruction() {
    // The holes at the front of the opened loop are where its copy is pasted.
    let run = pointer("%C{V[]").max_memory(4 * KIB).after(1_000_000);
    assert_eq!(run.failure().map(|it| it.kind), Some(FailureKind::Limit(Limit::Memory)));
    assert_eq!(
        run.failure().and_then(|it| it.report.location.as_ref()).map(|at| at.column),
        Some(3)
    );
}

#[test]
fn loading_and_reading_are_metered() {
    mirror(&"[]".repeat(10_000)).max_memory(64 * KIB).reaches(Limit::Memory, "");
    mirror(&"[".repeat(10_000)).max_memory(64 * KIB).reaches(Limit::Memory, "");
    mirror("IO}[-1]").input("x".repeat(10_000)).max_memory(64 * KIB).reaches(Limit::Memory, "");
}

#[test]
fn a_number_that_is_squared_for_ever_runs_out_of_memory() {
    pointer("[2]HCH::*H::::::V").max_memory(64 * KIB).reaches(Limit::Memory, "");
}

#[test]
fn flattening_refuses_a_loop_that_only_fits_by_sharing() {
    // Each round writes the last loop, and then pastes it over two of its own cells.
    let case = pointer("%CQC=[x:HV:H:::C:HV_]").max_memory(1 << 20);
    let run = case.after(10_000);
    assert_eq!(run.failure().map(|it| it.kind), Some(FailureKind::Limit(Limit::Memory)));
    assert!(run.peak_memory() < 16 * KIB, "{}", run.peak_memory());
    assert_eq!(run.machine().instruction(), "Q");
}

#[test]
fn an_interrupt_ends_an_empty_loop() {
    let flag = Arc::new(AtomicBool::new(true));
    mirror("").with(|options| options.interrupt = Some(flag)).reaches(Limit::Interrupt, "");
}
