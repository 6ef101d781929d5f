//! `esorun check`

use esorun_core::{Failure, Run, escape};

use crate::args::CheckArgs;
use crate::exit::Exit;
use crate::languages::Languages;
use crate::origin::Origin;
use crate::program::Program;
use crate::reporter::Reporter;
use crate::streams::print;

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
            Err(failure) => worst = worst.max(reporter.fail(failure.into())),
        }
    }
    Ok(worst)
}

fn load(
    args: &CheckArgs,
    languages: Languages,
    origin: Origin<'_>,
) -> Result<(&'static str, Run), Failure> {
    let program = Program::open(origin, &args.language, languages)?;
    Ok((program.language.title(), program.load(&args.language.options(origin))?))
}
