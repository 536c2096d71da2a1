//! What can be asked of reading a recording.

use std::path::PathBuf;

use jiff::ZonedDateTime;
use nares_analysis::Pickup;

/// How to read a file.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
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
    /// An oximeter's files from the same night.
    pub oximetry: Vec<PathBuf>,
    /// When the recording began, in place of what the file says.
    pub started: Option<ZonedDateTime>,
}
