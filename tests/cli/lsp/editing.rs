//! What is said of one document as it is typed.

use serde_json::{Value, json};

use super::{Client, UNTITLED, at, each, editing, problems, range, shown};

const TYPES: [&str; 8] =
    ["keyword", "operator", "number", "string", "comment", "function", "macro", "ignored"];

/// Each token as `line:character+length type`.
fn decode(data: &Value) -> Vec<String> {
    let numbers: Vec<usize> = serde_json::from_value(data.clone()).unwrap();
    let (mut line, mut start) = (0, 0);
    let tokens = numbers.chunks(5).map(|token| {
        line += token[0];
        start = token[1] + if token[0] == 0 { start } else { 0 };
        format!("{line}:{start}+{} {}", token[2], TYPES[token[3]])
    });
    tokens.collect()
}

fn colours(client: &mut Client) -> Vec<String> {
    decode(&client.ask("semanticTokens/full", UNTITLED, json!({}))["data"])
}

fn hover(client: &mut Client, line: u32, character: u32) -> String {
    let hover = client.ask("hover", UNTITLED, at(line, character));
    hover["contents"]["value"].as_str().unwrap_or_default().to_owned()
}

fn completions(client: &mut Client, line: u32, character: u32) -> Vec<String> {
    let items = client.ask("completion", UNTITLED, at(line, character));
    let items = items.as_array().into_iter().flatten();
    items.map(|item| item["label"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn diagnostics_follow_edits_and_end_with_the_document() {
    let mut client = editing("tapium", "+ {\n?");
    let expected = ["0:2-0:3 this loop is never closed", "1:0-1:1 `?` is not an instruction"];
    assert_eq!(problems(&mut client, UNTITLED), expected);
    client.change(UNTITLED, 1, json!({ "range": range((1, 0), (1, 1)), "text": "- }" }));
    assert_eq!(
        client.published(UNTITLED),
        &json!({ "uri": UNTITLED, "version": 1, "diagnostics": [] })
    );
    client.change(UNTITLED, 2, json!({ "text": "@main ;" }));
    let lint = client.published(UNTITLED)["diagnostics"][0].clone();
    assert_eq!((&lint["code"], &lint["severity"]), (&json!("unused-macro"), &json!(2)));
    assert!(lint["message"].as_str().unwrap().contains("\nhelp: call it"));
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": UNTITLED } }));
    assert_eq!(problems(&mut client, UNTITLED), [""; 0]);
}

#[test]
fn a_quick_fix_is_offered_at_its_diagnostic() {
    let mut client = editing("tapium", "+\n+  3");
    let mut fixes = |line, only: Value| {
        let context = json!({ "diagnostics": [], "only": only });
        client.ask(
            "codeAction",
            UNTITLED,
            json!({ "range": range((line, 3), (line, 3)), "context": context }),
        )
    };
    let fix = &fixes(1, Value::Null)[0];
    assert_eq!(fix["title"], "Remove the space");
    assert_eq!(
        fix["edit"]["changes"][UNTITLED],
        json!([{ "range": range((1, 1), (1, 3)), "newText": "" }])
    );
    assert_eq!((fixes(0, Value::Null), fixes(1, json!(["refactor"]))), (json!([]), Value::Null));
}

#[test]
fn positions_count_utf16_units_with_any_line_end_and_a_mark() {
    for end in ["\n", "\r\n", "\r"] {
        let mut client = editing("tapium", &format!("\u{FEFF}\"😀é\" .% !{end}\"😀{end}😀\" .% ?"));
        let expected = ["0:10-0:11 `!` is not an instruction", "2:7-2:8 `?` is not an instruction"];
        assert_eq!(problems(&mut client, UNTITLED), expected);
        let expected =
            ["0:1+5 string", "0:7+2 keyword", "1:0+3 string", "2:0+3 string", "2:4+2 keyword"];
        assert_eq!(colours(&mut client), expected);
        for (line, character, span) in [(0, 3, "0:1-0:6"), (0, 7, "0:7-0:9"), (2, 5, "2:4-2:6")] {
            assert_eq!(shown(&client.ask("hover", UNTITLED, at(line, character))["range"]), span);
        }
        client.change(UNTITLED, 1, json!({ "range": range((0, 2), (0, 4)), "text": "" }));
        assert_eq!(problems(&mut client, UNTITLED)[0], "0:8-0:9 `!` is not an instruction");
    }
}

#[test]
fn the_first_line_chooses_the_language_the_edition_and_the_lints() {
    let line = "#!/usr/bin/env -S esorun --lang tapium --edition literal --allow unused-macro";
    let mut client = editing("plaintext", &format!("{line}\n{{ + }} @main ;"));
    assert_eq!(problems(&mut client, UNTITLED), [""; 0]);
    assert_eq!(hover(&mut client, 1, 0), "`{`: Begin a loop that runs while the cell is 0.");
    assert_eq!(colours(&mut client)[..2], ["0:0+77 comment", "1:0+1 keyword"]);
    client.change(UNTITLED, 1, json!({ "text": "no language" }));
    assert_eq!(client.ask("semanticTokens/full", UNTITLED, json!({})), Value::Null);
}

#[test]
fn hover_follows_the_edition_and_quotes_a_macro() {
    let mut client = editing("tapium", "add @a \"`\" .% ; a");
    assert_eq!(hover(&mut client, 0, 1), "`add`: Add the cell on the right to the cell.");
    assert_eq!(hover(&mut client, 0, 16), "Defined as: `` @a \"`\" .% ; ``");
    client.change(UNTITLED, 1, json!({ "text": "add push" }));
    assert_eq!(hover(&mut client, 0, 1), "`add`: Add the top of the stack to the cell.");
}

#[test]
fn a_stape_instruction_shows_its_index_and_its_operand() {
    let mut client = editing("stape", "CO_:\n😀a");
    assert!(hover(&mut client, 0, 1).ends_with("Cell 2. Its operand at the start is cell 5: `😀`"));
    let highlights = client.ask("documentHighlight", UNTITLED, at(0, 1));
    assert_eq!(each(&highlights, |each| shown(&each["range"])), ["1:0-1:2", "0:1-0:2"]);
}

#[test]
fn colours_tell_data_code_ignored_text_and_comments_apart() {
    let mut client = editing("bendover", "Hi\n>o? # c");
    let expected = ["0:0+2 string", "1:0+2 keyword", "1:2+1 ignored", "1:4+3 comment"];
    assert_eq!(colours(&mut client), expected);
}

#[test]
fn colours_come_whole_by_range_and_as_a_change() {
    let legend = Client::spawn().request("initialize", json!({})).unwrap();
    assert_eq!(
        legend["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"],
        json!(TYPES)
    );
    let mut client = editing("tapium", "+>5 # a\n@m ;\n; rest");
    let first = client.ask("semanticTokens/full", UNTITLED, json!({}));
    let second_line = ["1:0+1 operator", "1:1+1 function", "1:3+1 operator"];
    let first_line = ["0:0+2 keyword", "0:2+1 number", "0:4+3 comment"];
    assert_eq!(
        decode(&first["data"]),
        [&first_line[..], &second_line, &["2:0+1 keyword", "2:1+5 ignored"]].concat()
    );
    let part =
        client.ask("semanticTokens/range", UNTITLED, json!({ "range": range((1, 0), (2, 0)) }));
    assert_eq!(decode(&part["data"]), second_line);

    client.change(UNTITLED, 1, json!({ "text": "+>5 # a\n@m -1 ;\n; rest" }));
    let since_first = json!({ "previousResultId": first["resultId"] });
    let edit =
        client.ask("semanticTokens/full/delta", UNTITLED, since_first.clone())["edits"][0].take();
    let [start, count] =
        ["start", "deleteCount"].map(|field| edit[field].as_u64().unwrap() as usize);
    let mut data = first["data"].as_array().unwrap().clone();
    data.splice(start..start + count, edit["data"].as_array().unwrap().clone());
    // That result is no longer the last, so all the tokens come.
    assert_eq!(client.ask("semanticTokens/full/delta", UNTITLED, since_first)["data"], json!(data));
}

#[test]
fn completion_offers_macros_and_functions_but_not_in_text() {
    let mut client = editing("tapium", "@twice ; tw # a \n\"ab\"");
    assert_eq!(completions(&mut client, 0, 11), ["twice", "rand", "add", "sub", "mul", "div"]);
    assert_eq!([completions(&mut client, 0, 15), completions(&mut client, 1, 2)], [[""; 0]; 2]);
    assert!(completions(&mut editing("staple", "pu"), 0, 2).contains(&"putc".to_owned()));
}

#[test]
fn the_outline_has_the_form_that_the_client_takes() {
    let text = "@one + ;\n@two\n  -\n;";
    let flat = editing("tapium", text).ask("documentSymbol", UNTITLED, json!({}));
    let show = |each: &Value| format!("{} {}", each["name"], shown(&each["location"]["range"]));
    assert_eq!(each(&flat, show), ["\"one\" 0:0-0:8", "\"two\" 1:0-3:1"]);
    let nests = json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } });
    let mut client = Client::start(json!({ "capabilities": nests }));
    client.open(UNTITLED, "tapium", text);
    let nested = client.ask("documentSymbol", UNTITLED, json!({}));
    assert_eq!(each(&nested, |each| shown(&each["selectionRange"])), ["0:1-0:4", "1:1-1:4"]);
}
