//! Reads a program's input without waiting so long that a time limit or Ctrl-C is missed.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{mem, thread};

use anyhow::Context;
use esorun_process::Blocking;

use crate::streams::{self};

const CHUNK: usize = 1 << 16;
/// How long to wait for input before the run may look at its time limit and at Ctrl-C.
const READ_TIMEOUT: Duration = Duration::from_millis(20);

/// A program's input. Nothing is read before the program asks for it.
pub(crate) struct Input {
    reader: Reader,
    chunk: Vec<u8>,
}

enum Reader {
    /// Standard input, not yet touched.
    Stdin,
    /// A regular file, which never keeps a reader waiting.
    File(File),
    /// A pipe, terminal or device, read on request by a thread that can be left waiting.
    Stream {
        requests: Sender<Vec<u8>>,
        replies: Receiver<io::Result<Vec<u8>>>,
        is_waiting: bool,
    },
    /// Standard input, which the program's own text has used up.
    AfterProgram,
    Empty,
}

impl Input {
    pub(crate) fn empty() -> Self {
        Self { reader: Reader::Empty, chunk: Vec::new() }
    }

    pub(crate) fn stdin() -> Self {
        Self { reader: Reader::Stdin, chunk: Vec::new() }
    }

    pub(crate) fn after_program() -> Self {
        Self { reader: Reader::AfterProgram, chunk: Vec::new() }
    }

    pub(crate) fn is_after_program(&self) -> bool {
        matches!(self.reader, Reader::AfterProgram)
    }

    pub(crate) fn open(path: &Path) -> anyhow::Result<Self> {
        Self::of_file(path, File::open(path))
    }

    /// The file `path` in the folder `base`, unless opening it could wait, as with a named pipe.
    pub(crate) fn open_regular(base: &Path, path: &Path) -> anyhow::Result<Self> {
        let whole = base.join(path);
        let file = whole.metadata().and_then(|metadata| match metadata.is_file() {
            true => File::open(&whole),
            false => Err(io::Error::other("it is not a regular file")),
        });
        Self::of_file(path, file)
    }

    fn of_file(path: &Path, file: io::Result<File>) -> anyhow::Result<Self> {
        let reader = (file.and_then(Reader::of_file))
            .with_context(|| format!("cannot read the input `{}`", path.display()))?;
        Ok(Self { reader, chunk: Vec::new() })
    }

    /// The next bytes, which are none if they are slow to come, or `None` at the end.
    pub(crate) fn read(&mut self) -> io::Result<Option<&[u8]>> {
        match &mut self.reader {
            Reader::Stdin => {
                self.reader = Reader::of_stdin()?;
                return self.read();
            }
            Reader::File(file) => self.chunk = read_chunk(file, mem::take(&mut self.chunk))?,
            Reader::Stream { requests, replies, is_waiting } => {
                if !mem::replace(is_waiting, true) {
                    requests.send(mem::take(&mut self.chunk)).map_err(io::Error::other)?;
                }
                self.chunk = match replies.recv_timeout(READ_TIMEOUT) {
                    Err(RecvTimeoutError::Timeout) => return Ok(Some(&[])),
                    reply => reply.map_err(io::Error::other)??,
                };
                *is_waiting = false;
            }
            Reader::AfterProgram | Reader::Empty => return Ok(None),
        }
        Ok(Some(&self.chunk[..]).filter(|chunk| !chunk.is_empty()))
    }

    /// Puts back the `unread` bytes if the input is a file, for the next command of a script.
    pub(crate) fn put_back(&mut self, unread: usize) {
        if let (Reader::File(file), Ok(unread)) = (&mut self.reader, i64::try_from(unread)) {
            // A file that cannot seek is no worse off than a pipe.
            _ = file.seek(SeekFrom::Current(-unread));
        }
    }
}

impl Reader {
    #[cfg(unix)]
    fn of_stdin() -> io::Result<Self> {
        Self::of_file(streams::direct(io::stdin())?)
    }

    #[cfg(not(unix))]
    fn of_stdin() -> io::Result<Self> {
        Self::of_stream(streams::stdin()?)
    }

    fn of_file(file: File) -> io::Result<Self> {
        match file.metadata()?.file_type() {
            kind if kind.is_file() => Ok(Self::File(file)),
            kind if kind.is_dir() => Err(ErrorKind::IsADirectory.into()),
            _ => Self::of_stream(file),
        }
    }

    fn of_stream(mut stream: impl Read + Send + 'static) -> io::Result<Self> {
        let (requests, buffers) = mpsc::channel();
        let (sender, replies) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            buffers.into_iter().try_for_each(|buffer| sender.send(read_chunk(&mut stream, buffer)))
        })?;
        Ok(Self::Stream { requests, replies, is_waiting: false })
    }
}

/// Reads once into `buffer`, which comes back empty at the end of input.
fn read_chunk(reader: &mut impl Read, mut buffer: Vec<u8>) -> io::Result<Vec<u8>> {
    buffer.resize(CHUNK, 0);
    let size = Blocking(reader).read(&mut buffer)?;
    buffer.truncate(size);
    Ok(buffer)
}
