//! Errors. Each is one sentence for the user, with a variant only where a caller would act differently.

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

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::StorageFull | std::io::ErrorKind::QuotaExceeded => {
                Self::DiskFull(say!("error-disk-full"))
            }
            kind => Self::Storage(say!("error-storage", cause = kind.to_string())),
        }
    }
}

/// Locks state that stays valid even if another thread panicked while holding it.
pub(crate) fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex
        .lock()
        .unwrap_or_else(std::sync::PoisonError::into_inner)
}
