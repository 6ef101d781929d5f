//! Runs every program and command that the README and the docs show.
//!
//! A fenced block is named by its info string:
//!
//! - A language: a program, with any options on a `#!` line, since a rendered page does not show
//!   the info string. An `input` block may follow, an `output`
//!   block must, and a `stderr` block may. Without the last, the program ends well and quietly.
//! - `console`: each `$ ` line is a command, and the lines after it are all that it prints.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Folder, LANGUAGES, ROOT};

/// Info strings of blocks that are not run. Any other is an error, so that no block goes untested.
const NOT_RUN: [&str; 8] = ["text", "sh", "rust", "toml", "yaml", "json", "lua", "gitattributes"];

struct Block {
    place: String,
    info: String,
    text: String,
}

impl Block {
    fn kind(&self) -> &str {
        self.info.split(' ').next().unwrap()
    }
}

fn pages() -> Vec<PathBuf> {
    let docs = walkdir::WalkDir::new(Path::new(ROOT).join("docs")).sort_by_file_name();
    let docs = docs.into_iter().map(|entry| entry.unwrap().into_path());
    let docs = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    docs.chain([Path::new(ROOT).join("README.md")]).collect()
}

fn blocks(page: &Path) -> Vec<Block> {
    let text = fs::read_to_string(page).unwrap();
    let (mut lines, mut blocks) = (text.lines().zip(1..), Vec::new());
    while let Some((line, number)) = lines.find(|(line, _)| line.trim_start().starts_with("```")) {
        let info = line.trim_start().trim_start_matches('`');
        let fence = &line[..line.len() - info.len()];
        let indent = &line[..line.len() - line.trim_start().len()];
        let body = lines.by_ref().take_while(|(line, _)| *line != fence);
        blocks.push(Block {
            place: format!("{}:{number}", page.strip_prefix(ROOT).unwrap().display()),
            info: info.to_owned(),
            text: body
                .map(|(line, _)| format!("{}\n", line.strip_prefix(indent).unwrap_or(line)))
                .collect(),
        });
    }
    blocks
}

/// A block cannot show whether its text has a last newline.
fn mismatch(place: &str, shown: &str, printed: &str) -> Option<String> {
    let agree = [shown, shown.strip_suffix('\n').unwrap_or(shown)].contains(&printed);
    (!agree).then(|| format!("{place} shows:\n{shown}\nbut the run printed:\n{printed}"))
}

#[test]
fn programs_print_what_is_shown() {
    let (mut programs, mut faults) = (0, Vec::new());
    for page in pages() {
        let mut blocks = blocks(&page).into_iter().peekable();
        while let Some(block) = blocks.next() {
            let Some((_, extension)) = LANGUAGES.iter().find(|(name, _)| *name == block.info)
            else {
                if block.kind() != "console" && !NOT_RUN.contains(&block.kind()) {
                    faults.push(format!("{}: stray `{}` block", block.place, block.info));
                }
                continue;
            };
            let [input, output, stderr] = ["input", "output", "stderr"]
                .map(|kind| blocks.next_if(|next| next.kind() == kind).map(|next| next.text));
            let output = output.unwrap_or_else(|| panic!("{} shows no output", block.place));
            let name = format!("program.{extension}");
            let ran = (Folder::new().with(&name, &block.text))
                .run_on(&format!("--lang {} {name}", block.info), input.unwrap_or_default());
            if stderr.is_none() && ran.code != Some(0) {
                faults.push(format!("{} ended with {:?}", block.place, ran.code));
            }
            faults.extend(mismatch(&block.place, &output, &ran.text()));
            faults.extend(mismatch(&block.place, &stderr.unwrap_or_default(), &ran.stderr));
            programs += 1;
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    assert!(programs >= LANGUAGES.len());
}

#[test]
fn the_readmes_one_line_programs_print_what_is_shown() {
    let readme = fs::read_to_string(Path::new(ROOT).join("README.md")).unwrap();
    for (name, _) in LANGUAGES {
        let row = readme.lines().find(|line| line.contains(&format!("/{name}.md) |"))).unwrap();
        let quoted: Vec<&str> = row.split('`').skip(1).step_by(2).collect();
        let [extension, program, output] = quoted[..] else { panic!("{row}") };
        let file = format!("program{extension}");
        Folder::new().with(&file, program.replace('⏎', "\n")).run(&file).prints(output);
    }
}

#[cfg(unix)]
#[test]
fn commands_print_what_is_shown() {
    let (mut commands, mut faults) = (0, Vec::new());
    let blocks = pages().into_iter().flat_map(|page| blocks(&page));
    for block in blocks.filter(|block| block.kind() == "console") {
        let text = block.text.strip_prefix("$ ").expect("a console block begins with a command");
        for entry in text.split("\n$ ") {
            let (command, shown) = entry.split_once('\n').unwrap_or((entry, ""));
            let printed = crate::support::shell(ROOT, &format!("exec 2>&1; {command}")).text();
            let shown = format!("{}\n", shown.strip_suffix('\n').unwrap_or(shown));
            faults.extend(mismatch(&format!("{} `{command}`", block.place), &shown, &printed));
            commands += 1;
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    assert!(commands > 0);
}

#[test]
fn links_lead_to_files() {
    for page in pages() {
        let mut text = fs::read_to_string(&page).unwrap();
        for block in blocks(&page).iter().filter(|block| block.text.contains("](")) {
            text = text.replace(&block.text, "");
        }
        let prose: String = text.lines().flat_map(|line| line.split('`').step_by(2)).collect();
        for link in prose.split("](").skip(1).filter(|link| !link.starts_with("http")) {
            let path = link.split([')', '#']).next().unwrap();
            assert!(page.with_file_name(path).exists(), "{page:?} links to `{path}`");
        }
    }
}
