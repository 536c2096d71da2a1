//! Airflow, breath by breath.

use std::f32::consts::PI;
use std::ops::Range;

use fastrand::Rng;

/// The rate of the simulated airflow.
pub const FLOW_HZ: usize = 100;
/// The shares of a breath that inspiration and expiration take; the rest is a pause.
const INSPIRATION_SHARE: f32 = 0.38;
const EXPIRATION_SHARE: f32 = 0.52;
/// The breaths that end an event are this much larger.
const RECOVERY: [f32; 2] = [1.45, 1.2];

/// The outline of an inspiration.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Shape {
    /// A normal arch.
    #[default]
    Round,
    /// A plateau, as when the airway limits the flow.
    Flat,
    /// A lobe at each end, with a flat between.
    TwoLobes,
    /// A wide first lobe, then a flat.
    EarlyLobe,
}

impl Shape {
    /// The flow at `x` from 0 to 1 through the inspiration.
    pub fn flow(self, x: f32) -> f32 {
        let arch = (PI * x).sin().max(0.0);
        let lobe = |centre: f32, width: f32| (-((x - centre) / width).powi(2)).exp();
        let plateau = (7.0 * arch).tanh();
        match self {
            Self::Round => arch.powf(0.8),
            Self::Flat => 0.72 * plateau,
            Self::TwoLobes => plateau * (0.38 + 0.62 * lobe(0.16, 0.2) + 0.62 * lobe(0.84, 0.2)),
            Self::EarlyLobe => plateau * (0.66 + 0.34 / (1.0 + ((x - 0.50) / 0.02).exp())),
        }
    }
}

/// A stretch of reduced breathing.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Dip {
    /// When it starts.
    pub start_s: f64,
    /// When it ends.
    pub end_s: f64,
    /// The share of the airflow that is left: 0 for an apnea.
    pub left: f32,
}

/// How someone breathes through a night.
#[derive(Debug, Clone, PartialEq)]
pub struct Plan {
    /// The same seed gives the same night.
    pub seed: u64,
    /// The length of the night.
    pub length_s: f64,
    /// The mean breathing rate.
    pub rate_bpm: f32,
    /// The outline of the inspirations.
    pub shape: Shape,
    /// In order. Each begins with the first breath due after its start.
    pub dips: Vec<Dip>,
    /// When the breathing waxes and wanes, and the length of its cycle.
    pub periodic: Option<(Range<f64>, f64)>,
    /// When the inspirations are flat, whatever `shape` says.
    pub flattened: Vec<Range<f64>>,
}

/// Simulated airflow, and the truth about it.
#[derive(Debug, Clone, PartialEq)]
pub struct Night {
    /// At [`FLOW_HZ`]. Inspiration is positive, and a usual one peaks at 1.
    pub flow: Vec<f32>,
    /// The dips as they fell among the breaths.
    pub dips: Vec<Dip>,
    pub(crate) seed: u64,
}

impl Plan {
    /// Steady breathing at 14 a minute.
    pub fn calm(seed: u64, length_s: f64) -> Self {
        Self {
            seed,
            length_s,
            rate_bpm: 14.0,
            shape: Shape::Round,
            dips: Vec::new(),
            periodic: None,
            flattened: Vec::new(),
        }
    }

    /// Adds dips from `from_s` to `to_s`, about `per_hour` of them. Each leaves one of the shares in `left`.
    pub fn with_dips(mut self, from_s: f64, to_s: f64, per_hour: f64, left: &[f32]) -> Self {
        let mut rng = Rng::with_seed(self.seed ^ from_s.to_bits());
        let cycle_s = 3600.0 / per_hour;
        let mut start_s = from_s;
        while start_s + 50.0 < to_s.min(self.length_s) {
            let length_s = (16.0 + 18.0 * rng.f64()).min(0.6 * cycle_s);
            self.dips.extend(rng.choice(left).map(|&left| Dip {
                start_s,
                end_s: start_s + length_s,
                left,
            }));
            start_s += (cycle_s * (0.8 + 0.4 * rng.f64())).max(length_s + 18.0);
        }
        self
    }

    /// A night of moderate sleep apnea that comes in bouts, as it does with posture and dreaming sleep.
    pub fn demo() -> Self {
        let bouts = [
            (0.5, 1.1, 34.0),
            (1.6, 2.3, 48.0),
            (2.9, 3.3, 24.0),
            (3.9, 5.0, 52.0),
            (5.4, 5.9, 40.0),
        ];
        let add = |plan: Self, (from_h, to_h, per_hour): (f64, f64, f64)| {
            plan.with_dips(
                from_h * 3600.0,
                to_h * 3600.0,
                per_hour,
                &[0.0, 0.0, 0.02, 0.3, 0.45],
            )
        };
        let flattened = vec![4_200.0..4_900.0, 8_600.0..9_500.0, 18_300.0..19_000.0];
        bouts.into_iter().fold(
            Self {
                flattened,
                ..Self::calm(7, 6.25 * 3600.0)
            },
            add,
        )
    }

    /// Makes the airflow.
    pub fn breathe(&self) -> Night {
        let mut rng = Rng::with_seed(self.seed);
        let len = (self.length_s * FLOW_HZ as f64) as usize;
        let mut night = Night {
            flow: Vec::with_capacity(len),
            dips: Vec::new(),
            seed: self.seed,
        };
        let mut waiting = self.dips.iter().peekable();
        let mut recovery = [].iter();
        while night.flow.len() < len {
            let start_s = night.seconds();
            let Some(dip) = waiting.next_if(|dip| dip.start_s <= start_s) else {
                self.add_breath(
                    &mut night,
                    recovery.next().copied().unwrap_or(1.0),
                    &mut rng,
                );
                continue;
            };
            while night.seconds()
                < start_s + dip.end_s - dip.start_s - 30.0 / f64::from(self.rate_bpm)
            {
                self.add_breath(&mut night, dip.left, &mut rng);
            }
            night.dips.push(Dip {
                start_s,
                end_s: night.seconds(),
                left: dip.left,
            });
            recovery = RECOVERY.iter();
        }
        night.flow.truncate(len);
        night
    }

    fn add_breath(&self, night: &mut Night, size: f32, rng: &mut Rng) {
        let mut jitter = |spread: f32| 1.0 + spread * (rng.f32() + rng.f32() - 1.0);
        // The share of the breath spent breathing in drifts over minutes, as it does in people.
        let drift = 1.0 + 0.12 * (night.seconds() / 23.0).sin() as f32;
        let samples = 60.0 / self.rate_bpm * jitter(0.12) * FLOW_HZ as f32;
        let inward = (samples * INSPIRATION_SHARE * drift * jitter(0.05)) as usize;
        let outward = (samples * EXPIRATION_SHARE / drift) as usize;
        let (start, size) = (night.flow.len(), size * jitter(0.1));
        let now_s = night.seconds();
        let shape = if self
            .flattened
            .iter()
            .any(|during_s| during_s.contains(&now_s))
        {
            Shape::Flat
        } else {
            self.shape
        };
        let periodic = self
            .periodic
            .as_ref()
            .filter(|periodic| periodic.0.contains(&now_s));
        let waxing = periodic.map(|(during_s, cycle_s)| {
            (0.55 - 0.85 * (std::f64::consts::TAU * (now_s - during_s.start) / cycle_s).cos())
                .max(0.0)
        });
        let size = size * waxing.unwrap_or(1.0) as f32;
        night
            .flow
            .extend((0..inward).map(|i| size * shape.flow((i as f32 + 0.5) / inward as f32)));
        let volume: f32 = night.flow[start..].iter().sum();
        let passive = |i: usize| {
            let x = (i as f32 + 0.5) / outward as f32;
            (1.0 - (-x / 0.1).exp()) * (1.0 - x).powf(1.2)
        };
        let scale = volume / (0..outward).map(passive).sum::<f32>();
        night.flow.extend((0..outward).map(|i| -scale * passive(i)));
        night
            .flow
            .resize(night.flow.len().max(start + samples as usize), 0.0);
    }
}

impl Night {
    /// Airflow from elsewhere, at [`FLOW_HZ`] and with a usual peak of 1, so that it can be voiced.
    pub fn of_flow(flow: Vec<f32>, seed: u64) -> Self {
        Self {
            flow,
            dips: Vec::new(),
            seed,
        }
    }

    /// The length of the night.
    pub fn seconds(&self) -> f64 {
        self.flow.len() as f64 / FLOW_HZ as f64
    }
}
