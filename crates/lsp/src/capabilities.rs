//! What the client and the server tell each other at the start.

use std::path::PathBuf;

use esorun_core::Languages;
use lsp_types::notification::{DidChangeWatchedFiles, Notification};
use serde_json::{Value, json};

use crate::features::semantic_tokens;
use crate::uri;

/// What the server uses of the client's `initialize`. It picks out these few fields, so that a
/// value from a later version of the protocol elsewhere does no harm.
#[derive(Default)]
pub(crate) struct Client {
    pub(crate) folders: Vec<PathBuf>,
    pub(crate) include_dirs: Vec<PathBuf>,
    pub(crate) shows_markdown: bool,
    pub(crate) nests_symbols: bool,
    pub(crate) watches_files: bool,
}

impl Client {
    pub(crate) fn new(params: &Value) -> Self {
        let list =
            |pointer| params.pointer(pointer).and_then(Value::as_array).into_iter().flatten();
        let is_set = |pointer| params.pointer(pointer) == Some(&Value::Bool(true));
        let folders = list("/workspaceFolders").filter_map(|folder| folder.get("uri"));
        let folders = folders.chain(params.get("rootUri"));
        let mut folders: Vec<_> =
            folders.filter_map(|uri| uri::to_path(&uri.as_str()?.parse().ok()?)).collect();
        folders.sort();
        folders.dedup();
        let include_dirs = list("/initializationOptions/includeDirs").filter_map(Value::as_str);
        Self {
            folders,
            include_dirs: include_dirs.map(PathBuf::from).collect(),
            shows_markdown: list("/capabilities/textDocument/hover/contentFormat")
                .any(|format| format == "markdown"),
            nests_symbols: is_set(
                "/capabilities/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport",
            ),
            watches_files: is_set(
                "/capabilities/workspace/didChangeWatchedFiles/dynamicRegistration",
            ),
        }
    }
}

/// The answer to `initialize`.
pub(crate) fn of_server() -> Value {
    json!({
        "serverInfo": { "name": "esorun", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            // Each change brings the whole text, which costs little beside analysing it.
            "textDocumentSync": { "openClose": true, "change": 1, "save": true },
            "codeActionProvider": { "codeActionKinds": ["quickfix"] },
            "completionProvider": {},
            "definitionProvider": true,
            "documentHighlightProvider": true,
            "documentSymbolProvider": true,
            "hoverProvider": true,
            "referencesProvider": true,
            "renameProvider": { "prepareProvider": true },
            "semanticTokensProvider": {
                "legend": { "tokenTypes": semantic_tokens::TYPES, "tokenModifiers": [] },
                "range": true,
                "full": { "delta": true },
            },
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        },
    })
}

/// Asks the client to tell of changes on the disk, which may be to included files.
pub(crate) fn file_watcher(languages: Languages) -> Value {
    let extensions: Vec<_> =
        languages.iter().flat_map(|language| language.extensions()).copied().collect();
    json!({ "registrations": [{
        "id": "programs",
        "method": DidChangeWatchedFiles::METHOD,
        "registerOptions": { "watchers": [{ "globPattern": format!("**/*.{{{}}}", extensions.join(",")) }] },
    }] })
}
