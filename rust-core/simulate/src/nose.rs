//! The sound of a real nose, which is no clean power of the flow: it flutters, and most in-breaths vibrate.

use fastrand::Rng;

use crate::night::{FLOW_HZ, Night, Nose};
use crate::noise::Wander;
use crate::phone::amplitude;

/// Loudness grows as the pressure to this power on real out-breaths.
const PRESSURE_POWER: f32 = 0.9;
/// It scatters by this much, this fast. Most patients' scatter is 2.5 to 5.4 dB.
const FLUTTER_DB: f32 = 5.0;
const FLUTTER_HZ: f32 = 1.0;
/// An in-breath that vibrates is this much louder than a usual breath, whatever its own flow above the least.
const VIBRATION_DB: std::ops::Range<f32> = 10.0..30.0;
const VIBRATING_FLOW: f32 = 0.1;
/// A recorder's slow pressure is what a mean over this many samples on each side leaves, twice over.
const SLOW_REACH: usize = 4;
/// Its loudness is measured over this many samples on each side.
const LOUDNESS_REACH: usize = 10;
/// Sound up to this many times what the pressure accounts for is turbulence, and the rest is vibration.
const MOST_TURBULENCE: f32 = 3.0;
/// Under this share of a usual pressure, flow is proportional to it.
const LAMINAR: f32 = 0.02;

impl Night {
    /// Makes its sound flutter, and this share of its in-breaths vibrate.
    #[must_use]
    pub fn with_vibration(mut self, share: f32) -> Self {
        let mut rng = Rng::with_seed(self.seed);
        let mut flutter = Wander::new(FLUTTER_HZ);
        let mut nose = Nose::default();
        for phase in self.flow.chunk_by(|a, b| (*a > 0.0) == (*b > 0.0)) {
            let level_db = VIBRATION_DB.start + rng.f32() * (VIBRATION_DB.end - VIBRATION_DB.start);
            let level = f32::from(rng.f32() < share) * amplitude(level_db);
            for &flow in phase {
                let scatter = amplitude(FLUTTER_DB * flutter.next(&mut rng));
                nose.turbulence
                    .push(scatter * flow.abs().powf(2.0 * PRESSURE_POWER));
                nose.vibration
                    .push(scatter * level * (flow / VIBRATING_FLOW - 1.0).clamp(0.0, 1.0));
            }
        }
        self.nose = Some(nose);
        self
    }

    /// From the pressure that a recorder measured in a cannula, at [`FLOW_HZ`], about its rest and with breathing in
    /// positive. The sound's loudness is that of what the recorder caught above about 10 Hz.
    pub fn of_pressure(pressure: &[f32], seed: u64) -> Self {
        let slow = mean(&mean(pressure, SLOW_REACH), SLOW_REACH);
        let usual = quantile(slow.iter().map(|value| value.abs()), 0.9).max(f32::MIN_POSITIVE);
        let flow = slow
            .iter()
            .map(|value| value / usual)
            .map(|value| value / (value.abs() + LAMINAR).sqrt());
        let mut night = Self::of_flow(flow.collect(), seed);

        // A fourth difference keeps the breath's own edges out.
        let fast = |five: &[f32]| {
            (five[0] - 4.0 * five[1] + 6.0 * five[2] - 4.0 * five[3] + five[4]).powi(2)
        };
        let mut powers: Vec<f32> = pressure.windows(5).map(fast).collect();
        powers.resize(pressure.len(), 0.0);
        let powers = mean(&mean(&powers, LOUDNESS_REACH), LOUDNESS_REACH);
        let floor = quantile(powers.iter().copied(), 0.05);
        let heard: Vec<f32> = powers
            .iter()
            .map(|power| (power - floor).max(0.0).sqrt())
            .collect();

        let law = |i: usize| night.flow[i].abs().powf(2.0 * PRESSURE_POWER);
        let out_breaths = (0..heard.len()).filter(|&i| night.flow[i] < -0.5);
        let scale = quantile(out_breaths.map(|i| heard[i] / law(i)), 0.5).max(f32::MIN_POSITIVE);
        let mut nose = Nose::default();
        for (i, heard) in heard.iter().enumerate() {
            let turbulence = heard.min(MOST_TURBULENCE * (scale * law(i) + floor.sqrt()));
            nose.turbulence.push(turbulence / scale);
            nose.vibration
                .push((heard * heard - turbulence * turbulence).sqrt() / scale);
        }
        night.nose = Some(nose);
        night
    }
}

fn mean(values: &[f32], reach: usize) -> Vec<f32> {
    let at = |i: usize| {
        let near = &values[i.saturating_sub(reach)..(i + reach + 1).min(values.len())];
        near.iter().sum::<f32>() / near.len() as f32
    };
    (0..values.len()).map(at).collect()
}

/// Of ten values a second. Zero for none.
fn quantile(values: impl Iterator<Item = f32>, share: f32) -> f32 {
    let mut sorted: Vec<f32> = values.step_by(FLOW_HZ / 10).collect();
    sorted.sort_by(f32::total_cmp);
    sorted
        .get((share * sorted.len() as f32) as usize)
        .copied()
        .unwrap_or(0.0)
}
