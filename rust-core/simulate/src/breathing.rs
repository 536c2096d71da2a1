//! Airflow, breath by breath.

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::night::{Dip, FLOW_HZ, Night};
use crate::plan::Plan;
use crate::shape::Shape;

/// The shares of a breath that inspiration and expiration take; the rest is a pause.
const INSPIRATION_SHARE: f32 = 0.38;
const EXPIRATION_SHARE: f32 = 0.52;
/// The breaths that end an event are this much larger.
const RECOVERY_SIZES: [f32; 2] = [1.45, 1.2];

impl Plan {
    /// Makes the airflow.
    pub fn breathe(&self) -> Night {
        let mut rng = Rng::with_seed(self.seed);
        let samples = (self.length_s * FLOW_HZ as f64) as usize;
        let mut night = Night::of_flow(Vec::with_capacity(samples), self.seed);

        let mut waiting = self.dips.iter().peekable();
        let mut recovery_sizes = [].iter();
        while night.flow.len() < samples {
            if let Some(dip) = waiting.next_if(|dip| dip.start_s <= night.seconds()) {
                self.add_dip(&mut night, dip, &mut rng);
                recovery_sizes = RECOVERY_SIZES.iter();
            } else {
                let size = recovery_sizes.next().copied().unwrap_or(1.0);
                self.add_breath(&mut night, size, &mut rng);
            }
        }

        night.flow.truncate(samples);
        night
    }

    /// Adds the number of small breaths that comes nearest to the planned length.
    fn add_dip(&self, night: &mut Night, planned: &Dip, rng: &mut Rng) {
        let start_s = night.seconds();
        let end_s = start_s + planned.end_s - planned.start_s;
        let half_breath_s = 30.0 / f64::from(self.rate_bpm);
        while night.seconds() < end_s - half_breath_s {
            self.add_breath(night, planned.left, rng);
        }

        night.dips.push(Dip {
            start_s,
            end_s: night.seconds(),
            left: planned.left,
        });
    }

    fn add_breath(&self, night: &mut Night, size: f32, rng: &mut Rng) {
        let now_s = night.seconds();
        // The share of the breath spent breathing in drifts over minutes, as it does in people.
        let drift = 1.0 + 0.12 * (now_s / 23.0).sin() as f32;
        let samples = 60.0 / self.rate_bpm * jitter(0.12, rng) * FLOW_HZ as f32;
        let inward_samples = (samples * INSPIRATION_SHARE * drift * jitter(0.05, rng)) as usize;
        let outward_samples = (samples * EXPIRATION_SHARE / drift) as usize;
        let size = size * jitter(0.1, rng) * self.waxing_at(now_s);

        let flow = &mut night.flow;
        let start = flow.len();
        add_inspiration(flow, inward_samples, self.shape_at(now_s), size);
        let volume = flow[start..].iter().sum();
        add_expiration(flow, outward_samples, volume);

        let pause_end = flow.len().max(start + samples as usize);
        flow.resize(pause_end, 0.0);
    }

    fn shape_at(&self, now_s: f64) -> Shape {
        let is_flattened = self
            .flattened
            .iter()
            .any(|during_s| during_s.contains(&now_s));
        if is_flattened {
            Shape::Flat
        } else {
            self.shape
        }
    }

    /// What periodic breathing multiplies a breath's size by.
    fn waxing_at(&self, now_s: f64) -> f32 {
        match &self.periodic {
            Some((during_s, cycle_s)) if during_s.contains(&now_s) => {
                let angle = TAU * (now_s - during_s.start) / cycle_s;
                (0.55 - 0.85 * angle.cos()).max(0.0) as f32
            }
            _ => 1.0,
        }
    }
}

/// A factor within `spread` of 1, and most often close to it.
fn jitter(spread: f32, rng: &mut Rng) -> f32 {
    1.0 + spread * (rng.f32() + rng.f32() - 1.0)
}

/// How far through a phase of `samples` the middle of one of them lies, from 0 to 1.
fn progress(sample: usize, samples: usize) -> f32 {
    (sample as f32 + 0.5) / samples as f32
}

fn add_inspiration(flow: &mut Vec<f32>, samples: usize, shape: Shape, size: f32) {
    for i in 0..samples {
        flow.push(size * shape.flow(progress(i, samples)));
    }
}

/// Lets `volume` out passively: a quick rise, then a long fall.
fn add_expiration(flow: &mut Vec<f32>, samples: usize, volume: f32) {
    let outline = |i: usize| {
        let x = progress(i, samples);
        (1.0 - (-x / 0.1).exp()) * (1.0 - x).powf(1.2)
    };
    let scale = volume / (0..samples).map(outline).sum::<f32>();
    for i in 0..samples {
        flow.push(-scale * outline(i));
    }
}
