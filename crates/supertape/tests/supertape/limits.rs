use std::time::Duration;

use supertape::Limit;

use crate::split;

const MILLION: usize = 1_000_000;
const MEBIBYTE: usize = 1 << 20;

/// Code that makes the operand a tape of 2^`times` copies of itself.
fn doubled(times: usize) -> String {
    "&v@^".repeat(times)
}

#[test]
fn a_cell_wrapped_a_million_times_is_copied_printed_and_dropped() {
    let source = format!("a{}@>!+!<-", "$".repeat(MILLION));
    split(&source).prints(format!("a{}a", "\n".repeat(MILLION)));
}

#[test]
fn a_running_tape_wraps_and_copies_itself_to_any_depth() {
    let depth = 200_000;
    let code = format!("{}@>--<+", "$".repeat(depth));
    let balance = 65 - code.bytes().map(i64::from).sum::<i64>();
    split(&format!(r"[{code}\{{{balance}}}]:!>+!")).prints("AA");
}

#[test]
fn source_nests_deeply() {
    let depth = 100_000;
    let (open, close, down) = ("[".repeat(depth), "]".repeat(depth), "v".repeat(depth - 1));
    split(&format!("{open}xv!{close}{down}:")).prints("x");
    split(&open).is_rejected(&format!("1:{depth}: this normal tape is never closed"));
}

#[test]
fn copies_take_no_room_until_they_change() {
    let source = format!("[{}]{}v!", "x".repeat(20_000), "@:v>^".repeat(1000));
    split(&source).max_memory(2 * MEBIBYTE).prints("x");
}

#[test]
fn negating_an_entered_tape_leaves_its_storage_shared() {
    let source = format!("[{}]{}v!", "x".repeat(20_000), "@v^-v>^-".repeat(1000));
    split(&source).max_memory(2 * MEBIBYTE).prints("x");
}

#[test]
fn shared_storage_is_summed_once() {
    let source = format!(r"[\{{1}}\{{-1267650600228229401496703205311}}]v{}--^+!", doubled(100));
    split(&source).max_memory(MEBIBYTE).prints("A");
}

#[test]
fn shared_storage_is_printed_only_if_it_would_fit() {
    split(&format!("a{}!", doubled(10))).max_memory(MEBIBYTE).prints("a".repeat(1024));
    split(&format!("a!{}!", doubled(100))).reaches(Limit::Memory, "a");
    split(&format!("(){}!", doubled(100))).reaches(Limit::Memory, "");
}

#[test]
fn all_growth_is_held_to_the_memory_limit() {
    for source in ["(>@<)a:", "(>$<)a:", "(>@<)[a]:", "(>$v@>%<%^<)[a]:", "(>$v^<)a:", "(?):"] {
        split(source).input("a\n".repeat(100_000)).max_memory(MEBIBYTE).reaches(Limit::Memory, "");
    }
    split("?").input("a".repeat(100_000)).max_memory(MEBIBYTE).reaches(Limit::Memory, "");
    split(&"a".repeat(100_000)).max_memory(MEBIBYTE).reaches(Limit::Memory, "");
}

#[test]
fn what_is_summed_away_is_given_back() {
    let lines = "line\n".repeat(20_000);
    split("([]vv?v^!^+$^):").input(&lines).max_memory(MEBIBYTE / 4).prints(&lines);
}

#[test]
fn an_empty_loop_meets_the_time_limit() {
    let timeout = Some(Duration::from_millis(20));
    split("():").with(|options| options.timeout = timeout).reaches(Limit::Time, "");
}
