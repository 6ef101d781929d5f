//! What the client says about itself at the start.

use std::path::PathBuf;

use serde_json::Value;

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
