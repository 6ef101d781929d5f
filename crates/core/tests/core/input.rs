use std::convert::Infallible;

use esorun_core::io::{Io, Read};
use esorun_core::machine::Stop;
use esorun_core::{Eof, FailureKind, Language, Limit, Options, Status};
use proptest::collection::vec;
use proptest::prelude::{any, prop_assert_eq, prop_oneof, proptest};
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::probe::Probe;

fn item<T>(read: Read<T>) -> Result<T, Stop> {
    match read {
        Read::Item(item) => Ok(item),
        _ => Err(Stop::Finished),
    }
}

fn echo_char(io: &mut Io) -> Result<(), Stop> {
    let c = item(io.input.char()?)?;
    io.output.char(c);
    Ok(())
}

fn echo_line(io: &mut Io) -> Result<(), Stop> {
    let line = item(io.input.line()?)?;
    io.output.text(line.as_text())?;
    io.output.byte(b'|');
    Ok(())
}

fn echo_three(io: &mut Io) -> Result<(), Stop> {
    let text = item(io.input.chars_through(|_, count| count == 3)?)?;
    io.output.text(text.as_text())?;
    io.output.byte(b'|');
    Ok(())
}

/// The output when `input` comes in pieces of `size` bytes.
fn echoed(step: fn(&mut Io) -> Result<(), Stop>, input: &[u8], size: usize) -> Vec<u8> {
    let mut run = Probe::stepping(step).start(&Options::default());
    let (mut pieces, mut output) = (input.chunks(size), Vec::new());
    while run.advance(u64::MAX) != Status::Ended {
        match pieces.next() {
            Some(piece) => run.feed(piece),
            None => run.close_input(),
        }
    }
    let Ok(()) = run.drain_output(|bytes| {
        output = bytes.to_vec();
        Ok::<(), Infallible>(())
    });
    output
}

#[test]
fn a_line_ends_at_lf_or_crlf_and_the_last_needs_neither() {
    assert_eq!(echoed(echo_line, b"a\r\n\nb\rc\nd", 1), b"a||b\rc|d|");
}

#[test]
fn a_character_may_come_in_pieces() {
    assert_eq!(echoed(echo_three, "é語😀ab".as_bytes(), 1), "é語😀|ab|".as_bytes());
}

#[test]
fn a_read_at_the_end_follows_eof() {
    let probe = Probe::stepping(|io| {
        let read = io.input.byte()?;
        io.output.bytes(format!("{read:?}").as_bytes())?;
        Err(Stop::Halted)
    });
    for (eof, output) in [(Eof::Empty, "Empty"), (Eof::Keep, "Keep"), (Eof::Stop, "")] {
        let mut options = Options::default();
        options.eof = Some(eof);
        let outcome = probe.run("", b"", &options);
        assert_eq!((&outcome.output[..], outcome.result), (output.as_bytes(), Ok(())));
    }
}

#[test]
fn an_endless_line_reaches_the_memory_limit() {
    let mut options = Options::default();
    options.max_memory = 10_000;
    let mut run = Probe::stepping(echo_line).start(&options);
    while run.advance(1) == Status::NeedsInput {
        assert!(run.unread_input() <= 10_000);
        run.feed(&[b'x'; 999]);
    }
    assert_eq!(run.failure().unwrap().kind, FailureKind::Limit(Limit::Memory));
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_bytes_pass_through_however_they_are_cut(
        // These make whole and broken characters, and the encodings of the reserved code points.
        input in vec(prop_oneof![select(&b"\n\r\xED\xB2\x80\xC3\xA9\xF0\x9F"[..]), any::<u8>()], 0..40),
        size in 1..5_usize,
    ) {
        prop_assert_eq!(&echoed(echo_char, &input, size), &input);
        for step in [echo_line, echo_three] {
            prop_assert_eq!(echoed(step, &input, size), echoed(step, &input, 99));
        }
    }
}
