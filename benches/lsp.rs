//! How soon `esorun lsp` answers an edit to a large file.

#[path = "../tests/cli/lsp/client.rs"]
mod client;

use std::time::{Duration, Instant};

use anyhow::ensure;
use serde_json::json;

use crate::table::Table;
use client::Client;

const SIZE: usize = 1_000_000;
const URI: &str = "untitled:large";

/// Each language's name, a first line, and dense code to repeat, which begins with an instruction
/// or a cell for hover to explain.
const PROGRAMS: [(&str, &str, &str); 5] = [
    ("stape", "#!/usr/bin/env -S esorun --edition pointer\n", "[Hello, World!]HCO[12]HCO[ab]HCO\n"),
    ("bendover", "Helo, Wrd!\n", ">> $>$>$>$ <<< o >o >oo >o <<< o # a comment\n"),
    ("staple", "", "putc; 10; put; *; dup; +; 3; 4; put; \"Hello;\n"),
    ("tapium", "@line > +10 . -10 < ;\n", "\"n=\" .% > +3 { .# - > +2 < } line > # a comment\n"),
    ("supertape", "", ">! [Hello, World!] v + + - ^\n# a comment\n"),
];

pub(crate) fn edits(runs: u32) -> anyhow::Result<()> {
    let title = format!("Language server: from an edit to a 1 MB file, the median of {runs}");
    let figures = ["diagnostics", "+ hover", "+ visible colours", "+ all colours"];
    let table = Table::new(&title, &["language"], &figures);
    for (language, first, line) in PROGRAMS {
        let text = |extra: u32| first.to_owned() + &line.repeat(SIZE / line.len() + extra as usize);
        let mut client = Client::start(json!({ "capabilities": {} }));
        client.open(URI, language, &text(0));
        let mut colours = client.ask("semanticTokens/full", URI, json!({}));
        let position = |line: u32| json!({ "line": line, "character": 0 });
        let mut times = [const { Vec::<Duration>::new() }; 4];
        for version in 1..=runs {
            let change = json!({ "text": text(version) });
            let started = Instant::now();
            client.change(URI, version, change);
            ensure!(client.published(URI)["version"] == version, "{language}: stale diagnostics");
            times[0].push(started.elapsed());
            let hover = client.ask("hover", URI, json!({ "position": position(10_000) }));
            times[1].push(started.elapsed());
            let range = json!({ "start": position(10_000), "end": position(10_060) });
            let visible = client.ask("semanticTokens/range", URI, json!({ "range": range }));
            times[2].push(started.elapsed());
            let since = json!({ "previousResultId": colours["resultId"] });
            colours = client.ask("semanticTokens/full/delta", URI, since);
            times[3].push(started.elapsed());
            let answers =
                [&hover["contents"], &visible["data"][0], &colours["edits"][0]["data"][0]];
            ensure!(!answers.iter().any(|answer| answer.is_null()), "{language}: an empty answer");
        }
        let medians = times.map(|mut times| *times.select_nth_unstable(runs as usize / 2).1);
        table.row(
            [language.to_owned()]
                .into_iter()
                .chain(medians.map(|time| format!("{} ms", time.as_millis()))),
        );
    }
    Ok(())
}
