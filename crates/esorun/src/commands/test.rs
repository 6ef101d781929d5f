//! `esorun test`

use std::io;

use esorun_core::diagnostic::{Diagnostic, Level};
use esorun_core::hint;
use esorun_snapshot::Suite;

use crate::args::TestArgs;
use crate::case_runner::CaseRunner;
use crate::exit::{Exit, usage_failure};
use crate::languages::Languages;
use crate::render::Colors;
use crate::reporter::Reporter;
use crate::streams;

pub(super) fn test(
    args: &TestArgs,
    languages: Languages,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    let runner = CaseRunner(languages);
    let mut suite = Suite::discover(&args.paths, &runner)?;
    for warning in suite.warnings() {
        reporter.report(&Diagnostic::new(Level::Warning, warning).into())?;
    }
    reporter.flush()?;
    let unfiltered = suite.count();
    suite.filter(args.filter.as_deref().unwrap_or_default());
    if suite.count() == 0 {
        return Err(usage_failure(no_case(args, unfiltered, languages)).into());
    }
    let mut stdout = streams::report_output(Colors::choose(args.color.color, &io::stdout()))?;
    let summary = suite.run(&args.settings(), &mut stdout)?;
    Ok(if summary.failed == 0 { Exit::Success } else { Exit::Fault })
}

fn no_case(args: &TestArgs, unfiltered: usize, languages: Languages) -> Diagnostic {
    let paths: Vec<_> = args.paths.iter().map(|path| path.display()).collect();
    let diagnostic =
        Diagnostic::error(format!("no case was found in {}", hint::list(&paths, "or")));
    diagnostic.note(match &args.filter {
        Some(text) if unfiltered > 0 => {
            format!("`--filter {text}` left out {}", hint::count(unfiltered, "case"))
        }
        _ => languages.known_extensions(),
    })
}
