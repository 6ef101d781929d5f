//! The standard streams, made to wait when they are non-blocking and to report every error.

use std::io::{self, ErrorKind, LineWriter, Read, Write};

use anstream::AutoStream;
use anyhow::Context;
use esorun_process::Blocking;

use crate::render::Colors;

pub(crate) const CANNOT_WRITE: &str = "cannot write to standard output";

pub(crate) fn stdin() -> io::Result<impl Read + Send> {
    direct(io::stdin()).map(Blocking)
}

/// Standard output, without a buffer.
pub(crate) fn stdout() -> io::Result<impl Write + Send> {
    direct(io::stdout()).map(Blocking)
}

pub(crate) fn stderr() -> impl Write {
    Blocking(io::stderr())
}

/// Standard output for a report that may hold colour codes. It is written by lines, and a reader
/// that leaves is no error.
pub(crate) fn report_output(colors: Colors) -> io::Result<impl Write + Send> {
    let lines: Box<dyn Write + Send> = Box::new(LineWriter::new(IgnoreClosedPipe(stdout()?)));
    Ok(match colors {
        Colors::On => AutoStream::always_ansi(lines),
        Colors::Off => AutoStream::never(lines),
    })
}

/// Writes `text` to standard output. A reader that leaves is no error.
pub(crate) fn print(text: impl AsRef<[u8]>) -> anyhow::Result<()> {
    let mut stdout = IgnoreClosedPipe(stdout().context(CANNOT_WRITE)?);
    stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()).context(CANNOT_WRITE)
}

/// A copy of the stream's descriptor. The standard library's own handles hide the error of a
/// descriptor that is open in the wrong direction.
#[cfg(unix)]
pub(crate) fn direct(stream: impl std::os::fd::AsFd) -> io::Result<std::fs::File> {
    Ok(stream.as_fd().try_clone_to_owned()?.into())
}

#[cfg(not(unix))]
fn direct<S>(stream: S) -> io::Result<S> {
    Ok(stream)
}

/// Whether standard error goes where standard output does, as after `2>&1`.
#[cfg(unix)]
pub(crate) fn is_stderr_stdout() -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |file: io::Result<std::fs::File>| {
        file.and_then(|file| file.metadata()).map(|data| (data.dev(), data.ino())).ok()
    };
    let stdout = identity(direct(io::stdout()));
    stdout.is_some() && stdout == identity(direct(io::stderr()))
}

#[cfg(not(unix))]
pub(crate) fn is_stderr_stdout() -> bool {
    false
}

/// Lets a command go on when its reader has left, because its exit code still counts.
struct IgnoreClosedPipe<W>(W);

impl<W: Write> Write for IgnoreClosedPipe<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}

fn unless_closed<T>(result: io::Result<T>, instead: T) -> io::Result<T> {
    match result {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(instead),
        result => result,
    }
}
