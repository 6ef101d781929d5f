//! What is particular to machine code.

#![cfg(all(feature = "jit", target_arch = "x86_64"))]

use std::time::Duration;

use esorun_core::{Jit, Limit, Options, Run, Source, Status};
use tapium::Tapium;

use crate::stack;

fn load(source: &str, change: impl FnOnce(&mut Options)) -> Run {
    let mut options = Options::default();
    change(&mut options);
    Run::load(&Tapium, Source::new("program", source), &options).unwrap()
}

fn finish(mut run: Run) -> Run {
    while run.advance(1 << 20) == Status::Running {}
    run
}

#[test]
fn code_that_is_compiled_as_it_runs_stops_at_the_exact_step() {
    let source = "@down {1 [ - down + ] }1 ; > + > + > + <3 + [ - > [>] >2 +9 down <3 [<] + ]";
    let [portable, native] = [Jit::Never, Jit::Auto]
        .map(|jit| finish(load(source, |it| (it.jit, it.max_steps) = (jit, Some(3_000_001)))));
    assert!(native.peak_memory() > portable.peak_memory(), "it was compiled");
    assert_eq!(native.failure(), portable.failure());
    assert_eq!(native.machine().state(), portable.machine().state());
}

#[test]
fn a_short_program_is_not_compiled() {
    let [portable, auto] =
        [Jit::Never, Jit::Auto].map(|jit| finish(load("+200 [ .# - ]", |it| it.jit = jit)));
    assert!(auto.peak_memory() < portable.peak_memory() + 4096, "code takes a page");
}

#[test]
fn without_room_for_code_a_program_runs_and_says_why() {
    let source = "+9 [ > + > [>] <2 - ] ".repeat(40);
    let run = load(&source, |it| (it.jit, it.max_memory) = (Jit::Always, 100_000));
    assert!(format!("{:?}", run.warnings()).contains("no room for the code"));
    assert!(finish(run).failure().is_none());
}

#[test]
fn the_time_limit_stops_machine_code_and_the_compiler() {
    let timeout = Some(Duration::from_millis(200));
    let huge = format!("+{}[]", "[>[>]+<".repeat(200_000) + &"]".repeat(200_000));
    for source in ["+[]", "(> +)99999 [ [+<] > [->] < ]", "@a [>]; +[>a<]", "+[{0 [] }0]", &huge] {
        let case = stack(source).with(|it| (it.jit, it.timeout) = (Jit::Always, timeout));
        case.reaches(Limit::Time, "");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn no_page_is_both_writable_and_executable() {
    let run = load("+[]", |it| it.jit = Jit::Always);
    assert!(run.warnings().is_empty(), "it was compiled");
    assert!(!std::fs::read_to_string("/proc/self/maps").unwrap().contains(" rwx"));
}
