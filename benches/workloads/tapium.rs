use super::{Job, Kind, Workload};

const fn steady(name: &'static str, size: usize, make: fn(usize) -> Job) -> Workload {
    Workload { name, kind: Kind::Steady, size, make }
}

pub(super) const WORKLOADS: &[Workload] = &[
    steady("count in a loop that scans", 5_000_000, scan),
    steady("the same under a step limit", 5_000_000, limited),
    steady("divide by counting", 1_000_000, divide),
    steady("sum squares on the stack", 20_000_000, squares),
    steady("sum quotients", 10_000_000, quotients),
    steady("count in macros that branch", 10_000_000, branch),
    steady("call a macro that recurses", 1_000_000, calls),
    steady("nest tuples", 3_000_000, tuples),
    steady("recurse in shallow regions", 200_000, regions),
    steady("copy bytes", 5_000_000, copy),
    steady("print a byte", 5_000_000, print_byte),
    steady("add up the input", 2_000_000, add_input),
    steady("print numbers and strings", 1_000_000, print),
    steady("the example primes", 300_000, primes),
    steady("the example brainfuck", 10_000, brainfuck),
    Workload { name: "fill the tape", kind: Kind::Growing, size: 1_000_000, make: fill },
    Workload { name: "recurse in regions", kind: Kind::Growing, size: 100_000, make: recurse },
    Workload { name: "load a long program", kind: Kind::Growing, size: 30_000, make: load },
];

/// Adds up the numbers to the cell's, in as many nested calls, each with a region.
const SUM: &str = "@sum {1 [ push - sum add push > pop < push sub ] > }1 ;";

fn job(source: String, expected: impl ToString) -> Job {
    Job { source, edition: Some("stack"), expected: expected.to_string().into(), ..Job::default() }
}

/// Moves `size` to a cell that it must search for, one unit at a time.
fn scan(size: usize) -> Job {
    job(format!("> +{size} > + > + <2 [ >[>] > + <2 [<] > - ] >4 .#"), size)
}

/// A pass takes 19 steps, so the limit ends the endless loop soon after the output.
fn limited(size: usize) -> Job {
    let Job { source, expected, .. } = scan(size);
    let max_steps = Some(19 * size as u64 + 100);
    Job { source: source + " +[]", edition: Some("stack"), max_steps, expected, ..Job::default() }
}

/// Divides 100 by 7 as brainfuck does, `size` times, and adds up the quotients.
fn divide(size: usize) -> Job {
    let divide = "[->-[>+>2]>[+[-<+>]>+>2]<5]";
    let source = format!("+{size} [ > +100 > [-] +7 > [-] <2 {divide} >3 [->3+<3] <4 - ] >7 .#");
    job(source, 14 * size)
}

fn squares(size: usize) -> Job {
    let sum = (1..=size as i64).fold(0_i64, |sum, number| sum.wrapping_add(number * number));
    job(format!("+{size} [ push > peek mul push > add < pop pop < - ] >2 .#"), sum)
}

/// Adds up `size` divided by each number up to it.
fn quotients(size: usize) -> Job {
    let source = format!("+{size} [ push > [-] +{size} div push > add < pop pop < - ] >2 .#");
    job(source, (1..=size).map(|divisor| size / divisor).sum::<usize>())
}

/// Counts the numbers to `size` whose remainder by 3 is 1, and those for which it is 2.
fn branch(size: usize) -> Job {
    let remainder = "@remainder {1 push > pop > +3 push < div mul push < sub }1 ;";
    let count = "@count [ - >2 + <2 [ - >2 - > + <3 ] ] ;";
    let source =
        format!("{remainder} {count} +{size} [ push > pop remainder count < - ] >3 .# > .#");
    job(source, format!("{}{}", size.div_ceil(3), (size + 1) / 3))
}

fn calls(size: usize) -> Job {
    job(format!("@move [ - > + < move ] ; +{size} [ > +10 move < - ] >2 .#"), 10 * size)
}

/// Adds up the numbers below `size` three times over, with the three on the stack.
fn tuples(size: usize) -> Job {
    let source = format!("+3 push > ( ( push > add < pop )$ + ){size} > .#");
    job(source, 3 * (size * (size - 1) / 2))
}

fn regions(size: usize) -> Job {
    job(format!("{SUM} +{size} [ > [-] +10 sum < - ] > .#"), 55)
}

fn copy(size: usize) -> Job {
    let text = "a".repeat(size);
    Job { input: text.clone().into(), ..job(", [ . , ]".to_owned(), text) }
}

fn print_byte(size: usize) -> Job {
    job(format!("+{size} [ > +65 . [-] < - ]"), "A".repeat(size))
}

fn add_input(size: usize) -> Job {
    let source = format!("( ,# push > add < pop ){size} > .#");
    Job { input: "1234 ".repeat(size).into(), ..job(source, 1234 * size) }
}

fn print(size: usize) -> Job {
    let lines: String = (1..=size).rev().map(|number| format!("{number} left, ")).collect();
    job(format!("+{size} [ .# > \" left, \" .% < - ]"), lines)
}

/// Finds the primes in a range whose work grows about as `size` does.
fn primes(size: usize) -> Job {
    let last = (size as f64).powf(2.0 / 3.0) as usize * 20;
    let is_prime = |number: &usize| (2..=number.isqrt()).all(|it| !number.is_multiple_of(it));
    let library = include_str!("../../examples/tapium/lib/tape.tap");
    Job {
        source: include_str!("../../examples/tapium/primes.tap").replace("%lib/tape.tap", library),
        input: last.to_string().into(),
        expected: (2..=last)
            .filter(is_prime)
            .flat_map(|it| format!("{it}\n").into_bytes())
            .collect(),
        ..Job::default()
    }
}

/// Has the example interpreter move each of `size` letters two cells on, and print it.
fn brainfuck(size: usize) -> Job {
    let text: String = ('a'..='z').cycle().take(size).collect();
    let library = include_str!("../../examples/tapium/lib/stack.tap");
    let source =
        include_str!("../../examples/tapium/brainfuck.tap").replace("%lib/stack.tap", library);
    Job { input: format!(",[[>>+<<-]>>.[-]<<,]!{text}").into(), ..job(source, text) }
}

/// Writes a falling count into `size` cells, and scans back to the first.
fn fill(size: usize) -> Job {
    job(format!("> +{size} [ push > pop - ] < [<] > .#"), size)
}

fn recurse(size: usize) -> Job {
    job(format!("{SUM} +{size} sum .#"), size * (size + 1) / 2)
}

/// `size` short loops, each of which runs once.
fn load(size: usize) -> Job {
    job(format!("{}> .#", "+ [ - > + > [>] <2 ] ".repeat(size)), size)
}
