//! The files that a command depends on.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::args::RunOptions;
use crate::languages::Languages;
use crate::origin::Origin;
use crate::program::{self, Program};

#[derive(Default)]
pub(crate) struct Files {
    /// They need not exist.
    pub(crate) paths: BTreeSet<PathBuf>,
    /// Further folders, in which a new file may join the list.
    pub(crate) folders: BTreeSet<PathBuf>,
}

impl Files {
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
}
