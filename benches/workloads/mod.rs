//! The programs that the benchmark runs, each of which can be made at any size.

mod bendover;
mod stape;
mod staple;
mod supertape;
mod tapium;

use esorun_core::Language;

/// Each language with its workloads.
pub(crate) const ALL: &[(&dyn Language, &[Workload])] = &[
    (&::stape::Stape, stape::WORKLOADS),
    (&::bendover::BendOver, bendover::WORKLOADS),
    (&::staple::Staple, staple::WORKLOADS),
    (&::tapium::Tapium, tapium::WORKLOADS),
    (&::supertape::Supertape, supertape::WORKLOADS),
];

/// A task whose work is in proportion to its size.
pub(crate) struct Workload {
    pub(crate) name: &'static str,
    pub(crate) kind: Kind,
    /// A size that takes some tens of milliseconds. It is also run at ten times that.
    pub(crate) size: usize,
    pub(crate) make: fn(usize) -> Job,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A loop of ordinary instructions on small values: it shows the cost of a step.
    Steady,
    /// Work on a state as large as the size: it shows whether cost follows the work.
    Growing,
}

/// A workload at one size.
#[derive(Default)]
pub(crate) struct Job {
    pub(crate) source: String,
    pub(crate) edition: Option<&'static str>,
    pub(crate) input: Vec<u8>,
    /// For a program that does not end by itself.
    pub(crate) max_steps: Option<u64>,
    /// The output, worked out without the interpreter.
    pub(crate) expected: Vec<u8>,
}
