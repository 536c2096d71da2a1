//! Which of an oximeter's readings to trust.

use std::ops::RangeInclusive;

use crate::math::{around, quantile, quantile_in, runs};

/// Outside these, a value is a device's mark for "no reading", or a probe that has slipped.
const SPO2_PCT: RangeInclusive<f32> = 50.0..=100.0;
const PULSE_BPM: RangeInclusive<f32> = 25.0..=220.0;
/// Blood cannot change by more than this between readings a second apart.
const JUMP_PCT: f32 = 9.0;
/// This long on both sides of such a jump goes with it.
const JUMP_REACH_S: usize = 4;
/// Each further second between two readings allows this much more, as after a deep apnea.
const JUMP_PCT_PER_S: f32 = 4.0;
/// No oximeter that is worn at night reads less often.
const LONGEST_INTERVAL_S: f32 = 4.0;
/// Good readings that last less than this between bad ones are part of the artefact.
const SHORTEST_GOOD_S: usize = 10;

/// From readings at one a second: sentinels, gaps and motion artefacts become zero.
pub fn clean_spo2(readings: &[f32]) -> Vec<f32> {
    let raw = in_tenths(readings, SPO2_PCT);
    let mut clean = raw.clone();

    let jump_pct = JUMP_PCT + JUMP_PCT_PER_S * (interval_s(&raw) - 1.0);
    for i in 1..raw.len() {
        let are_readings = raw[i].min(raw[i - 1]) > 0.0;
        if are_readings && (raw[i] - raw[i - 1]).abs() > jump_pct {
            clean[around(i..i, JUMP_REACH_S, raw.len())].fill(0.0);
        }
    }

    for good in runs(clean.len(), |i| clean[i] > 0.0) {
        if good.len() < SHORTEST_GOOD_S.min(raw.len()) {
            clean[good].fill(0.0);
        }
    }
    clean
}

/// Likewise for the pulse rate.
pub fn clean_pulse(readings: &[f32]) -> Vec<f32> {
    in_tenths(readings, PULSE_BPM)
}

/// The median of five seconds, so that one odd reading is no dip. A missing one stays zero.
pub fn steadied(readings: &[f32]) -> Vec<f32> {
    let mut steady = Vec::with_capacity(readings.len());
    let mut good = Vec::new();
    for (i, &reading) in readings.iter().enumerate() {
        good.clear();
        if reading > 0.0 {
            let near = &readings[around(i..i + 1, 2, readings.len())];
            good.extend(near.iter().filter(|&&value| value > 0.0));
        }
        steady.push(quantile_in(&mut good, 0.5).unwrap_or(0.0));
    }
    steady
}

/// Rounded as they are stored, and zero where they are not `plausible`.
fn in_tenths(readings: &[f32], plausible: RangeInclusive<f32>) -> Vec<f32> {
    let clean = |reading: &f32| {
        let tenths = f32::from((reading * 10.0).round() as i16) * 0.1;
        if plausible.contains(&tenths) {
            tenths
        } else {
            0.0
        }
    };
    readings.iter().map(clean).collect()
}

/// The time between the device's own readings. A slower device's values are held, so they change no more often.
fn interval_s(readings: &[f32]) -> f32 {
    let holds = readings.chunk_by(|a, b| a == b);
    let short_hold_s = quantile(holds.map(|held| held.len() as f32), 0.1);
    short_hold_s.unwrap_or(1.0).min(LONGEST_INTERVAL_S)
}
