//! Why a file was not taken, and the sentence for that.

use std::path::Path;

use nares_engine::Cause;

use crate::model::Error;
use crate::words::say;

/// Why a file was not taken.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ImportError {
    /// The file itself cannot be used, so trying it again will not help.
    #[error(transparent)]
    BadFile(nares_engine::Error),
    /// Anything else.
    #[error(transparent)]
    Other(#[from] Error),
}

pub type Imported<T> = Result<T, ImportError>;

impl From<nares_engine::Error> for ImportError {
    fn from(error: nares_engine::Error) -> Self {
        match error.cause {
            Cause::Fault => Self::Other(Error::Internal(say!("error-fault"))),
            _ => Self::BadFile(error),
        }
    }
}

impl ImportError {
    /// For someone who picked or sent the file: it names neither a folder nor a command's option.
    pub fn for_a_screen(self) -> Error {
        match self {
            Self::BadFile(mut error) => {
                error.file = error.file.and_then(|file| file.file_name().map(Into::into));
                Error::Input(error.to_string())
            }
            Self::Other(error) => error,
        }
    }
}

/// For someone who typed the file's path.
impl From<ImportError> for Error {
    fn from(error: ImportError) -> Self {
        let error = match error {
            ImportError::BadFile(error) => error,
            ImportError::Other(error) => return error,
        };
        let sentence = error.to_string();
        let hint = match error.cause {
            Cause::NoFlow { .. } => say!("hint-channel"),
            Cause::OtherNight { .. } => say!("hint-started"),
            Cause::SecondNeedsRoom => say!("hint-room"),
            Cause::Format(nares_formats::Error::ProblemReport(_)) => say!("hint-explain"),
            _ => return Self::Input(sentence),
        };
        Self::Input(format!("{}; {hint}.", sentence.trim_end_matches('.')))
    }
}

impl From<nares_engine::Error> for Error {
    fn from(error: nares_engine::Error) -> Self {
        ImportError::from(error).into()
    }
}

/// For a file that only the app reads. `cause` completes the sentence "Cannot read this file: ...".
pub fn refusal(path: &Path, cause: String) -> nares_engine::Error {
    nares_engine::Error::in_file(path, nares_formats::Error::Unsupported(cause))
}
