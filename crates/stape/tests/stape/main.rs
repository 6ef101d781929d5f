//! Stape, tested through its public interface.

mod analysis;
mod brainfuck;
mod editions;
mod instructions;
mod limits;
mod lints;
mod manual;
mod model;
mod pictures;
mod properties;
mod syntax;

use esorun_core::machine::FieldValue;
use esorun_core::view::Window;
use esorun_testkit::Case;
use stape::Stape;

fn auto(source: &str) -> Case {
    Case::new(&Stape, source)
}

fn mirror(source: &str) -> Case {
    auto(source).edition("mirror")
}

fn pointer(source: &str) -> Case {
    auto(source).edition("pointer")
}

/// Expects the main loop and the marks below it after `steps` steps. These show the pointers as
/// the next step will find them.
#[track_caller]
fn assert_main(case: &Case, steps: u64, expected: [&str; 2]) {
    let picture = case.after(steps).machine().view(Window::default()).to_string();
    let rows: Vec<&str> = picture.lines().take(2).map(|row| &row[10..]).collect();
    assert_eq!(rows, expected, "in\n{picture}");
}

/// The trace's field `name` after `steps` steps.
#[track_caller]
fn field(case: &Case, steps: u64, name: &str) -> String {
    let state = case.after(steps).machine().state();
    match state.into_iter().find(|field| field.name == name).expect("a known field").value {
        FieldValue::Number(number) => number.to_string(),
        FieldValue::Text(text) => text,
    }
}
