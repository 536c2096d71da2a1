//! Whether two releases' traces are of one recording.

use nares_analysis::{Airflow, frames_in};

/// Changes over this long follow single breaths, which no two nights share.
const CHANGE: usize = frames_in(1.0);
/// Two nights' changes correlate at about 0, and two readings of one night at over 0.8.
const LEAST_CORRELATION: f64 = 0.6;

pub fn are_one_recording(one: &Airflow, other: &Airflow) -> bool {
    // The sound's level has been through less than the flow that is made of it.
    let correlation = if one.loudness_db.is_empty() {
        correlation(&one.flow, &other.flow)
    } else {
        correlation(&one.loudness_db, &other.loudness_db)
    };
    correlation.abs() >= LEAST_CORRELATION
}

/// Zero if either never changes.
fn correlation(one: &[f32], other: &[f32]) -> f64 {
    let product = |a, b| changes(a).zip(changes(b)).map(|(a, b)| a * b).sum::<f64>();
    let sizes = (product(one, one) * product(other, other)).sqrt();
    product(one, other) / sizes.max(f64::MIN_POSITIVE)
}

fn changes(trace: &[f32]) -> impl Iterator<Item = f64> {
    trace
        .windows(CHANGE + 1)
        .map(|values| f64::from(values[CHANGE] - values[0]))
}
