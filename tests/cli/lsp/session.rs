//! Starting, ending, and what must not end a session.

use std::io::Write;

use serde_json::{Value, json};

use super::{Client, UNTITLED, at, editing, problems, range};
use crate::support::{LANGUAGES, ROOT, example};

fn code(client: &mut Client, method: &str, params: Value) -> i32 {
    client.request(method, params).unwrap_err().code
}

#[test]
fn requests_are_served_between_initialize_and_shutdown() {
    let mut client = Client::spawn();
    assert_eq!(code(&mut client, "textDocument/hover", json!({})), -32002);
    let answer = client.request("initialize", json!({ "capabilities": {} })).unwrap();
    assert_eq!(answer["serverInfo"]["name"], "esorun");
    assert_eq!(code(&mut client, "initialize", json!({})), -32600);
    assert_eq!(client.request("shutdown", Value::Null).unwrap(), Value::Null);
    assert_eq!(code(&mut client, "textDocument/hover", json!({})), -32600);
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(0));
}

#[test]
fn an_exit_without_a_shutdown_is_code_1() {
    let mut client = editing("tapium", "");
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(1));
    assert_eq!(crate::support::run_in(ROOT, "lsp", "").ends(1, ""), "");
}

#[test]
fn bad_messages_are_refused_or_logged() {
    let mut client = editing("tapium", "!");
    assert_eq!(code(&mut client, "textDocument/formatting", json!({})), -32601);
    assert_eq!(code(&mut client, "textDocument/hover", json!({ "position": -1 })), -32602);
    client.notify("$/setTrace", json!({ "value": "off" }));
    client.notify("textDocument/didChange", json!([]));
    client.input.write_all(b"Content-Length: 3\r\n\r\n{{{").unwrap();
    client.change("file:///never-opened.tap", 1, json!({ "text": "" }));
    assert_eq!(client.ask("hover", "file:///never-opened.tap", at(0, 0)), Value::Null);
    assert_eq!(client.heard, ["window/logMessage"; 2]);
    assert_eq!(problems(&mut client, UNTITLED), ["0:0-0:1 `!` is not an instruction"]);
}

#[test]
fn a_client_that_can_is_asked_to_watch_files() {
    let can = json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } });
    let mut client = Client::start(json!({ "capabilities": can }));
    client.request("shutdown", Value::Null).unwrap();
    assert_eq!(client.heard, ["client/registerCapability"]);
}

#[test]
fn half_typed_programs_are_answered_at_any_position() {
    for language in LANGUAGES {
        let mut client = editing(language.0, "");
        let text = example(language, "hello") + "😀";
        for (version, (end, _)) in (1..).zip(text.char_indices().step_by(9)) {
            client.change(UNTITLED, version, json!({ "text": text[..end].to_owned() + "é😀" }));
            for (line, character) in [(0, 0), (version % 5, version), (0, u32::MAX), (u32::MAX, 1)]
            {
                let mut params = at(line, character);
                params["range"] = range((line, character), (1, 1));
                params["context"] =
                    json!({ "diagnostics": [], "includeDeclaration": true, "triggerKind": 1 });
                let methods = "hover completion definition references documentHighlight \
                    documentSymbol prepareRename codeAction semanticTokens/range";
                methods
                    .split(' ')
                    .for_each(|method| drop(client.ask(method, UNTITLED, params.clone())));
            }
            assert_eq!(client.published(UNTITLED)["version"], version);
        }
    }
}

#[test]
fn the_extension_for_vs_code_registers_every_language() {
    let manifest = std::fs::read_to_string(format!("{ROOT}/editors/vscode/package.json")).unwrap();
    let manifest: Value = serde_json::from_str(&manifest).unwrap();
    let registered = super::each(&manifest["contributes"]["languages"], |language| {
        format!("{} {}", language["id"], language["extensions"][0])
    });
    assert_eq!(
        registered,
        LANGUAGES.map(|(name, extension)| format!("\"{name}\" \".{extension}\""))
    );
    assert_eq!(manifest["version"], env!("CARGO_PKG_VERSION"));
}
