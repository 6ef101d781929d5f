//! The options of `esorun debug`.

use clap::Args;
use esorun_debugger::Breakpoint;

use super::program::{ProgramArgs, RunOptions};

const AFTER_HELP: &str = "\
Right steps, Left steps back, ? lists all keys, and q quits.

Examples:
  esorun debug adder.bov                     Step through a program
  esorun debug primes.tap --break 12:5       Stop at line 12, column 5, on c
  esorun debug a.tap -b '12 if cell == 3'    Stop at line 12 if the cell is 3
  echo 12 | esorun debug fizzbuzz.staple     Give it its input beforehand";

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
    /// Stop at [FILE:]LINE[:COL], at a macro's NAME, or on `watch FIELD`; `if CONDITION` may follow
    /// or stand alone; may be repeated
    #[arg(short, long = "break", value_name = "WHERE")]
    pub(crate) breakpoints: Vec<Breakpoint>,
    #[command(flatten)]
    pub(crate) options: RunOptions,
}

fn reword(arg: clap::Arg) -> clap::Arg {
    match REWORDED.iter().find(|(id, _)| arg.get_id() == id) {
        Some((_, help)) => arg.help(help),
        // It is parsed only to be refused with a reason.
        None if arg.get_id() == "trace" => arg.hide(true),
        // The debugger always shows warnings.
        None if arg.get_id() == "warn" => arg.hide(true),
        None => arg,
    }
}
