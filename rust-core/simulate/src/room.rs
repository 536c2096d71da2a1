//! Rhythms in the room that are not the sleeper's breath. Each gives an amplitude that peaks near 1.

use std::f64::consts::PI;

/// How far through its present cycle a rhythm is, and which cycle that is. Its pace wanders by a fifth.
fn cycle(now_s: f64, period_s: f32) -> (f64, u64) {
    let turns = now_s / f64::from(period_s);
    let wandered = 1.0 + turns + 0.09 * (turns * 1.7).sin() + 0.15 * (turns * 0.37).sin();
    (wandered.fract(), wandered as u64)
}

/// From 0.8 to 1.2, and the same for one cycle.
fn size(cycle: u64) -> f64 {
    0.8 + 0.4 * fastrand::Rng::with_seed(cycle).f64()
}

pub fn surf(now_s: f64, period_s: f32) -> f32 {
    let (through, number) = cycle(now_s, period_s);
    let rise = through / 0.25;
    (size(number) * (rise * (1.0 - rise).exp()).powi(3)) as f32
}

pub fn tick(now_s: f64, period_s: f32) -> f32 {
    (-(now_s % f64::from(period_s)) / 0.02).exp() as f32
}

/// In for two fifths of the cycle, out for as long, and a rest.
pub fn breath(now_s: f64, rate_bpm: f32) -> f32 {
    let (through, number) = cycle(now_s, 60.0 / rate_bpm);
    let flow = if through < 0.8 {
        (PI * through / 0.4).sin()
    } else {
        0.0
    };
    (size(number) * flow.abs().powf(1.5)) as f32
}
