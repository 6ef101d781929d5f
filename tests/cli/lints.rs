//! `esorun explain`, and the page of the docs that has the same text.

use std::{env, fs};

use esorun_core::Language;
use esorun_core::lint::{COMMON, Lint};

use crate::support::{Folder, ROOT};

const LANGUAGES: [&dyn Language; 5] =
    [&stape::Stape, &bendover::BendOver, &staple::Staple, &tapium::Tapium, &supertape::Supertape];

const HEAD: &str = "\
# Lints

A lint is a kind of likely mistake. `esorun check` finds most of them; those marked *while running*
need `esorun run --warn`. `--allow NAME` silences one, and `esorun explain NAME` prints its entry.
[The command line](cli.md#lints-and-warnings) says when they are shown.

<!-- Made from the lints in the source: UPDATE_DOCS=1 cargo test --test cli lints -->
";

/// Each title with its lints.
fn groups() -> impl Iterator<Item = (&'static str, &'static [Lint])> {
    let own = LANGUAGES.iter().map(|language| (language.title(), language.lints()));
    own.chain([("Every language", COMMON)])
}

fn entry(lint: &Lint) -> String {
    let when = if lint.is_at_run_time { "*While running.* " } else { "" };
    let mut text = format!("\n### `{}`\n\n{when}{}\n\n{}\n", lint.name, lint.summary, lint.reason);
    let input = Some(lint.input).filter(|input| !input.is_empty());
    for (heading, example) in [("Wrong", lint.wrong), ("Right", lint.right), ("Input", input)] {
        if let Some(example) = example {
            let example = example.strip_suffix('\n').unwrap_or(example);
            text += &format!("\n{heading}:\n\n```text\n{example}\n```\n");
        }
    }
    text
}

#[test]
fn the_docs_have_the_text_of_every_lint() {
    let mut page = HEAD.to_owned();
    for (title, lints) in groups() {
        page += &format!("\n## {title}\n");
        page.extend(lints.iter().map(entry));
    }
    let path = format!("{ROOT}/docs/lints.md");
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &page).unwrap();
    }
    let is_current = fs::read_to_string(path).unwrap() == page;
    assert!(is_current, "docs/lints.md is stale: UPDATE_DOCS=1 cargo test --test cli lints");
}

#[test]
fn explain_lists_every_lint_and_gives_its_reason_and_examples() {
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let folder = Folder::new();
    let list = words(&folder.run("explain").text());
    for (title, lints) in groups() {
        for lint in lints {
            assert!(list.contains(&words(&format!("{} {}", lint.name, lint.summary))), "{lint:?}");
            let text = words(&folder.run(&format!("explain {}", lint.name)).text());
            let heading = format!("{} ({title})", lint.name);
            for part in [&heading, lint.summary, lint.reason, lint.right.unwrap_or_default()] {
                assert!(text.contains(&words(part)), "{part}\nis not in\n{text}");
            }
        }
    }
}

#[test]
fn explain_refuses_a_lint_that_the_language_lacks() {
    let refusal = Folder::new().run("explain wrong-edition --lang staple").ends(2, "");
    assert!(refusal.starts_with("error: StaPLe has no lint `wrong-edition`\n"), "{refusal}");
}
