//! The one place where samples become frames and frames become airflow.
//!
//! ```text
//! sound, gap ─→ LiveFramer ─┐
//! take_all ───→ SoundInput ─┼─→ frames ─→ FrameConsumer ─→ finish: Airflow
//! replay ───────────────────┘
//! ```

use nares_analysis::workings::Hearing;
use nares_analysis::{Airflow, Frame, Listener, Pickup, Reason, seconds_at};

use super::consumer::FrameConsumer;
use super::live::LiveFramer;
use super::threads::{self, SoundInput};
use crate::model::Result;

/// Some sound, in one channel.
pub struct Block {
    /// From -1 to 1.
    pub samples: Vec<f32>,
    /// Samples a second.
    pub rate_hz: u32,
}

impl Block {
    /// How long it lasts.
    pub fn length_s(&self) -> f64 {
        self.samples.len() as f64 / f64::from(self.rate_hz)
    }
}

/// Takes sound in pieces of any size, in bounded memory, and gives the airflow that `analysis::score` reads.
pub struct Pipeline {
    pickup: Pickup,
    framer: LiveFramer,
    consumer: FrameConsumer,
    /// A file's length. A live night is as long as its whole frames, since its journal can show no more.
    exact_s: Option<f64>,
}

impl Pipeline {
    /// For sound from this pickup.
    pub fn new(pickup: Pickup) -> Self {
        Self {
            pickup,
            framer: LiveFramer::new(pickup),
            consumer: FrameConsumer::new(pickup),
            exact_s: None,
        }
    }

    /// One that has learnt the set-up from the bedside check's breathing.
    pub fn calibrated(pickup: Pickup, calibration: &[Frame]) -> Self {
        let mut pipeline = Self::new(pickup);
        pipeline.consumer.listener.prime(calibration);
        pipeline
    }

    /// One that keeps what each stage made of the sound, for `into_workings`.
    #[doc(hidden)]
    pub fn keeping_workings(pickup: Pickup) -> Self {
        let mut pipeline = Self::new(pickup);
        pipeline.consumer.listener.keep_workings();
        pipeline
    }

    /// Takes live sound, and gives the frames that it made.
    pub fn sound(&mut self, samples: &[f32], rate_hz: u32) -> Vec<Frame> {
        self.framer.sound(samples, rate_hz);
        self.pass_on()
    }

    /// Takes time in which no sound came, and gives the frames that stand for it.
    pub fn gap(&mut self, reason: Reason, length_s: f64) -> Vec<Frame> {
        self.framer.gap(reason, length_s);
        self.pass_on()
    }

    /// Ends live sound, and gives its last frames.
    pub fn close(&mut self) -> Vec<Frame> {
        self.framer.close();
        self.pass_on()
    }

    fn pass_on(&mut self) -> Vec<Frame> {
        let frames = self.framer.take();
        self.consumer.push(&frames);
        frames
    }

    /// Takes frames that a pipeline gave earlier.
    pub fn replay(&mut self, frames: &[Frame]) {
        self.consumer.push(frames);
    }

    /// Takes a whole recording, which `give` passes to the input.
    pub fn take_all(
        &mut self,
        give: impl FnOnce(&mut SoundInput) -> Result<()> + Send,
    ) -> Result<()> {
        self.exact_s = Some(threads::run(self.pickup, &mut self.consumer, give)?);
        Ok(())
    }

    /// The length of the live sound and the gaps so far.
    pub fn elapsed_s(&self) -> f64 {
        self.framer.seconds()
    }

    /// Why no sound is arriving, if none is.
    pub fn open_gap(&self) -> Option<Reason> {
        self.consumer.open_gap()
    }

    /// For a provisional look while the night goes on.
    pub fn listener(&self) -> &Listener {
        &self.consumer.listener
    }

    /// Ends the recording. After live sound, call `close` first.
    pub fn finish(mut self) -> Airflow {
        self.consumer.end();
        let recording_s = self.recording_s();
        self.consumer.listener.finish(recording_s)
    }

    /// For the room, with a second microphone's recording of the same night. `None` if they do not match.
    pub fn finish_with(self, second: Self) -> Option<Airflow> {
        let recording_s = self.recording_s();
        self.consumer
            .listener
            .finish_with(second.consumer.listener, recording_s)
    }

    #[doc(hidden)]
    pub fn into_workings(self) -> Hearing {
        let recording_s = self.recording_s();
        let (_, hearing) = self.consumer.listener.finish_with_workings(recording_s);
        hearing
    }

    fn recording_s(&self) -> f64 {
        self.exact_s
            .unwrap_or(seconds_at(self.consumer.listener.frames()))
    }
}

#[cfg(test)]
mod tests {
    use nares_simulate::{Acoustics, Plan};

    use super::*;

    #[test]
    fn live_sound_a_file_and_a_replay_give_the_same_airflow() {
        let night = Plan::calm(1, 420.0)
            .with_dips(70.0, 420.0, 40.0, &[0.0, 0.3])
            .breathe();
        let acoustics = Acoustics::default();
        let rate_hz = acoustics.rate_hz;

        let mut live = Pipeline::new(Pickup::Cannula);
        let mut frames = Vec::new();
        for samples in night.sound(&acoustics).samples().chunks(777) {
            frames.extend(live.sound(samples, rate_hz));
        }
        frames.extend(live.close());

        let mut file = Pipeline::new(Pickup::Cannula);
        file.take_all(|input| {
            for samples in night.sound(&acoustics) {
                input.sound(&samples, rate_hz);
            }
            Ok(())
        })
        .unwrap();

        let mut replayed = Pipeline::new(Pickup::Cannula);
        replayed.replay(&frames);

        let airflow = live.finish();
        assert_eq!(airflow.recording_s, 420.0);
        assert!(airflow.phases.len() > 100);
        assert!(file.finish() == airflow);
        assert!(replayed.finish() == airflow);
    }

    #[test]
    fn a_file_that_changes_its_rate_is_heard_as_live_sound_is() {
        let breathing = Plan::calm(1, 95.0).breathe();
        let stretches = [16_000, 11_025, 16_000].map(|rate_hz| {
            let acoustics = Acoustics {
                rate_hz,
                ..Acoustics::default()
            };
            (breathing.sound(&acoustics).samples(), rate_hz)
        });

        let mut live = Pipeline::new(Pickup::Cannula);
        for (samples, rate_hz) in &stretches {
            live.sound(samples, *rate_hz);
        }
        live.close();

        let mut file = Pipeline::new(Pickup::Cannula);
        file.take_all(|input| {
            for (samples, rate_hz) in &stretches {
                input.sound(samples, *rate_hz);
            }
            Ok(())
        })
        .unwrap();

        let airflow = file.finish();
        assert_eq!(airflow.recording_s, 285.0);
        assert!(airflow.phases.len() > 100);
        assert!(live.finish() == airflow);
    }
}
