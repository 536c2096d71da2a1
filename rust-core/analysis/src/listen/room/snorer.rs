//! One source of sound that may be a sleeper: when it snores, and at what rate.

use std::ops::Range;

use super::steps::EPOCH;
use crate::math::{highest_by, join, lagged_product, mean, peak, quantile, runs};

/// Breaths repeat at 8 to 30 a minute, which is this many steps.
pub const LAGS: Range<usize> = 10..39;
/// The autocorrelation reaches this at a breath's period, and has risen by this much more from the trough before.
const LEAST_RHYTHM: f32 = 0.2;
const FURTHER_RISE: f32 = 0.2;
/// Anything whose autocorrelation rises by this much at a shorter period is an alarm or a clock.
const ALARM_RHYTHM: f32 = 0.5;
/// An epoch's peak is this quantile of it, and the usual peak this quantile of those in rhythm.
const PEAK_QUANTILE: f32 = 0.92;
const USUAL_QUANTILE: f32 = 0.75;
/// A source is heard in an epoch when it reaches this share of its usual peak, in the root of its amplitude.
const PRESENT: f32 = 0.4;
/// It is held to this many times that peak, so that a bang is no more than a snore.
const LOUDEST: f32 = 1.2;
/// Snoring that a pause or a missed snore has put out of rhythm still counts within this many epochs, on both sides,
/// of some that are in it.
const BRIDGED_EPOCHS: usize = 3;
/// A sleeper is heard for at least this many epochs, or in a short recording for half of it.
pub const LEAST_EPOCHS: usize = 4;
/// A snore is the part over this share of its epoch's peak, but for dips of this many steps.
const SNORE_SHARE: f32 = 0.6;
const SNORE_GAP: usize = 2;

pub struct Snorer {
    /// The root of its amplitude at each step.
    pub envelope: Vec<f32>,
    /// For each epoch: the period in steps, if it snores there.
    pub periods: Vec<Option<usize>>,
}

impl Snorer {
    pub fn new(mut envelope: Vec<f32>) -> Self {
        let rhythms: Vec<Option<usize>> = envelope.chunks(EPOCH).map(rhythm).collect();
        let peaks: Vec<f32> = envelope
            .chunks(EPOCH)
            .map(|epoch| quantile(epoch.iter().copied(), PEAK_QUANTILE).unwrap_or(0.0))
            .collect();
        let in_rhythm = (0..peaks.len()).filter(|&epoch| rhythms[epoch].is_some());
        let usual =
            quantile(in_rhythm.map(|epoch| peaks[epoch]), USUAL_QUANTILE).unwrap_or(f32::MAX);

        let mut periods = vec![None; rhythms.len()];
        for (epoch, period) in periods.iter_mut().enumerate() {
            if peaks[epoch] >= PRESENT * usual {
                *period = bridged(&rhythms, epoch);
            }
        }
        for value in &mut envelope {
            *value = value.min(LOUDEST * usual);
        }
        Self { envelope, periods }
    }

    pub fn snores_in(&self, epoch: usize) -> bool {
        self.periods[epoch].is_some()
    }

    /// Those in which it snores.
    pub fn epochs(&self) -> impl Iterator<Item = usize> {
        (0..self.periods.len()).filter(|&epoch| self.snores_in(epoch))
    }

    /// The steps of those epochs.
    pub fn snoring_steps(&self) -> impl Iterator<Item = usize> {
        (0..self.envelope.len()).filter(|step| self.snores_in(step / EPOCH))
    }

    pub fn is_someone(&self) -> bool {
        let half = self.periods.len().div_ceil(2);
        self.epochs().count() >= LEAST_EPOCHS.min(half).max(1)
    }

    /// In steps.
    pub fn snores(&self) -> Vec<Range<usize>> {
        let peaks: Vec<f32> = self.envelope.chunks(EPOCH).map(peak).collect();
        let is_loud = |step: usize| {
            let epoch = step / EPOCH;
            self.snores_in(epoch) && self.envelope[step] > SNORE_SHARE * peaks[epoch]
        };
        join(runs(self.envelope.len(), is_loud), SNORE_GAP)
    }
}

/// The last period up to an epoch, if the rhythm goes on after it.
fn bridged(rhythms: &[Option<usize>], epoch: usize) -> Option<usize> {
    let before = &rhythms[epoch.saturating_sub(BRIDGED_EPOCHS)..=epoch];
    let last = before.iter().rev().flatten().next().copied();
    let goes_on = rhythms[epoch..]
        .iter()
        .take(BRIDGED_EPOCHS + 1)
        .any(Option::is_some);
    last.filter(|_| goes_on)
}

/// The period in steps, if an epoch repeats at a breathing rate and no faster.
fn rhythm(epoch: &[f32]) -> Option<usize> {
    if epoch.len() <= EPOCH / 2 {
        return None;
    }
    let level = mean(epoch);
    let centred: Vec<f32> = epoch.iter().map(|value| value - level).collect();
    let power = lagged_product(&centred, 0) + f32::MIN_POSITIVE;
    let curve: Vec<f32> = (0..LAGS.end)
        .map(|lag| lagged_product(&centred, lag) / power)
        .collect();

    let rise = |lag: usize| curve[lag] - curve[..lag].iter().copied().fold(1.0, f32::min);
    let best = highest_by(LAGS, |lag| curve[lag])?;
    let repeats = curve[best].min(rise(best) - FURTHER_RISE) > LEAST_RHYTHM;
    let is_no_alarm = (2..LAGS.start - 1).all(|lag| rise(lag) < ALARM_RHYTHM);
    (repeats && is_no_alarm).then_some(best)
}
