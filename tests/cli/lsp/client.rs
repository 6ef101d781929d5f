//! The editor's side of the protocol, for the tests and the benchmark.

use std::collections::HashMap;
use std::io::BufReader;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request, ResponseError};
use serde_json::{Value, json};

pub(crate) struct Client {
    pub(crate) server: Child,
    pub(crate) input: ChildStdin,
    output: BufReader<ChildStdout>,
    last_id: i32,
    /// The parameters of the last diagnostics for each URI.
    published: HashMap<String, Value>,
    /// The methods of the server's other messages.
    pub(crate) heard: Vec<String>,
}

impl Client {
    /// Starts `esorun lsp`, and says nothing yet.
    pub(crate) fn spawn() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_esorun"));
        command.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        Self {
            input: server.stdin.take().unwrap(),
            output: BufReader::new(server.stdout.take().unwrap()),
            server,
            last_id: 0,
            published: HashMap::new(),
            heard: Vec::new(),
        }
    }

    /// Starts a session with these parameters of `initialize`.
    pub(crate) fn start(params: Value) -> Self {
        let mut client = Self::spawn();
        client.request("initialize", params).unwrap();
        client.notify("initialized", json!({}));
        client
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.to_owned(), params)).write(&mut self.input).unwrap();
    }

    pub(crate) fn request(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        self.last_id += 1;
        let request = Request::new(self.last_id.into(), method.to_owned(), params);
        Message::from(request).write(&mut self.input).unwrap();
        loop {
            match Message::read(&mut self.output).unwrap().expect("the server is running") {
                Message::Response(response) if response.id == self.last_id.into() => {
                    return response.response_result;
                }
                Message::Response(response) => self.heard.push(format!("{response:?}")),
                Message::Notification(note) if note.method == "textDocument/publishDiagnostics" => {
                    self.published.insert(note.params["uri"].as_str().unwrap().into(), note.params);
                }
                Message::Notification(Notification { method, .. })
                | Message::Request(Request { method, .. }) => self.heard.push(method),
            }
        }
    }

    /// Asks `textDocument/method` about the document `uri`.
    pub(crate) fn ask(&mut self, method: &str, uri: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": uri });
        self.request(&format!("textDocument/{method}"), params).unwrap()
    }

    pub(crate) fn open(&mut self, uri: &str, language: &str, text: &str) {
        let document = json!({ "uri": uri, "languageId": language, "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub(crate) fn change(&mut self, uri: &str, version: u32, change: Value) {
        let document = json!({ "uri": uri, "version": version });
        let params = json!({ "textDocument": document, "contentChanges": [change] });
        self.notify("textDocument/didChange", params);
    }

    /// The parameters of the diagnostics for `uri`, after all that has been sent.
    pub(crate) fn published(&mut self, uri: &str) -> &Value {
        // The server publishes before it answers, so a missing message fails and does not hang.
        self.request("$/unknown", Value::Null).unwrap_err();
        &self.published[uri]
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
