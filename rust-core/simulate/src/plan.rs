//! How someone breathes through a night.

use std::ops::Range;

use fastrand::Rng;

use crate::night::Dip;
use crate::shape::Shape;

const HOUR_S: f64 = 3600.0;
/// A dip starts at least this long before the end of its bout, so that it fits.
const ROOM_FOR_A_DIP_S: f64 = 50.0;
const SHORTEST_DIP_S: f64 = 16.0;
/// A dip is longer than the shortest by up to this much.
const DIP_SPREAD_S: f64 = 18.0;
/// However often dips come, there is this much breathing between them.
const SHORTEST_RESPITE_S: f64 = 18.0;

/// A stretch of the demo's night in which dips come.
struct Bout {
    during_h: Range<f64>,
    per_hour: f64,
}

const DEMO_BOUTS: [Bout; 5] = [
    Bout {
        during_h: 0.5..1.1,
        per_hour: 34.0,
    },
    Bout {
        during_h: 1.6..2.3,
        per_hour: 48.0,
    },
    Bout {
        during_h: 2.9..3.3,
        per_hour: 24.0,
    },
    Bout {
        during_h: 3.9..5.0,
        per_hour: 52.0,
    },
    Bout {
        during_h: 5.4..5.9,
        per_hour: 40.0,
    },
];
/// Three apneas to two hypopneas.
const DEMO_SHARES_LEFT: [f32; 5] = [0.0, 0.0, 0.02, 0.3, 0.45];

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
        let cycle_s = HOUR_S / per_hour;
        let end_s = to_s.min(self.length_s);

        let mut start_s = from_s;
        while start_s + ROOM_FOR_A_DIP_S < end_s {
            let length_s = (SHORTEST_DIP_S + DIP_SPREAD_S * rng.f64()).min(0.6 * cycle_s);
            if let Some(&left) = rng.choice(left) {
                self.dips.push(Dip {
                    start_s,
                    end_s: start_s + length_s,
                    left,
                });
            }
            let this_cycle_s = cycle_s * (0.8 + 0.4 * rng.f64());
            start_s += this_cycle_s.max(length_s + SHORTEST_RESPITE_S);
        }
        self
    }

    /// A night of moderate sleep apnea that comes in bouts, as it does with posture and dreaming sleep.
    pub fn demo() -> Self {
        let mut plan = Self::calm(7, 6.25 * HOUR_S);
        plan.flattened = vec![4_200.0..4_900.0, 8_600.0..9_500.0, 18_300.0..19_000.0];
        for bout in DEMO_BOUTS {
            let from_s = bout.during_h.start * HOUR_S;
            let to_s = bout.during_h.end * HOUR_S;
            plan = plan.with_dips(from_s, to_s, bout.per_hour, &DEMO_SHARES_LEFT);
        }
        plan
    }
}
