//! Finds the cases under some paths.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::case::Case;
use crate::files;
use crate::listing::{Listing, Scope, tidy};
use crate::{Error, Runner, libraries};

#[derive(Default)]
pub(crate) struct Discovered {
    pub(crate) cases: Vec<Case>,
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn discover(paths: &[PathBuf], runner: &dyn Runner) -> Result<Discovered, Error> {
    let mut found = Discovered::default();
    // A file needs its whole folder listed, and a pattern such as `*` names many in one folder.
    let mut folders: BTreeMap<PathBuf, Listing> = BTreeMap::new();
    for given in paths {
        let unreadable = |cause| Error::Unreadable { path: given.into(), cause };
        let (path, folder) = (tidy(given), given.parent().unwrap_or(Path::new("")));
        let missing = match fs::metadata(given) {
            Ok(metadata) if metadata.is_dir() => {
                let listing = Listing::new(given, Scope::Tree, runner)?;
                found.warnings.extend(listing.strays.into_values());
                found.cases.extend(listing.programs.into_values().flatten());
                continue;
            }
            Ok(_) => None,
            // The name of a case is no file.
            Err(cause)
                if cause.kind() == ErrorKind::NotFound && Path::new(".").join(folder).is_dir() =>
            {
                Some(cause)
            }
            Err(cause) => return Err(unreadable(cause)),
        };
        if !folders.contains_key(folder) {
            folders.insert(folder.into(), Listing::new(folder, Scope::Folder, runner)?);
        }
        let listing = &folders[folder];
        match (listing.cases_of(path), missing) {
            (cases, _) if !cases.is_empty() => {
                found.warnings.extend(listing.near_misses_of(path).cloned());
                found.cases.extend(cases);
            }
            (_, Some(cause)) => return Err(unreadable(cause)),
            _ => found.warnings.push(match listing.strays.get(path) {
                Some(warning) => warning.clone(),
                None => format!("`{}` is not a program", files::shown(path)),
            }),
        }
    }
    let mut seen = HashSet::new();
    found.cases.retain(|case| {
        seen.insert(identity(case)) && !(case.has_no_files() && is_tap_report(&case.program))
    });
    found.cases.sort_by(|a, b| (&a.program, &a.stem).cmp(&(&b.program, &b.stem)));
    libraries::remove(&mut found.cases, runner);
    found.warnings.sort();
    found.warnings.dedup();
    Ok(found)
}

/// The same for a case however the way to it is spelt.
fn identity(case: &Case) -> PathBuf {
    let folder = fs::canonicalize(Path::new(".").join(case.folder()));
    folder.map_or(case.stem.clone(), |folder| folder.join(files::file_name(&case.stem)))
}

/// Whether the file is a report in the Test Anything Protocol, whose extension a language may share.
pub fn is_tap_report(path: &Path) -> bool {
    let has_extension = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("tap"));
    let head = if has_extension { files::head(path) } else { Vec::new() };
    ["TAP version ", "1..", "ok ", "not ok "].iter().any(|start| {
        head.strip_prefix(start.as_bytes()).and_then(<[u8]>::first).is_some_and(u8::is_ascii_digit)
    })
}
