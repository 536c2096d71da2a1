//! Each bin's usual power: a running median that costs one comparison a bin.

use crate::model::LEAST_POWER;

/// The median moves by this share a probe, 1 to 3 dB a second: slow beside a breath.
const STEP: f32 = 0.06;
/// At first it moves by this over the number of probes so far, to be of use within a second.
const FIRST_STEP: f32 = 3.0;

#[derive(Clone)]
pub struct Usual {
    pub powers: Vec<f32>,
    probes: f32,
}

impl Usual {
    /// Until something is heard, nothing rises over it.
    pub fn new(bins: usize) -> Self {
        Self {
            powers: vec![f32::INFINITY; bins],
            probes: 0.0,
        }
    }

    /// Becomes `before`, moved towards one more line.
    pub fn follow(&mut self, before: &Self, line: &[f32]) {
        self.powers.copy_from_slice(&before.powers);
        self.probes = before.probes;
        // Digital silence says nothing about the sound around it.
        if line.iter().all(|&power| power <= LEAST_POWER) {
            return;
        }
        self.probes += 1.0;
        let up = 1.0 + STEP.max(FIRST_STEP / (self.probes + 1.0));
        let down = 1.0 / up;
        let is_first = before.probes == 0.0;
        for (usual, near) in self.powers.iter_mut().skip(1).zip(line.windows(3)) {
            let power = LEAST_POWER + (near[0] + near[1] + near[2]) / 3.0;
            *usual = if is_first {
                power
            } else {
                *usual * if power > *usual { up } else { down }
            };
        }
    }
}
