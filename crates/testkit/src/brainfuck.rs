//! Compares a brainfuck interpreter that is written in one of the languages with one in Rust.

use esorun_core::Language;
use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, prop_oneof};
use proptest::sample::select;
use proptest::test_runner::TestRunner;

use crate::{Case, properties};

/// What `program` prints for `input`, and its steps. `None` if it takes more than `max_steps`,
/// moves left of the first cell, or prints a byte beyond ASCII.
pub fn model(program: &str, input: &[u8], max_steps: usize) -> Option<(Vec<u8>, usize)> {
    let code = program.as_bytes();
    let (mut partners, mut open) = (vec![0; code.len()], Vec::new());
    for (at, &command) in code.iter().enumerate() {
        match command {
            b'[' => open.push(at),
            b']' => {
                partners[at] = open.pop()?;
                let start = partners[at];
                partners[start] = at;
            }
            _ => {}
        }
    }
    let (mut tape, mut pointer, mut next, mut steps) = (vec![0_u8], 0_usize, 0, 0);
    let (mut input, mut output) = (input.iter().copied(), Vec::new());
    while let Some(command) = code.get(next) {
        match command {
            b'+' => tape[pointer] = tape[pointer].wrapping_add(1),
            b'-' => tape[pointer] = tape[pointer].wrapping_sub(1),
            b'>' => {
                pointer += 1;
                tape.resize(tape.len().max(pointer + 1), 0);
            }
            b'<' => pointer = pointer.checked_sub(1)?,
            b'.' => output.push(Some(tape[pointer]).filter(u8::is_ascii)?),
            b',' => tape[pointer] = input.next().unwrap_or(0),
            b'[' if tape[pointer] == 0 => next = partners[next],
            b']' if tape[pointer] != 0 => next = partners[next],
            _ => {}
        }
        next += 1;
        steps = Some(steps + 1).filter(|&steps| steps <= max_steps)?;
    }
    Some((output, steps))
}

/// Programs with nested loops, cells that wrap, and every kind of comment.
fn programs() -> impl Strategy<Value = String> {
    let pieces =
        ["+", "+++", "++++++++", "-", ">", ">", "<", ".", ".", ",", ",.", "-+", "[-]", "[]"];
    let comment =
        (b' '..=b'~').prop_map(|byte| char::from(byte).to_string().replace(['!', '[', ']'], ""));
    let piece = prop_oneof![8 => select(pieces.to_vec()).prop_map(str::to_owned), 1 => comment];
    let piece = piece.prop_recursive(4, 32, 6, |inner| {
        let shapes = prop_oneof![Just(("[", "]")), Just(("++[>", "<-]")), Just((",[", ",]"))];
        (shapes, vec(inner, 0..5))
            .prop_map(|((open, close), body)| [open, &body.concat(), close].concat())
    });
    vec(piece, 0..12).prop_map(|pieces| format!(">{}.>.", pieces.concat()))
}

/// Checks `interpreter` on some fixed programs, and on `cases` seeded random ones.
pub fn check(language: &'static dyn Language, interpreter: &str, cases: u32) {
    check_without(language, interpreter, cases, "");
}

/// As [`check`], for a language that cannot read the characters `unreadable`.
pub fn check_without(
    language: &'static dyn Language,
    interpreter: &str,
    cases: u32,
    unreadable: &str,
) {
    let agrees = |program: &str, input: &str| {
        let [program, input] =
            [program, input].map(|text| text.replace(|c| unreadable.contains(c), ""));
        let Some((expected, _)) = model(&program, input.as_bytes(), 10_000) else { return };
        let expected = &expected[..];
        let outcome =
            Case::new(language, interpreter).input(format!("{program}!{input}")).outcome();
        let (written, result) = (&outcome.output[..], outcome.result);
        assert_eq!((written, result), (expected, Ok(())), "for `{program}!{input}`");
    };
    let nested = format!("+{}-{}+.", "[".repeat(40), "]".repeat(40));
    let fixed = [
        ("", "", &b""[..]),
        (",[.,]", "a!b [c]; \\", b"a!b [c]; \\"),
        ("-[>+<---]>.<-+.", "", b"U\0"),
        ("[[.]+.]++++++++++.,+.", "", b"\n\x01"),
        (&nested, "", b"\x01"),
    ];
    for (program, input, expected) in fixed {
        let modelled = model(program, input.as_bytes(), 10_000).map(|(output, _)| output);
        assert_eq!(modelled.as_deref(), Some(expected), "the model, for `{program}`");
        agrees(program, input);
    }
    let runs = (programs(), "[ -~]{0,5}").prop_filter("it must end well", |(program, input)| {
        model(program, input.as_bytes(), 1_000).is_some()
    });
    let result = TestRunner::new(properties::config(cases)).run(&runs, |(program, input)| {
        agrees(&program, &input);
        Ok(())
    });
    result.unwrap_or_else(|error| panic!("{error}"));
}
