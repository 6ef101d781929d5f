//! What holds for any program.

use std::io::Write;

use esorun_core::machine::FieldValue;
use esorun_core::view::Window;
use esorun_core::{Run, Status};
use esorun_testkit::properties::{check, config, trials};
use proptest::collection::vec;
use proptest::prelude::{Strategy, prop_assert, prop_assert_eq, prop_oneof, proptest};
use proptest::sample::select;
use proptest::test_runner::TestCaseError;
use stape::Stape;

use crate::model::{Cell, End, Model};
use crate::{auto, mirror};

const MIRROR: &str = "<>>===_{{{}@@CCCXVVVIOOO#++::x-0129";
const POINTER: &str = "<>>===__{{{}@&~%%LHHFIJOOOQQCCCXVVV#M++*::x-0129";

/// The cells of a valid program, made of `alphabet`. Each loop has an even number if `is_even`.
fn cells(alphabet: &str, is_even: bool) -> impl Strategy<Value = Vec<Cell>> + use<> {
    let trimmed = move |mut cells: Vec<Cell>| {
        cells.truncate(cells.len() - if is_even { cells.len() % 2 } else { 0 });
        cells
    };
    let char = select(alphabet.chars().collect::<Vec<_>>()).prop_map(Cell::Char).boxed();
    let number = "-?([0-9]{1,2}|92233720368547758(07|08))".prop_map(move |text| {
        Cell::stapled(trimmed(format!("{text}:").chars().map(Cell::Char).collect()))
    });
    let mut cell = prop_oneof![12 => char.clone(), 1 => number].boxed();
    for most in [8, 24] {
        let stapled = vec(cell.clone(), 0..most).prop_map(trimmed).prop_map(Cell::stapled);
        cell = prop_oneof![6 => cell, 1 => stapled].boxed();
    }
    vec(cell, 0..70).prop_map(trimmed)
}

fn source(cells: &[Cell]) -> String {
    cells.iter().map(Cell::source).collect()
}

fn indices(run: &Run) -> Vec<usize> {
    let state = run.machine().state().into_iter();
    let wanted = state.filter(|field| ["depth", "ip", "zero", "dp"].contains(&field.name));
    let number = |value| if let FieldValue::Number(it) = value { Some(it as usize) } else { None };
    wanted.filter_map(|field| number(field.value)).collect()
}

fn follows_the_model(edition: &str, cells: Vec<Cell>, input: &str) -> Result<(), TestCaseError> {
    let mut run = auto(&source(&cells)).edition(edition).input(input).after(0);
    let mut model = Model::new(edition, cells, input);
    let mut output = Vec::new();
    for step in 1..=300 {
        prop_assert_eq!(indices(&run), model.advance(), "before step {}", step);
        let status = match model.operate() {
            Ok(()) => Status::Running,
            Err(End::Halted) => Status::Ended,
            Err(End::TooLarge) => break,
        };
        prop_assert_eq!(run.advance(1), status);
        run.drain_output(|bytes| output.write_all(bytes))?;
        if status == Status::Ended {
            break;
        }
    }
    prop_assert_eq!(String::from_utf8(output)?, model.output);
    Ok(())
}

/// The cell counts of the loops that the picture shows whole, the one in the buffer included.
fn loop_lengths(run: &Run) -> Vec<usize> {
    let picture = run.machine().view(Window { columns: 300, rows: 60 }).to_string();
    let loops =
        picture.lines().filter_map(|row| row.get(10..)?.strip_prefix('[')?.strip_suffix(']'));
    let whole = loops.filter(|cells| !cells.replace("[…]", "").contains('…'));
    // A sub-loop is drawn in brackets, and counts once.
    let length = |cells: &str| {
        let outside = cells.split('[').map(|part| part.rsplit(']').next().unwrap_or(part));
        1 + cells.matches('[').count() + outside.map(str::len).sum::<usize>()
    };
    whole.map(length).collect()
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn mirror_programs_are_sound(cells in cells(MIRROR, true), trial in trials()) {
        check(&Stape, Some("mirror"), &source(&cells), &trial);
    }

    #[test]
    fn pointer_programs_are_sound(cells in cells(POINTER, false), trial in trials()) {
        check(&Stape, Some("pointer"), &source(&cells), &trial);
    }

    #[test]
    fn any_text_is_sound(
        text in r"([\[\]\\%\n\t CO_}]|\PC){0,24}",
        edition in select(vec![None, Some("mirror"), Some("pointer")]),
        trial in trials(),
    ) {
        check(&Stape, edition, &text, &trial);
    }

    #[test]
    fn mirror_follows_the_model(cells in cells(MIRROR, true), input in "[a1{}é\u{4}]{0,30}") {
        follows_the_model("mirror", cells, &input)?;
    }

    #[test]
    fn pointer_follows_the_model(cells in cells(POINTER, false), input in "[x1&%é]{0,30}") {
        follows_the_model("pointer", cells, &input)?;
    }

    #[test]
    fn mirror_loops_stay_odd(cells in cells(MIRROR, true), input in "[a1{}<-]{0,30}") {
        let mut run = mirror(&source(&cells)).input(input).after(0);
        for _ in 0..100 {
            let changes_a_loop = "<>{}I#+".contains(&run.machine().instruction());
            if run.advance(1) == Status::Ended {
                break;
            }
            if changes_a_loop {
                let lengths = loop_lengths(&run);
                prop_assert!(!lengths.is_empty());
                prop_assert!(lengths.iter().all(|length| length % 2 == 1), "{:?}", lengths);
            }
        }
    }
}
