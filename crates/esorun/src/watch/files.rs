//! The files that a command depends on.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, iter};

use crate::args::RunOptions;
use crate::languages::{Languages, has_extension};
use crate::origin::Origin;
use crate::program::{self, Program};

#[derive(Default)]
pub(crate) struct WatchList {
    /// They need not exist.
    pub(crate) paths: BTreeSet<PathBuf>,
    /// Further folders, in which a new file may join the list.
    pub(crate) folders: BTreeSet<PathBuf>,
}

impl WatchList {
    /// Adds a program, the files that it includes, and its `--input`.
    pub(crate) fn add_program(
        &mut self,
        origin: Origin<'_>,
        args: &RunOptions,
        languages: Languages,
    ) {
        let mut add = |path: &Path| self.paths.insert(origin.base().join(path));
        args.input.file().map(&mut add);
        if let Origin::File { base, path } = origin {
            add(path);
            // Reading a pipe would take its text from the run, or wait for ever.
            if !base.join(path).is_file() {
                return;
            }
        }
        if let Ok(program) = Program::open(origin, &args.language, languages) {
            let analysis = program.analyse(&args.language.options(origin));
            self.paths.extend(program::includes(&analysis).map(|path| origin.base().join(path)));
        }
    }

    /// Adds the files such as `PROGRAM.out` and `PROGRAM.NAME.out`, for each of `extensions`.
    pub(crate) fn add_beside(&mut self, programs: &BTreeSet<PathBuf>, extensions: &[&str]) {
        let shorter = |path: &PathBuf| path.extension().map(|_| path.with_extension(""));
        let is_wanted = |path: &PathBuf| {
            has_extension(path, extensions)
                && iter::successors(shorter(path), shorter).any(|stem| programs.contains(&stem))
        };
        let folders: BTreeSet<&Path> = programs.iter().filter_map(|path| path.parent()).collect();
        for folder in folders {
            let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
            self.paths
                .extend(entries.map(|entry| folder.join(entry.file_name())).filter(is_wanted));
        }
    }
}
