//! From a file to a scored night.

mod audio;
mod edf;

use std::path::Path;

use nares_analysis::Pickup;
use nares_formats::Kind;

use crate::{Error, KeepAudio, Night, Result};
pub(crate) use audio::blocks;

/// Called now and then with the share of the work that is done, from 0 to 1.
pub type Progress<'a> = &'a (dyn Fn(f64) + Sync);

/// How to read a file.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Where the sound came from.
    pub pickup: Pickup,
    /// The label of the EDF signal that holds the airflow. By default it is found.
    pub channel: Option<String>,
    /// How much of the audio to keep when the night is imported.
    pub keep_audio: KeepAudio,
}

/// Reads and scores a file, whose kind is told by its content. Nothing is stored.
pub fn analyze(path: &Path, options: &ReadOptions, progress: Progress) -> Result<Night> {
    let night = nares_formats::kind_of(path).and_then(|kind| match kind {
        Kind::Edf => edf::read(path, options, progress),
        _ => audio::read(path, options, progress),
    });
    night.map_err(|cause| unreadable(path, &cause))
}

pub(crate) fn unreadable(path: &Path, cause: &nares_formats::Error) -> Error {
    let file = path.display().to_string().replace(char::is_control, "\u{fffd}");
    Error::Input(say!("error-unreadable", file = file, cause = cause.to_string()))
}
