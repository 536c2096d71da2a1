//! Whether a signal breathes, whatever its label says and whatever its size.

use crate::math::{lagged_product, smooth, without_gaps, without_trend};

/// Long enough that noise has no rhythm by chance.
const WINDOW_S: usize = 60;
/// A breath takes this long.
const SHORTEST_BREATH_S: f32 = 1.5;
const LONGEST_BREATH_S: f32 = 10.0;
/// What is faster is noise or the heart, and what is slower is drift.
const SMOOTHING_REACH_S: f32 = 0.2;
const DRIFT_REACH_S: f32 = 6.0;
/// Breathing is unlike itself half a breath later, and like itself a breath later. The two correlations of noise
/// lie about 0.4 apart, and those of a sine 2.
const LEAST_SWING: f32 = 0.85;

/// How much of a signal has the rhythm of breathing. It tells a live channel from one that is flat, noise or hum.
pub fn breathing_s(values: &[f32], rate_hz: usize) -> f64 {
    let samples_in = |length_s: f32| (length_s * rate_hz as f32).round() as usize;
    let slow = smooth(&without_gaps(values), samples_in(SMOOTHING_REACH_S));
    let wave = without_trend(&slow, samples_in(DRIFT_REACH_S));

    let shortest = samples_in(SHORTEST_BREATH_S);
    let longest = samples_in(LONGEST_BREATH_S);
    let windows = wave.chunks((WINDOW_S * rate_hz).max(1));
    let rhythmic = windows.filter(|window| swing(window, shortest, longest) >= LEAST_SWING);
    rhythmic.map(<[f32]>::len).sum::<usize>() as f64 / rate_hz.max(1) as f64
}

/// The most that the autocorrelation rises from an earlier lag to one of a breath's length.
fn swing(window: &[f32], shortest: usize, longest: usize) -> f32 {
    let power = lagged_product(window, 0);
    if power <= 0.0 {
        return 0.0;
    }
    let mut lowest: f32 = 1.0;
    let mut largest: f32 = 0.0;
    for lag in 1..=longest {
        let correlation = lagged_product(window, lag) / power;
        // A wave is first unlike itself after a quarter of its length. A faster one, such as the pulse, repeats at a
        // breath's length too.
        if lag <= shortest.div_ceil(4) && correlation < 0.0 {
            return 0.0;
        }
        lowest = lowest.min(correlation);
        if lag >= shortest {
            largest = largest.max(correlation - lowest);
        }
    }
    largest
}

#[cfg(test)]
mod tests {
    use nares_simulate::Plan;

    use super::*;

    const RATE_HZ: usize = 20;
    const LENGTH: usize = 1800 * RATE_HZ;

    #[test]
    fn breathing_counts_even_among_many_apneas_and_at_any_size() {
        let night = Plan::calm(1, 1800.0)
            .with_dips(60.0, 1800.0, 60.0, &[0.0, 0.3])
            .breathe();
        for gain in [1e-4, 1.0, 1e4] {
            let flow: Vec<f32> = night
                .flow
                .iter()
                .step_by(5)
                .map(|flow| gain * flow)
                .collect();
            assert!(breathing_s(&flow, RATE_HZ) > 1500.0, "{gain}");
        }
    }

    #[test]
    fn the_ripple_of_a_pulse_does_not() {
        for pulse_hz in [0.7, 0.8, 1.1, 1.5] {
            let step = std::f32::consts::TAU * pulse_hz / RATE_HZ as f32;
            let ripple: Vec<f32> = (0..LENGTH).map(|i| (i as f32 * step).sin()).collect();
            assert_eq!(breathing_s(&ripple, RATE_HZ), 0.0, "{pulse_hz}");
        }
    }

    #[test]
    fn a_flat_line_noise_drift_and_hum_do_not() {
        let mut rng = fastrand::Rng::with_seed(1);
        let noise: Vec<f32> = (0..LENGTH).map(|_| rng.f32() - 0.5).collect();
        let mut level = 0.0;
        let drift = noise.iter().map(|step| {
            level += step;
            level
        });
        let hum = (0..LENGTH).map(|i| (i as f32 * 1.3).sin() + 0.3 * noise[i]);
        for dead in [
            vec![3.0; LENGTH],
            drift.collect(),
            hum.collect(),
            noise.clone(),
            Vec::new(),
        ] {
            let found_s = breathing_s(&dead, RATE_HZ);
            assert!(found_s <= 300.0, "{found_s}");
        }
    }
}
