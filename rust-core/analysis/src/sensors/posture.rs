//! Posture and movement, from an accelerometer or a position sensor.

use crate::math::mean;
use crate::model::{Body, Posture};

/// The rate at which an accelerometer is taken.
pub const MOTION_HZ: usize = 10;
/// Gravity lies within 45 degrees of an axis when it has this share along it.
const ALONG: f32 = std::f32::consts::FRAC_1_SQRT_2;
/// Breathing moves the chest by less than this share of gravity.
const MOVING: f32 = 0.05;

/// One second of an accelerometer's three axes.
struct Second<'a> {
    axes: [&'a [f32]; 3],
    gravity: [f32; 3],
}

impl<'a> Second<'a> {
    fn of(axes: [&'a [f32]; 3], second: usize) -> Self {
        let axes = axes.map(|axis| &axis[second * MOTION_HZ..][..MOTION_HZ]);
        Self {
            axes,
            gravity: axes.map(mean),
        }
    }

    fn gravity_size(&self) -> f32 {
        self.gravity.iter().map(|g| g * g).sum::<f32>().sqrt()
    }

    fn posture(&self) -> Posture {
        let size = self.gravity_size();
        let [_, _, out_of_chest] = self.gravity;
        if size > 0.0 {
            known_posture(out_of_chest > ALONG * size)
        } else {
            Posture::Unknown
        }
    }

    fn is_moving(&self) -> bool {
        let mut shake = 0.0;
        for (axis, gravity) in self.axes.iter().zip(self.gravity) {
            for value in *axis {
                shake += (value - gravity).powi(2);
            }
        }
        (shake / MOTION_HZ as f32).sqrt() > MOVING * self.gravity_size()
    }
}

fn known_posture(is_supine: bool) -> Posture {
    if is_supine {
        Posture::Supine
    } else {
        Posture::Other
    }
}

impl Body {
    /// From an accelerometer on the chest at [`MOTION_HZ`], whose third axis points out of it.
    pub fn set_motion(&mut self, axes: [&[f32]; 3]) {
        let samples = axes.iter().map(|axis| axis.len()).min().unwrap_or(0);
        self.posture.clear();
        self.moving.clear();
        for second in 0..samples / MOTION_HZ {
            let second = Second::of(axes, second);
            self.posture.push(second.posture());
            self.moving.push(second.is_moving());
        }
    }

    /// From a position sensor at one value a second. Without an accelerometer, a change of value is a movement.
    pub fn set_position(
        &mut self,
        values: &[f32],
        is_supine: impl Fn(f32) -> bool,
        least_change: f32,
    ) {
        let posture = |&value: &f32| {
            if value.is_nan() {
                Posture::Unknown
            } else {
                known_posture(is_supine(value))
            }
        };
        self.posture = values.iter().map(posture).collect();

        if self.moving.is_empty() {
            let change = |i: usize| (values[i] - values[i.saturating_sub(1)]).abs();
            self.moving = (0..values.len())
                .map(|i| change(i) >= least_change)
                .collect();
        }
    }
}
