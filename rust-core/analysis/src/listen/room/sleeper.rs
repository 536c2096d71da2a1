//! A snorer's figures, by which they are known again on another night.

use std::ops::Range;

use super::envelopes::Envelopes;
use super::snorer::Snorer;
use super::steps::{CLIP_EPOCHS, EPOCH, seconds};
use crate::math::{db, mean, median, rounded};
use crate::model::{BAND_EDGES_HZ, BANDS, Bands, LEAST_POWER, Sleeper};

/// A silence of this many seconds between snores may be an apnea.
const PAUSES_S: Range<f64> = 12.0..90.0;
/// The spectrum is read where the other sleeper is under this share of this one.
const ALONE_SHARE: f32 = 0.3;
/// Added to each band's share, so that bands which hold only noise agree from night to night.
const LEAST_SHARE: f32 = 1e-3;
/// Snores within this share of a period apart follow each other, with none missed.
const REGULAR_SHARE: f64 = 0.3;
const DEFAULT_PERIOD_S: f64 = 4.0;

pub fn describe(
    snorer: &Snorer,
    other: Option<&Snorer>,
    envelopes: &Envelopes,
    snores: &[Range<usize>],
) -> Sleeper {
    let is_alone = |&step: &usize| {
        other.is_none_or(|other| other.envelope[step] < ALONE_SHARE * snorer.envelope[step])
    };
    let alone = snores.iter().cloned().flatten().filter(is_alone);
    let steps: Vec<&[f32]> = alone.filter_map(|step| envelopes.step(step)).collect();
    let usual_power = median(steps.iter().copied().map(power)).unwrap_or(LEAST_POWER);
    let shares = usual_shares(&steps);

    let gaps_s: Vec<f64> = snores
        .windows(2)
        .map(|pair| seconds(pair[1].start - pair[0].start))
        .collect();
    let pauses = gaps_s.iter().filter(|gap_s| PAUSES_S.contains(gap_s));

    Sleeper {
        name: None,
        snoring_s: seconds(snorer.snoring_steps().count()),
        snores: snores.len() as u32,
        level_db: rounded(db(usual_power), 1),
        rate_bpm: rounded(60.0 / period_s(snorer, &gaps_s), 1),
        centre_hz: rounded(centre_hz(&shares), 0),
        spectrum_db: shares.map(|share| rounded(db(share), 1)).to_vec(),
        pauses: pauses.count() as u32,
        typical_s: seconds(typical_epoch(snorer, other) * EPOCH),
    }
}

/// At the first microphone.
fn power(step: &[f32]) -> f32 {
    step[..BANDS].iter().map(|value| value * value).sum()
}

fn usual_shares(steps: &[&[f32]]) -> Bands {
    std::array::from_fn(|b| {
        let shares = steps.iter().map(|step| step[b] * step[b] / power(step));
        median(shares).unwrap_or(0.0) + LEAST_SHARE
    })
}

/// The geometric mean frequency.
fn centre_hz(shares: &Bands) -> f32 {
    let mut weighted = 0.0;
    for b in 0..BANDS {
        weighted += shares[b] * (BAND_EDGES_HZ[b] * BAND_EDGES_HZ[b + 1]).ln() / 2.0;
    }
    (weighted / shares.iter().sum::<f32>()).exp()
}

/// The epochs give the period only in whole steps, so the gaps that agree with it refine it.
fn period_s(snorer: &Snorer, gaps_s: &[f64]) -> f64 {
    let periods = snorer.periods.iter().flatten().map(|&steps| steps as f32);
    let rough_s = median(periods).map_or(DEFAULT_PERIOD_S, |steps| seconds(steps as usize));
    let regular_s: Vec<f32> = gaps_s
        .iter()
        .filter(|&gap_s| (gap_s / rough_s - 1.0).abs() < REGULAR_SHARE)
        .map(|&gap_s| gap_s as f32)
        .collect();
    if regular_s.is_empty() {
        rough_s
    } else {
        mean(&regular_s).into()
    }
}

/// One with a clip if there is any, then one without the other sleeper, then the loudest.
fn typical_epoch(snorer: &Snorer, other: Option<&Snorer>) -> usize {
    let merit = |&epoch: &usize| {
        let has_clip = epoch.is_multiple_of(CLIP_EPOCHS);
        let is_alone = other.is_none_or(|other| !other.snores_in(epoch));
        let loudness = mean(&snorer.envelope[epoch * EPOCH..][..EPOCH / 2]);
        (has_clip, is_alone, (1e6 * loudness) as u32)
    };
    snorer.epochs().max_by_key(merit).unwrap_or(0)
}
