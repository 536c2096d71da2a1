//! Finds sound that is not this sleeper's breath, and bridges the breath across it.

use super::bands::{FREEDOM, each, fit, mismatch, sum};
use super::bursts::Burst;
use super::chain::NARROW_S;
use super::voices::Voices;
use super::window::Window;
use crate::math::{around, moving_mean, peak, quantile, runs};
use crate::model::{BANDS, Bands};
use crate::model::{Reason, frames_in};

/// A frame's bands stray this much (as a squared log ratio) from a timbre beyond chance: 1.1 dB.
const STEADY_MISFIT: f32 = 0.06;
/// A frame is foreign when it fits this many times worse than the odder frames of a clean breath. Real breath
/// changes its timbre as it swells and fades, and this lets the night itself say by how much.
const FOREIGN_FACTOR: f32 = 2.2;
/// Sound that no voice fits better than this is never breath, however usual it is.
const HOPELESS_MISFIT: f32 = 18.0;
/// Foreign sound in this share of a window has a timbre that can be learnt, and this share of it is taken off.
const OTHER_SHARE: f32 = 0.08;
const OTHER_TRUST: f32 = 0.7;
/// A humming floor is periodic too, so vibration counts only at this many times the floor's power.
const VIBRATING_RISE: f32 = 4.0;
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
    let is_loud = |i: usize| {
        heights_db[i] > 1.0 && sum(window.frames[i].bands) > VIBRATING_RISE * sum(*window.floor(i))
    };
    let vibration: Vec<f32> = (0..heights_db.len())
        .map(|i| {
            if is_loud(i) {
                window.frames[i].vibration.min(1.4)
            } else {
                0.7
            }
        })
        .collect();
    let mut vibrating = vec![false; vibration.len()];
    // A sudden start of plain breath looks like a pulse, for a frame or two.
    let steady = moving_mean(&vibration, 3);
    for run in runs(steady.len(), |i| steady[i] >= 1.0)
        .into_iter()
        .filter(|run| run.len() >= 3)
    {
        vibrating[around(run, 2, steady.len())].fill(true);
    }
    vibrating
}

/// `bursts` are all those in the window, whoever made them.
pub fn compare(
    window: &Window,
    heights_db: &[f32],
    bursts: &[Burst],
    vibrating: &[bool],
    voices: &Voices,
) -> Comparison {
    let len = window.frames.len();
    let sureness: Bands = each(|b| 1.0 / (STEADY_MISFIT + 1.0 / FREEDOM[b]));
    let mut misfits = vec![if voices.0.is_empty() { 0.0 } else { f32::MAX }; len];
    let mut powers = Vec::new();
    for voice in &voices.0 {
        let fitted =
            window
                .frames
                .iter()
                .zip(&mut misfits)
                .enumerate()
                .map(|(i, (frame, least))| {
                    let floor = window.floor(i);
                    let power = fit(&frame.bands, floor, &voice.timbre, &sureness);
                    let misfit = sum(each(|b| {
                        sureness[b] * mismatch(frame.bands[b], floor[b] + power * voice.timbre[b])
                    }));
                    *least = least.min(misfit / BANDS as f32);
                    power
                });
        powers.push(fitted.collect());
    }
    let wide = bursts.iter().filter(|burst| burst.width_s() >= NARROW_S);
    let odder =
        wide.filter_map(|burst| quantile(misfits[burst.frames.clone()].iter().copied(), 0.85));
    let limit =
        (FOREIGN_FACTOR * quantile(odder, 0.3).unwrap_or(0.0).max(1.0)).min(HOPELESS_MISFIT);
    // One odd frame is the turn from one phase to the next.
    let is_odd = |i: usize| misfits[i] > limit && heights_db[i] > 0.5;
    let mut foreign: Vec<bool> = window
        .frames
        .iter()
        .zip(vibrating)
        .map(|(frame, &vibrating)| vibrating || frame.fault == Some(Reason::Clipping))
        .collect();
    for run in runs(len, |i| {
        is_odd(i) || (i > 0 && i + 1 < len && is_odd(i - 1) && is_odd(i + 1))
    }) {
        if run.len() >= 3 || run.clone().any(|i| misfits[i] > 3.0 * limit) {
            foreign[around(run, 1, len)].fill(true);
        }
    }
    Comparison { powers, foreign }
}

/// The timbre of a foreign sound that keeps coming and is quieter than `breath`, as a partner's snoring is.
pub fn usual_timbre(window: &Window, foreign: &[bool], breath: f32) -> Option<Bands> {
    let excess = |i: usize| each(|b| (window.frames[i].bands[b] - window.floor(i)[b]).max(0.0));
    let heard: Vec<Bands> = (0..foreign.len())
        .filter(|&i| foreign[i])
        .map(excess)
        .filter(|excess| sum(*excess) > 0.0)
        .collect();
    let usual = quantile(heard.iter().map(|excess| sum(*excess)), 0.5)?;
    let share = |b: usize| {
        quantile(
            heard
                .iter()
                .filter(|excess| sum(**excess) >= usual)
                .map(|excess| excess[b] / sum(*excess)),
            0.5,
        )
    };
    (heard.len() as f32 >= OTHER_SHARE * foreign.len() as f32 && usual < breath)
        .then(|| each(|b| share(b).unwrap_or(0.0)))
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
    let limits =
        each(|b| (heard[b] * (1.0 + 1.5 / FREEDOM[b].sqrt()) - floor[b]).max(0.0) / timbre[b]);
    limits[2..].iter().fold(f32::MAX, |a, &b| a.min(b))
}

/// Holds the flow under foreign sound to the breathing on both sides. So a noise is no breath within an apnea,
/// no pause within breathing, and never a large breath that would raise the baseline.
pub fn bridge(flow: &mut [f32], foreign: &[bool]) {
    let clean: Vec<f32> = flow
        .iter()
        .zip(foreign)
        .map(|(f, &foreign)| if foreign { 0.0 } else { f.abs() })
        .collect();
    for run in runs(flow.len(), |i| foreign[i]) {
        let near = around(run.clone(), frames_in(BRIDGE_S), flow.len());
        let limit =
            BRIDGE_SHARE * peak(&clean[near.start..run.start]).min(peak(&clean[run.end..near.end]));
        flow[run]
            .iter_mut()
            .for_each(|f| *f = f.clamp(-limit, limit));
    }
}
