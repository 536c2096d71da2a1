//! Recording a night.

mod live;
mod session;
#[cfg(test)]
mod tests;

use jiff::ZonedDateTime;
use nares_analysis::Pickup;

use crate::capture::Capture;
use crate::store::Store;
use crate::{Inlet, KeepAudio, Microphone, Night, Result};
pub use live::Live;
use session::Session;

/// How to record.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct RecordOptions {
    /// Where the sound comes from.
    pub pickup: Pickup,
    /// Stop after this long. Every recording stops after 36 hours.
    pub limit_s: Option<f64>,
    /// How much of the audio to keep.
    pub keep_audio: KeepAudio,
}

/// A night being recorded. If this is dropped and not stopped, the night is found interrupted at the next start.
pub struct Recorder(Capture<Session>);

impl Recorder {
    pub(crate) fn start(
        mut store: Store,
        microphone: Microphone,
        options: &RecordOptions,
        person_id: i64,
    ) -> Result<Self> {
        store.lock()?;
        let options = options.clone();
        Capture::start(microphone, move || {
            Session::begin(store, &options, person_id, ZonedDateTime::now().into())
        })
        .map(Self)
    }

    /// A way in for pushed sound. Ask for a new one when the rate or the channels change.
    pub fn inlet(&self, rate_hz: u32, channels: usize) -> Result<Inlet> {
        self.0.inlet(rate_hz, channels)
    }

    /// Has the pushed sound taken at once, for a source that is faster than real time.
    pub fn hurry(&self) {
        self.0.hurry();
    }

    /// Says that the system has taken the microphone away, or has given it back. The time between is a gap.
    pub fn set_interrupted(&self, interrupted: bool) {
        self.0.set_interrupted(interrupted);
    }

    /// The state for a screen. It is kept fresh only while this is being called.
    pub fn live(&self) -> Live {
        self.0.state()
    }

    /// False once the limit is reached or the recording is stopped.
    pub fn is_running(&self) -> bool {
        self.0.is_running()
    }

    /// Ends the recording, scores the night and keeps it.
    pub fn stop(&self) -> Result<Night> {
        Ok(self.0.stop()?.finish())
    }
}
