//! Wording that the messages of all languages share.

use std::collections::HashSet;
use std::fmt::Display;
use std::io;
use std::rc::Rc;

use crate::diagnostic::{Diagnostic, Level};
use crate::escape;
use crate::source::Sources;

/// The candidate that `name` is most likely a slip for, if any is close.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = name.chars().count();
    // Measuring is quadratic, and nobody types a longer name.
    if length > 64 {
        return None;
    }
    let (name, most) = (name.to_lowercase(), (length / 3).max(1));
    let measured = (candidates.into_iter())
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= most)
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate));
    let (distance, candidate) = measured.min()?;
    (distance <= most && distance < length).then_some(candidate)
}

/// Quotes and joins `items`, as in "`a`, `b` or `c`" for the conjunction "or".
pub fn list(items: &[impl Display], conjunction: &str) -> String {
    let quoted: Vec<String> = items.iter().map(|item| format!("`{item}`")).collect();
    match quoted.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => quoted.concat(),
    }
}

/// A count with its noun, as in "1 cell" and "2 cells".
pub fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// What the system said, in lower case and without its error number.
pub fn io_error(error: &io::Error) -> String {
    let text = error.to_string();
    let mut chars = text.split(" (os error").next().unwrap_or_default().chars();
    let first = chars.next().map(|c| c.to_ascii_lowercase());
    first.into_iter().chain(chars).collect()
}

/// The name of a character that web pages and word processors slip in, and what was meant.
fn lookalike(c: char) -> Option<(&'static str, Option<&'static str>)> {
    let (double, single, space) = (Some("`\"`"), Some("`'`"), Some("a space"));
    Some(match c {
        '“' => ("a curly left double quotation mark", double),
        '”' => ("a curly right double quotation mark", double),
        '„' => ("a curly low double quotation mark", double),
        '‘' => ("a curly left single quotation mark", single),
        '’' => ("a curly right single quotation mark", single),
        '‚' => ("a curly low single quotation mark", single),
        '\u{A0}' => ("a no-break space", space),
        '\u{202F}' => ("a narrow no-break space", space),
        '\u{2000}'..='\u{200A}' => ("a typographic space", space),
        '\u{3000}' => ("an ideographic space", space),
        '–' => ("an en dash", Some("`-`")),
        '—' => ("an em dash", Some("`-`")),
        '−' => ("a minus sign", Some("`-`")),
        '…' => ("an ellipsis", Some("`...`")),
        '\u{37E}' => ("a Greek question mark", Some("`;`")),
        '\u{AD}' => ("a soft hyphen", None),
        '\u{200B}' => ("a zero-width space", None),
        '\u{FEFF}' => ("a byte-order mark", None),
        _ => return None,
    })
}

/// Adds to a rejection what the way its text was pasted or saved may have to do with it.
pub(crate) fn explain_text(mut diagnostic: Diagnostic, sources: &Sources) -> Diagnostic {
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
pub(crate) fn guessed_encodings(sources: &Sources) -> Vec<Diagnostic> {
    let mut seen = HashSet::new();
    (sources.codes().iter())
        .filter_map(|code| code.guess_span().filter(|_| seen.insert(Rc::as_ptr(code.source()))))
        .map(|span| {
            Diagnostic::new(
                Level::Warning,
                "the file is not valid UTF-8, so it is read as Windows-1252",
            )
            .at(span, "this is a guess")
            .help(ENCODING_HELP)
        })
        .collect()
}
