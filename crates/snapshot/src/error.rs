use std::io;
use std::path::PathBuf;

use esorun_core::hint;
use thiserror::Error;

/// Why a suite could not be found or run. A case that fails is no error.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum Error {
    /// A path could not be searched.
    #[error("cannot read `{}`: {}", path.display(), hint::io_error(cause))]
    Unreadable {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The report could not be written.
    #[error("cannot write the report")]
    Report(#[from] io::Error),
}
