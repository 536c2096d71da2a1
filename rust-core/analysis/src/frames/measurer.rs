//! The framer's second half: finds each frame's window in the sound, and has it measured.

use std::collections::VecDeque;

use super::cutter::Cut;
use super::decimate::Decimator;
use super::faults::Condition;
use super::held::Held;
use super::meter::Meter;
use super::wheeze;
use crate::model::{FRAME_HZ, Frame, Pickup};

/// Sound is taken on this many samples at a time, so that what is held stays in the processor's cache.
const STEP: usize = 512;

/// Makes frames of all that one [`Cutter`](super::Cutter) gives.
pub struct Measurer {
    source_hz: u64,
    factor: u64,
    meter: Meter,
    wheeze: wheeze::Search,
    frames_made: u64,
    /// The filled frames that wait for the rest of their window, and for the wheeze search.
    waiting: VecDeque<Condition>,
    /// Decimated sound.
    working: Held,
}

impl Measurer {
    pub(super) fn new(source_hz: u32, decimator: &Decimator, pickup: Pickup) -> Self {
        let working_hz = decimator.rate_hz() as f32;
        let meter = Meter::new(decimator.rate_hz(), pickup);
        Self {
            source_hz: source_hz.into(),
            factor: decimator.factor() as u64,
            wheeze: wheeze::Search::new(working_hz, pickup),
            frames_made: 0,
            waiting: VecDeque::new(),
            working: Held::for_windows(meter.window_len()),
            meter,
        }
    }

    /// Appends the frames that a cut completes, and leaves it empty, to be filled again.
    pub fn push(&mut self, cut: &mut Cut, frames: &mut Vec<Frame>) {
        self.waiting.extend(cut.conditions.drain(..));
        for sound in cut.sound.chunks(STEP) {
            self.working.push(sound);
            self.wheeze.push(sound);
            self.emit(frames);
        }
        cut.sound.clear();
    }

    /// Appends the waiting frames whose sound has all arrived.
    fn emit(&mut self, frames: &mut Vec<Frame>) {
        while let Some(&condition) = self.waiting.front() {
            let centre = self.centre_of(self.frames_made);
            let held = self.working.since(centre).unwrap_or_default();
            let Some(sound) = held.get(..self.meter.window_len()) else {
                break;
            };
            let Some(wheeze_hz) = self.wheeze.take_pitch_hz(centre) else {
                break;
            };
            frames.push(self.meter.measure(sound, condition, wheeze_hz));

            self.waiting.pop_front();
            self.frames_made += 1;
            self.working.forget_before(centre);
        }
    }

    /// The decimated sample in the middle of a frame.
    fn centre_of(&self, frame: u64) -> u64 {
        (2 * frame + 1) * self.source_hz / (2 * FRAME_HZ as u64 * self.factor)
    }
}
