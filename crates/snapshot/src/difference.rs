//! Compares a result with its snapshot files, and records it.

use std::path::Path;

use crate::case::{Case, FileKind};
use crate::diff;
use crate::files::{self, FileError};
use crate::snapshot::{self, QUIET_SUCCESS};
use crate::verdict::Problem;

/// What the `.out` and the `.err` file should hold.
pub(crate) type Contents = [(FileKind, Vec<u8>); 2];

/// A snapshot file that does not hold what it should.
pub(crate) struct Difference {
    kind: FileKind,
    stored: Option<Vec<u8>>,
    actual: Vec<u8>,
}

pub(crate) fn differences(case: &Case, result: Contents) -> Result<Vec<Difference>, FileError> {
    let mut differences = Vec::new();
    for (kind, actual) in result {
        let stored = snapshot::read(case, kind, actual.len())?;
        let difference = Difference { kind, stored, actual };
        if difference.expected() != Some(&difference.actual) {
            differences.push(difference);
        }
    }
    Ok(differences)
}

impl Difference {
    fn expected(&self) -> Option<&[u8]> {
        self.stored.as_deref().or((self.kind == FileKind::Err).then_some(QUIET_SUCCESS))
    }

    /// Whether it is in the exit code.
    pub(crate) fn is_in_exit_code(&self) -> bool {
        self.kind == FileKind::Err
            && self.expected().and_then(snapshot::exit_code) != snapshot::exit_code(&self.actual)
    }

    pub(crate) fn problem(&self, case: &Case) -> Problem {
        let path = files::shown(&case.file(self.kind));
        let expected = self.expected().unwrap_or_default();
        let problem = if self.expected().is_none() {
            Problem::new(format!("there is no snapshot `{path}`"))
                .with_help("if the result is right, record it with `--bless`")
        } else if diff::is_only_in_line_ends(expected, &self.actual) {
            Problem::new(format!("only the line ends differ from `{path}`")).with_help(
                "Git may have changed them on checkout; to prevent that, put the lines \
                 `*.out -text`, `*.err -text` and `*.in -text` in `.gitattributes`",
            )
        } else if self.kind == FileKind::Out {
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
    pub(crate) fn bless(&self, case: &Case) -> Result<String, FileError> {
        let path = case.file(self.kind);
        let name = files::shown(Path::new(&files::file_name(&path)));
        if self.kind == FileKind::Err && self.actual == QUIET_SUCCESS {
            snapshot::remove(&path)?;
            return Ok(format!("removed {name}"));
        }
        snapshot::write(&path, &self.actual)?;
        let verb = if self.stored.is_some() { "updated" } else { "created" };
        Ok(match snapshot::exit_code(&self.actual).filter(|_| self.kind == FileKind::Err) {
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
