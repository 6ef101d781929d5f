//! The options of `esorun debug`.

use clap::Args;
use esorun_debugger::Place;

use super::program::{ProgramArgs, RunOptions};

const AFTER_HELP: &str = "\
Right steps, Left steps back, ? lists all keys, and q quits.

Examples:
  esorun debug adder.bov                  Step through a program
  esorun debug primes.tap --break 12:5    Stop at line 12, column 5, when you press c
  echo 12 | esorun debug fizzbuzz.staple  Give it its input beforehand";

/// The options of `run` that mean something else here.
const REWORDED: [(&str, &str); 4] = [
    ("input", "Read the program's input from FILE instead of asking for it"),
    ("timeout", "Pause whenever the program has run for TIME, such as 500ms or 10s"),
    ("dump_state", "On quitting, draw the machine as it was at the step shown"),
    ("stats", "On quitting, report the number of the step shown"),
];

#[derive(Args)]
#[command(after_help = AFTER_HELP, mut_args = reword)]
pub(crate) struct DebugArgs {
    #[command(flatten)]
    pub(crate) program: ProgramArgs,
    /// Set a breakpoint, in the main file unless an included one is named; may be repeated
    #[arg(short, long = "break", value_name = "[FILE:]LINE[:COL]")]
    pub(crate) breakpoints: Vec<Place>,
    #[command(flatten)]
    pub(crate) options: RunOptions,
}

fn reword(arg: clap::Arg) -> clap::Arg {
    match REWORDED.iter().find(|(id, _)| arg.get_id() == id) {
        Some((_, help)) => arg.help(help),
        // It is parsed only to be refused with a reason.
        None if arg.get_id() == "trace" => arg.hide(true),
        None => arg,
    }
}
