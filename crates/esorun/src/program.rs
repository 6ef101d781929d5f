//! Reads a program and decides its language.

use std::path::Path;

use clap::CommandFactory;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::{Failure, Language, Options, Run, Source, hint};

use crate::args::{Cli, LanguageArgs};
use crate::exit::usage_failure;
use crate::languages::Languages;
use crate::origin::Origin;

#[derive(Clone)]
pub(crate) struct Program {
    pub(crate) language: &'static dyn Language,
    pub(crate) source: Source,
}

impl Program {
    pub(crate) fn open(
        origin: Origin<'_>,
        args: &LanguageArgs,
        languages: Languages,
    ) -> Result<Self, Failure> {
        let language = language(origin, args, languages)?;
        Ok(Self { language, source: origin.read(args.encoding)? })
    }

    pub(crate) fn load(self, options: &Options) -> Result<Run, Failure> {
        Run::load(self.language, self.source, options)
    }
}

fn language(
    origin: Origin<'_>,
    args: &LanguageArgs,
    languages: Languages,
) -> Result<&'static dyn Language, Failure> {
    let what = match (&args.lang, origin) {
        (Some(name), _) => return languages.named(name),
        (None, Origin::File { path, .. }) => {
            return languages.of_file(path).ok_or_else(|| match path.extension() {
                None if !path.exists() => no_such_file_or_command(path),
                _ => languages.unknown_extension(path),
            });
        }
        (None, Origin::Stdin) => "a program on standard input",
        (None, Origin::Eval(_)) => "code given with `-e`",
    };
    let message = format!("{what} has no extension that tells its language");
    Err(languages.ask_for_language(Diagnostic::error(message)))
}

/// For an argument that has no extension and names no file, and so may be meant as a command.
fn no_such_file_or_command(word: &Path) -> Failure {
    let (word, definition) = (word.to_string_lossy(), Cli::command());
    let diagnostic = Diagnostic::error(format!("there is no file `{word}`"));
    let commands = definition.get_subcommands().map(clap::Command::get_name);
    usage_failure(match hint::nearest(&word, commands) {
        Some(command) if command == word => {
            diagnostic.help(format!("a command comes before its options: `esorun {command} ...`"))
        }
        Some(command) => diagnostic.help(format!("did you mean `esorun {command}`?")),
        None => diagnostic,
    })
}
