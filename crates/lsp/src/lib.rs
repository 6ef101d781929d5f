//! A language server for any table of languages. It knows none of them: all that it says comes
//! from a program's [`Analysis`](esorun_core::analysis::Analysis) and the table of instructions.

mod capabilities;
mod features;
mod program;
mod server;
mod text;
mod transport;
mod uri;
mod workspace;

use std::io::{self, Read, Write};

use esorun_core::Languages;

use server::Server;
use transport::Transport;

/// How the client ended a session.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It asked for a shutdown first.
    Orderly,
    /// It did not. The protocol wants exit code 1 for this.
    Abrupt,
}

/// Answers the messages of `input` on `output`, until the client says `exit` or goes away.
pub fn serve(
    languages: Languages,
    input: impl Read + Send + 'static,
    output: impl Write,
) -> io::Result<Ending> {
    let mut output = io::BufWriter::new(output);
    Server::new(languages, Transport::new(input, &mut output)?).run()
}
