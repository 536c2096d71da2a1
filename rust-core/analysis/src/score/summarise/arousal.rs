//! The rise of the pulse after apneas and hypopneas, which is the body's alarm at their end.
//!
//! It is no cue of the scorer's. On four patients, each left out in turn, it told nothing that the breathing and the
//! oxygen had not.

use std::ops::Range;

use crate::math::{mean, median, peak, rounded};
use crate::model::Event;

/// The pulse peaks within this long of the breathing's return. An oximeter lags by a few seconds.
const AFTER_S: usize = 20;
/// The usual rise needs this many events.
const LEAST_EVENTS: usize = 5;

/// Any uneven pulse has a peak above its mean. So the same is measured at other times of the night, and taken off.
pub fn usual_rise_bpm(pulse_bpm: &[f32], events: &[Event]) -> Option<f64> {
    let night_s = pulse_bpm.len().max(1);
    let median_rise_bpm = |shifts_s: &[usize]| {
        let mut rises_bpm = Vec::new();
        for (event, shift_s) in events.iter().zip(shifts_s.iter().cycle()) {
            let start_s = (event.start_s as usize + shift_s) % night_s;
            rises_bpm.extend(rise_bpm(
                pulse_bpm,
                start_s..start_s + event.length_s() as usize,
            ));
        }
        (rises_bpm.len() >= LEAST_EVENTS).then(|| median(rises_bpm))?
    };
    // Several shifts, since events may come as regularly as a clock.
    let elsewhere_s = [43, 101, 157, 211, 271, 331, 389];
    Some(rounded(
        median_rise_bpm(&[0])? - median_rise_bpm(&elsewhere_s)?,
        1,
    ))
}

/// The highest pulse after a stretch less the mean pulse in it.
fn rise_bpm(pulse_bpm: &[f32], seconds: Range<usize>) -> Option<f32> {
    let after = pulse_bpm.get(seconds.end..seconds.end + AFTER_S)?;
    let during = pulse_bpm.get(seconds)?;
    let is_whole = during.iter().chain(after).all(|&bpm| bpm > 0.0);
    is_whole.then(|| peak(after) - mean(during))
}
