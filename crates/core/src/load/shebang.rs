//! What the options of a `#!` line do.

use crate::diagnostic::Diagnostic;
use crate::findings::Findings;
use crate::lint::{self, Lint};
use crate::source::{Shebang, Span};
use crate::{Eof, Options, hint};

/// Fills in the options that are not set. An edition counts only if the line is about the
/// language that runs, which `is_ours` tells.
pub(super) fn apply(
    line: &Shebang,
    is_ours: bool,
    options: &mut Options,
) -> Result<(), Box<Diagnostic>> {
    let wrong = |option: &'static str, expected: &str| {
        let value = line.values(option).last().unwrap_or_default();
        let message = format!("`{value}` is no value for `{option}` on the `#!` line");
        Box::new(Diagnostic::error(message).help(expected))
    };
    if options.edition.is_none() && is_ours {
        options.edition = line.values("--edition").last().map(str::to_owned);
    }
    if let (None, Some(name)) = (options.eof, line.values("--eof").last()) {
        let eof = Eof::ALL.iter().find(|eof| eof.name().eq_ignore_ascii_case(name));
        options.eof =
            Some(*eof.ok_or_else(|| wrong("--eof", "expected `empty`, `keep` or `stop`"))?);
    }
    if let (None, Some(seed)) = (options.seed, line.values("--seed").last()) {
        let expected = "expected a whole number from 0 to 18446744073709551615";
        options.seed = Some(seed.parse().map_err(|_| wrong("--seed", expected))?);
    }
    if let (None, Some(encoding)) = (options.encoding, line.encoding()) {
        options.encoding = Some(encoding.map_err(|error| wrong("--encoding", &error.to_string()))?);
    }
    options.allow.extend(allowed(line).map(str::to_owned));
    Ok(())
}

fn allowed(line: &Shebang) -> impl Iterator<Item = &str> {
    line.values("--allow").flat_map(|names| names.split(','))
}

pub(super) fn lint(line: &Shebang, span: Span, lints: &[Lint], findings: &mut Findings) {
    let warning = |message: String| Diagnostic::lint(&lint::MISSPELT_OPTION, message).at(span, "");
    for name in line.names().filter(|name| !Shebang::OPTIONS.contains(name)) {
        let known = Shebang::OPTIONS.iter().map(|option| &option[2..]);
        if let Some(meant) = hint::nearest(&name[2..], known) {
            let message = format!("there is no option `{name}`, so it has no effect");
            findings.report(warning(message).help(format!("did you mean `--{meant}`?")));
        }
    }
    let names = || lints.iter().chain(lint::COMMON).map(|lint| lint.name);
    for name in allowed(line).filter(|name| names().all(|known| known != *name)) {
        let help = match hint::nearest(name, names()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "`esorun explain` lists the lints".to_owned(),
        };
        findings.report(warning(format!("this language has no lint `{name}`")).help(help));
    }
}
