//! One module for each command.

mod check;
mod debug;
mod generate;
mod langs;
mod run;
mod test;

use std::io::{self, ErrorKind, Write};

use anyhow::Context;

use crate::args::Command;
use crate::console::CANNOT_WRITE;
use crate::exit::Exit;
use crate::languages::Languages;
use crate::reporter::Reporter;

pub(crate) fn dispatch(
    command: Command,
    languages: Languages,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    match command {
        Command::Run(args) => run::run(&args, languages, reporter),
        Command::Check(args) => check::check(&args, languages, reporter),
        Command::Test(args) => test::test(&args, languages, reporter),
        Command::Debug(args) => debug::debug(&args, languages, reporter),
        Command::Langs { lang: None } => print(langs::list(languages)),
        Command::Langs { lang: Some(name) } => print(languages.named(&name)?.card()),
        Command::Completions { shell } => print(generate::completions(shell, languages)),
        Command::Man => print(generate::manual(languages)?),
    }
}

fn print(text: impl AsRef<[u8]>) -> anyhow::Result<Exit> {
    let mut stdout = Unheeded(io::stdout().lock());
    stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()).context(CANNOT_WRITE)?;
    Ok(Exit::Success)
}

/// Goes on when its reader has gone away, because the command's exit code still counts.
struct Unheeded<W>(W);

impl<W: Write> Write for Unheeded<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}

fn unless_closed<T>(result: io::Result<T>, instead: T) -> io::Result<T> {
    match result {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(instead),
        result => result,
    }
}
