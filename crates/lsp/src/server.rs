//! Starts and ends a session, and dispatches each message.

use std::io;

use esorun_core::Languages;
use lsp_server::{ErrorCode, Message, Notification, Request, Response, ResponseError};
use lsp_types::PublishDiagnosticsParams;
use lsp_types::notification::{
    DidChangeTextDocument, DidChangeWatchedFiles, DidChangeWorkspaceFolders, DidCloseTextDocument,
    DidOpenTextDocument, DidSaveTextDocument, Exit, Initialized, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{
    self, CodeActionRequest, Completion, DocumentHighlightRequest, DocumentSymbolRequest,
    GotoDefinition, HoverRequest, Initialize, PrepareRenameRequest, References, RegisterCapability,
    Rename, Request as _, SemanticTokensFullDeltaRequest, SemanticTokensFullRequest,
    SemanticTokensRangeRequest, Shutdown,
};
use serde_json::{Value, from_value, json};

use crate::client::Client;
use crate::features::{completion, diagnostics, hover, navigation, rename, semantic_tokens};
use crate::transport::Transport;
use crate::workspace::Workspace;
use crate::{capabilities, uri};

/// How the client ended a session.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SessionEnd {
    /// It asked for a shutdown first.
    Orderly,
    /// It did not. The protocol wants exit code 1 for this.
    Abrupt,
}

pub(crate) struct Server<'a> {
    transport: Transport<'a>,
    stage: Stage,
    workspace: Workspace,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Starting,
    Running,
    ShutDown,
}

impl<'a> Server<'a> {
    pub(crate) fn new(languages: Languages, transport: Transport<'a>) -> Self {
        Self { transport, stage: Stage::Starting, workspace: Workspace::new(languages) }
    }

    pub(crate) fn run(mut self) -> io::Result<SessionEnd> {
        while let Some(message) = self.transport.receive()? {
            match message {
                Message::Request(request) => self.respond(request)?,
                Message::Notification(Notification { method, .. }) if method == Exit::METHOD => {
                    break;
                }
                Message::Notification(notification) if self.stage == Stage::Running => {
                    self.on_notification(notification)?;
                }
                _ => {}
            }
            // So a burst of edits is analysed once.
            if self.transport.is_idle() {
                self.publish_changed()?;
            }
        }
        Ok(if self.stage == Stage::ShutDown { SessionEnd::Orderly } else { SessionEnd::Abrupt })
    }

    fn respond(&mut self, Request { id, method, mut params }: Request) -> io::Result<()> {
        uri::escape_all(&mut params);
        let response_result = match (self.stage, &*method) {
            (Stage::Starting, Initialize::METHOD) => {
                self.stage = Stage::Running;
                self.workspace.client = Client::new(&params);
                Ok(capabilities::of_server())
            }
            (Stage::Starting, _) => Err(error(
                ErrorCode::ServerNotInitialized,
                "the first request must be `initialize`",
            )),
            (Stage::ShutDown, _) => {
                Err(error(ErrorCode::InvalidRequest, "the server is shut down"))
            }
            (_, Initialize::METHOD) => {
                Err(error(ErrorCode::InvalidRequest, "the server is already initialized"))
            }
            _ if self.transport.is_cancelled(&id) => {
                Err(error(ErrorCode::RequestCanceled, "the request was cancelled"))
            }
            _ => {
                self.publish_changed()?;
                self.answer(&method, params)
            }
        };
        self.transport.send(Response { id, response_result })
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        let call = Dispatch { workspace: &self.workspace, params };
        match method {
            CodeActionRequest::METHOD => call.of::<CodeActionRequest>(diagnostics::fixes),
            Completion::METHOD => call.of::<Completion>(completion::complete),
            DocumentHighlightRequest::METHOD => {
                call.of::<DocumentHighlightRequest>(navigation::highlights)
            }
            DocumentSymbolRequest::METHOD => call.of::<DocumentSymbolRequest>(navigation::outline),
            GotoDefinition::METHOD => call.of::<GotoDefinition>(navigation::definition),
            HoverRequest::METHOD => call.of::<HoverRequest>(hover::hover),
            PrepareRenameRequest::METHOD => call.of::<PrepareRenameRequest>(rename::prepare),
            References::METHOD => call.of::<References>(navigation::references),
            SemanticTokensFullDeltaRequest::METHOD => {
                call.of::<SemanticTokensFullDeltaRequest>(semantic_tokens::delta)
            }
            SemanticTokensFullRequest::METHOD => {
                call.of::<SemanticTokensFullRequest>(semantic_tokens::full)
            }
            SemanticTokensRangeRequest::METHOD => {
                call.of::<SemanticTokensRangeRequest>(semantic_tokens::range)
            }
            Rename::METHOD => call.of_fallible::<Rename>(rename::rename),
            Shutdown::METHOD => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            _ => Err(error(ErrorCode::MethodNotFound, format!("esorun has no `{method}`"))),
        }
    }

    fn on_notification(&mut self, notification: Notification) -> io::Result<()> {
        let Notification { method, mut params } = notification;
        uri::escape_all(&mut params);
        let workspace = &mut self.workspace;
        let read = match &*method {
            Initialized::METHOD if workspace.client.watches_files => {
                let watcher = capabilities::file_watcher(workspace.languages);
                let method = RegisterCapability::METHOD.to_owned();
                return self.transport.send(Request::new(0.into(), method, watcher));
            }
            DidOpenTextDocument::METHOD => from_value(params).map(|params| workspace.open(params)),
            DidChangeTextDocument::METHOD => {
                from_value(params).map(|params| workspace.change(params))
            }
            DidCloseTextDocument::METHOD => {
                from_value(params).map(|params| workspace.close(params))
            }
            DidChangeWorkspaceFolders::METHOD => {
                from_value(params).map(|params| workspace.change_folders(params))
            }
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {
                workspace.forget_includes();
                Ok(())
            }
            _ => Ok(()),
        };
        read.or_else(|error| self.transport.log(&format!("cannot read `{method}`: {error}")))
    }

    fn publish_changed(&mut self) -> io::Result<()> {
        for uri in self.workspace.closed.drain(..) {
            let cleared = PublishDiagnosticsParams::new(uri, Vec::new(), None);
            self.transport.notify::<PublishDiagnostics>(cleared)?;
        }
        for document in self.workspace.documents() {
            if !document.is_published.replace(true) {
                let program = self.workspace.program(&document.uri);
                let found = program.map(diagnostics::all).unwrap_or_default();
                let params = PublishDiagnosticsParams::new(
                    document.uri.clone(),
                    found,
                    Some(document.version),
                );
                self.transport.notify::<PublishDiagnostics>(params)?;
            }
        }
        Ok(())
    }
}

/// A request on its way to the feature that answers it.
struct Dispatch<'a> {
    workspace: &'a Workspace,
    params: Value,
}

impl Dispatch<'_> {
    fn of<R: request::Request>(
        self,
        feature: fn(&Workspace, R::Params) -> R::Result,
    ) -> Result<Value, ResponseError> {
        self.of_fallible::<R>(|workspace, params| Ok(feature(workspace, params)))
    }

    fn of_fallible<R: request::Request>(
        self,
        feature: impl FnOnce(&Workspace, R::Params) -> Result<R::Result, String>,
    ) -> Result<Value, ResponseError> {
        let params =
            from_value(self.params).map_err(|cause| error(ErrorCode::InvalidParams, cause))?;
        let result = feature(self.workspace, params);
        Ok(json!(result.map_err(|reason| error(ErrorCode::RequestFailed, reason))?))
    }
}

fn error(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}
