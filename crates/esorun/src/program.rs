//! Reads a program and decides its language.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use esorun_core::analysis::Analysis;
use esorun_core::diagnostic::{Diagnostic, Level};
use esorun_core::report::Report;
use esorun_core::{Failure, Language, Options, Run, Source};

use crate::args::LanguageArgs;
use crate::exit::usage_failure;
use crate::languages::Languages;
use crate::origin::Origin;
use crate::usage;

#[derive(Clone)]
pub(crate) struct Program {
    pub(crate) language: &'static dyn Language,
    pub(crate) source: Source,
}

impl Program {
    /// Its language is that of `--lang`, or else of its `#!` line, or else of its extension.
    pub(crate) fn open(
        origin: Origin<'_>,
        args: &LanguageArgs,
        languages: Languages,
    ) -> Result<Self, Failure> {
        args.allow.iter().try_for_each(|name| languages.expect_lint(name))?;
        if let Some(name) = &args.lang {
            return Ok(Self {
                language: languages.named(name)?,
                source: origin.read(args.encoding)?,
            });
        }
        let unknown = || usage_failure(unknown_language(origin, languages));
        if matches!(origin, Origin::Stdin) && io::stdin().is_terminal() {
            // Nobody should type a whole program only to be told this.
            return Err(unknown());
        }
        let source = origin.read(args.encoding).map_err(|failure| {
            let path = origin.base().join(origin.name());
            let has_language =
                languages.0.of_path(origin.name()).is_some() || languages.of_file(&path).is_some();
            if has_language || path.is_dir() { failure } else { unknown() }
        })?;
        let language = match source.shebang().as_ref().and_then(|line| line.lang()) {
            Some(name) => languages.0.named(name).ok_or_else(|| {
                let note = format!("the `#!` line of `{}` names it", origin.name().display());
                usage_failure(languages.unknown_name(name).note(note))
            })?,
            None => languages.0.of_path(origin.name()).ok_or_else(unknown)?,
        };
        Ok(Self { language, source })
    }

    pub(crate) fn load(self, options: &Options) -> Result<Run, Failure> {
        Run::load(self.language, self.source, options)
    }

    pub(crate) fn analyse(self, options: &Options) -> Analysis {
        Analysis::new(self.language, self.source, options)
    }

    /// What `esorun check` would say, but for errors, which loading reports.
    pub(crate) fn lints(&self, options: &Options) -> Vec<Report> {
        let mut reports = self.clone().analyse(options).reports;
        reports.retain(|report| report.level != Level::Error);
        reports
    }
}

/// The files that a program includes, as paths from the base of its origin.
pub(crate) fn includes(analysis: &Analysis) -> impl Iterator<Item = PathBuf> {
    analysis.sources.codes().iter().skip(1).map(|code| code.source().path().to_owned())
}

fn unknown_language(origin: Origin<'_>, languages: Languages) -> Diagnostic {
    let what = match origin {
        Origin::File { base, path } if path.extension().is_none() && !base.join(path).exists() => {
            return usage::no_such_file_or_command(path.as_os_str());
        }
        Origin::File { path, .. } => return languages.unknown_extension(path),
        Origin::Stdin => "a program on standard input",
        Origin::Eval(_) => "code given with `-e`",
    };
    let message = format!("{what} has no extension that tells its language");
    languages.ask_for_language(Diagnostic::error(message))
}
