//! The `esorun` command, and the table of its languages.

use std::process::ExitCode;

use esorun_core::Language;

const LANGUAGES: &[&dyn Language] =
    &[&stape::Stape, &bendover::BendOver, &staple::Staple, &tapium::Tapium, &supertape::Supertape];

fn main() -> ExitCode {
    esorun::main(LANGUAGES)
}
