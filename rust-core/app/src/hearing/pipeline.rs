//! The one place where samples become frames and frames become airflow.
//!
//! ```text
//! sound, gap, hear_all ─→ Timeline ─→ frames ─→ Ear ─→ finish: Airflow
//!                            replay ─────┘
//! ```

use std::sync::mpsc::sync_channel;

use nares_analysis::workings::Hearing;
use nares_analysis::{Airflow, Frame, Listener, Pickup, Reason, frames_in, seconds_at};

use super::ear::Ear;
use super::timeline::Timeline;
use crate::model::{Error, Result};
use crate::words::say;

/// When a whole recording is heard, the ear's thread is woken once for this many frames.
const BATCH_FRAMES: usize = frames_in(60.0);
/// How many batches may wait for it.
const QUEUE: usize = 6;

/// Some sound, in one channel.
pub struct Block {
    pub samples: Vec<f32>,
    pub rate_hz: u32,
}

impl Block {
    pub fn length_s(&self) -> f64 {
        self.samples.len() as f64 / f64::from(self.rate_hz)
    }
}

pub struct Pipeline {
    timeline: Timeline,
    ear: Ear,
    /// A file's length. A live night is as long as its whole frames, since its journal can show no more.
    exact_s: Option<f64>,
}

impl Pipeline {
    pub fn new(pickup: Pickup) -> Self {
        Self {
            timeline: Timeline::new(pickup),
            ear: Ear::new(pickup),
            exact_s: None,
        }
    }

    /// One that has learnt the set-up from the bedside check's breathing.
    pub fn primed(pickup: Pickup, primer: &[Frame]) -> Self {
        let mut pipeline = Self::new(pickup);
        pipeline.ear.listener.prime(primer);
        pipeline
    }

    /// One that keeps what each stage made of the sound, for `into_workings`.
    pub fn keeping_workings(pickup: Pickup) -> Self {
        let mut pipeline = Self::new(pickup);
        pipeline.ear.listener.keep_workings();
        pipeline
    }

    /// Takes live sound, and gives the frames that it made.
    pub fn sound(&mut self, samples: &[f32], rate_hz: u32) -> Vec<Frame> {
        self.timeline.sound(samples, rate_hz);
        self.pass_on()
    }

    /// Takes time in which no sound came, and gives the frames that stand for it.
    pub fn gap(&mut self, reason: Reason, length_s: f64) -> Vec<Frame> {
        self.timeline.gap(reason, length_s);
        self.pass_on()
    }

    /// Ends live sound, and gives its last frames.
    pub fn close(&mut self) -> Vec<Frame> {
        self.timeline.close();
        self.pass_on()
    }

    fn pass_on(&mut self) -> Vec<Frame> {
        let frames = self.timeline.take();
        self.ear.push(&frames);
        frames
    }

    /// Takes frames that a pipeline gave earlier.
    pub fn replay(&mut self, frames: &[Frame]) {
        self.ear.push(frames);
    }

    /// Takes a whole recording, with each half on a thread of its own. `spent` gets each block back after use.
    pub fn hear_all(
        &mut self,
        blocks: impl IntoIterator<Item = Block>,
        mut spent: impl FnMut(Block),
    ) -> Result<()> {
        let Self { timeline, ear, .. } = self;
        let heard = std::thread::scope(|scope| {
            let (to_ear, batches) = sync_channel::<Vec<Frame>>(QUEUE);
            let listening = scope.spawn(move || {
                for frames in batches {
                    ear.push(&frames);
                }
            });
            // A send fails only if that thread has panicked, which joining it shows.
            for block in blocks {
                timeline.sound(&block.samples, block.rate_hz);
                spent(block);
                if timeline.waiting() >= BATCH_FRAMES {
                    let _ = to_ear.send(timeline.take());
                }
            }
            timeline.close();
            let _ = to_ear.send(timeline.take());
            drop(to_ear);
            listening.join()
        });
        self.exact_s = Some(self.timeline.seconds());
        heard.map_err(|_| Error::Internal(say!("error-fault")))
    }

    /// The length of the sound and the gaps so far.
    pub fn elapsed_s(&self) -> f64 {
        self.timeline.seconds()
    }

    /// Why no sound is arriving, if none is.
    pub fn open_gap(&self) -> Option<Reason> {
        self.ear.open_gap()
    }

    /// For a provisional look while the night goes on.
    pub fn listener(&self) -> &Listener {
        &self.ear.listener
    }

    pub fn finish(mut self) -> Airflow {
        self.ear.end();
        let recording_s = self.recording_s();
        self.ear.listener.finish(recording_s)
    }

    /// For the room, with a second microphone's recording of the same night. `None` if they do not match.
    pub fn finish_with(self, second: Self) -> Option<Airflow> {
        let recording_s = self.recording_s();
        self.ear
            .listener
            .finish_with(second.ear.listener, recording_s)
    }

    pub fn into_workings(self) -> Hearing {
        let recording_s = self.recording_s();
        let (_, hearing) = self.ear.listener.finish_with_workings(recording_s);
        hearing
    }

    fn recording_s(&self) -> f64 {
        self.exact_s
            .unwrap_or(seconds_at(self.ear.listener.frames()))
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
        let blocks = night
            .sound(&acoustics)
            .map(|samples| Block { samples, rate_hz });
        file.hear_all(blocks, drop).unwrap();

        let mut replayed = Pipeline::new(Pickup::Cannula);
        replayed.replay(&frames);

        let airflow = live.finish();
        assert_eq!(airflow.recording_s, 420.0);
        assert!(airflow.phases.len() > 100);
        assert!(file.finish() == airflow);
        assert!(replayed.finish() == airflow);
    }
}
