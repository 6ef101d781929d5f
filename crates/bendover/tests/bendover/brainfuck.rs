//! The brainfuck interpreter, and the generator that spells out its subroutines.

use std::collections::HashMap;
use std::{env, fs};

use bendover::BendOver;
use esorun_testkit::brainfuck;

use crate::program;

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/bendover/brainfuck.bov");
const INTERPRETER: &str = include_str!("../../../../examples/bendover/brainfuck.bov");
const MARKER: &str =
    "# ---- Generated from the lines above -----------------------------------------\n";
const COLUMNS: usize = 120;

/// The whole file, from its lines before the marker. They say what the directives mean.
fn generate(source: &str) -> String {
    let alphabet = source.lines().next().expect("an alphabet");
    let mut words = HashMap::<&str, String>::new();
    let mut file = format!("{source}{MARKER}");
    for line in source.lines() {
        let Some((directive, text)) = line.split_once(' ') else { continue };
        let text = text.split(';').next().unwrap_or_default().trim();
        let pieces = match directive {
            "#=" => {
                let (name, text) = text.split_once(' ').expect("a name and a text");
                words.insert(name, expand(text, &words));
                continue;
            }
            "#:" => vec![expand(text, &words)],
            "#\"" => expand(text, &words).chars().map(|c| spell(c, alphabet)).collect(),
            _ => continue,
        };
        let mut row = format!("# {text}\n");
        for piece in pieces {
            if row.len() + piece.len() > COLUMNS {
                file += row.trim_end();
                row = "\n".to_owned();
            }
            row += &(piece + " ");
        }
        file = file + row.trim_end() + "\n";
    }
    file
}

fn expand(text: &str, words: &HashMap<&str, String>) -> String {
    let expand = |word: &str| {
        let count = word.get(1..).filter(|_| word.starts_with(['>', '<', '+', 'x']));
        match (words.get(word), count.and_then(|count| count.parse().ok())) {
            (Some(text), _) => text.clone(),
            (None, Some(count)) if word.starts_with(['>', '<']) => word[..1].repeat(count),
            (None, Some(distance)) => rectangle(&word[..1], distance),
            (None, None) => word.to_owned(),
        }
    };
    text.split_whitespace().map(expand).collect()
}

/// Flattens a copy of the cell `distance` on with the current one, and straightens the band again.
fn rectangle(flattener: &str, distance: usize) -> String {
    // Only cells that are an even distance apart can meet, and at least four.
    let top = (distance / 2 * 2 + 2).max(4);
    let [out, back] = [">", "<"].map(|step| move |count| step.repeat(count));
    let (copies, side) = (top - distance, top / 2 - 1);
    let mut code = [
        out(distance) + &"@".repeat(copies) + &back(distance),
        format!("{0}R>R{0}R{flattener}L{1}L<L{1}", out(side), back(side)),
        out(distance + 1) + &"/".repeat(copies) + &back(distance + 1),
    ]
    .concat();
    while code.contains("<>") {
        code = code.replace("<>", "");
    }
    code
}

/// Appends `c` to the cell before the alphabet, on which the pointer is.
fn spell(c: char, alphabet: &str) -> String {
    let index = alphabet.chars().skip(1).position(|it| it == c).expect("a letter of the alphabet");
    format!("@$>{}$LL<LL+///", "$/".repeat(index))
}

#[test]
fn the_file_is_the_output_of_the_generator() {
    let generated = generate(INTERPRETER.split(MARKER).next().unwrap_or_default());
    if env::var_os("ESORUN_GENERATE").is_some() {
        fs::write(PATH, &generated).expect("a writable file");
    }
    let file = fs::read_to_string(PATH).expect("the example");
    assert!(file == generated, "run this test with ESORUN_GENERATE=1 to write the file again");
}

#[test]
fn it_agrees_with_the_model() {
    brainfuck::check(&BendOver, INTERPRETER, 24);
}

#[test]
fn the_program_may_come_without_input() {
    program(INTERPRETER).input("++++++[>++++++++<-]>.,.\n").prints("0\0");
}

#[test]
fn a_long_loop_runs_in_constant_memory() {
    program(INTERPRETER).input("++++[>-[-]<-]+.!").max_memory(1 << 17).prints("\x01");
}
