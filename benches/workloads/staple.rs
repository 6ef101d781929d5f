use super::{Job, Kind, Workload};

pub(super) const WORKLOADS: &[Workload] = &[
    Workload { name: "count", kind: Kind::Steady, size: 1_000_000, make: count },
    Workload { name: "sum remainders", kind: Kind::Steady, size: 400_000, make: remainders },
    Workload { name: "unwrap", kind: Kind::Steady, size: 400_000, make: unwrap },
    Workload { name: "rot and flip", kind: Kind::Steady, size: 200_000, make: rot_and_flip },
    Workload { name: "a stack as an operand", kind: Kind::Steady, size: 200_000, make: operand },
    Workload { name: "FizzBuzz", kind: Kind::Steady, size: 100_000, make: fizzbuzz },
    Workload { name: "brainfuck", kind: Kind::Steady, size: 24, make: brainfuck },
    Workload { name: "copy and change a stack", kind: Kind::Growing, size: 100_000, make: copy },
    Workload { name: "lengthen a string", kind: Kind::Growing, size: 200_000, make: lengthen },
    Workload {
        name: "lengthen a string at both ends",
        kind: Kind::Growing,
        size: 100_000,
        make: surround,
    },
    Workload { name: "recurse", kind: Kind::Growing, size: 200_000, make: recurse },
];

fn job(source: String, expected: impl ToString) -> Job {
    Job { source, expected: expected.to_string().into(), ..Job::default() }
}

/// Runs `body` `size` times, on what lies under the loop. The register counts down meanwhile.
fn repeat(size: usize, body: &str) -> String {
    format!("drop;eval;dup;[Rif;[eval;dup;swap;{body}swap;R+;-1;];];R{size};")
}

/// Adds 1 to a number until it is `size`.
fn count(size: usize) -> Job {
    job(format!("put;Reval;R[if;swap;[Reval;];<;{size};dup;+;1;];0;"), size)
}

/// Adds up the remainders by 7 of the squares below `size`.
fn remainders(size: usize) -> Job {
    let sum: u64 = (0..size as u64).map(|number| number * number % 7).sum();
    job(format!("put;{}0;", repeat(size, "+;%;7;*;push;push;")), sum)
}

/// Adds the two items of a stack to a sum, `size` times.
fn unwrap(size: usize) -> Job {
    job(format!("put;{}0;", repeat(size, "+;+;unwrap;[1;2;];")), 3 * size)
}

/// Counts with a 1 that it takes from the code, which also has a token dropped from it.
fn rot_and_flip(size: usize) -> Job {
    job(format!("put;{}0;", repeat(size, "+;flip;5;drop;flip;drop;1;rot;0;")), size)
}

/// Counts the passes in which the register is odd, with a test that `==` has to run.
fn operand(size: usize) -> Job {
    job(format!("put;{}0;", repeat(size, "+;==;1;[%;2;push;];")), size / 2)
}

/// Plays FizzBuzz up to `size`.
fn fizzbuzz(size: usize) -> Job {
    let source = include_str!("../../examples/staple/fizzbuzz.staple").to_owned();
    let line = |number: usize| match (number % 3, number % 5) {
        (0, 0) => "FizzBuzz\n".to_owned(),
        (0, _) => "Fizz\n".to_owned(),
        (_, 0) => "Buzz\n".to_owned(),
        _ => format!("{number}\n"),
    };
    Job { input: size.to_string().into(), ..job(source, String::from_iter((1..=size).map(line))) }
}

/// Runs a brainfuck program that adds 4 to a cell 255 × `size` times, in some 15,000 × `size`
/// steps. A cell holds `size`, so that is at most 255.
fn brainfuck(size: usize) -> Job {
    let source = include_str!("../../examples/staple/brainfuck.staple").to_owned();
    let input = format!("{}[>-[>++++[>+>++<<-]>>[-]<<<-]<-]>>>.!\n", "+".repeat(size));
    Job { input: input.into(), ..job(source, char::from((size * 255 * 4) as u8)) }
}

/// Grows a stack to `size` items, and each time pops from a copy of it.
fn copy(size: usize) -> Job {
    job(format!("put;->;{}[];", repeat(size, "drop;drop;->;dup;R<-;")), 0)
}

/// Adds two characters to a string, `size` times.
fn lengthen(size: usize) -> Job {
    job(format!("put;{}\";", repeat(size, "+;swap;\"ab;")), "ab".repeat(size))
}

/// Adds a character to each end of a string, `size` times.
fn surround(size: usize) -> Job {
    job(
        format!("put;{}\";", repeat(size, "+;\"(;+;swap;\");")),
        "(".repeat(size) + &")".repeat(size),
    )
}

/// Adds up the numbers to `size` on the way back from as many nested calls.
fn recurse(size: usize) -> Job {
    job(format!("put;Reval;R[if;swap;[+;Reval;-;1;dup;];dup;];{size};"), size * (size + 1) / 2)
}
