//! Where a name is written, in every program that shares it.

use std::collections::{BTreeMap, BTreeSet};

use lsp_types::{Location, Position};

use crate::program::Program;
use crate::workspace::Workspace;

/// One use or definition of a name.
pub(super) struct Occurrence {
    pub(super) location: Location,
    pub(super) is_definition: bool,
}

/// The occurrences of a name in some programs.
#[derive(Default)]
pub(super) struct Occurrences {
    /// By file and position, since two programs may include one file.
    pub(super) found: BTreeMap<(String, Position), Occurrence>,
    /// Whether those programs also have the other name that was asked about.
    pub(super) has_other_name: bool,
    files: BTreeSet<String>,
}

impl Occurrences {
    /// Those of `name` in `program`, and in each program of the workspace that is tied to it by a
    /// file in which the name is written. A namesake in an unrelated program is left out.
    pub(super) fn find(
        workspace: &Workspace,
        program: &Program,
        name: &str,
        other_name: Option<&str>,
    ) -> Self {
        let within = |program: &Program| Self::within(program, name, other_name);
        let open = workspace.documents().filter_map(|document| workspace.program(&document.uri));
        let mut others: Vec<Self> = (open.map(within))
            .chain(workspace.closed_programs(program).map(|closed| within(&closed)))
            .filter(|other| !other.found.is_empty())
            .collect();
        let mut all = within(program);
        while let Some(tied) = others.iter().position(|other| !other.files.is_disjoint(&all.files))
        {
            let other = others.swap_remove(tied);
            all.found.extend(other.found);
            all.files.extend(other.files);
            all.has_other_name |= other.has_other_name;
        }
        all
    }

    fn within(program: &Program, name: &str, other_name: Option<&str>) -> Self {
        let has_other_name =
            other_name.is_some_and(|other| program.occurrences(other).next().is_some());
        let mut all = Self { has_other_name, ..Self::default() };
        for (span, is_definition) in program.occurrences(name) {
            let location = program.location(span);
            let file = location.uri.as_str().to_owned();
            all.files.insert(file.clone());
            all.found.insert((file, location.range.start), Occurrence { location, is_definition });
        }
        all
    }
}
