//! The breathing rate in a stethoscope's sound, from how its bands repeat.
//!
//! The two phases can sound so alike there that the sound seems to repeat twice a breath. Small differences
//! between alternate bursts settle it.

use crate::math::{around, db, mean, moving_mean, quantile_in};
use crate::model::BANDS;
use crate::model::{FRAME_HZ, Frame, frames_in};

/// A stretch of this length gives one estimate.
pub const STRETCH_S: f64 = 60.0;
/// Bursts repeat at 5 to 80 a minute.
const LAGS: (usize, usize) = (frames_in(0.75), frames_in(12.0));
/// Nobody rests at more than 45 breaths a minute, so faster bursts are half breaths.
const SHORTEST_BREATH_S: f64 = 1.33;
/// The first peak of the autocorrelation that reaches this share of the highest is the burst period.
const FIRST_PEAK_SHARE: f32 = 0.7;
/// Below this autocorrelation there is no rhythm.
const LEAST_RHYTHM: f32 = 0.12;
/// Alternate bursts differ when that difference is this share of what does not repeat at all.
const ALTERNATION: f32 = 0.22;

/// The rate in one stretch, if it has a rhythm.
pub fn rate_bpm(frames: &[Frame]) -> Option<f32> {
    let longest = LAGS.1.min(frames.len() * 3 / 5);
    let levels: Vec<Vec<f32>> = (0..BANDS).map(|band| envelope(frames, band)).collect();
    let levels: Vec<Vec<f32>> = levels
        .into_iter()
        .filter(|level| level.iter().any(|&l| (l - level[0]).abs() > 0.5))
        .collect();
    if longest <= LAGS.0 || levels.is_empty() {
        return None;
    }
    let series: Vec<Vec<f32>> = levels.iter().map(|level| standardised(level)).collect();
    let (mut pooled, mut total) = (vec![0.0; longest + 2], 0.0);
    for band in &series {
        let curve: Vec<f32> = (0..pooled.len())
            .map(|lag| correlation(band, lag))
            .collect();
        let swing = curve[LAGS.0..].iter().fold(-1.0f32, |a, &b| a.max(b))
            - curve.iter().fold(1.0f32, |a, &b| a.min(b));
        pooled
            .iter_mut()
            .zip(curve)
            .for_each(|(sum, value)| *sum += swing * swing * value);
        total += swing * swing;
    }
    let peaks = (LAGS.0..=longest)
        .filter(|&lag| pooled[lag] > pooled[lag - 1] && pooled[lag] >= pooled[lag + 1]);
    let highest = peaks.clone().map(|lag| pooled[lag]).fold(0.0, f32::max);
    let lag = peaks
        .into_iter()
        .find(|&lag| pooled[lag] >= FIRST_PEAK_SHARE * highest.max(LEAST_RHYTHM * total))?;
    let halves = lag < frames_in(SHORTEST_BREATH_S)
        || (2 * lag <= longest && alternation(&levels, series, lag) > ALTERNATION);
    Some(60.0 * FRAME_HZ as f32 / if halves { 2 * lag } else { lag } as f32)
}

/// A band's level with heartbeats and clicks taken out.
fn envelope(frames: &[Frame], band: usize) -> Vec<f32> {
    let level: Vec<f32> = frames.iter().map(|frame| db(frame.bands[band])).collect();
    let mut near = Vec::new();
    let medians = (0..level.len()).filter_map(|i| {
        near.clear();
        near.extend_from_slice(&level[around(i..i + 1, 2, level.len())]);
        quantile_in(&mut near, 0.5)
    });
    moving_mean(&medians.collect::<Vec<_>>(), 2)
}

/// Without drift, at unit variance, and with outliers held to two deviations.
fn standardised(level: &[f32]) -> Vec<f32> {
    let spread = |values: &[f32]| {
        mean(&values.iter().map(|v| v * v).collect::<Vec<_>>())
            .sqrt()
            .max(1e-6)
    };
    let mut values: Vec<f32> = level
        .iter()
        .zip(moving_mean(level, frames_in(7.5)))
        .map(|(a, b)| a - b)
        .collect();
    let limit = 2.0 * spread(&values);
    values.iter_mut().for_each(|v| *v = v.clamp(-limit, limit));
    let scale = spread(&values);
    values.iter().map(|v| v / scale).collect()
}

fn correlation(series: &[f32], lag: usize) -> f32 {
    let later = series.get(lag..).unwrap_or_default();
    series.iter().zip(later).map(|(a, b)| a * b).sum::<f32>() / later.len().max(1) as f32
}

/// How much better the sound repeats after even numbers of bursts than after odd ones, in the three bands or
/// differences between bands that show it best.
fn alternation(levels: &[Vec<f32>], mut series: Vec<Vec<f32>>, lag: usize) -> f32 {
    for apart in [1, 2] {
        for (low, high) in levels.iter().zip(levels.iter().skip(apart)) {
            series.push(standardised(
                &low.iter().zip(high).map(|(a, b)| a - b).collect::<Vec<_>>(),
            ));
        }
    }
    let score = |series: &Vec<f32>| {
        let at = |n: usize| {
            (n * lag - 3..=n * lag + 3)
                .map(|lag| correlation(series, lag))
                .fold(-1.0, f32::max)
        };
        let gain = if 7 * lag < series.len() {
            (at(2) + at(4)) / 2.0 - (at(1) + 2.0 * at(3) + at(5)) / 4.0
        } else {
            at(2) - at(1)
        };
        gain / (1.0 - at(2)).max(0.05)
    };
    let mut scores: Vec<f32> = series.iter().map(score).collect();
    scores.sort_by(|a, b| b.total_cmp(a));
    mean(&scores[..scores.len().min(3)])
}
