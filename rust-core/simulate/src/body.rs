//! What an oximeter and a pulse wave show of the airflow.

use std::f32::consts::TAU;

use fastrand::Rng;

use crate::{FLOW_HZ, Night};

/// Oxygen at the finger follows the lungs by this long.
const CIRCULATION_S: usize = 15;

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
        let mut deficit = 0.0;
        let second = |second: usize| {
            let now_s = second as f64 - CIRCULATION_S as f64;
            let dip = self
                .dips
                .iter()
                .enumerate()
                .find(|(i, dip)| (dip.start_s..dip.end_s).contains(&now_s) && desaturates(*i));
            deficit = dip.map_or(0.8 * deficit, |(_, dip)| deficit + 0.45 * (1.0 - dip.left));
            (96.0 - deficit).round()
        };
        (0..self.seconds() as usize).map(second).collect()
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
            let trying = effort
                .iter_mut()
                .take((dip.end_s * FLOW_HZ as f64) as usize)
                .skip((from_s * FLOW_HZ as f64) as usize);
            trying
                .enumerate()
                .for_each(|(i, value)| *value = (TAU * i as f32 / FLOW_HZ as f32 / 4.3).sin());
        }
        effort
    }

    /// A pulse wave at [`FLOW_HZ`] and 72 beats a minute. Effort moves its level. Vessel tone, which wanders at up to
    /// the breathing rate and by as much as the effort, moves both its level and each pulse's second peak.
    pub fn pleth(&self, effort: &[f32]) -> Vec<f32> {
        let mut rng = Rng::with_seed(self.seed);
        let waves: Vec<(f32, f32)> = (0..12u8)
            .map(|i| (0.02 + 0.02 * f32::from(i) + 0.01 * rng.f32(), rng.f32()))
            .collect();
        let spread =
            (effort.iter().map(|value| value * value).sum::<f32>() / effort.len() as f32).sqrt();
        let sample = |(i, effort): (usize, &f32)| {
            let now_s = i as f64 / FLOW_HZ as f64;
            let tone = spread
                * waves
                    .iter()
                    .map(|&(hz, turn)| {
                        (TAU * ((now_s * f64::from(hz)).fract() as f32 + turn)).sin()
                    })
                    .sum::<f32>()
                / 6f32.sqrt();
            let peak = |at_s: f32, width_s: f32| {
                (-(((now_s % (60.0 / 72.0)) as f32 - at_s) / width_s).powi(2)).exp()
            };
            peak(0.15, 0.06)
                + (0.6 + 0.12 * tone) * peak(0.31, 0.08)
                + 0.15 * (effort + tone)
                + 0.004 * rng.f32()
        };
        effort.iter().enumerate().map(sample).collect()
    }
}
