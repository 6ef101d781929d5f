//! `esorun lsp`, driven over the protocol.

mod client;
mod editing;
mod names;
mod session;

use serde_json::{Value, json};

use client::Client;

/// A session with one open document, which was never saved.
fn editing(language: &str, text: &str) -> Client {
    let mut client = Client::start(json!({ "capabilities": {} }));
    client.open(UNTITLED, language, text);
    client
}

const UNTITLED: &str = "untitled:Untitled-1";

fn at(line: u32, character: u32) -> Value {
    json!({ "position": { "line": line, "character": character } })
}

fn range(start: (u32, u32), end: (u32, u32)) -> Value {
    json!({ "start": at(start.0, start.1)["position"], "end": at(end.0, end.1)["position"] })
}

/// A range as `line:character-line:character`.
fn shown(range: &Value) -> String {
    let ends =
        ["start", "end"].map(|end| format!("{}:{}", range[end]["line"], range[end]["character"]));
    ends.join("-")
}

fn each(list: &Value, show: impl Fn(&Value) -> String) -> Vec<String> {
    list.as_array().unwrap_or_else(|| panic!("{list} is no list")).iter().map(show).collect()
}

/// Each diagnostic as its range and the first line of its message.
fn problems(client: &mut Client, uri: &str) -> Vec<String> {
    each(&client.published(uri)["diagnostics"], |each| {
        let headline = each["message"].as_str().unwrap().lines().next().unwrap();
        format!("{} {headline}", shown(&each["range"]))
    })
}
