//! The index on the back against the rest, and how often the sleeper moved.

use crate::math::{join, rounded, runs};
use crate::model::{Body, Event, Positions, Posture};

/// A posture needs this much time for an index of its own.
const LEAST_S: f64 = 900.0;
/// Stirrings this close together are one movement.
const MOVEMENT_GAP_S: usize = 10;

/// `events` are the apneas and hypopneas.
pub fn figures(body: &Body, events: &[Event], usable_seconds: &[bool]) -> Option<Positions> {
    let postures = &body.posture[..];
    if postures.is_empty() {
        return None;
    }
    let supine_s = time_s(Posture::Supine, postures, usable_seconds);
    let other_s = time_s(Posture::Other, postures, usable_seconds);
    let stirrings = runs(body.moving.len(), |second| body.moving[second]);
    Some(Positions {
        supine_s,
        other_s,
        supine_rei: index(Posture::Supine, postures, events, supine_s),
        other_rei: index(Posture::Other, postures, events, other_s),
        movements: join(stirrings, MOVEMENT_GAP_S).len() as u32,
    })
}

fn time_s(wanted: Posture, postures: &[Posture], usable_seconds: &[bool]) -> f64 {
    let seconds = postures.iter().zip(usable_seconds);
    seconds
        .filter(|&(&posture, &usable)| usable && posture == wanted)
        .count() as f64
}

fn index(wanted: Posture, postures: &[Posture], events: &[Event], time_s: f64) -> Option<f64> {
    let is_in_posture = |event: &&Event| postures.get(event.start_s as usize) == Some(&wanted);
    let count = events.iter().filter(is_in_posture).count();
    (time_s >= LEAST_S).then(|| rounded(count as f64 * 3600.0 / time_s, 1))
}
