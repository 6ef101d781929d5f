use super::{Job, Kind, Workload};

pub(super) const WORKLOADS: &[Workload] = &[
    Workload {
        name: "count in a loop that scans",
        kind: Kind::Steady,
        size: 5_000_000,
        make: scan,
    },
    Workload { name: "sum squares on the stack", kind: Kind::Steady, size: 500_000, make: squares },
    Workload { name: "fill the tape", kind: Kind::Growing, size: 1_000_000, make: fill },
    Workload { name: "recurse in regions", kind: Kind::Growing, size: 100_000, make: recurse },
    Workload { name: "load a long program", kind: Kind::Growing, size: 30_000, make: load },
];

fn job(source: String, expected: impl ToString) -> Job {
    Job { source, edition: Some("stack"), expected: expected.to_string().into(), ..Job::default() }
}

/// Moves `size` to a cell that it must search for, one unit at a time.
fn scan(size: usize) -> Job {
    job(format!("> +{size} > + > + <2 [ >[>] > + <2 [<] > - ] >4 .#"), size)
}

/// Adds up the squares to `size` with embedded functions, which only the plain machine runs.
fn squares(size: usize) -> Job {
    let sum = (1..=size as i64).fold(0_i64, |sum, number| sum.wrapping_add(number * number));
    job(format!("+{size} [ push > peek mul push > add < pop pop < - ] >2 .#"), sum)
}

/// Writes a falling count into `size` cells, and scans back to the first.
fn fill(size: usize) -> Job {
    job(format!("> +{size} [ push > pop - ] < [<] > .#"), size)
}

/// Adds up the numbers to `size` in as many nested calls, each with a region.
fn recurse(size: usize) -> Job {
    let source =
        format!("@sum {{1 [ push - sum add push > pop < push sub ] > }}1 ; +{size} sum .#");
    job(source, size * (size + 1) / 2)
}

/// `size` short loops, each of which runs once.
fn load(size: usize) -> Job {
    job(format!("{}> .#", "+ [ - > + > [>] <2 ] ".repeat(size)), size)
}
