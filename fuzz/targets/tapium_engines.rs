//! Compares Tapium's interpreter, portable engine and native code, on programs that are always valid.

#![no_main]

#[path = "../../crates/tapium/tests/tapium/programs.rs"]
mod programs;

use esorun_core::Eof;
use esorun_testkit::properties::{Trial, check_compiled, check_optimised};
use tapium::Tapium;

const INPUT: &[u8] = b"12 -7\n3 ab 0\r\n100000 5 \xff\0 9223372036854775807 x 1 ";

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&[input, cuts @ ..], choices)) = data.split_first_chunk::<3>() else { return };
    let trial = Trial {
        input: INPUT.repeat(4)[usize::from(input) / 2..].to_vec(),
        eof: Eof::ALL[usize::from(input) % Eof::ALL.len()],
        cuts: cuts.to_vec(),
    };
    let (edition, source) = programs::program(choices);
    check_optimised(&Tapium, Some(edition), &source, &trial);
    check_compiled(&Tapium, Some(edition), &source, &trial);
});
