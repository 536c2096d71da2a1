//! Inspirations and expirations, where the flow has a sign of its own.

use crate::math::{peak_size, runs, smooth};
use crate::model::{Airflow, Phase, Span, frames_in, usable_frames};

/// A phase peaks above this share of a usual breath and lasts this long.
const LEAST_PEAK: f32 = 0.12;
const SHORTEST_S: f64 = 0.4;
/// It reaches as far as the flow stays above this.
const EDGE: f32 = LEAST_PEAK / 3.0;

impl Airflow {
    /// The stretches in which the flow keeps one sign.
    pub fn phases_by_sign(&self) -> Vec<Span<Phase>> {
        let flow = smooth(&self.flow, 1);
        let usable = usable_frames(flow.len(), &self.unusable);

        let mut found = Vec::new();
        for kind in [Phase::Inspiration, Phase::Expiration] {
            for run in runs(flow.len(), |i| usable[i] && kind.sign() * flow[i] > EDGE) {
                if run.len() >= frames_in(SHORTEST_S) && peak_size(&flow[run.clone()]) > LEAST_PEAK
                {
                    found.push(Span::of_frames(kind, &run));
                }
            }
        }
        found.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        found
    }
}
