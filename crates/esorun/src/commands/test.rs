//! `esorun test`

use std::collections::BTreeSet;
use std::fs::{self, Metadata};
use std::io;
use std::path::Path;

use esorun_core::diagnostic::{Diagnostic, Level};
use esorun_core::hint;
use esorun_snapshot::{Format, Suite};

use crate::args::TestArgs;
use crate::case_runner::{self, CaseRunner};
use crate::exit::{Exit, usage_failure};
use crate::languages::{CASE_EXTENSIONS, Languages, has_extension};
use crate::origin::Origin;
use crate::render::Colors;
use crate::reporter::Reporter;
use crate::streams;
use crate::walk::walk;
use crate::watch::{self, Stdin, WatchList};

pub(super) fn test(
    args: &TestArgs,
    languages: Languages,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    if args.watch && !watch::attach_to_watcher() {
        return watch::watch(&|| watched_files(args, languages), &Stdin::Inherited, reporter);
    }
    let runner = CaseRunner(languages);
    let mut suite = Suite::discover(&args.paths, &runner)?;
    let settings = args.settings();
    suite.leave_out(|program, has_files| is_own_report(program, has_files, settings.format));
    warn(suite.warnings(), reporter)?;
    let unfiltered = suite.count();
    suite.filter(args.filter.as_deref().unwrap_or_default());
    if suite.count() == 0 {
        return Err(usage_failure(no_case(args, unfiltered, languages)).into());
    }
    let mut stdout = streams::report_output(Colors::choose(args.color.color, &io::stdout()))?;
    let (summary, warnings) = suite.run_and_warn(&settings, &mut stdout)?;
    warn(&warnings, reporter)?;
    let is_denied = args.deny_warnings && warnings.len() + suite.warnings().len() > 0;
    Ok(if summary.failed == 0 && !is_denied { Exit::Success } else { Exit::Fault })
}

fn watched_files(args: &TestArgs, languages: Languages) -> WatchList {
    let mut files = WatchList::default();
    for path in &args.paths {
        let folders = walk(path).flatten().filter(|entry| entry.path().is_dir());
        files.folders.extend(folders.map(|entry| entry.into_path()));
        files.paths.insert(path.clone());
    }
    let runner = CaseRunner(languages);
    let Ok(mut suite) = Suite::discover(&args.paths, &runner) else {
        return files;
    };
    let format = args.settings().format;
    suite.leave_out(|program, has_files| is_own_report(program, has_files, format));
    suite.filter(args.filter.as_deref().unwrap_or_default());
    let mut programs = BTreeSet::new();
    suite.for_each_job(|job| {
        programs.insert(job.folder.join(job.program));
        if let Ok(options) = case_runner::parse_args(job) {
            let origin = Origin::File { base: job.folder, path: job.program };
            files.add_program(origin, &options, languages);
        }
    });
    // Blessing writes the others, and must not start itself again.
    files.add_beside(&programs, if args.bless { &["in", "args"] } else { &CASE_EXTENSIONS });
    files
}

fn warn(warnings: &[String], reporter: &mut Reporter<'_>) -> io::Result<()> {
    for warning in warnings {
        reporter.report(&Diagnostic::new(Level::Warning, warning).into())?;
    }
    reporter.flush()
}

/// Whether `program` is the file that this run writes: directly, or through `tee`, which has only
/// just made it.
fn is_own_report(program: &Path, has_files: bool, format: Format) -> bool {
    let Ok(file) = fs::metadata(program) else { return false };
    let may_be_teed = format == Format::Tap && has_extension(program, &["tap"]) && !has_files;
    may_be_teed && file.len() == 0 || is_an_output(&file)
}

#[cfg(unix)]
fn is_an_output(file: &Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    let mut outputs = [streams::direct(io::stdout()), streams::direct(io::stderr())].into_iter();
    outputs.any(|output| {
        let output = output.and_then(|output| output.metadata());
        output.is_ok_and(|output| (output.dev(), output.ino()) == (file.dev(), file.ino()))
    })
}

#[cfg(not(unix))]
fn is_an_output(_: &Metadata) -> bool {
    false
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
