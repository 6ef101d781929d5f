//! `esorun explain`

use esorun_core::diagnostic::Diagnostic;
use esorun_core::lint::Lint;
use esorun_core::{Failure, Language, escape};

use crate::exit::usage_failure;
use crate::languages::Languages;

const WIDTH: usize = 80;

/// Every lint with its summary, language by language.
pub(super) fn list(languages: Languages) -> String {
    let width = languages.lint_names().iter().map(|name| name.len()).max().unwrap_or(0);
    let mut text = String::new();
    for (language, lints) in languages.lints().filter(|(_, lints)| !lints.is_empty()) {
        text += &format!("{}:\n", title(language));
        for lint in lints {
            let mark = if lint.is_at_run_time { '*' } else { ' ' };
            text += &wrap(&format!("{mark} {:width$}  ", lint.name), lint.summary);
        }
        text.push('\n');
    }
    text + "* is found only by `esorun run --warn`. `esorun explain NAME` tells more.\n"
}

/// The lint called `name` in each language that has one, or only in the language `lang`.
pub(super) fn explain(
    name: &str,
    lang: Option<&str>,
    languages: Languages,
) -> Result<String, Failure> {
    languages.expect_lint(name)?;
    let wanted = lang.map(|name| languages.named(name)).transpose()?;
    let is_wanted = |language: Option<&dyn Language>| {
        language.zip(wanted).is_none_or(|(own, wanted)| own.name() == wanted.name())
    };
    let groups = languages.lints().filter(|(language, _)| is_wanted(*language));
    let found = groups.flat_map(|(language, lints)| {
        lints.iter().filter(|lint| lint.name == name).map(move |lint| (language, lint))
    });
    let found: Vec<_> = found.collect();
    if found.is_empty() {
        let error = Diagnostic::error(format!("{} has no lint `{name}`", title(wanted)));
        return Err(usage_failure(
            error.help("leave out `--lang` to see it in the other languages"),
        ));
    }
    Ok(found
        .into_iter()
        .map(|(language, lint)| entry(language, lint))
        .collect::<Vec<_>>()
        .join("\n"))
}

fn entry(language: Option<&dyn Language>, lint: &Lint) -> String {
    let finder = if lint.is_at_run_time { "esorun run --warn" } else { "esorun check" };
    let mut text = format!("{} ({}), found by `{finder}`\n\n", lint.name, title(language));
    text += &format!("{}\n{}", wrap("", lint.summary), wrap("", lint.reason));
    let input = Some(lint.input).filter(|input| !input.is_empty());
    for (heading, example) in [("Wrong", lint.wrong), ("Right", lint.right), ("Input", input)] {
        if let Some(example) = example {
            text += &format!("\n{heading}:\n");
            text.extend(example.lines().map(|line| format!("    {}\n", escape::text(line))));
        }
    }
    text
}

fn title(language: Option<&dyn Language>) -> &'static str {
    language.map_or("Every language", Language::title)
}

/// `text` in lines that fit the width. The first begins with `head`, and the rest are indented
/// as far.
fn wrap(head: &str, text: &str) -> String {
    let (mut wrapped, mut column) = (head.to_owned(), head.len());
    for (index, word) in text.split(' ').enumerate() {
        if index > 0 && column + 1 + escape::width(word) > WIDTH {
            wrapped += &format!("\n{}", " ".repeat(head.len()));
            column = head.len();
        } else if index > 0 {
            wrapped.push(' ');
            column += 1;
        }
        wrapped += word;
        column += escape::width(word);
    }
    wrapped + "\n"
}
