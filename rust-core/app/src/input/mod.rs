//! From a file to a scored night.

mod audio;
mod edf;
mod labels;
mod oximeter;

use std::path::{Path, PathBuf};

use jiff::civil::DateTime;
use jiff::tz::TimeZone;
use nares_analysis::Pickup;
use nares_formats::Kind;

use crate::model::Progress;
use crate::{Error, KeepAudio, Night, Result, Start};
pub(crate) use audio::blocks;
pub(crate) use oximeter::attach;

/// How to read a file.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Where the sound came from.
    pub pickup: Pickup,
    /// The label of the EDF signal that holds the airflow. By default it is found.
    pub channel: Option<String>,
    /// The value of an EDF's position signal that means "on the back". Makers differ, so it is never guessed.
    pub supine: Option<f32>,
    /// More files of the same night, in order.
    pub join: Vec<PathBuf>,
    /// For the room: a second microphone's recording of the same night.
    pub second: Option<PathBuf>,
    /// An oximeter's file from the same night.
    pub oximetry: Option<PathBuf>,
    /// How much of the audio to keep when the night is imported.
    pub keep_audio: KeepAudio,
}

impl ReadOptions {
    fn files<'a>(&'a self, first: &'a Path) -> Vec<&'a Path> {
        [first]
            .into_iter()
            .chain(self.join.iter().map(PathBuf::as_path))
            .collect()
    }
}

/// Reads and scores a file, whose kind is told by its content. Nothing is stored.
pub fn analyze(path: &Path, options: &ReadOptions, progress: Progress) -> Result<Night> {
    let kind = nares_formats::kind_of(path).map_err(unreadable(path))?;
    for other in &options.join {
        if nares_formats::kind_of(other).map_err(unreadable(other))? != kind
            || kind == Kind::Oximeter
        {
            return Err(unreadable(other)(refusal(say!("cause-not-joinable"))));
        }
    }
    if options.second.is_some() && (kind != Kind::Audio || options.pickup != Pickup::Room) {
        return Err(Error::Input(say!("error-second-needs-room")));
    }
    let mut night = match kind {
        Kind::Edf => edf::read(&options.files(path), options, progress),
        Kind::Oximeter => oximeter::read(path),
        _ => audio::read(&options.files(path), options, progress),
    }?;
    options
        .oximetry
        .as_ref()
        .map_or(Ok(()), |path| attach(&mut night, path))?;
    Ok(night)
}

pub(crate) fn refusal(cause: String) -> nares_formats::Error {
    nares_formats::Error::Unsupported(cause)
}

/// Makes the sentence for a fault in this file.
pub(crate) fn unreadable(path: &Path) -> impl Fn(nares_formats::Error) -> Error {
    let file = path
        .display()
        .to_string()
        .replace(char::is_control, "\u{fffd}");
    move |cause| {
        Error::Input(say!(
            "error-unreadable",
            file = file.clone(),
            cause = cause.to_string()
        ))
    }
}

/// Files keep local time and no zone, so their clock is shown as written.
fn local_start(start: DateTime) -> Option<Start> {
    let offset = start.to_zoned_datetime(TimeZone::system()).ok()?.offset();
    start
        .to_zoned_datetime(offset.to_time_zone())
        .ok()
        .map(Into::into)
}
