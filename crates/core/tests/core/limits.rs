//! The limits of a run.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use esorun_core::int::Int;
use esorun_core::io::Io;
use esorun_core::machine::Stop;
use esorun_core::meter::{memory, work};
use esorun_core::store::MeteredVec;
use esorun_core::{Language, Options, Status};

use crate::probe::Probe;

fn failure(step: fn(&mut Io) -> Result<(), Stop>, change: impl Fn(&mut Options)) -> String {
    let mut options = Options::default();
    change(&mut options);
    Probe::stepping(step).run("", b"", &options).result.unwrap_err().to_string()
}

#[test]
fn growth_can_use_nearly_all_of_the_limit_and_no_more() {
    let mut options = Options::default();
    options.max_memory = 100_000;
    let held = memory::held();
    let mut run = Probe::stepping(|_| {
        let mut items = MeteredVec::new();
        while items.push(0_u64).is_ok() {}
        assert!(items.len() * 8 > 99_900);
        Err(Stop::Finished)
    })
    .start(&options);
    assert_eq!(run.advance(1), Status::Ended);
    assert!((99_900..=100_000).contains(&run.peak_memory()));
    assert_eq!(memory::held(), held);
}

#[test]
fn what_others_hold_does_not_count() {
    let _other = MeteredVec::<u8>::with_capacity(1 << 20).unwrap();
    let mut options = Options::default();
    options.max_memory = 1_000;
    let probe = Probe::stepping(|_| {
        MeteredVec::<u8>::with_capacity(900)?;
        Err(Stop::Finished)
    });
    assert_eq!(probe.run("", b"", &options).result, Ok(()));
}

#[test]
fn a_huge_power_is_refused_before_it_is_computed() {
    let step = |_: &mut Io| Ok(_ = Int::from(9).power(&99_999_999_999.into())?);
    assert_eq!(failure(step, |_| {}), "the memory limit of 1 GiB was reached");
}

#[test]
fn time_runs_out_between_steps_within_a_step_and_within_arithmetic() {
    type Step = fn(&mut Io) -> Result<(), Stop>;
    let steps: [Step; 3] = [
        |_| Ok(()),
        |_| loop {
            work::check(1)?;
        },
        |_| {
            Ok(work::arithmetic(1 << 20, &(), &(), |(), ()| {
                loop {
                    std::thread::park()
                }
            })?)
        },
    ];
    for step in steps {
        let message = failure(step, |options| options.timeout = Some(Duration::from_millis(20)));
        assert_eq!(message, "the time limit of 20ms was reached");
    }
}

#[test]
fn an_interrupt_ends_the_run() {
    let raised = |options: &mut Options| options.interrupt = Some(Arc::new(AtomicBool::new(true)));
    assert_eq!(failure(|_| Ok(()), raised), "interrupted");
}

#[test]
fn exactly_the_allowed_steps_are_taken() {
    let mut options = Options::default();
    options.max_steps = Some(3);
    let outcome = Probe::stepping(|io| Ok(io.output.bytes(b"x")?)).run("", b"", &options);
    assert_eq!(outcome.output, b"xxx");
    assert_eq!(outcome.result.unwrap_err().to_string(), "the step limit of 3 was reached");
}
