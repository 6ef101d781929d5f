//! What the server says about itself at the start.

use esorun_core::Languages;
use lsp_types::notification::{DidChangeWatchedFiles, Notification};
use serde_json::{Value, json};

use crate::features::semantic_tokens;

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
