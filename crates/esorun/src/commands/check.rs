//! `esorun check`

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use esorun_core::diagnostic::{Diagnostic, Level};
use esorun_core::report::Report;
use esorun_core::{Failure, escape, hint};
use esorun_snapshot::is_tap_report;

use crate::args::{CheckArgs, CheckFormat};
use crate::exit::{Exit, usage_failure};
use crate::languages::Languages;
use crate::origin::Origin;
use crate::program::{self, Program};
use crate::render::{ci, json};
use crate::reporter::Reporter;
use crate::streams::print;
use crate::walk::walk;

/// The result for one program, or for a folder that gives none.
struct CheckResult {
    name: PathBuf,
    exit: Exit,
    reports: Vec<Report>,
    /// Its language and edition.
    summary: String,
    includes: Vec<PathBuf>,
}

impl CheckResult {
    fn failed(name: &Path, failure: Failure) -> Self {
        let (exit, reports) = (failure.kind.into(), vec![*failure.report]);
        Self { name: name.into(), exit, reports, summary: String::new(), includes: Vec::new() }
    }
}

/// Checks every program, and gives the highest exit code among them.
pub(super) fn check(
    args: &CheckArgs,
    languages: Languages,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    args.language.allow.iter().try_for_each(|name| languages.expect_lint(name))?;
    let origins = args.paths.iter().map(|path| Origin::from_argument(path));
    let (mut worst, mut denied) = (Exit::Success, 0);
    for origin in origins.chain(args.eval.as_deref().map(Origin::Eval)) {
        let results = match origin {
            Origin::File { path, .. } if path.is_dir() => check_folder(path, args, languages)?,
            _ => vec![check_program(origin, args, languages)],
        };
        for mut checked in results {
            let warnings = checked.reports.iter().filter(|report| report.level == Level::Warning);
            if let (true, count @ 1..) = (args.deny_warnings, warnings.count()) {
                checked.exit = checked.exit.max(Exit::Rejected);
                denied += count;
            }
            show(&checked, args.format, reporter)?;
            worst = worst.max(checked.exit);
        }
    }
    if denied > 0 && args.format == CheckFormat::Text {
        let message = format!("`--deny-warnings` refuses {}", hint::count(denied, "warning"));
        let help = "`esorun explain NAME` tells more about one, and `--allow NAME` silences it";
        reporter.report(&Diagnostic::error(message).help(help).into())?;
        reporter.flush()?;
    }
    Ok(worst)
}

fn check_program(origin: Origin<'_>, args: &CheckArgs, languages: Languages) -> CheckResult {
    let program = match Program::open(origin, &args.language, languages) {
        Ok(program) => program,
        Err(failure) => return CheckResult::failed(origin.name(), failure),
    };
    let title = program.language.title();
    let analysis = program.analyse(&args.language.options(origin));
    CheckResult {
        name: origin.name().into(),
        exit: analysis.failure.map_or(Exit::Success, Exit::from),
        summary: analysis.edition.map_or(title.into(), |name| format!("{title}, edition {name}")),
        includes: program::includes(&analysis).collect(),
        reports: analysis.reports,
    }
}

fn check_folder(
    folder: &Path,
    args: &CheckArgs,
    languages: Languages,
) -> Result<Vec<CheckResult>, Failure> {
    let wanted = args.language.lang.as_deref().map(|name| languages.named(name)).transpose()?;
    let is_wanted = |path: &Path| {
        let language = languages.of_file(path).filter(|_| path.is_file() && !is_tap_report(path));
        language.is_some_and(|own| wanted.is_none_or(|wanted| wanted.name() == own.name()))
    };
    let mut results = Vec::new();
    for entry in walk(folder) {
        match entry {
            Ok(entry) if is_wanted(entry.path()) => {
                let path = entry.path().strip_prefix(".").unwrap_or(entry.path());
                let origin = Origin::File { base: Path::new(""), path };
                results.push(check_program(origin, args, languages));
            }
            Ok(_) => {}
            Err(error) => {
                let path = error.path().unwrap_or(folder).to_owned();
                let cause = error.into_io_error().unwrap_or(io::ErrorKind::Other.into());
                let message =
                    format!("cannot read `{}`: {}", path.display(), hint::io_error(&cause));
                results.push(CheckResult::failed(&path, usage_failure(Diagnostic::error(message))));
            }
        }
    }
    if results.is_empty() {
        let message = format!("no program was found in `{}`", folder.display());
        let diagnostic = Diagnostic::error(message).note(languages.known_extensions());
        results.push(CheckResult::failed(folder, usage_failure(diagnostic)));
    }
    accept_libraries(&mut results);
    Ok(results)
}

/// A file that an accepted program includes has been checked as part of it. Alone it may lack
/// what that program defines, or define what only that program uses.
fn accept_libraries(results: &mut [CheckResult]) {
    let accepted = results.iter().filter(|checked| checked.exit == Exit::Success);
    let includes: HashSet<&PathBuf> = accepted.flat_map(|checked| &checked.includes).collect();
    let libraries: HashSet<PathBuf> = includes.into_iter().flat_map(fs::canonicalize).collect();
    for checked in results {
        if !checked.summary.is_empty()
            && fs::canonicalize(&checked.name).is_ok_and(|path| libraries.contains(&path))
        {
            checked.exit = Exit::Success;
            checked.reports.clear();
        }
    }
}

fn show(
    checked: &CheckResult,
    format: CheckFormat,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<()> {
    let name = checked.name.to_string_lossy();
    let name = escape::text(&name);
    if format == CheckFormat::Json {
        let line =
            |report| format!("{}\n", ci::escape_json(json::finding(report, &name).to_string()));
        return print(checked.reports.iter().map(line).collect::<String>());
    }
    checked.reports.iter().try_for_each(|report| reporter.report(report))?;
    reporter.flush()?;
    if checked.exit == Exit::Success {
        print(ci::escape_text(format!("{name}: ok ({})\n", checked.summary)))?;
    }
    Ok(())
}
