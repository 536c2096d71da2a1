//! Posture and movement, and the index on the back against the rest.

use crate::math::{mean, rounded, runs};
use crate::model::{Body, Event, Positions, Posture};

/// The rate at which an accelerometer is taken.
pub const MOTION_HZ: usize = 10;
/// Gravity lies within 45 degrees of an axis when it has this share along it.
const ALONG: f32 = std::f32::consts::FRAC_1_SQRT_2;
/// Breathing moves the chest by less than this share of gravity.
const MOVING: f32 = 0.05;
/// A posture needs this much time for an index of its own.
const LEAST_S: usize = 900;

impl Body {
    /// From an accelerometer on the chest at [`MOTION_HZ`], whose third axis points out of it.
    pub fn set_motion(&mut self, axes: [&[f32]; 3]) {
        let second = |i: usize| {
            let parts = axes.map(|axis| &axis[i * MOTION_HZ..][..MOTION_HZ]);
            let gravity = parts.map(mean);
            let size = gravity.iter().map(|g| g * g).sum::<f32>().sqrt();
            let shake = parts
                .iter()
                .zip(gravity)
                .flat_map(|(part, g)| part.iter().map(move |value| (value - g).powi(2)))
                .sum::<f32>();
            let posture = if size > 0.0 {
                Posture::from_number(if gravity[2] > ALONG * size { 1 } else { 2 })
            } else {
                Posture::Unknown
            };
            (posture, (shake / MOTION_HZ as f32).sqrt() > MOVING * size)
        };
        (self.posture, self.moving) = (0..axes
            .iter()
            .map(|axis| axis.len() / MOTION_HZ)
            .min()
            .unwrap_or(0))
            .map(second)
            .unzip();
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
                Posture::from_number(if is_supine(value) { 1 } else { 2 })
            }
        };
        self.posture = values.iter().map(posture).collect();
        if self.moving.is_empty() {
            self.moving = (0..values.len())
                .map(|i| (values[i] - values[i.saturating_sub(1)]).abs() >= least_change)
                .collect();
        }
    }
}

/// `usable` has one value a second.
pub fn figures(body: &Body, events: &[&Event], usable: &[bool]) -> Option<Positions> {
    let seconds = |wanted: Posture| {
        body.posture
            .iter()
            .zip(usable)
            .filter(|(posture, usable)| **posture == wanted && **usable)
            .count()
    };
    let index = |wanted: Posture| {
        let count = events
            .iter()
            .filter(|event| body.posture.get(event.start_s as usize) == Some(&wanted))
            .count();
        (seconds(wanted) >= LEAST_S)
            .then(|| rounded(count as f64 * 3600.0 / seconds(wanted) as f64, 1))
    };
    (!body.posture.is_empty()).then(|| Positions {
        supine_s: seconds(Posture::Supine) as f64,
        other_s: seconds(Posture::Other) as f64,
        supine_rei: index(Posture::Supine),
        other_rei: index(Posture::Other),
        movements: crate::math::join(runs(body.moving.len(), |i| body.moving[i]), 10).len() as u32,
    })
}
