//! One module for each command.

mod check;
mod completions;
mod debug;
mod explain;
mod langs;
mod lsp;
mod man;
mod run;
mod test;

use crate::args::Command;
use crate::exit::Exit;
use crate::languages::Languages;
use crate::reporter::Reporter;
use crate::streams;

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
        Command::Lsp { .. } => lsp::lsp(languages),
        Command::Explain { lint: None, .. } => print(explain::list(languages)),
        Command::Explain { lint: Some(name), lang } => {
            print(explain::explain(&name, lang.as_deref(), languages)?)
        }
        Command::Langs { lang: None } => print(langs::list(languages)),
        Command::Langs { lang: Some(name) } => print(languages.named(&name)?.card()),
        Command::Completions { shell } => print(completions::script(shell, languages)),
        Command::Man => print(man::manual(languages)?),
    }
}

fn print(text: impl AsRef<[u8]>) -> anyhow::Result<Exit> {
    streams::print(text).map(|()| Exit::Success)
}
