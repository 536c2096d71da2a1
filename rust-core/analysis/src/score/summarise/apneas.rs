//! The long apneas, which call for a doctor whatever the index is.

use crate::math::rounded;
use crate::model::{Event, EventKind};

/// From this length an apnea is reported on its own.
const LONG_APNEA_S: f64 = 60.0;

pub fn long(counted: &[Event]) -> u32 {
    let long = lengths_s(counted).filter(|&length_s| length_s >= LONG_APNEA_S);
    long.count() as u32
}

pub fn longest_s(counted: &[Event]) -> Option<f64> {
    let longest_s = lengths_s(counted).reduce(f64::max)?;
    Some(rounded(longest_s, 1))
}

fn lengths_s(counted: &[Event]) -> impl Iterator<Item = f64> {
    let apneas = counted
        .iter()
        .filter(|event| event.kind_at_the_nose() == EventKind::Apnea);
    apneas.map(Event::length_s)
}
