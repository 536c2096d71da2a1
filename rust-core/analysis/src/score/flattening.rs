//! The shape of each inspiration. A narrowed airway cannot pass more flow for more effort, so the top goes flat.

use serde::Serialize;

use crate::math::{around, mean, peak, rounded};
use crate::model::{Airflow, EventKind, Phase, Source, frames_in};

/// An index under this is obstructed; about 0.25 to 0.3 is normal.
const OBSTRUCTED: f64 = 0.15;
/// A cough, a sigh or a scrap of a breath lies outside these shares of the recent breaths' peak.
const VALID_PEAKS: std::ops::RangeInclusive<f32> = 0.5..=1.5;
const RECENT_BREATHS: usize = 10;
const SHORTEST_S: f64 = 0.6;
/// Fainter than this over the noise, the edges of an inspiration are lost and every one looks flat.
const LEAST_MARGIN_DB: f64 = 12.0;

/// The outline of an inspiration.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Outline {
    /// Normal.
    Round,
    /// A plateau.
    Flat,
    /// A lobe at each end, with a flat between.
    TwoLobes,
    /// A wide first lobe, then a flat.
    EarlyLobe,
}

/// One valid inspiration.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Inspiration {
    /// When it began.
    pub start_s: f64,
    /// When it ended.
    pub end_s: f64,
    /// Its highest flow.
    #[serde(skip)]
    pub(crate) peak: f32,
    /// The middle half's RMS distance from the mean, as a share of the mean.
    pub unweighted: f64,
    /// Its mean distance, counting half below the mean.
    pub value_weighted: f64,
    /// The same, counting 0.75 before the centre and 1.25 after.
    pub time_weighted: f64,
    /// By the first of those that is obstructed.
    pub shape: Outline,
}

impl Airflow {
    /// Whether inspirations are clear enough to have a shape.
    pub(crate) fn has_shapes(&self) -> bool {
        let margin_db = self
            .acoustics
            .and_then(|acoustics| acoustics.inspiration_margin_db);
        self.source == Source::Flow
            || (self.source.measures_airflow() && margin_db >= Some(LEAST_MARGIN_DB))
    }

    /// The inspirations whose shape can be measured. One under a snore cannot.
    pub fn inspirations(&self) -> Vec<Inspiration> {
        let phases = self
            .phases
            .iter()
            .filter(|phase| phase.kind == Phase::Inspiration && self.has_shapes());
        let all: Vec<_> = phases
            .filter_map(|phase| {
                Some((
                    phase,
                    self.flow
                        .get(frames_in(phase.start_s)..frames_in(phase.end_s))?,
                ))
            })
            .collect();
        let peaks: Vec<f32> = all.iter().map(|(_, flow)| peak(flow)).collect();
        let snores: Vec<_> = self
            .sounds
            .iter()
            .filter(|sound| sound.kind == EventKind::Snore)
            .collect();
        let measure = |(i, &(phase, flow)): (usize, &(&crate::model::Span<Phase>, &[f32]))| {
            let next_snore =
                snores.get(snores.partition_point(|snore| snore.end_s <= phase.start_s));
            let is_valid = flow.len() >= frames_in(SHORTEST_S)
                && VALID_PEAKS.contains(
                    &(peaks[i] / mean(&peaks[around(i..i + 1, RECENT_BREATHS, peaks.len())])),
                )
                && next_snore.is_none_or(|snore| snore.start_s >= phase.end_s);
            let [unweighted, value_weighted, time_weighted] =
                is_valid.then(|| indices(trimmed(flow)))?;
            let shapes = [
                (unweighted, Outline::Flat),
                (value_weighted, Outline::TwoLobes),
                (time_weighted, Outline::EarlyLobe),
            ];
            let shape = shapes
                .into_iter()
                .find(|(index, _)| *index < OBSTRUCTED)
                .map_or(Outline::Round, |found| found.1);
            Some(Inspiration {
                start_s: phase.start_s,
                end_s: phase.end_s,
                peak: peaks[i],
                unweighted,
                value_weighted,
                time_weighted,
                shape,
            })
        };
        all.iter().enumerate().filter_map(measure).collect()
    }
}

/// Starts the inspiration where the line through 25 % and 75 % of its rise meets zero, leaving out the rest before it.
fn trimmed(flow: &[f32]) -> &[f32] {
    let top = peak(flow);
    let reach = |share: f32| flow.iter().position(|&f| f >= share * top).unwrap_or(0) as f32;
    &flow[(reach(0.25) - (reach(0.75) - reach(0.25)) / 2.0 + 0.5)
        .clamp(0.0, reach(0.25))
        .round() as usize..]
}

fn indices(flow: &[f32]) -> [f64; 3] {
    const POINTS: usize = 32;
    let level = mean(flow).max(1e-6);
    let mut sums = [0.0; 3];
    for point in 0..POINTS {
        let at = ((0.25 + 0.5 * (point as f32 + 0.5) / POINTS as f32) * flow.len() as f32 - 0.5)
            .max(0.0);
        let (before, after) = (
            flow[at as usize],
            flow[(at as usize + 1).min(flow.len() - 1)],
        );
        let distance = (before + (after - before) * at.fract() - level) / level;
        let weighted = distance.abs() * if distance > 0.0 { 1.0 } else { 0.5 };
        let parts = [
            distance * distance,
            weighted,
            weighted * if point < POINTS / 2 { 0.75 } else { 1.25 },
        ];
        sums.iter_mut()
            .zip(parts)
            .for_each(|(sum, part)| *sum += part / POINTS as f32);
    }
    [sums[0].sqrt(), sums[1], sums[2]].map(|index| rounded(index, 3))
}

#[cfg(test)]
mod tests {
    use nares_simulate::Shape;

    use super::*;

    #[test]
    fn four_breaths_fall_on_the_sides_of_the_published_table() {
        let pointed = |x: f32| (std::f32::consts::PI * x.powf(0.75)).sin();
        let rows: [(&dyn Fn(f32) -> f32, _); 4] = [
            (&|x| Shape::Round.flow(x), [false, false, false]),
            (&|x| Shape::TwoLobes.flow(x), [false, true, true]),
            (&|x| Shape::EarlyLobe.flow(x), [false, false, true]),
            (&pointed, [false, false, false]),
        ];
        for (shape, obstructed) in rows {
            // A rest before the breath must change nothing.
            let flow: Vec<f32> = [0.03; 12]
                .into_iter()
                .chain((0..40).map(|i| shape((i as f32 + 0.5) / 40.0)))
                .collect();
            assert_eq!(
                indices(trimmed(&flow)).map(|index| index < OBSTRUCTED),
                obstructed,
                "{:?}",
                indices(trimmed(&flow))
            );
        }
    }
}
