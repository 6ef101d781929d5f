use super::{Job, Kind, Workload};

pub(super) const WORKLOADS: &[Workload] = &[
    Workload { name: "count", kind: Kind::Steady, size: 400_000, make: count },
    Workload { name: "walk a ring", kind: Kind::Steady, size: 400_000, make: walk },
    Workload { name: "coroutine", kind: Kind::Steady, size: 400_000, make: coroutine },
    Workload { name: "print, shared", kind: Kind::Steady, size: 800_000, make: print_shared },
    Workload { name: "brainfuck", kind: Kind::Steady, size: 400, make: brainfuck },
    Workload { name: "wrap and dump", kind: Kind::Steady, size: 100_000, make: wrap_and_dump },
    Workload { name: "triple by a sum", kind: Kind::Steady, size: 100_000, make: triple },
    Workload { name: "negate a tape", kind: Kind::Growing, size: 100_000, make: negate },
    Workload { name: "copy a tape", kind: Kind::Growing, size: 100_000, make: copy },
    Workload { name: "duplicate in front", kind: Kind::Growing, size: 300_000, make: duplicate },
    Workload { name: "read in front", kind: Kind::Growing, size: 100_000, make: read },
    Workload { name: "wrap, copy, print", kind: Kind::Growing, size: 50_000, make: wrap },
    Workload { name: "call deep down", kind: Kind::Growing, size: 50_000, make: call_deep },
];

const ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz";

/// Runs `body` `times` times and then `finish`, with the memory pointer on the tape `data`.
fn repeat(times: usize, data: &str, body: &str, finish: &str) -> String {
    // In steps of five, the first instruction that the counter becomes is `;`.
    let counter = i64::from(b';') - 5 * times as i64;
    format!("(\\{{{counter}}}{data}v+++++>{body}<^):v>{finish}")
}

/// The value that becomes `A` when `amount` is added.
fn short_of_a(amount: usize) -> String {
    format!("\\{{{}}}", i64::from(b'A') - amount as i64)
}

fn job(source: String, expected: impl Into<Vec<u8>>) -> Job {
    Job { source, expected: expected.into(), ..Job::default() }
}

fn count(size: usize) -> Job {
    job(repeat(size, &format!("({})", short_of_a(size)), "v+--^", "!"), "A")
}

fn walk(size: usize) -> Job {
    let letter = ALPHABET.as_bytes()[size % ALPHABET.len()];
    job(repeat(size, &format!("({ALPHABET})"), "v>>><<^", "v!"), [letter])
}

fn coroutine(size: usize) -> Job {
    let counter = format!("(({})vv+^^;;)", short_of_a(size));
    job(repeat(size, &counter, "::", "v!"), "A")
}

fn print_shared(size: usize) -> Job {
    Job {
        edition: Some("shared"),
        max_steps: Some(2 + 7 * size as u64),
        ..job(
            format!("[(>v!>^<.)({ALPHABET})]:"),
            ALPHABET.bytes().cycle().take(size).collect::<Vec<u8>>(),
        )
    }
}

/// Has the example interpreter move each of `size` letters two cells on, and print it.
fn brainfuck(size: usize) -> Job {
    let text: String = ALPHABET.chars().cycle().take(size).collect();
    Job {
        input: format!(",[[>>+<<-]>>.[-]<<,]!{text}").into(),
        ..job(include_str!("../../examples/supertape/brainfuck.supertape").to_owned(), text)
    }
}

fn wrap_and_dump(size: usize) -> Job {
    job(repeat(size, "(A)", "$%&%$%&%$%&%", "!"), "A")
}

/// Triples a zero, with the idiom for multiplying.
fn triple(size: usize) -> Job {
    job(repeat(size, r"(\{0})", "v$v@@^+^", "!"), "\0")
}

/// Negates a tape of `size` cells twice in each pass, and enters it in between.
fn negate(size: usize) -> Job {
    let text = "a".repeat(size);
    job(repeat(size, &format!("({text})"), "-v>^-", "!"), text)
}

/// Makes `size` copies of a tape of `size` ones, moves a pointer in each, and sums them all.
fn copy(size: usize) -> Job {
    let data = format!("[[{}]{}]", "\\{1}".repeat(size), short_of_a(size * (size + 1)));
    job(repeat(size, &data, "v@v>^^", "+!"), "A")
}

fn duplicate(size: usize) -> Job {
    let tail = "b".repeat(size);
    job(repeat(size, &format!("(a{tail})"), "v@^", "!"), "a".repeat(size + 1) + &tail)
}

fn read(size: usize) -> Job {
    let line = |number| format!("{number}\n");
    Job {
        input: (0..size).map(line).collect::<String>().into(),
        ..job(repeat(size, "()", "v?^", "!"), (0..size).rev().map(line).collect::<String>())
    }
}

fn wrap(size: usize) -> Job {
    job(repeat(size, "(a)", "$", "@>!+<!"), format!("a{}", "\n".repeat(size)).repeat(2))
}

/// Calls a coroutine `size` times, with both pointers `size` tapes deep.
fn call_deep(size: usize) -> Job {
    let (open, close) = ("[".repeat(size), "]".repeat(size));
    let (down, calls) = ("v".repeat(size), ":".repeat(size));
    job(format!("{open}[(xv!^;)v{calls}]{close}{down}:"), "x".repeat(size))
}
