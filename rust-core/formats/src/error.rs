//! Why a file cannot be read.

/// Why a file cannot be read. Each message completes the sentence "Cannot read this file: ...".
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The system refused.
    #[error("{}", describe(.0))]
    Io(#[from] std::io::Error),
    /// It breaks the rules of its format.
    #[error("{0}")]
    Malformed(String),
    /// It may be sound, but it is not something that Nares reads.
    #[error("{0}")]
    Unsupported(String),
    /// It is past a stated limit.
    #[error("{0}")]
    TooLarge(String),
    /// It is a phone's problem report, which a caller may have another way to read.
    #[error("{0}")]
    ProblemReport(String),
}

/// The result of reading a file.
pub type Result<T> = std::result::Result<T, Error>;

fn describe(error: &std::io::Error) -> String {
    match error.kind() {
        std::io::ErrorKind::NotFound => "there is no such file".into(),
        std::io::ErrorKind::PermissionDenied => "permission was denied".into(),
        std::io::ErrorKind::UnexpectedEof => "it ends within its header".into(),
        kind => kind.to_string(),
    }
}
