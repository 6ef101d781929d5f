//! Finds the cases under some paths.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::{fs, io, iter};

use walkdir::{DirEntry, WalkDir};

use crate::case::{self, Case, Part};
use crate::{Error, Runner};

#[derive(Default)]
pub(crate) struct Found {
    pub(crate) cases: Vec<Case>,
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn discover(paths: &[PathBuf], runner: &dyn Runner) -> Result<Found, Error> {
    let mut found = Found::default();
    // A file needs its whole folder listed, and a pattern such as `*` names many in one folder.
    let mut folders: BTreeMap<PathBuf, Listing> = BTreeMap::new();
    for path in paths {
        if fs::metadata(path).map_err(|cause| unreadable(path, cause))?.is_dir() {
            let listing = Listing::new(path, usize::MAX, runner)?;
            found.warnings.extend(listing.orphans.iter().map(|path| orphan_warning(path)));
            found.cases.extend(listing.programs.into_values().flatten());
            continue;
        }
        let (path, folder) = (tidy(path), path.parent().unwrap_or(Path::new("")));
        if !folders.contains_key(folder) {
            folders.insert(folder.into(), Listing::new(folder, 1, runner)?);
        }
        match folders[folder].cases_of(path) {
            cases if !cases.is_empty() => found.cases.extend(cases),
            _ if folders[folder].orphans.contains(path) => {
                found.warnings.push(orphan_warning(path));
            }
            _ => found.warnings.push(format!("`{}` is not a program", case::shown(path))),
        }
    }
    let mut seen = HashSet::new();
    found.cases.retain(|case| seen.insert(identity(case)));
    found.cases.sort_by(|a, b| (&a.program, &a.stem).cmp(&(&b.program, &b.stem)));
    found.warnings.sort();
    found.warnings.dedup();
    Ok(found)
}

/// The programs in a folder, with their cases.
struct Listing {
    programs: BTreeMap<PathBuf, Vec<Case>>,
    /// Snapshot files whose program is gone.
    orphans: BTreeSet<PathBuf>,
}

impl Listing {
    fn new(folder: &Path, depth: usize, runner: &dyn Runner) -> Result<Self, Error> {
        let files = files(folder, depth)?;
        let has_language = |path: &Path| {
            let args = path.with_added_extension(Part::Args.extension());
            files.contains(&args) && case::read_args(&args).is_ok_and(|a| runner.names_language(&a))
        };
        let mut programs: BTreeMap<&Path, BTreeMap<PathBuf, BTreeSet<Part>>> = (files.iter())
            .filter(|path| (runner.is_program(path) || has_language(path)) && !path.is_dir())
            .map(|path| (path.as_path(), BTreeMap::new()))
            .collect();
        let mut orphans = BTreeSet::new();
        for (path, part) in files.iter().filter_map(|path| Some((path, Part::of(path)?))) {
            // `a.tap.b.tap.out` belongs to `a.tap.b.tap` if there is one, and else to `a.tap`.
            let owner = stems(path).find(|stem| programs.contains_key(stem.as_path()));
            if let Some(cases) = owner.and_then(|owner| programs.get_mut(owner.as_path())) {
                cases.entry(path.with_extension("")).or_default().insert(part);
            } else if stems(path).any(|stem| runner.is_program(&stem)) {
                orphans.insert(path.clone());
            }
        }
        let programs =
            programs.into_iter().map(|(program, parts)| (program.into(), cases(program, parts)));
        Ok(Self { programs: programs.collect(), orphans })
    }

    /// All the cases of a program, or the one that a snapshot file belongs to.
    fn cases_of(&self, path: &Path) -> Vec<Case> {
        if let Some(cases) = self.programs.get(path) {
            return cases.clone();
        }
        let owner = stems(path).find_map(|stem| self.programs.get(&stem));
        let uses = |case: &&Case| {
            case.args.as_deref() == Some(path)
                || case.parts.iter().any(|&part| case.file(part) == path)
        };
        owner.into_iter().flatten().filter(uses).cloned().collect()
    }
}

/// The cases of `program`, from the parts that each stem has.
fn cases(program: &Path, mut parts: BTreeMap<PathBuf, BTreeSet<Part>>) -> Vec<Case> {
    let args_of = |stem: &Path, parts: &BTreeSet<Part>| {
        parts.contains(&Part::Args).then(|| stem.with_added_extension(Part::Args.extension()))
    };
    let own = parts.remove(program).unwrap_or_default();
    let shared_args = args_of(program, &own);
    if parts.is_empty() || own.iter().any(|&part| part != Part::Args) {
        parts.insert(program.into(), own);
    }
    let case = |(stem, parts): (PathBuf, BTreeSet<Part>)| Case {
        program: program.into(),
        args: args_of(&stem, &parts).or_else(|| shared_args.clone()),
        stem,
        parts,
    };
    parts.into_iter().map(case).collect()
}

/// All but the folders under `folder`. Links to folders are not followed, so no walk is endless.
fn files(folder: &Path, depth: usize) -> Result<BTreeSet<PathBuf>, Error> {
    let is_wanted = |entry: &DirEntry| {
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        !(is_hidden || entry.file_type().is_dir() && entry.file_name() == "target")
    };
    let root = Path::new(".").join(folder);
    let mut files = BTreeSet::new();
    for entry in
        WalkDir::new(root).min_depth(1).max_depth(depth).into_iter().filter_entry(is_wanted)
    {
        match entry {
            Ok(entry) if entry.file_type().is_dir() => {}
            Ok(entry) => _ = files.insert(tidy(entry.path()).to_owned()),
            Err(error) => {
                let path = tidy(error.path().unwrap_or(folder)).to_owned();
                let cause = error.into_io_error().unwrap_or(io::ErrorKind::Other.into());
                return Err(unreadable(&path, cause));
            }
        }
    }
    Ok(files)
}

/// `path` with one extension after another taken off.
fn stems(path: &Path) -> impl Iterator<Item = PathBuf> {
    let shorter = |path: &PathBuf| path.extension().map(|_| path.with_extension(""));
    iter::successors(shorter(&path.to_owned()), shorter)
}

fn tidy(path: &Path) -> &Path {
    path.strip_prefix(".").unwrap_or(path)
}

/// The same for a case however the way to it is spelt.
fn identity(case: &Case) -> PathBuf {
    let folder = fs::canonicalize(Path::new(".").join(case.folder()));
    folder.map_or(case.stem.clone(), |folder| folder.join(case::file_name(&case.stem)))
}

fn orphan_warning(path: &Path) -> String {
    format!("`{}` belongs to a program that is gone", case::shown(path))
}

fn unreadable(path: &Path, cause: io::Error) -> Error {
    Error::Unreadable { path: path.into(), cause }
}
