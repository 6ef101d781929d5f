//! Notes and warnings about pasted characters and guessed encodings.

use std::collections::HashSet;
use std::rc::Rc;

use crate::diagnostic::Diagnostic;
use crate::guess::lookalike;
use crate::source::Sources;
use crate::{escape, lint};

/// Adds to a rejection what the way its text was pasted or saved may have to do with it.
pub(crate) fn explain_rejection(mut diagnostic: Diagnostic, sources: &Sources) -> Diagnostic {
    let Some(span) = diagnostic.primary.as_ref().map(|label| label.span) else {
        return diagnostic;
    };
    let Some(code) = sources.code_at(span.start) else {
        return diagnostic;
    };
    let text = &code.source().text()[code.range(span)];
    let found = (text.char_indices()).find_map(|(at, c)| Some((at, c, lookalike(c)?)));
    if let Some((at, c, (name, meant))) = found {
        if at == 0 {
            // It is the cause, then, and the language's own guesses would mislead.
            diagnostic.helps.clear();
        } else {
            diagnostic = diagnostic.related(span.start.plus(at).span(1), name);
        }
        let shown = escape::char(c);
        diagnostic = diagnostic.note(format!("`{shown}` is U+{:04X}, {name}", u32::from(c)));
        diagnostic = diagnostic.help(match meant {
            Some(meant) => format!("if it was pasted in, replace it with {meant}"),
            None => "if it was pasted in, delete it".to_owned(),
        });
    }
    if code.guess_span().is_some() {
        diagnostic = diagnostic
            .note("the file is not valid UTF-8, so it was read as Windows-1252")
            .help(ENCODING_HELP);
    }
    diagnostic
}

const ENCODING_HELP: &str = "save it as UTF-8, or name its encoding with `--encoding`";

/// A warning for each file whose encoding was guessed.
pub(super) fn guessed_encodings(sources: &Sources) -> Vec<Diagnostic> {
    let mut seen = HashSet::new();
    (sources.codes().iter())
        .filter_map(|code| code.guess_span().filter(|_| seen.insert(Rc::as_ptr(code.source()))))
        .map(|span| {
            Diagnostic::lint(
                &lint::GUESSED_ENCODING,
                "the file is not valid UTF-8, so it is read as Windows-1252",
            )
            .at(span, "this is a guess")
            .help(ENCODING_HELP)
        })
        .collect()
}
