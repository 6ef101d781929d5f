//! Runs one case, and compares or blesses its result.

use std::path::Path;
use std::time::Instant;

use esorun_core::size::Size;

use crate::capture::Capture;
use crate::case::{self, Case, FileError, Part};
use crate::snapshot::{self, QUIET_SUCCESS};
use crate::verdict::{Problem, Verdict};
use crate::{Job, Mode, RunError, Runner, Settings, diff};

const ENDLESS_HELP: &str = "give an endless program `--max-steps` in its `.args` file";

pub(crate) fn judge(case: &Case, runner: &dyn Runner, settings: &Settings) -> Verdict {
    let started = Instant::now();
    let options = case.options().map_err(Problem::from);
    let command = options.as_ref().ok().map(|options| case.command(options));
    let mut changes = Vec::new();
    let judged = options.and_then(|options| {
        let differences = differences(case, run(case, &options, runner, settings)?)?;
        if settings.mode == Mode::Compare {
            return Ok(differences.iter().map(|difference| difference.problem(case)).collect());
        }
        for difference in differences {
            changes.push(difference.bless(case)?);
        }
        Ok(Vec::new())
    });
    let problems = judged.unwrap_or_else(|problem| vec![problem]);
    Verdict {
        name: case.name(),
        program: case::shown(&case.program),
        time: started.elapsed(),
        changes,
        command: command.filter(|_| !problems.is_empty()),
        problems,
    }
}

/// What the `.out` and the `.err` file should hold.
fn run(
    case: &Case,
    args: &[String],
    runner: &dyn Runner,
    settings: &Settings,
) -> Result<[(Part, Vec<u8>); 2], Problem> {
    case::open(&case.program)?;
    let program = case::file_name(&case.program);
    let job = Job {
        folder: case.folder(),
        program: Path::new(&program),
        args,
        timeout: settings.timeout,
    };
    let [mut stdout, mut stderr] = [settings.max_output; 2].map(Capture::new);
    let exit = runner.run(&job, &mut stdout, &mut stderr);
    if stdout.has_overflowed() || stderr.has_overflowed() {
        let problem = Problem::new(format!("it wrote more than {}", Size(settings.max_output)));
        return Err(problem.with_help(format!("raise `--max-output`, or {ENDLESS_HELP}")));
    }
    let exit = exit.map_err(|error| match error {
        RunError::TimedOut(_) => {
            Problem::new(error).with_help(format!("raise `--timeout`, or {ENDLESS_HELP}"))
        }
        RunError::Unusable(_) => Problem::new(error),
    })?;
    let ending = snapshot::ending(exit, &stderr.into_bytes());
    Ok([(Part::Out, stdout.into_bytes()), (Part::Err, ending)])
}

/// A snapshot file that does not hold what it should.
struct Difference {
    part: Part,
    stored: Option<Vec<u8>>,
    actual: Vec<u8>,
}

fn differences(case: &Case, result: [(Part, Vec<u8>); 2]) -> Result<Vec<Difference>, FileError> {
    let mut differences = Vec::new();
    for (part, actual) in result {
        let stored = snapshot::read(case, part, actual.len())?;
        let difference = Difference { part, stored, actual };
        if difference.expected() != Some(&difference.actual) {
            differences.push(difference);
        }
    }
    Ok(differences)
}

impl Difference {
    fn expected(&self) -> Option<&[u8]> {
        self.stored.as_deref().or((self.part == Part::Err).then_some(QUIET_SUCCESS))
    }

    fn problem(&self, case: &Case) -> Problem {
        let path = case::shown(&case.file(self.part));
        let expected = self.expected().unwrap_or_default();
        let problem = if self.expected().is_none() {
            Problem::new(format!("there is no snapshot `{path}`"))
                .with_help("if the result is right, record it with `--bless`")
        } else if diff::is_only_in_line_ends(expected, &self.actual) {
            Problem::new(format!("only the line ends differ from `{path}`")).with_help(
                "Git may have changed them on checkout; to prevent that, put the lines \
                 `*.out -text`, `*.err -text` and `*.in -text` in `.gitattributes`",
            )
        } else if self.part == Part::Out {
            Problem::new("the output differs from its snapshot")
        } else {
            Problem::new(match [expected, &self.actual].map(snapshot::exit_code) {
                [None, _] => format!("`{path}` does not begin with a line such as `exit 1`"),
                [Some(wanted), Some(code)] if wanted != code => {
                    format!("the exit code is {code}, not {wanted}")
                }
                _ => "the standard error differs from its snapshot".to_owned(),
            })
        };
        let absent = if self.stored.is_none() { " (absent)" } else { "" };
        Problem { diff: diff::unified(&(path + absent), expected, &self.actual), ..problem }
    }

    /// Makes the file right, and says what that took.
    fn bless(&self, case: &Case) -> Result<String, FileError> {
        let path = case.file(self.part);
        let name = case::shown(Path::new(&case::file_name(&path)));
        if self.part == Part::Err && self.actual == QUIET_SUCCESS {
            snapshot::remove(&path)?;
            return Ok(format!("removed {name}"));
        }
        snapshot::write(&path, &self.actual)?;
        let verb = if self.stored.is_some() { "updated" } else { "created" };
        Ok(match snapshot::exit_code(&self.actual).filter(|_| self.part == Part::Err) {
            Some(code) => format!("{verb} {name} (exit {code})"),
            None => format!("{verb} {name}"),
        })
    }
}

impl From<FileError> for Problem {
    fn from(error: FileError) -> Self {
        Self::new(error)
    }
}
