//! A rough estimate of sleep and wake. Awake, a person breathes faster and less evenly than their own night's norm,
//! has no runs of events, and is most likely so at the start. Nothing in breathing alone told REM apart.

use std::ops::Range;

use super::restless::awake_epochs;
use super::traces::breaths::{self, Breath};
use crate::math::{mean_of, median, moving_mean, quantile, within};
use crate::model::{Event, Span, Stage};

const EPOCH_S: f64 = 30.0;
/// The night's norm needs this much breathing.
const LEAST_EPOCHS: usize = 120;
/// The rate of sleep is this quantile of the night's. The median would be that of wake in someone who hardly slept.
const ASLEEP_QUANTILE: f32 = 0.25;
/// How much each sign speaks for wake.
const WEIGHTS: Signs = Signs {
    log_rate: 10.0,
    log_unevenness: 0.8,
    events: -2.5,
};
/// Added to the unevenness, so that perfectly even breaths have a logarithm.
const LEAST_UNEVENNESS: f32 = 0.02;
/// The evidence is averaged over this many epochs on each side, and means wake above this.
const REACH_EPOCHS: usize = 7;
const WAKE: f32 = 1.4;
/// At the start this is added, fading over this many epochs.
const SETTLING: f32 = 2.0;
const SETTLING_EPOCHS: f32 = 40.0;

/// What an epoch's breathing shows.
#[derive(Clone, Copy)]
struct Signs {
    log_rate: f32,
    log_unevenness: f32,
    /// 1 with an apnea or a hypopnea, and 0 without.
    events: f32,
}

impl Signs {
    /// None with too few breaths. Those of half an epoch on each side count too.
    fn of(epoch: usize, breaths: &[Breath], events: &[Event]) -> Option<Self> {
        let start_s = epoch as f64 * EPOCH_S;
        let end_s = start_s + EPOCH_S;
        let near_s = start_s - EPOCH_S / 2.0..end_s + EPOCH_S / 2.0;
        let near = within(breaths, near_s, Breath::time_s);
        let log_periods: Vec<f32> = breaths::periods_s(near).map(f32::ln).collect();
        if log_periods.len() < 3 {
            return None;
        }

        let unevenness = mean_of(log_periods.windows(2).map(|pair| (pair[1] - pair[0]).abs()));
        let next = events.partition_point(|event| event.end_s <= start_s);
        let has_event = events.get(next).is_some_and(|event| event.start_s < end_s);
        Some(Self {
            log_rate: -median(log_periods)?,
            log_unevenness: (unevenness + LEAST_UNEVENNESS).ln(),
            events: f32::from(has_event),
        })
    }

    /// The night's norm, if it has enough breathing for one.
    fn usual(epochs: &[Option<Self>]) -> Option<Self> {
        let known: Vec<Self> = epochs.iter().flatten().copied().collect();
        if known.len() < LEAST_EPOCHS {
            return None;
        }
        let log_rates: Vec<f32> = known.iter().map(|signs| signs.log_rate).collect();
        let with_events: f32 = known.iter().map(|signs| signs.events).sum();
        Some(Self {
            log_rate: quantile(moving_mean(&log_rates, REACH_EPOCHS), ASLEEP_QUANTILE)?,
            log_unevenness: median(known.iter().map(|signs| signs.log_unevenness))?,
            events: with_events / known.len() as f32,
        })
    }

    fn evidence_of_wake(self, usual: Self) -> f32 {
        WEIGHTS.log_rate * (self.log_rate - usual.log_rate)
            + WEIGHTS.log_unevenness * (self.log_unevenness - usual.log_unevenness)
            + WEIGHTS.events * (self.events - usual.events)
    }
}

/// Epochs without breathing have no stage. `moving` has a flag a second, or is empty.
pub fn stages(
    breaths: &[Breath],
    events: &[Event],
    moving: &[bool],
    recording_s: f64,
) -> Vec<Span<Stage>> {
    let epochs: Vec<Option<Signs>> = (0..(recording_s / EPOCH_S) as usize)
        .map(|epoch| Signs::of(epoch, breaths, events))
        .collect();
    let Some(usual) = Signs::usual(&epochs) else {
        return Vec::new();
    };
    let evidence: Vec<f32> = epochs
        .iter()
        .map(|epoch| epoch.map_or(0.0, |signs| signs.evidence_of_wake(usual)))
        .collect();
    let evidence = moving_mean(&evidence, REACH_EPOCHS);

    let restless = awake_epochs(moving, EPOCH_S as usize);

    let mut stages: Vec<Span<Stage>> = Vec::new();
    for i in (0..epochs.len()).filter(|&i| epochs[i].is_some()) {
        let settling = SETTLING * (-(i as f32) / SETTLING_EPOCHS).exp();
        let kind = if evidence[i] + settling > WAKE || restless.get(i) == Some(&true) {
            Stage::Wake
        } else {
            Stage::Nrem
        };
        let start_s = i as f64 * EPOCH_S;
        let end_s = start_s + EPOCH_S;
        match stages.last_mut() {
            Some(last) if last.kind == kind && last.end_s == start_s => last.end_s = end_s,
            _ => stages.push(Span {
                kind,
                start_s,
                end_s,
            }),
        }
    }
    stages
}

/// `stages` are in order.
pub fn is_within_wake(stages: &[Span<Stage>], span_s: Range<f64>) -> bool {
    let middle_s = span_s.start.midpoint(span_s.end);
    let next = stages.partition_point(|stage| stage.end_s <= middle_s);
    stages
        .get(next)
        .is_some_and(|stage| stage.kind == Stage::Wake && stage.start_s <= middle_s)
}

/// The usable time that seems to be wake.
pub fn awake_s(stages: &[Span<Stage>], usable_seconds: &[bool]) -> f64 {
    let wake = stages.iter().filter(|stage| stage.kind == Stage::Wake);
    let seconds = wake.flat_map(|stage| stage.start_s as usize..stage.end_s as usize);
    seconds
        .filter(|&second| usable_seconds.get(second) == Some(&true))
        .count() as f64
}

/// None without stages.
pub fn asleep_s(stages: &[Span<Stage>], monitoring_s: f64) -> Option<f64> {
    let asleep = stages.iter().filter(|stage| stage.kind != Stage::Wake);
    let total_s = asleep.fold(0.0, |total_s, stage| total_s + stage.end_s - stage.start_s);
    (!stages.is_empty()).then_some(total_s.min(monitoring_s))
}
