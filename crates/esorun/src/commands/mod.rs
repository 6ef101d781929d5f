//! One module for each command.

mod check;
mod generate;
mod langs;
mod run;

use std::io::{self, Write};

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
        Command::Langs { lang: None } => print(langs::list(languages)),
        Command::Langs { lang: Some(name) } => print(languages.named(&name)?.card()),
        Command::Completions { shell } => print(generate::completions(shell, languages)),
        Command::Man => print(generate::manual(languages)?),
    }
}

fn print(text: impl AsRef<[u8]>) -> anyhow::Result<Exit> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()).context(CANNOT_WRITE)?;
    Ok(Exit::Success)
}
