//! What the listener saw on its way to the airflow, for a page that explains it.

use crate::model::BANDS;

/// The stages of the hearing over a whole recording. The traces have one value a frame.
///
/// Only the cannula and the chest have a floor and bursts. For the other pickups all but `bands_db` is empty.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Hearing {
    /// The level of each band, in dB of full scale.
    pub bands_db: Vec<[f32; BANDS]>,
    /// The steady noise under it.
    pub floor_db: Vec<[f32; BANDS]>,
    /// How far the sound stands over that floor, in the bands that the breath reaches.
    pub height_db: Vec<f32>,
    /// Whether the sound is something other than this sleeper's breath.
    pub foreign: Vec<bool>,
    /// In order of their start.
    pub bursts: Vec<Burst>,
}

/// A stretch of sound: an inspiration, an expiration, or something else.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Burst {
    /// When it began.
    pub start_s: f64,
    /// When it ended.
    pub end_s: f64,
    /// Its peak over the floor.
    pub height_db: f32,
    /// Whether it was taken into the chain of breaths.
    pub is_chained: bool,
}
