//! A subroutine cannot be written in the source, so these programs read theirs as input.

use super::{Job, Kind, Workload};

pub(super) const WORKLOADS: &[Workload] = &[
    Workload { name: "moves and bends", kind: Kind::Steady, size: 500_000, make: moves },
    Workload { name: "clones, splits and snips", kind: Kind::Steady, size: 300_000, make: edits },
    Workload { name: "counting", kind: Kind::Steady, size: 200_000, make: counting },
    Workload { name: "counting, spaced", kind: Kind::Steady, size: 200_000, make: spaced },
    Workload { name: "tail calls", kind: Kind::Steady, size: 200_000, make: tail_calls },
    Workload { name: "brainfuck", kind: Kind::Steady, size: 16, make: brainfuck },
    Workload { name: "edits of a long band", kind: Kind::Growing, size: 200_000, make: long_edits },
    Workload { name: "sums on a long band", kind: Kind::Growing, size: 100_000, make: long_sums },
    Workload { name: "a tall stack", kind: Kind::Growing, size: 50_000, make: tall_stack },
    Workload { name: "many crossings", kind: Kind::Growing, size: 10_000, make: crossings },
    Workload {
        name: "splits of a shared string",
        kind: Kind::Growing,
        size: 1_000_000,
        make: split,
    },
    Workload { name: "appending", kind: Kind::Growing, size: 100_000, make: appending },
    Workload { name: "prepending", kind: Kind::Growing, size: 100_000, make: prepending },
    Workload { name: "joining clones", kind: Kind::Growing, size: 100_000, make: joining_clones },
    Workload { name: "nested subroutines", kind: Kind::Growing, size: 100_000, make: nested },
    Workload { name: "cat", kind: Kind::Growing, size: 10_000, make: cat },
];

/// Runs `prelude`, then `body` `count` times, then `coda`, with the pointer first on cell 5 of a
/// band that is ε from there on. `data` is the rest of the input.
fn repeat([prelude, body, coda]: [&str; 3], count: usize, data: &str, expected: String) -> Job {
    let source = format!("\n///i>>>>ic>{prelude}<<R<R<R>>>>x{coda}");
    let input = format!("{body}\n{count}\n{data}").into_bytes();
    Job { source, input, expected: expected.into_bytes(), ..Job::default() }
}

fn moves(size: usize) -> Job {
    repeat(["i", ">L>R<R>L<<", "o"], size, "end", "end".into())
}

fn edits(size: usize) -> Job {
    // Splitting 7 and keeping the reciprocal twice over gives 7 again.
    repeat(["ic", "@>@/</$/@$//$/", "o"], size, "7", "7".into())
}

/// Adds a clone of cell 6 to cell 5.
const ADD: &str = ">@@<@>LL>LL+<///<";

fn counting(size: usize) -> Job {
    repeat(["ic>ic<", ADD, "o"], size, "0\n1", size.to_string())
}

fn spaced(size: usize) -> Job {
    let body = format!(" {} ", ADD.replace('<', " < "));
    repeat(["ic>ic<", &body, "o"], size, "0\n1", size.to_string())
}

fn tail_calls(size: usize) -> Job {
    let (start, body) = ("\n///i>R>R>R>ic@x", "/@><ox");
    let steps = start.len() - 1 + size * body.len();
    Job {
        source: start.into(),
        input: format!("{body}\n1").into_bytes(),
        max_steps: Some(steps as u64),
        expected: vec![b'1'; size],
        ..Job::default()
    }
}

/// Nested loops that add 4 to a cell, 255 times `size` times.
fn brainfuck(size: usize) -> Job {
    let source = include_str!("../../examples/bendover/brainfuck.bov").into();
    let input = format!("{}[>-[>++++[>+>++<<-]>>[-]<<<-]<-]>>>.!\n", "+".repeat(size)).into_bytes();
    let expected = char::from((size * 255 * 4) as u8).to_string().into_bytes();
    Job { source, input, expected, ..Job::default() }
}

fn long_edits(size: usize) -> Job {
    repeat(["ic", "@$/", "o"], 2 * size, "3", "3".into())
}

/// Each pass leaves one more cell behind the pointer.
fn long_sums(size: usize) -> Job {
    repeat(["ic>ic<", &format!("@>{ADD}"), "o"], size, "0\n1", size.to_string())
}

/// Folds a band of ones at every cell, so that every other one lies on cell 1.
fn tall_stack(size: usize) -> Job {
    let [clones, folds, back] = ["@@", "LL>LL>", "<<"].map(|part| part.repeat(size));
    let source = format!("\n>>/<{clones}>{folds}+{back}<o");
    Job { source, expected: (size + 1).to_string().into_bytes(), ..Job::default() }
}

/// Bends a band of ones into a chain of squares, each of which lays one cell on another.
fn crossings(size: usize) -> Job {
    let [clones, squares] = ["@@@@@@@", ">R>R>R>>R>>"].map(|part| part.repeat(size));
    let source = format!("\n>>/<{clones}{squares}+{}", "<<<<<<<o".repeat(size));
    Job { source, expected: vec![b'2'; size], ..Job::default() }
}

/// Writes a string a character at a time, and then the clone that shared it all along.
fn split(size: usize) -> Job {
    let text = "0123456789".repeat(size / 10);
    repeat(["i@", "$o/", ">o"], text.len(), &text, text.repeat(2))
}

/// Appends a clone of cell 9 to cell 5, with a square between them.
fn appending(size: usize) -> Job {
    repeat([">>>>i<<<<", ">>>>@<L<L<L+R>R>R>/<<<<", "o"], size, "ab", "ab".repeat(size))
}

/// Puts a clone of cell 5 before the string in cell 6, with a square between them.
fn prepending(size: usize) -> Job {
    repeat(["i", "@>@@@>R>R>R+R<<////<<", ">o"], size, "ab", "ab".repeat(size))
}

/// Appends with a pinch, which clones the long string first.
fn joining_clones(size: usize) -> Job {
    repeat([">i<", ADD, "o"], size, "ab", "ab".repeat(size))
}

/// Each subroutine reads whether to call another, and writes a mark when that has ended.
fn nested(size: usize) -> Job {
    let input = format!("icx>o<\n.\n{}", "1\n".repeat(size)).into_bytes();
    let source = "\n///i>R>R>R>>i<icx".into();
    Job { source, input, expected: vec![b'.'; size], ..Job::default() }
}

fn cat(size: usize) -> Job {
    let input = "A line of about fifty characters, as lines go.\n".repeat(size).into_bytes();
    let source = include_str!("../../examples/bendover/cat.bov").into();
    Job { source, expected: input.clone(), input, ..Job::default() }
}
