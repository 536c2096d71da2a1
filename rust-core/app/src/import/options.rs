//! What can be asked of reading a file.

use std::path::PathBuf;

use nares_analysis::Pickup;
use nares_engine::Options;

use crate::clips::KeepAudio;
use crate::model::Start;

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
    /// More of that oximeter's files, where it has split the night.
    pub more_oximetry: Vec<PathBuf>,
    /// When the recording began, in place of what the file says.
    pub started: Option<Start>,
    /// How much of the audio to keep when the night is imported.
    pub keep_audio: KeepAudio,
    /// Leave out a night file's review, as for one from a patient, who could have written it.
    pub without_review: bool,
}

impl ReadOptions {
    /// Those that concern the reading itself.
    pub(crate) fn for_the_engine(&self) -> Options {
        let mut options = Options::default();
        options.pickup = self.pickup;
        options.channel.clone_from(&self.channel);
        options.supine = self.supine;
        options.join.clone_from(&self.join);
        options.second.clone_from(&self.second);
        options.oximetry = self
            .oximetry
            .iter()
            .chain(&self.more_oximetry)
            .cloned()
            .collect();
        options.started = self.started.as_ref().map(|start| start.local(0.0));
        options
    }
}
