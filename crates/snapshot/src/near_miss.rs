//! Finds files whose names are almost those of a case's, such as `stars.in` beside `stars.tap`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::case::{Case, FileKind};
use crate::files::{self, stems};

pub(crate) struct NearMiss<'a> {
    pub(crate) path: &'a Path,
    pub(crate) program: &'a Path,
    pub(crate) warning: String,
}

/// The near misses among `others`, which are the `files` that belong to no case.
pub(crate) fn find<'a>(
    others: &[&'a Path],
    programs: &'a BTreeMap<PathBuf, Vec<Case>>,
    files: &BTreeSet<PathBuf>,
) -> Vec<NearMiss<'a>> {
    let mut by_bare_name: BTreeMap<PathBuf, Vec<&'a Path>> = BTreeMap::new();
    for program in programs.keys() {
        by_bare_name.entry(program.with_extension("")).or_default().push(program);
    }
    let near_miss = |path: &'a Path| {
        // Notepad adds `.txt`, and Windows hides it.
        let name = if extension(path)? == "txt" { path.with_extension("") } else { path.into() };
        let kind = meant_kind(&extension(&name)?)?;
        let (stem, candidates) = stems(&name).find_map(|stem| {
            let exact = programs.get_key_value(&stem).map(|(program, _)| vec![program.as_path()]);
            exact.or_else(|| by_bare_name.get(&stem).cloned()).map(|found| (stem, found))
        })?;
        let case_name = files::file_name(&name.with_extension(""));
        let case_name = &case_name.to_str()?[files::file_name(&stem).len()..];
        let meant = |program: &Path| {
            let mut meant = program.as_os_str().to_owned();
            meant.push(format!("{case_name}.{}", kind.extension()));
            PathBuf::from(meant)
        };
        let is_served = |program: &&Path| {
            files.contains(&meant(program)) || is_in_args(path, &programs[*program])
        };
        let program = *candidates.first().filter(|_| !candidates.iter().any(is_served))?;
        let [shown, meant] = [path, &meant(program)].map(files::shown);
        let warning = format!("`{shown}` belongs to no case; did you mean `{meant}`?");
        Some(NearMiss { path, program, warning })
    };
    others
        .iter()
        .copied()
        .filter(|path| !programs.contains_key(*path))
        .filter_map(near_miss)
        .collect()
}

fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}

fn meant_kind(extension: &str) -> Option<FileKind> {
    Some(match extension {
        "in" | "input" | "stdin" => FileKind::In,
        "args" | "arg" | "flags" | "options" => FileKind::Args,
        "out" | "output" | "stdout" | "expected" => FileKind::Out,
        "err" | "error" | "stderr" => FileKind::Err,
        _ => return None,
    })
}

/// Whether one of `cases` uses the file all the same, as with `--input stars.in`.
fn is_in_args(path: &Path, cases: &[Case]) -> bool {
    let name = files::file_name(path);
    let words = cases.iter().filter_map(|case| files::read_args(case.args.as_ref()?).ok());
    words.flatten().any(|word| word.as_bytes().ends_with(name.as_encoded_bytes()))
}
