//! `esorun check`

use esorun_core::{Failure, Run, escape};

use super::print;
use crate::args::{CheckArgs, Origin};
use crate::exit::{self, Exit};
use crate::languages::Languages;
use crate::reporter::Reporter;

/// Checks every program, and gives the highest exit code among them.
pub(super) fn check(
    args: &CheckArgs,
    languages: Languages,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    let files = args.files.iter().map(|path| Origin::from_argument(path));
    let mut worst = Exit::Success;
    for origin in files.chain(args.eval.as_deref().map(Origin::Eval)) {
        match load(args, languages, origin) {
            Ok((title, run)) => {
                run.warnings().iter().try_for_each(|warning| reporter.report(warning))?;
                reporter.flush()?;
                let name = origin.name().to_string_lossy();
                let edition =
                    run.edition().map_or(String::new(), |name| format!(", edition {name}"));
                print(format!("{}: ok ({title}{edition})\n", escape::text(&name)))?;
            }
            Err(failure) => worst = worst.max(exit::conclude(Err(failure.into()), reporter)),
        }
    }
    Ok(worst)
}

fn load(
    args: &CheckArgs,
    languages: Languages,
    origin: Origin<'_>,
) -> Result<(&'static str, Run), Failure> {
    let language = args.language.language(languages, origin)?;
    Ok((language.title(), origin.load(language, &args.language.options(origin))?))
}
