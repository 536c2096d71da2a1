//! The frames are heard a window at a time, so memory and look-ahead are bounded.

use super::acoustics::WindowAcoustics;
use super::assemble::Settled;
use super::cannula::{self, Labelling, Learner, Window};
use super::heard::{Core, HeardFrames};
use super::workings::Hearing;
use super::{chest, heart, resonator, wave};
use crate::math::db;
use crate::model::{Airflow, Frame, Pickup, frames_in, seconds_at};

/// Each window settles this many frames, and sees this many more on both sides.
const CORE: usize = frames_in(180.0);
const CONTEXT: usize = frames_in(20.0);
/// A provisional look covers this many settled frames: a window, the longest event and its baseline.
const RECENT: usize = frames_in(480.0);
/// A window tells of the acoustics if it has a phase more often than once in this many frames.
const PHASE_EVERY: usize = frames_in(15.0);

/// Turns a stream of frames into airflow, learning the night's acoustics as it goes.
#[derive(Debug, Clone)]
pub struct Listener {
    pickup: Pickup,
    /// The frames not yet settled, after up to `CONTEXT` that are.
    pending: Vec<Frame>,
    learner: Learner,
    wave: wave::Reader,
    settled: Settled,
    workings: Option<Hearing>,
}

impl Listener {
    /// A listener at the start of a recording.
    pub fn new(pickup: Pickup) -> Self {
        Self {
            pickup,
            pending: Vec::new(),
            learner: Learner::default(),
            wave: wave::Reader::default(),
            settled: Settled::default(),
            workings: None,
        }
    }

    /// Learns the acoustics from other sound of the same set-up, such as the bedside check, before the night starts.
    pub fn prime(&mut self, frames: &[Frame]) {
        // Only what is learnt from it is kept.
        let window = Window::new(frames);
        let labelling = Labelling::of(&window, &mut self.learner);
        hear_labelled(&window, &labelling, self.pickup, &mut self.wave);
    }

    /// Keeps what each stage made of the sound, at about 8 MB an hour. Call it before the first frames.
    #[doc(hidden)]
    pub fn keep_workings(&mut self) {
        self.workings.get_or_insert_default();
    }

    /// Takes the next frames.
    pub fn push(&mut self, frames: &[Frame]) {
        for &frame in frames {
            self.settled.tones.push(&frame);
            self.pending.push(frame);
            if self.unsettled() == CORE + CONTEXT {
                self.settle(CORE);
                self.pending.drain(..self.pending.len() - 2 * CONTEXT);
            }
        }
    }

    /// How many frames it has been given.
    pub fn frames(&self) -> usize {
        self.settled_frames() + self.unsettled()
    }

    /// How many frames have their final airflow, but for the exponent. It lags by up to 200 s.
    pub fn settled_frames(&self) -> usize {
        self.settled.heard.flow.len()
    }

    /// A provisional airflow of the last ten minutes or so, and the time at which it starts. It stops at the last
    /// settled frame, unless it is to be `up_to_date`, which costs more.
    pub fn recent(&self, up_to_date: bool) -> (f64, Airflow) {
        let from = self.settled_frames().saturating_sub(RECENT);
        let mut tail = Self::new(self.pickup);
        tail.settled.heard = self.settled.heard.since(from);
        if up_to_date {
            tail.learner = self.learner.clone();
            tail.wave = self.wave.clone();
            tail.pending = self.pending.clone();
            tail.settle_the_rest();
        }
        let length_s = seconds_at(tail.settled_frames());
        (
            seconds_at(from),
            tail.settled.into_airflow(self.pickup, length_s),
        )
    }

    /// The airflow of the whole recording, whose exact length is `recording_s`.
    pub fn finish(self, recording_s: f64) -> Airflow {
        let (airflow, _) = self.finish_with_workings(recording_s);
        airflow
    }

    /// `finish`, with the workings. They are empty unless they were kept.
    #[doc(hidden)]
    pub fn finish_with_workings(mut self, recording_s: f64) -> (Airflow, Hearing) {
        self.settle_the_rest();
        let airflow = self.settled.into_airflow(self.pickup, recording_s);
        (airflow, self.workings.unwrap_or_default())
    }

    /// For the room: `finish`, with another microphone's recording of the same night. `None` if they do not match.
    pub fn finish_with(mut self, mut other: Self, recording_s: f64) -> Option<Airflow> {
        self.settle_the_rest();
        other.settle_the_rest();
        self.settled.add_microphone(&other.settled)?;
        Some(self.settled.into_airflow(self.pickup, recording_s))
    }

    /// How many of the pending frames are settled already.
    fn lead(&self) -> usize {
        self.settled_frames().min(CONTEXT)
    }

    fn unsettled(&self) -> usize {
        self.pending.len() - self.lead()
    }

    fn settle_the_rest(&mut self) {
        self.settle(self.unsettled());
    }

    /// Hears the pending frames as one window, and keeps the next `count` of them.
    fn settle(&mut self, count: usize) {
        let core = Core {
            frames: self.lead()..self.lead() + count,
            window_start: self.settled_frames() - self.lead(),
        };
        let window = self.hear(&core);

        let phases_before = self.settled.heard.phases.len();
        self.settled.heard.append(window, &core);
        let new_phases = &self.settled.heard.phases[phases_before..];
        if new_phases.len() > count / PHASE_EVERY {
            let acoustics = WindowAcoustics::of(new_phases, &self.learner, self.pickup);
            self.settled.acoustics.push(acoustics);
        }

        if let Some(workings) = &mut self.workings {
            for frame in &self.pending[core.frames] {
                workings.bands_db.push(frame.bands.map(db));
            }
        }
    }

    fn hear(&mut self, core: &Core) -> HeardFrames {
        let core_frames = &self.pending[core.frames.clone()];
        match self.pickup {
            Pickup::Cannula => self.hear_breaths(core),
            Pickup::Resonator => resonator::hear(&self.pending),
            Pickup::Chest => {
                self.settled
                    .chest_rates_bpm
                    .extend(chest::rates_bpm(core_frames));
                // The chest's breaths are found as a cannula's are, but its snores are not listed.
                HeardFrames {
                    sounds: Vec::new(),
                    ..self.hear_breaths(core)
                }
            }
            Pickup::Heart => {
                self.settled
                    .thumps
                    .extend(core_frames.iter().map(heart::thump));
                HeardFrames::without_airflow(&self.pending)
            }
            Pickup::Room => {
                self.settled.envelopes.extend(core_frames);
                HeardFrames::without_airflow(&self.pending)
            }
        }
    }

    fn hear_breaths(&mut self, core: &Core) -> HeardFrames {
        let window = Window::new(&self.pending);
        let labelling = Labelling::of(&window, &mut self.learner);
        if let Some(workings) = &mut self.workings {
            labelling.show(&window, core, workings);
        }
        hear_labelled(&window, &labelling, self.pickup, &mut self.wave)
    }
}

fn hear_labelled(
    window: &Window,
    labelling: &Labelling,
    pickup: Pickup,
    wave: &mut wave::Reader,
) -> HeardFrames {
    let (mut heard, amount) = cannula::hear(window, labelling);
    if pickup == Pickup::Cannula {
        wave.read(window.frames, &amount, &mut heard);
    }
    heard
}
