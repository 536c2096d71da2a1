//! Flow from a resonator in the tube: its size from the power in the resonator's band, and its sign from the shift
//! of the frequency. The noise is read beside the band in the same frame, so it may come and go as it likes.

use super::exponent::NOMINAL;
use super::heard::{HeardFrames, HeardPhase, Note};
use crate::math::{db, moving_mean, peak, pow, quantile, runs, smooth};
use crate::model::{Frame, LEAST_POWER, Phase, frames_in};

/// The band is heard when it stands this many times above its noise for a quarter of a second.
const PRESENT: f32 = 2.6;
/// A shorter shift of the frequency is no phase.
const SHORTEST_PHASE_S: f64 = 0.4;

/// The two phases shift the frequency to about these quantiles of it.
const LOW_QUANTILE: f32 = 0.15;
const HIGH_QUANTILE: f32 = 0.85;
/// Silence is drawn at this share of the noise.
const LEAST_LOUDNESS: f32 = 0.01;

/// The resonator's band in one frame, steadied by its neighbours.
struct Band {
    is_present: bool,
    /// Its power as a multiple of the noise.
    ratio: f32,
    /// Its power less the noise, or zero if it is not present.
    excess: f32,
    noise: f32,
    hz: f32,
}

pub fn hear(frames: &[Frame]) -> HeardFrames {
    let bands = bands(frames);
    let rest_hz = resting_hz(&bands);

    let mut flow = vec![0.0; frames.len()];
    let mut phases = Vec::new();
    for kind in [Phase::Inspiration, Phase::Expiration] {
        // Breathing out raises the pressure, and with it the frequency.
        let is_in_phase =
            |i: usize| bands[i].is_present && kind.sign() * (rest_hz - bands[i].hz) > 0.0;
        for run in runs(frames.len(), is_in_phase) {
            if run.len() < frames_in(SHORTEST_PHASE_S) {
                continue;
            }
            for i in run.clone() {
                flow[i] = kind.sign() * pow(bands[i].excess, 0.5 / NOMINAL);
            }
            let ratios: Vec<f32> = run.clone().map(|i| bands[i].ratio).collect();
            phases.push(HeardPhase {
                kind,
                frames: run,
                clear_db: db(peak(&ratios)),
            });
        }
    }
    phases.sort_by_key(|phase| phase.frames.start);

    let loudness_db = |band: &Band| db(band.excess + LEAST_LOUDNESS * band.noise + LEAST_POWER);
    HeardFrames {
        flow,
        loudness_db: bands.iter().map(loudness_db).collect(),
        notes: Note::faults_of(frames),
        phases,
        ..HeardFrames::default()
    }
}

fn bands(frames: &[Frame]) -> Vec<Band> {
    let power = smooth(&series(frames, |frame| frame.resonance.power), 2);
    let noise = smooth(&series(frames, |frame| frame.resonance.noise), 2);
    let hz = moving_mean(&series(frames, |frame| frame.resonance.hz), 2);

    let mut bands = Vec::with_capacity(frames.len());
    for (i, frame) in frames.iter().enumerate() {
        let ratio = power[i] / (noise[i] + LEAST_POWER);
        let is_present = ratio > PRESENT && frame.fault.is_none();
        bands.push(Band {
            is_present,
            ratio,
            excess: if is_present { power[i] - noise[i] } else { 0.0 },
            noise: noise[i],
            hz: hz[i],
        });
    }
    bands
}

fn series(frames: &[Frame], value: impl Fn(&Frame) -> f32) -> Vec<f32> {
    frames.iter().map(value).collect()
}

/// The resting frequency lies midway between the two phases' extremes.
fn resting_hz(bands: &[Band]) -> f32 {
    let heard_hz = bands
        .iter()
        .filter(|band| band.is_present)
        .map(|band| band.hz);
    let low_hz = quantile(heard_hz.clone(), LOW_QUANTILE).unwrap_or(0.0);
    let high_hz = quantile(heard_hz, HIGH_QUANTILE).unwrap_or(0.0);
    low_hz.midpoint(high_hz)
}
