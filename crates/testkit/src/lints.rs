//! Checks each lint of a language against its wrong and its right example.

use esorun_core::{Language, Warn};

use crate::Case;

/// Checks that each lint's wrong example gets it, and that its right example gets no warning.
pub fn check(language: &'static dyn Language) {
    for (index, lint) in language.lints().iter().enumerate() {
        let name = lint.name;
        assert!(language.lints()[..index].iter().all(|other| other.name != name), "{name} twice");
        assert!(name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'-')), "{name}");
        let found = |source: Option<&str>| {
            let source = source.unwrap_or_else(|| panic!("{name} has no example"));
            let case = Case::new(language, source).input(lint.input).max_steps(100_000);
            let (checked, running) = (case.analysis().reports, case.reports_of_steps(Warn::Once));
            [checked, running]
                .map(|reports| Vec::from_iter(reports.iter().map(|report| report.code)))
        };
        let wrong = found(lint.wrong);
        let is_found = wrong[usize::from(lint.is_at_run_time)].contains(&Some(name));
        assert!(is_found, "the wrong example of {name} gets {wrong:?}");
        assert_eq!(found(lint.right), [[], []], "the right example of {name}");
    }
}
