//! Guesses what was meant by a misspelt name, or by a character that looks like another.

/// The candidate that `name` is most likely a misspelling of, if any is close.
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

/// The ASCII character of which `c` is the full-width form.
pub fn from_full_width(c: char) -> Option<char> {
    char::from_u32(u32::from(c).checked_sub(0xFEE0)?).filter(char::is_ascii_graphic)
}

/// The name of a character that web pages and word processors substitute, and what was meant, in
/// words that fit "replace it with".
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
