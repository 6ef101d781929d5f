use super::{Job, Kind, Workload};

pub(super) const WORKLOADS: &[Workload] = &[
    Workload { name: "count (mirror)", kind: Kind::Steady, size: 500_000, make: count_mirror },
    Workload { name: "count (pointer)", kind: Kind::Steady, size: 200_000, make: count_pointer },
    Workload { name: "call a loop", kind: Kind::Steady, size: 400_000, make: call },
    Workload { name: "brainfuck", kind: Kind::Steady, size: 16, make: brainfuck },
    Workload { name: "copy a long loop", kind: Kind::Growing, size: 300_000, make: copy },
    Workload { name: "staple and unstaple", kind: Kind::Growing, size: 100_000, make: staple },
    Workload { name: "unstaple a deep nest", kind: Kind::Growing, size: 100_000, make: nest },
];

fn pointer(source: String, expected: impl Into<Vec<u8>>) -> Job {
    Job { source, edition: Some("pointer"), expected: expected.into(), ..Job::default() }
}

/// Adds 1 to a cell, pastes the sum back and writes a dot, for `size` rounds of 15 steps.
fn count_mirror(size: usize) -> Job {
    Job {
        source: "C+:@@VC@@O@.[00]1".to_owned(),
        edition: Some("mirror"),
        max_steps: Some(size as u64 * 15),
        expected: vec![b'.'; size],
        ..Job::default()
    }
}

/// Counts down from `size` until `L` finds a 0, which leads `=` to the loop that writes it.
fn count_pointer(size: usize) -> Job {
    pointer(format!("[[done]HCO}}}}]:1[{size}]-HC+%V%0H+L::="), "done")
}

/// Enters a loop that copies and writes a character, and leaves it again, in 14 steps.
fn call(size: usize) -> Job {
    Job {
        max_steps: Some(size as u64 * 14),
        ..pointer(":::%=[.HCO_]:::".to_owned(), vec![b'.'; size])
    }
}

/// Runs a brainfuck program that, for each of `size` characters, moves it two cells to the right
/// by counting it down, and writes it.
fn brainfuck(size: usize) -> Job {
    let text: Vec<u8> = (b'a'..=b'z').cycle().take(size).collect();
    Job {
        input: [b",[[->+<]>[->+<]>.>,]!", &text[..]].concat(),
        ..pointer(include_str!("../../examples/stape/brainfuck.stape").to_owned(), text)
    }
}

/// Copies a loop of `size` cells, pastes it and enters it, for `size` rounds of 11 steps.
fn copy(size: usize) -> Job {
    let source = format!("%CVC=[.HCO_{}]", "x".repeat(size));
    Job { max_steps: Some(size as u64 * 11), ..pointer(source, vec![b'.'; size]) }
}

/// Makes and opens `size` short loops, one after another along the tape.
fn staple(size: usize) -> Job {
    pointer(format!("{}_", "aH<OH:{".repeat(size)), vec![b'a'; size])
}

/// Goes `size` loops deep, and opens each from inside.
fn nest(size: usize) -> Job {
    pointer(format!("{}kHCO}}{}", ":=[".repeat(size), "]}".repeat(size)), "k")
}
