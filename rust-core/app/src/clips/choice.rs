//! Which stretches of a night are worth hearing again.

use std::ops::Range;

use nares_analysis::{CLIP_EPOCHS, Event, EventKind};
use serde::{Deserialize, Serialize};

use crate::model::Night;

/// A clip holds this much before and after its event: two or three breaths.
const MARGIN_S: f64 = 10.0;
/// The length of a sleeper's typical stretch, margins included.
const STRETCH_S: f64 = 30.0;
/// A second of an apnea tells as much as this many of a hypopnea in which all the flow is lost.
const APNEA_WEIGHT: f64 = 3.0;
/// For an event whose drop was not measured.
const USUAL_DROP_PCT: f64 = 50.0;

/// How much of a night's audio to keep.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum KeepAudio {
    /// The most telling events, up to 60 MB.
    #[default]
    Events,
    /// The whole night, at about 30 MB an hour.
    All,
    /// None.
    Nothing,
}

/// An event with the breaths on both sides.
pub fn with_margins(event: &Event) -> Range<f64> {
    (event.start_s - MARGIN_S).max(0.0)..event.end_s + MARGIN_S
}

/// How much an event tells a listener: a long pause most.
pub fn telling(event: &Event) -> f64 {
    let weight = match event.kind {
        EventKind::Apnea => APNEA_WEIGHT,
        _ => event.drop_pct.unwrap_or(USUAL_DROP_PCT) / 100.0,
    };
    event.length_s() * weight
}

/// How much a clip tells: as much as the most telling of the events whose middle it holds.
pub fn worth(clip_s: &Range<f64>, events: &[Event]) -> f64 {
    events
        .iter()
        .filter(|event| clip_s.contains(&event.start_s.midpoint(event.end_s)))
        .map(telling)
        .fold(0.0, f64::max)
}

/// What audio is kept around, in order: apneas and hypopneas, or each sleeper's typical stretch.
pub fn kept_events(night: &Night) -> Vec<Event> {
    let mut events: Vec<Event> = night.respiratory_events().cloned().collect();
    for sleeper in night.sleepers() {
        events.push(room_stretch(sleeper.typical_s));
    }
    events.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
    events
}

/// An event whose clip is the half minute from `start_s`.
pub fn room_stretch(start_s: f64) -> Event {
    Event::new(
        EventKind::Snore,
        start_s + MARGIN_S,
        start_s + STRETCH_S - MARGIN_S,
    )
}

/// Whether a clip is as long as a sleeper's typical stretch.
pub fn is_room_stretch(clip_s: &Range<f64>) -> bool {
    (clip_s.end - clip_s.start - STRETCH_S).abs() < 1.0
}

/// The stretches that a room's recording holds in memory as it goes, since the typical ones are known only at the end.
pub fn room_candidates(until_s: f64) -> Vec<Event> {
    (0..)
        .map(|number| f64::from(number) * STRETCH_S * CLIP_EPOCHS as f64)
        .take_while(|&start_s| start_s < until_s)
        .map(room_stretch)
        .collect()
}
