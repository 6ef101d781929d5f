//! Messages to and from the client.

use std::collections::VecDeque;
use std::io::{self, BufReader, ErrorKind, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::{iter, thread};

use esorun_core::escape;
use lsp_server::{Message, Notification, RequestId};
use lsp_types::notification::{self, Cancel, LogMessage, Notification as _};
use lsp_types::{LogMessageParams, MessageType};
use serde_json::json;

/// The columns to which a line of the log is cut. It may quote a whole message.
const LOG_COLUMNS: usize = 300;

/// It reads ahead on a thread, so that the server can tell when work is already out of date.
pub(crate) struct Transport<'a> {
    receiver: Receiver<io::Result<Message>>,
    waiting: VecDeque<io::Result<Message>>,
    output: &'a mut dyn Write,
}

impl<'a> Transport<'a> {
    pub(crate) fn new(
        input: impl Read + Send + 'static,
        output: &'a mut dyn Write,
    ) -> io::Result<Self> {
        let (sender, receiver) = mpsc::channel();
        let mut input = BufReader::new(input);
        thread::Builder::new().spawn(move || {
            iter::from_fn(|| Message::read(&mut input).transpose()).all(|read| {
                let can_go_on = read.as_ref().err().is_none_or(is_malformed);
                sender.send(read).is_ok() && can_go_on
            })
        })?;
        Ok(Self { receiver, waiting: VecDeque::new(), output })
    }

    /// Waits for a message. `None` means that the client has gone.
    pub(crate) fn receive(&mut self) -> io::Result<Option<Message>> {
        loop {
            match self.waiting.pop_front().or_else(|| self.receiver.recv().ok()).transpose() {
                Err(error) if is_malformed(&error) => self.log(&error.to_string())?,
                Err(error) if error.kind() == ErrorKind::UnexpectedEof => return Ok(None),
                received => return received,
            }
        }
    }

    /// Whether no message is waiting.
    pub(crate) fn is_idle(&mut self) -> bool {
        self.waiting().next().is_none()
    }

    /// Whether a waiting message cancels the request `id`.
    pub(crate) fn is_cancelled(&mut self, id: &RequestId) -> bool {
        self.waiting().any(|message| {
            matches!(message, Message::Notification(Notification { method, params })
                if method == Cancel::METHOD && params.get("id") == Some(&json!(id)))
        })
    }

    fn waiting(&mut self) -> impl Iterator<Item = &Message> {
        self.waiting.extend(self.receiver.try_iter());
        self.waiting.iter().flatten()
    }

    pub(crate) fn send(&mut self, message: impl Into<Message>) -> io::Result<()> {
        message.into().write(&mut self.output)
    }

    pub(crate) fn notify<N: notification::Notification>(
        &mut self,
        params: N::Params,
    ) -> io::Result<()> {
        self.send(Notification::new(N::METHOD.to_owned(), params))
    }

    /// Puts an error that no response can carry in the client's log.
    pub(crate) fn log(&mut self, error: &str) -> io::Result<()> {
        let message = escape::preview(error.chars(), LOG_COLUMNS);
        self.notify::<LogMessage>(LogMessageParams { typ: MessageType::ERROR, message })
    }
}

fn is_malformed(error: &io::Error) -> bool {
    error.kind() == ErrorKind::InvalidData
}
