//! A language server for any table of languages. It knows none of them: all that it says comes
//! from a program's [`Analysis`](esorun_core::analysis::Analysis) and the table of instructions.

mod capabilities;
mod client;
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
pub use server::SessionEnd;
use transport::Transport;

/// Answers the messages of `input` on `output`, until the client says `exit` or goes away.
pub fn serve(
    languages: Languages,
    input: impl Read + Send + 'static,
    output: impl Write,
) -> io::Result<SessionEnd> {
    let mut output = io::BufWriter::new(output);
    Server::new(languages, Transport::new(input, &mut output)?).run()
}
