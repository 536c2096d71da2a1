//! Whether a sensor cuts the tops off the breaths. A narrow airway flattens the way in, but never the way out.

use super::inputs::Flow;
use crate::math::{mean_of, peak_size};
use crate::model::{Phase, Source};

/// A top is flat when this share of the phase lies within this share of its peak. Of a sine's it is a sixth.
const FLAT_SHARE: f32 = 0.35;
const NEAR_PEAK: f32 = 0.97;
/// With this share of the out-breaths flat, the cut reaches down to ordinary breaths.
const CLIPPED_SHARE: f32 = 0.25;

/// Whether the sensor shows shallow and full breaths much alike, as a thermal one does too.
pub fn is_flattened(flow: &Flow) -> bool {
    flow.sensor.is_some_and(|sensor| sensor.is_thermal) || are_common(flow)
}

fn are_common(flow: &Flow) -> bool {
    let out_breaths = flow
        .phases
        .iter()
        .filter(|phase| phase.kind == Phase::Expiration);
    let all = out_breaths.filter_map(|phase| flow.values.get(phase.frames()));
    flow.source == Source::Flow
        && mean_of(all.map(|values| f32::from(is_flat(values)))) >= CLIPPED_SHARE
}

fn is_flat(values: &[f32]) -> bool {
    let near_peak = NEAR_PEAK * peak_size(values);
    mean_of(
        values
            .iter()
            .map(|value| f32::from(value.abs() >= near_peak)),
    ) >= FLAT_SHARE
}
