//! What an oximeter and a pulse wave show of the airflow.

use std::f32::consts::TAU;

use fastrand::Rng;

use crate::night::{Dip, FLOW_HZ, Night};
use crate::shape::bell;

/// Oxygen at the finger follows the lungs by this long.
const CIRCULATION_S: f64 = 15.0;
const RESTING_SPO2_PCT: f32 = 96.0;
/// What SpO2 loses in each second without any airflow.
const FALL_PCT: f32 = 0.45;
/// The share of the loss that is left after each second of breathing.
const LINGERING_SHARE: f32 = 0.8;
/// The length of one attempt to breathe against a closed airway.
const ATTEMPT_S: f32 = 4.3;
const BEAT_S: f64 = 60.0 / 72.0;
const TONE_WAVES: u8 = 12;

/// Whether the body tries to breathe during a dip.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Throughout.
    Obstructive,
    /// Not at all.
    Central,
    /// In its second half.
    Mixed,
}

impl Night {
    /// SpO2 at one a second. It falls during each dip for which `desaturates` holds, given the dip's number.
    pub fn spo2(&self, desaturates: impl Fn(usize) -> bool) -> Vec<f32> {
        let mut spo2_pct = Vec::new();
        let mut loss_pct = 0.0;
        for second in 0..self.seconds() as usize {
            let at_lungs_s = second as f64 - CIRCULATION_S;
            match self.desaturating_dip(at_lungs_s, &desaturates) {
                Some(dip) => loss_pct += FALL_PCT * (1.0 - dip.left),
                None => loss_pct *= LINGERING_SHARE,
            }
            spo2_pct.push((RESTING_SPO2_PCT - loss_pct).round());
        }
        spo2_pct
    }

    fn desaturating_dip(&self, at_s: f64, desaturates: impl Fn(usize) -> bool) -> Option<&Dip> {
        for (number, dip) in self.dips.iter().enumerate() {
            if (dip.start_s..dip.end_s).contains(&at_s) && desaturates(number) {
                return Some(dip);
            }
        }
        None
    }

    /// The effort of breathing at [`FLOW_HZ`], with a swing of about 1. The dips take their kinds from `kinds` in turn.
    pub fn effort(&self, kinds: &[Effort]) -> Vec<f32> {
        let mut effort = self.flow.clone();
        for (dip, kind) in self.dips.iter().zip(kinds.iter().cycle()) {
            let from_s = match kind {
                Effort::Obstructive => dip.start_s,
                Effort::Mixed => dip.start_s.midpoint(dip.end_s),
                Effort::Central => dip.end_s,
            };
            let from = (from_s * FLOW_HZ as f64) as usize;
            let to = (dip.end_s * FLOW_HZ as f64) as usize;

            let trying = effort.iter_mut().take(to).skip(from);
            for (i, value) in trying.enumerate() {
                *value = (TAU * i as f32 / FLOW_HZ as f32 / ATTEMPT_S).sin();
            }
        }
        effort
    }

    /// A pulse wave at [`FLOW_HZ`] and 72 beats a minute. Effort moves its level. Vessel tone, which wanders at up to
    /// the breathing rate and by as much as the effort, moves both its level and each pulse's second peak.
    pub fn pleth(&self, effort: &[f32]) -> Vec<f32> {
        let mut rng = Rng::with_seed(self.seed);
        let vessel_tone = VesselTone::new(root_mean_square(effort), &mut rng);

        let mut pleth = Vec::with_capacity(effort.len());
        for (i, effort) in effort.iter().enumerate() {
            let now_s = i as f64 / FLOW_HZ as f64;
            let tone = vessel_tone.at(now_s);
            let into_beat_s = (now_s % BEAT_S) as f32;

            let first_peak = bell(into_beat_s, 0.15, 0.06);
            let second_peak = (0.6 + 0.12 * tone) * bell(into_beat_s, 0.31, 0.08);
            let level = 0.15 * (effort + tone);
            let noise = 0.004 * rng.f32();
            pleth.push(first_peak + second_peak + level + noise);
        }
        pleth
    }
}

fn root_mean_square(values: &[f32]) -> f32 {
    let energy: f32 = values.iter().map(|value| value * value).sum();
    (energy / values.len() as f32).sqrt()
}

/// A sum of slow waves.
struct VesselTone {
    waves: Vec<Wave>,
    rms: f32,
}

impl VesselTone {
    fn new(rms: f32, rng: &mut Rng) -> Self {
        let mut waves = Vec::new();
        for i in 0..TONE_WAVES {
            waves.push(Wave {
                hz: 0.02 + 0.02 * f32::from(i) + 0.01 * rng.f32(),
                phase_turns: rng.f32(),
            });
        }
        Self { waves, rms }
    }

    fn at(&self, now_s: f64) -> f32 {
        let sum: f32 = self.waves.iter().map(|wave| wave.at(now_s)).sum();
        let rms_of_sum = (f32::from(TONE_WAVES) / 2.0).sqrt();
        self.rms * sum / rms_of_sum
    }
}

struct Wave {
    hz: f32,
    phase_turns: f32,
}

impl Wave {
    fn at(&self, now_s: f64) -> f32 {
        let turns = (now_s * f64::from(self.hz)).fract() as f32;
        (TAU * (turns + self.phase_turns)).sin()
    }
}
