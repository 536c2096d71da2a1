//! Finds sound that is not this sleeper's breath, and bridges the breath across it.

use super::bands::{FREEDOM, each, fit, misfit, sum};
use super::bursts::Burst;
use super::chain::NARROW_S;
use super::voices::Voice;
use super::window::Window;
use crate::math::{around, median, moving_mean, peak, quantile, runs};
use crate::model::{Bands, Reason, frames_in};

/// A frame's bands stray this much (as a squared log ratio) from a timbre beyond chance: 1.1 dB.
const STEADY_MISFIT: f32 = 0.06;
/// A frame is foreign when it fits this many times worse than the odder frames of a clean breath. Real breath
/// changes its timbre as it swells and fades, and this lets the night itself say by how much.
const FOREIGN_FACTOR: f32 = 2.2;
/// Sound that no voice fits better than this is never breath, however usual it is.
const HOPELESS_MISFIT: f32 = 18.0;
/// One or two odd frames are the turn from one phase to the next, unless they are this many times too odd.
const LEAST_FOREIGN_FRAMES: usize = 3;
const BLATANT_FACTOR: f32 = 3.0;
/// Under this height over the floor, a frame's spectrum is the floor's own scatter.
const LEAST_FOREIGN_DB: f32 = 0.5;
/// Foreign sound in this share of a window has a timbre that can be learnt, and this share of it is taken off.
const OTHER_SHARE: f32 = 0.08;
const OTHER_TRUST: f32 = 0.7;
/// A humming floor is periodic too, so vibration counts only at this many times the floor's power, and from this height.
const VIBRATING_RISE: f32 = 4.0;
const LEAST_VIBRATING_DB: f32 = 1.0;
/// Vibration is averaged over frames, with 1 as its threshold. No frame counts for more than this.
const MOST_VIBRATION: f32 = 1.4;
/// A quiet frame counts as plain breath does.
const PLAIN_VIBRATION: f32 = 0.7;
/// A sudden start of plain breath looks like a pulse, for a frame or two.
const LEAST_VIBRATING_FRAMES: usize = 3;
/// Under foreign sound the breath is taken to be as large as within this long on both sides.
const BRIDGE_S: f64 = 4.0;
/// The largest breath nearby is larger than the usual one.
const BRIDGE_SHARE: f32 = 0.85;

/// How each frame compares with the voices.
pub struct Comparison {
    /// For each voice, its power in each frame.
    pub powers: Vec<Vec<f32>>,
    pub foreign: Vec<bool>,
}

/// The frames in which something vibrates. They are never airflow, whatever the voices are.
pub fn vibrating(window: &Window, heights_db: &[f32]) -> Vec<bool> {
    let len = heights_db.len();
    let vibration_at = |i: usize| {
        let frame = &window.frames[i];
        let is_loud = heights_db[i] > LEAST_VIBRATING_DB
            && sum(frame.bands) > VIBRATING_RISE * sum(*window.floor(i));
        if is_loud {
            frame.vibration.min(MOST_VIBRATION)
        } else {
            PLAIN_VIBRATION
        }
    };
    let vibration: Vec<f32> = (0..len).map(vibration_at).collect();
    let steady = moving_mean(&vibration, 3);

    let mut vibrating = vec![false; len];
    for run in runs(len, |i| steady[i] >= 1.0) {
        if run.len() >= LEAST_VIBRATING_FRAMES {
            vibrating[around(run, 2, len)].fill(true);
        }
    }
    vibrating
}

/// `bursts` are all those in the window, whoever made them.
pub fn compare(
    window: &Window,
    heights_db: &[f32],
    bursts: &[Burst],
    vibrating: &[bool],
    voices: &[Voice],
) -> Comparison {
    let len = window.frames.len();
    let Fitted { powers, misfits } = fit_voices(window, voices);
    let limit = misfit_limit(bursts, &misfits);

    let is_clipped = |i: usize| window.frames[i].fault == Some(Reason::Clipping);
    let mut foreign: Vec<bool> = (0..len).map(|i| vibrating[i] || is_clipped(i)).collect();

    let is_odd = |i: usize| misfits[i] > limit && heights_db[i] > LEAST_FOREIGN_DB;
    let is_between_odd = |i: usize| i > 0 && i + 1 < len && is_odd(i - 1) && is_odd(i + 1);
    for run in runs(len, |i| is_odd(i) || is_between_odd(i)) {
        let is_blatant = peak(&misfits[run.clone()]) > BLATANT_FACTOR * limit;
        if run.len() >= LEAST_FOREIGN_FRAMES || is_blatant {
            foreign[around(run, 1, len)].fill(true);
        }
    }
    Comparison { powers, foreign }
}

struct Fitted {
    /// For each voice, its power in each frame.
    powers: Vec<Vec<f32>>,
    /// For each frame, the misfit of the voice that fits it best. Without voices, nothing is odd.
    misfits: Vec<f32>,
}

fn fit_voices(window: &Window, voices: &[Voice]) -> Fitted {
    let len = window.frames.len();
    let sureness = each(|b| 1.0 / (STEADY_MISFIT + 1.0 / FREEDOM[b]));
    let unfitted = if voices.is_empty() { 0.0 } else { f32::MAX };
    let mut misfits = vec![unfitted; len];
    let mut powers = vec![vec![0.0; len]; voices.len()];
    for (voice, powers) in voices.iter().zip(&mut powers) {
        for (i, frame) in window.frames.iter().enumerate() {
            let floor = window.floor(i);
            let power = fit(&frame.bands, floor, &voice.timbre, &sureness);
            let misfit = misfit(&frame.bands, floor, &voice.timbre, power, &sureness);
            powers[i] = power;
            misfits[i] = misfits[i].min(misfit);
        }
    }
    Fitted { powers, misfits }
}

/// The misfit above which a frame is odd: by the odder frames of the cleaner bursts.
fn misfit_limit(bursts: &[Burst], misfits: &[f32]) -> f32 {
    let wide = bursts.iter().filter(|burst| burst.width_s() >= NARROW_S);
    let odder =
        wide.filter_map(|burst| quantile(misfits[burst.frames.clone()].iter().copied(), 0.85));
    let in_clean_breath = quantile(odder, 0.3).unwrap_or(0.0).max(1.0);
    (FOREIGN_FACTOR * in_clean_breath).min(HOPELESS_MISFIT)
}

/// The timbre of a foreign sound that keeps coming and is quieter than the breath, as a partner's snoring is.
pub fn usual_timbre(window: &Window, foreign: &[bool], breath_power: f32) -> Option<Bands> {
    let foreign_frames = (0..foreign.len()).filter(|&i| foreign[i]);
    let mut spectra: Vec<Bands> = foreign_frames.map(|i| window.excess(i)).collect();
    spectra.retain(|&spectrum| sum(spectrum) > 0.0);
    let usual_power = median(spectra.iter().copied().map(sum))?;
    let keeps_coming = spectra.len() as f32 >= OTHER_SHARE * foreign.len() as f32;
    if !keeps_coming || usual_power >= breath_power {
        return None;
    }

    spectra.retain(|&spectrum| sum(spectrum) >= usual_power);
    Some(each(|b| {
        let shares = spectra.iter().map(|&spectrum| spectrum[b] / sum(spectrum));
        median(shares).unwrap_or(0.0)
    }))
}

/// The breath's power under foreign sound. A foreign timbre that is known is taken off first.
pub fn power_under(heard: &Bands, floor: &Bands, timbre: &Bands, other: Option<&Bands>) -> f32 {
    let Some(other) = other else {
        return most_power(heard, floor, timbre);
    };
    let foreign = (sum(*heard) - sum(*floor)).max(0.0);
    // It counts as floor, so the bands where it is strong say little and those where it is weak say much.
    let under = each(|b| floor[b] + OTHER_TRUST * foreign * other[b]);
    let sureness =
        each(|b| 1.0 / (STEADY_MISFIT + 1.0 / FREEDOM[b] + (1.0 - floor[b] / under[b]).powi(2)));
    fit(heard, &under, timbre, &sureness).min(most_power(heard, floor, timbre))
}

/// The most power of a timbre that a frame could hold: the band where foreign sound is weakest sets it.
fn most_power(heard: &Bands, floor: &Bands, timbre: &Bands) -> f32 {
    // A band may have come out low by chance.
    let most_heard = each(|b| heard[b] * (1.0 + 1.5 / FREEDOM[b].sqrt()));
    let limits = each(|b| (most_heard[b] - floor[b]).max(0.0) / timbre[b]);
    // The two lowest bands are too narrow to trust in one frame.
    limits[2..].iter().copied().fold(f32::MAX, f32::min)
}

/// Holds the flow under foreign sound to the breathing on both sides. So a noise is no breath within an apnea,
/// no pause within breathing, and never a large breath that would raise the baseline.
pub fn bridge(flow: &mut [f32], foreign: &[bool]) {
    let clean: Vec<f32> = flow
        .iter()
        .zip(foreign)
        .map(|(value, &foreign)| if foreign { 0.0 } else { value.abs() })
        .collect();
    for run in runs(flow.len(), |i| foreign[i]) {
        let near = around(run.clone(), frames_in(BRIDGE_S), flow.len());
        let before = peak(&clean[near.start..run.start]);
        let after = peak(&clean[run.end..near.end]);
        let limit = BRIDGE_SHARE * before.min(after);
        for value in &mut flow[run] {
            *value = value.clamp(-limit, limit);
        }
    }
}
