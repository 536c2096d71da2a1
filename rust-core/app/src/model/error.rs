//! Errors. Each is one sentence for the user, with a variant only where a caller would act differently.

use std::io::ErrorKind;

use crate::words::say;

/// Why something could not be done.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file, a value or an id cannot be used. Another may do.
    #[error("{0}")]
    Input(String),
    /// The microphone or the speaker cannot be opened.
    #[error("{0}")]
    Audio(String),
    /// A night is being recorded, and this must wait for its end.
    #[error("{0}")]
    Busy(String),
    /// The disk is full. Freeing space helps.
    #[error("{0}")]
    DiskFull(String),
    /// The data folder cannot be read or written.
    #[error("{0}")]
    Storage(String),
    /// The data was written by a later release. Updating helps.
    #[error("{0}")]
    NewerVersion(String),
    /// A fault in Nares itself.
    #[error("{0}")]
    Internal(String),
}

/// The result of anything that the app does.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// What may be logged of it. Its sentence can hold a person's name, or a file's.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Input(_) => "bad input",
            Self::Audio(_) => "no audio device",
            Self::Busy(_) => "busy",
            Self::DiskFull(_) => "disk full",
            Self::Storage(_) => "storage failed",
            Self::NewerVersion(_) => "newer format",
            Self::Internal(_) => "internal fault",
        }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => {
                Self::DiskFull(say!("error-disk-full"))
            }
            kind => Self::Storage(say!("error-storage", cause = kind.to_string())),
        }
    }
}
