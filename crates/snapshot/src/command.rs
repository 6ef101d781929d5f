//! The shell command that reproduces a case.

use std::path::Path;

use esorun_core::escape;

use crate::runner::Job;

pub(crate) fn command(job: &Job<'_>) -> String {
    let mut words: Vec<String> = job.args.iter().map(|word| quote(word.as_bytes())).collect();
    if let Some(input) = job.input.filter(|input| input.to_str().is_none()) {
        // First, so that the `.args` file overrides it.
        words.insert(0, format!("--input={}", path(input)));
    }
    let no_input = if job.input.is_some() { "" } else { " </dev/null" };
    words.push(path(job.program));
    let run = format!("esorun run {}{no_input}", words.join(" "));
    match job.folder {
        folder if folder.as_os_str().is_empty() => run,
        folder => format!("(cd {} && {run})", path(folder)),
    }
}

/// A path that begins with a hyphen would be taken for an option.
fn path(path: &Path) -> String {
    match path.as_os_str().as_encoded_bytes() {
        bytes @ [b'-', ..] => quote(&[b"./", bytes].concat()),
        bytes => quote(bytes),
    }
}

/// `word` for a POSIX shell, in text that is safe to show.
fn quote(word: &[u8]) -> String {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_./=".contains(byte);
    let shown = escape::bytes(word);
    if !word.is_empty() && word.iter().all(is_plain) {
        return shown;
    }
    if escape::ci_commands(&shown).as_bytes() == word
        && let Ok(quoted) = shlex::try_quote(&shown)
    {
        return quoted.into_owned();
    }
    let escaped = word.iter().map(|&byte| match is_plain(&byte) && byte != b'-' {
        true => char::from(byte).to_string(),
        false => format!("\\{byte:03o}"),
    });
    let escaped: String = escaped.collect();
    // Older shells lack `$'…'`, but `$(…)` drops line breaks at the end.
    if word.ends_with(b"\n") {
        format!("$'{escaped}'")
    } else {
        format!("\"$(printf '{escaped}')\"")
    }
}
