//! Leaves out libraries: the files without snapshots that another program includes.

use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use crate::Runner;
use crate::case::Case;

/// The longest that reading one program and its includes may take.
const TIMEOUT: Duration = Duration::from_secs(10);

pub(crate) fn remove(cases: &mut Vec<Case>, runner: &dyn Runner) {
    if !cases.iter().any(Case::has_no_files) {
        return;
    }
    let includes = |case: &Case| -> Vec<PathBuf> {
        let paths =
            case.invocation().map(|invocation| runner.includes(&invocation.job(TIMEOUT, 1)));
        paths.into_iter().flatten().filter_map(|path| fs::canonicalize(path).ok()).collect()
    };
    let is_among = |case: &Case, paths: &HashSet<&PathBuf>| {
        case.has_no_files()
            && fs::canonicalize(&case.program).is_ok_and(|path| paths.contains(&path))
    };
    let includes: Vec<Vec<PathBuf>> = cases.iter().map(includes).collect();
    let included = includes.iter().flatten().collect();
    // Files that only include each other must stay, or their mistake would pass unseen.
    let of_programs = cases.iter().zip(&includes).filter(|(case, _)| !is_among(case, &included));
    let libraries = of_programs.flat_map(|(_, paths)| paths).collect();
    cases.retain(|case| !is_among(case, &libraries));
}
