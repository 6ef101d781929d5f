//! `esorun langs`

use std::iter;

use esorun_core::Language;

use crate::languages::Languages;

const HEADINGS: [&str; 5] =
    ["Language", "--lang", "Extensions", "Editions (default first)", "--eof"];

/// The table of languages.
pub(super) fn list(languages: Languages) -> String {
    let rows: Vec<_> =
        iter::once(HEADINGS.map(String::from)).chain(languages.iter().map(row)).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let lines = rows.iter().map(|row| {
        let cells =
            row.iter().enumerate().map(|(column, cell)| format!("{cell:0$}  ", width(column)));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    });
    lines.collect::<String>() + "\n`esorun langs NAME` shows a language's instructions.\n"
}

fn row(language: &dyn Language) -> [String; 5] {
    let editions = if language.editions().is_empty() { &["-"] } else { language.editions() };
    [
        language.title().to_owned(),
        language.name().to_owned(),
        format!(".{}", language.extensions().join(" .")),
        editions.join(", "),
        language.default_eof().name().to_owned(),
    ]
}
