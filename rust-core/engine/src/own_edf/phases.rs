//! Inspirations and expirations as a signal, and back. Sound has no sign of its own, so the flow does not give them.

use nares_analysis::{Airflow, Phase, Span, frames_in, seconds_at};

/// One a frame. The size is 1 and 2 by turns, which parts two like phases that touch.
pub fn codes(airflow: &Airflow) -> Vec<f32> {
    let mut codes = vec![0.0; airflow.flow.len()];
    for (number, phase) in airflow.phases.iter().enumerate() {
        let size = (1 + number % 2) as f32;
        let code = match phase.kind {
            Phase::Inspiration => size,
            Phase::Expiration => -size,
        };
        let until_end = codes.iter_mut().take(frames_in(phase.end_s));
        for frame in until_end.skip(frames_in(phase.start_s)) {
            *frame = code;
        }
    }
    codes
}

pub fn from_codes(codes: &[f32]) -> Vec<Span<Phase>> {
    let mut phases = Vec::new();
    let mut start = 0;
    for run in codes.chunk_by(|a, b| a == b) {
        let end = start + run.len();
        if run[0] != 0.0 {
            phases.push(Span {
                kind: if run[0] > 0.0 {
                    Phase::Inspiration
                } else {
                    Phase::Expiration
                },
                start_s: seconds_at(start),
                end_s: seconds_at(end),
            });
        }
        start = end;
    }
    phases
}
