//! Reads each window's pressure, and finds the phone's corners as the night goes on.

use super::agreement::{BLOCK_VALUES, Sound};
use super::corners::{Corners, TRIED};
use super::paired::{FRAMES_PER_VALUE, PairedSignals};
use super::undo::{Undone, undo};
use crate::listen::cannula::Amount;
use crate::listen::heard::{HeardFrames, WaveSigns};
use crate::math::{highest_by, mean_of, median, moving_max, moving_mean, quantile};
use crate::model::Frame;

/// All corners are tried until this many blocks have been compared, and then on one window in this many.
const FIRST_BLOCKS: usize = 40;
const SEARCH_EVERY: usize = 8;
/// Until a window agrees this well, the others are not read. That saves the work on a phone that passes no wave.
const HOPEFUL_AGREEMENT: f32 = 0.4;
/// In a window whose blocks agree less than this on average, there is nothing to read.
const LEAST_AGREEMENT: f32 = 0.1;

/// The pull towards zero at a usual breath's peak. It grows as the sound fades, down to this share of that peak's
/// amplitude, and a snore of more than this many times it loosens it no further.
const PULL: f32 = 0.06;
const QUIETEST: f32 = 0.03;
const LOUDEST: f32 = 10.0;
/// Air that moves makes sound. Pressure beyond this many times what the sound accounts for is a draught or a fault.
const MOST_OVER_SOUND: f32 = 3.5;
/// The two are compared where the sound is over this share of a usual peak's amplitude.
const AUDIBLE: f32 = 0.3;

#[derive(Debug, Clone, Default)]
pub struct Reader {
    /// For each of the corners tried, how well they have done.
    merits: [f32; TRIED.len()],
    blocks_compared: usize,
    /// Of any corners, over a whole window.
    best_agreement: f32,
    windows: usize,
}

impl Reader {
    /// Those that have done best so far.
    fn corners(&self) -> Corners {
        TRIED[highest_by(0..TRIED.len(), |i| self.merits[i]).unwrap_or(0)]
    }

    /// Adds the pressure and its signs to what was heard of a window, if it has a wave.
    pub fn read(&mut self, frames: &[Frame], amount: &Amount, heard: &mut HeardFrames) {
        let is_search =
            self.blocks_compared < FIRST_BLOCKS || self.windows.is_multiple_of(SEARCH_EVERY);
        self.windows += 1;
        if !is_search && self.best_agreement < HOPEFUL_AGREEMENT {
            return;
        }
        let Some(signals) = PairedSignals::of(frames, amount) else {
            return;
        };
        let sound = Sound::of(&signals);
        if is_search {
            self.search(&sound);
        }

        let corners = self.corners();
        let agreements = sound.agreements(corners);
        if agreements.iter().any(Option::is_some)
            && mean_of(agreements.iter().flatten().copied()) < LEAST_AGREEMENT
        {
            return;
        }
        let undone = undo(&signals.wave, corners, &signals.trust, &pulls(&signals));
        let pressure = within_the_sound(&undone.pressure, &signals);
        let usual =
            quantile(pressure.iter().step_by(3).map(|value| value.abs()), 0.9).unwrap_or(0.0);
        for (number, block) in heard.blocks.iter_mut().enumerate() {
            block.wave = Some(WaveSigns {
                corners: corners.count,
                lowest_hz: corners.lowest_hz,
                agreement: agreements[number],
                noise: noise(&undone, &signals, number).map(|noise| noise / usual),
            });
        }
        heard.pressure = at_frame_rate(&pressure, frames.len());
    }

    /// A block in which the sound is a poor guide says little, so the good ones count for more.
    fn search(&mut self, sound: &Sound) {
        let mut compared = 0;
        let mut best: f32 = 0.0;
        for (merit, corners) in self.merits.iter_mut().zip(TRIED) {
            let agreements = sound.agreements(corners).into_iter().flatten();
            compared = agreements.clone().count();
            best = best.max(mean_of(agreements.clone()));
            *merit += agreements.map(|each| each.max(0.0).powi(3)).sum::<f32>();
        }
        self.blocks_compared += compared;
        self.best_agreement = self.best_agreement.max(best);
    }
}

fn pulls(signals: &PairedSignals) -> Vec<f32> {
    let pull = |amplitude: &f32| PULL / (amplitude.min(LOUDEST) + QUIETEST);
    signals.amplitude.iter().map(pull).collect()
}

fn within_the_sound(pressure: &[f32], signals: &PairedSignals) -> Vec<f32> {
    let amplitude = moving_mean(&moving_max(&signals.amplitude, 1), 1);
    let audible = (0..pressure.len()).filter(|&i| signals.is_calm(i) && amplitude[i] > AUDIBLE);
    let usual_ratio = median(audible.map(|i| pressure[i].abs() / amplitude[i])).unwrap_or(0.0);
    let held = |i: usize| {
        let limit = MOST_OVER_SOUND * usual_ratio * amplitude[i].max(0.0);
        pressure[i].min(limit).max(-limit)
    };
    (0..pressure.len()).map(held).collect()
}

/// What is usually left unexplained in a block's calm moments.
fn noise(undone: &Undone, signals: &PairedSignals, block: usize) -> Option<f32> {
    let end = ((block + 1) * BLOCK_VALUES).min(undone.unexplained.len());
    let calm = (block * BLOCK_VALUES..end)
        .step_by(4)
        .filter(|&i| signals.is_calm(i));
    median(calm.map(|i| undone.unexplained[i].abs()))
}

/// Along straight lines.
fn at_frame_rate(values: &[f32], frames: usize) -> Vec<f32> {
    let at = |frame: usize| {
        let after = frame.div_ceil(FRAMES_PER_VALUE).min(values.len() - 1);
        values[frame / FRAMES_PER_VALUE].midpoint(values[after])
    };
    (0..frames).map(at).collect()
}
