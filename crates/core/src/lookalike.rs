//! Characters that look like others.

/// The name of a character that web pages and word processors slip in, and what was meant,
/// in words that fit "replace it with".
pub fn lookalike(c: char) -> Option<(&'static str, Option<&'static str>)> {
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
