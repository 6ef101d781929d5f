//! Gives each run the same standard input.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::process::{ChildStdin, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::streams;

const CHUNK: usize = 1 << 16;

pub(crate) enum Stdin {
    /// A terminal, or a stream that no run reads.
    Inherited,
    /// A file, which each run opens again.
    File(PathBuf),
    /// Any other stream.
    Recorded(Arc<Recording>),
}

impl Stdin {
    /// For runs that read this process's standard input.
    pub(crate) fn repeatable() -> Self {
        match fs::canonicalize("/dev/stdin") {
            _ if io::stdin().is_terminal() => Self::Inherited,
            // Only some systems lead from there to the file's own name.
            Ok(path) if path.is_file() && !path.starts_with("/dev/fd") => Self::File(path),
            _ => Self::Recorded(Arc::default()),
        }
    }

    pub(super) fn open(&self) -> Stdio {
        match self {
            Self::Inherited => Stdio::inherit(),
            Self::File(path) => File::open(path).map_or_else(|_| Stdio::null(), Stdio::from),
            Self::Recorded(_) => Stdio::piped(),
        }
    }

    /// Fills `pipe` from a thread, until the stream or the run ends.
    pub(super) fn replay(&self, pipe: ChildStdin) -> io::Result<()> {
        if let Self::Recorded(recording) = self {
            let recording = Arc::clone(recording);
            thread::Builder::new().spawn(move || copy(&recording, pipe))?;
        }
        Ok(())
    }
}

/// The stream is read only as fast as a run takes it, since it may be endless.
fn copy(recording: &Recording, mut pipe: ChildStdin) -> io::Result<()> {
    let mut sent = 0;
    loop {
        let mut bytes = recording.after(sent);
        if bytes.is_empty() {
            bytes = recording.read_after(sent)?;
        }
        if bytes.is_empty() {
            return Ok(());
        }
        pipe.write_all(&bytes)?;
        sent += bytes.len();
    }
}

/// What has been read of standard input.
#[derive(Default)]
pub(crate) struct Recording {
    bytes: Mutex<Vec<u8>>,
    /// Held during a read. An earlier run's thread may still be waiting in one.
    reading: Mutex<()>,
}

impl Recording {
    /// The next chunk of what is recorded after `offset`.
    fn after(&self, offset: usize) -> Vec<u8> {
        let bytes = lock(&self.bytes);
        bytes[offset..bytes.len().min(offset + CHUNK)].to_vec()
    }

    /// Likewise, after waiting for more if there is none.
    fn read_after(&self, offset: usize) -> io::Result<Vec<u8>> {
        let _reading = lock(&self.reading);
        if lock(&self.bytes).len() == offset {
            let mut buffer = vec![0; CHUNK];
            let size = streams::stdin()?.read(&mut buffer)?;
            lock(&self.bytes).extend_from_slice(&buffer[..size]);
        }
        Ok(self.after(offset))
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
