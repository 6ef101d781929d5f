//! Sorts the files of a folder into programs and their cases.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::case::{Case, FileKind};
use crate::files::{self, stems};
use crate::{Error, Runner, near_miss};

/// Which files to list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// Those at any depth that are not hidden.
    Tree,
    /// All in one folder, since a hidden one may have been named.
    Folder,
}

/// The programs in a folder, with their cases.
pub(crate) struct Listing {
    pub(crate) programs: BTreeMap<PathBuf, Vec<Case>>,
    /// A warning for each file that looks like a case's and is none.
    pub(crate) strays: BTreeMap<PathBuf, String>,
    /// The strays that were probably meant for each program.
    near_misses: BTreeMap<PathBuf, Vec<PathBuf>>,
}

impl Listing {
    pub(crate) fn new(folder: &Path, scope: Scope, runner: &dyn Runner) -> Result<Self, Error> {
        let files = files(folder, scope)?;
        let has_language = |path: &Path| {
            let args = path.with_added_extension(FileKind::Args.extension());
            files.contains(&args)
                && files::read_args(&args).is_ok_and(|a| runner.names_language(&a))
        };
        let mut programs: BTreeMap<&Path, BTreeMap<PathBuf, BTreeSet<FileKind>>> = (files.iter())
            .filter(|path| (runner.is_program(path) || has_language(path)) && !path.is_dir())
            .map(|path| (path.as_path(), BTreeMap::new()))
            .collect();
        let (mut strays, mut others) = (BTreeMap::new(), Vec::new());
        for path in &files {
            // `a.tap.b.tap.out` belongs to `a.tap.b.tap` if there is one, and else to `a.tap`.
            let owner = stems(path).find(|stem| programs.contains_key(stem.as_path()));
            match (FileKind::of(path), owner.and_then(|owner| programs.get_mut(owner.as_path()))) {
                (Some(kind), Some(cases)) => {
                    cases.entry(path.with_extension("")).or_default().insert(kind);
                }
                (Some(_), None) if stems(path).any(|stem| runner.is_program(&stem)) => {
                    let warning =
                        format!("`{}` belongs to a program that is gone", files::shown(path));
                    strays.insert(path.clone(), warning);
                }
                _ => others.push(path.as_path()),
            }
        }
        let programs: BTreeMap<PathBuf, Vec<Case>> = programs
            .into_iter()
            .map(|(program, kinds)| (program.into(), cases(program, kinds)))
            .collect();
        let mut near_misses: BTreeMap<PathBuf, Vec<PathBuf>> = BTreeMap::new();
        for miss in near_miss::find(&others, &programs, &files) {
            near_misses.entry(miss.program.into()).or_default().push(miss.path.into());
            strays.insert(miss.path.into(), miss.warning);
        }
        Ok(Self { programs, strays, near_misses })
    }

    /// All the cases of a program, the one of that name, or those that a snapshot file belongs to.
    pub(crate) fn cases_of(&self, path: &Path) -> Vec<Case> {
        if let Some(cases) = self.programs.get(path) {
            return cases.clone();
        }
        let is_meant = |case: &&Case| {
            case.stem == path
                || case.args.as_deref() == Some(path)
                || case.kinds.iter().any(|&kind| case.file(kind) == path)
        };
        let owner = stems(path).find_map(|stem| self.programs.get(&stem));
        let mut cases: Vec<Case> = owner.into_iter().flatten().filter(is_meant).cloned().collect();
        if cases.is_empty() && path.to_string_lossy().contains('\\') {
            // Reports show a name with its control characters escaped.
            let all = self.programs.values().flatten();
            cases.extend(all.filter(|case| path == Path::new(&case.name())).cloned());
        }
        cases
    }

    /// The warnings about files that were probably meant for `program`.
    pub(crate) fn near_misses_of(&self, program: &Path) -> impl Iterator<Item = &String> {
        self.near_misses.get(program).into_iter().flatten().map(|path| &self.strays[path])
    }
}

/// The cases of `program`, from the kinds of file that each stem has.
fn cases(program: &Path, mut kinds: BTreeMap<PathBuf, BTreeSet<FileKind>>) -> Vec<Case> {
    let args_of = |stem: &Path, kinds: &BTreeSet<FileKind>| {
        kinds
            .contains(&FileKind::Args)
            .then(|| stem.with_added_extension(FileKind::Args.extension()))
    };
    let own = kinds.remove(program).unwrap_or_default();
    let shared_args = args_of(program, &own);
    if kinds.is_empty() || own.iter().any(|&kind| kind != FileKind::Args) {
        kinds.insert(program.into(), own);
    }
    let case = |(stem, kinds): (PathBuf, BTreeSet<FileKind>)| Case {
        program: program.into(),
        args: args_of(&stem, &kinds).or_else(|| shared_args.clone()),
        stem,
        kinds,
    };
    kinds.into_iter().map(case).collect()
}

/// All but the folders under `folder`. Links to folders are not followed, so no walk is endless.
fn files(folder: &Path, scope: Scope) -> Result<BTreeSet<PathBuf>, Error> {
    let is_wanted = |entry: &DirEntry| {
        let is_hidden =
            scope == Scope::Tree && entry.file_name().as_encoded_bytes().starts_with(b".");
        !(is_hidden || entry.file_type().is_dir() && entry.file_name() == "target")
    };
    let depth = if scope == Scope::Tree { usize::MAX } else { 1 };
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
                return Err(Error::Unreadable { path, cause });
            }
        }
    }
    Ok(files)
}

pub(crate) fn tidy(path: &Path) -> &Path {
    path.strip_prefix(".").unwrap_or(path)
}
