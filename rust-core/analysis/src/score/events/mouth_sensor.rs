//! What a second sensor, at the mouth or at both mouth and nose, says of an apnea that the nose has shown.
//!
//! It has met only simulated signals, and a faint trace of the breath in it looks like air. So it renames events once
//! all else is decided, and no index, verdict or alarm rests on it.

use super::swing::Swing;
use crate::model::{Event, EventKind};

/// Of the sensor's usual swing. The AASM's apnea is a fall of 90 %, and a thermistor's tail adds to what is left.
const SOME_AIR: f32 = 0.25;

/// An apnea with air at the mouth is a hypopnea at most.
pub fn rename(events: &mut [Event], mouth: &[f32]) {
    for event in events
        .iter_mut()
        .filter(|event| event.kind == EventKind::Apnea)
    {
        if Swing::of(mouth, event).is_some_and(|swing| swing.inside >= SOME_AIR) {
            event.kind = EventKind::Hypopnea;
            event.apnea_type = None;
            event.mouth_air = true;
        }
    }
}
