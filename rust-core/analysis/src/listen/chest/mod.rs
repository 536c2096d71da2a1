//! The breathing rate in a stethoscope's sound, from how its bands repeat.
//!
//! The two phases can sound so alike there that the sound seems to repeat twice a breath. Small differences
//! between alternate bursts settle it.

use crate::math::{
    around, db, difference, lagged_product, mean, mean_of, moving_mean, quantile_in, without_trend,
};
use crate::model::{BANDS, FRAME_HZ, Frame, frames_in};

/// A stretch of this many frames gives one estimate.
const STRETCH: usize = frames_in(60.0);
/// Bursts repeat at 5 to 80 a minute.
const SHORTEST_LAG: usize = frames_in(0.75);
const LONGEST_LAG: usize = frames_in(12.0);
/// A band whose level never moves by more than this lies above the sound's sample rate, or is silent.
const LIVE_DB: f32 = 0.5;
/// A level's drift is its mean over this long on each side.
const DRIFT_REACH_S: f64 = 7.5;
/// Nobody rests at more than 45 breaths a minute, so faster bursts are half breaths.
const SHORTEST_BREATH_S: f64 = 1.33;
/// The first peak of the autocorrelation that reaches this share of the highest is the burst period.
const FIRST_PEAK_SHARE: f32 = 0.7;
/// Below this autocorrelation there is no rhythm.
const LEAST_RHYTHM: f32 = 0.12;
/// Alternate bursts differ when that difference is this share of what does not repeat at all.
const ALTERNATION: f32 = 0.22;

/// Breaths are uneven, so a repeat is looked for within this many frames of where it is due.
const LAG_SLACK: usize = 3;
/// What does not repeat is never taken as less than this.
const LEAST_UNREPEATED: f32 = 0.05;

/// The rate in each minute that has a rhythm. A scrap at the end is left out, unless it is all there is.
pub fn rates_bpm(frames: &[Frame]) -> Vec<f32> {
    let mut rates_bpm = Vec::new();
    for (i, stretch) in frames.chunks(STRETCH).enumerate() {
        if i == 0 || stretch.len() > STRETCH / 2 {
            rates_bpm.extend(rate_bpm(stretch));
        }
    }
    rates_bpm
}

fn rate_bpm(frames: &[Frame]) -> Option<f32> {
    let longest = LONGEST_LAG.min(frames.len() * 3 / 5);
    let levels_db: Vec<Vec<f32>> = (0..BANDS)
        .map(|band| envelope_db(frames, band))
        .filter(|level_db| is_live(level_db))
        .collect();
    if longest <= SHORTEST_LAG || levels_db.is_empty() {
        return None;
    }

    let series: Vec<Vec<f32>> = levels_db.iter().map(|level| standardised(level)).collect();
    let lag = burst_period(&series, longest)?;
    let are_halves = lag < frames_in(SHORTEST_BREATH_S)
        || (2 * lag <= longest && alternation(&levels_db, series, lag) > ALTERNATION);
    let breath_frames = if are_halves { 2 * lag } else { lag };
    Some(60.0 * FRAME_HZ as f32 / breath_frames as f32)
}

/// A band's level with heartbeats and clicks taken out.
fn envelope_db(frames: &[Frame], band: usize) -> Vec<f32> {
    let level_db: Vec<f32> = frames.iter().map(|frame| db(frame.bands[band])).collect();
    let mut medians = Vec::with_capacity(level_db.len());
    let mut near = Vec::new();
    for i in 0..level_db.len() {
        near.clear();
        near.extend_from_slice(&level_db[around(i..i + 1, 2, level_db.len())]);
        medians.extend(quantile_in(&mut near, 0.5));
    }
    moving_mean(&medians, 2)
}

fn is_live(level_db: &[f32]) -> bool {
    level_db
        .iter()
        .any(|level| (level - level_db[0]).abs() > LIVE_DB)
}

/// Without drift, at unit variance, and with outliers held to two deviations.
fn standardised(level: &[f32]) -> Vec<f32> {
    let mut values = without_trend(level, frames_in(DRIFT_REACH_S));
    let limit = 2.0 * root_mean_square(&values);
    for value in &mut values {
        *value = value.clamp(-limit, limit);
    }
    let scale = root_mean_square(&values);
    values.iter().map(|value| value / scale).collect()
}

/// Never zero.
fn root_mean_square(values: &[f32]) -> f32 {
    mean_of(values.iter().map(|value| value * value))
        .sqrt()
        .max(1e-6)
}

/// Of a standardised series.
fn autocorrelation(series: &[f32], lag: usize) -> f32 {
    let overlap = series.len().saturating_sub(lag);
    lagged_product(series, lag) / overlap.max(1) as f32
}

/// The frames from one burst to the next. Each band counts by how clearly it repeats.
fn burst_period(series: &[Vec<f32>], longest: usize) -> Option<usize> {
    let mut pooled = vec![0.0; longest + 2];
    let mut total_weight = 0.0;
    for band in series {
        let curve: Vec<f32> = (0..pooled.len())
            .map(|lag| autocorrelation(band, lag))
            .collect();
        let highest = curve[SHORTEST_LAG..].iter().copied().fold(-1.0, f32::max);
        let lowest = curve.iter().copied().fold(1.0, f32::min);
        let weight = (highest - lowest) * (highest - lowest);
        for (sum, value) in pooled.iter_mut().zip(curve) {
            *sum += weight * value;
        }
        total_weight += weight;
    }

    let is_peak = |&lag: &usize| pooled[lag] > pooled[lag - 1] && pooled[lag] >= pooled[lag + 1];
    let mut peaks = (SHORTEST_LAG..=longest).filter(is_peak);
    let highest = peaks.clone().map(|lag| pooled[lag]).fold(0.0, f32::max);
    let least = FIRST_PEAK_SHARE * highest.max(LEAST_RHYTHM * total_weight);
    peaks.find(|&lag| pooled[lag] >= least)
}

/// How much alternate bursts differ, in the three bands or differences between bands that show it best.
fn alternation(levels_db: &[Vec<f32>], mut series: Vec<Vec<f32>>, lag: usize) -> f32 {
    for apart in [1, 2] {
        for (low, high) in levels_db.iter().zip(levels_db.iter().skip(apart)) {
            series.push(standardised(&difference(low, high)));
        }
    }
    let mut scores: Vec<f32> = series.iter().map(|each| even_over_odd(each, lag)).collect();
    scores.sort_by(|a, b| b.total_cmp(a));
    mean(&scores[..scores.len().min(3)])
}

/// How much better a series repeats after even numbers of bursts than after odd ones.
fn even_over_odd(series: &[f32], lag: usize) -> f32 {
    let after = |bursts: usize| {
        let lags = bursts * lag - LAG_SLACK..=bursts * lag + LAG_SLACK;
        lags.map(|lag| autocorrelation(series, lag))
            .fold(-1.0, f32::max)
    };
    let has_many_bursts = 7 * lag < series.len();
    let gain = if has_many_bursts {
        (after(2) + after(4)) / 2.0 - (after(1) + 2.0 * after(3) + after(5)) / 4.0
    } else {
        after(2) - after(1)
    };
    gain / (1.0 - after(2)).max(LEAST_UNREPEATED)
}
