//! A rough estimate of sleep and wake. Awake, a person breathes faster and less evenly than their own night's norm,
//! has no runs of events, and is most likely so at the start. Nothing in breathing alone told REM apart.

use super::breaths::{self, Breath};
use crate::math::{mean, median, moving_mean};
use crate::model::{Event, Span, Stage};

const EPOCH_S: f64 = 30.0;
/// The night's norm needs this much breathing.
const LEAST_EPOCHS: usize = 120;
/// The weights of the log rate, the log unevenness and the share of epochs with an event.
const WEIGHTS: [f32; 3] = [10.0, 0.5, -1.5];
/// The evidence is averaged over this many epochs on each side, and means wake above this.
const REACH: usize = 7;
const WAKE: f32 = 0.65;
/// At the start this is added, fading over this many epochs.
const SETTLING: (f32, f32) = (2.0, 40.0);

/// Epochs without breathing have no stage.
pub fn stages(breaths: &[Breath], events: &[Event], recording_s: f64) -> Vec<Span<Stage>> {
    let measure = |epoch: usize| {
        let by = |at: f64| {
            breaths
                .partition_point(|breath| f64::from(breath.turn_s) < (epoch as f64 + at) * EPOCH_S)
        };
        let periods: Vec<f32> = breaths::periods_s(&breaths[by(-0.5)..by(1.5)])
            .map(f32::ln)
            .collect();
        let steps: Vec<f32> = periods
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).abs())
            .collect();
        let next =
            events.get(events.partition_point(|event| event.end_s <= epoch as f64 * EPOCH_S));
        let has_event = next.is_some_and(|event| event.start_s < (epoch + 1) as f64 * EPOCH_S);
        Some([
            -median(periods)?,
            (mean(&steps) + 0.02).ln(),
            f32::from(has_event),
        ])
        .filter(|_| steps.len() >= 2)
    };
    let epochs: Vec<Option<[f32; 3]>> =
        (0..(recording_s / EPOCH_S) as usize).map(measure).collect();
    let known = || epochs.iter().flatten();
    if known().count() < LEAST_EPOCHS {
        return Vec::new();
    }
    let usual = |cue: usize| median(known().map(|cues| cues[cue])).unwrap_or(0.0);
    let norms = [
        usual(0),
        usual(1),
        known().map(|cues| cues[2]).sum::<f32>() / known().count() as f32,
    ];
    let evidence = |cues: [f32; 3]| {
        (0..3)
            .map(|cue| WEIGHTS[cue] * (cues[cue] - norms[cue]))
            .sum()
    };
    let evidence = moving_mean(
        &epochs
            .iter()
            .map(|epoch| epoch.map_or(0.0, evidence))
            .collect::<Vec<f32>>(),
        REACH,
    );
    let mut stages: Vec<Span<Stage>> = Vec::new();
    for i in (0..epochs.len()).filter(|&i| epochs[i].is_some()) {
        let kind = if evidence[i] + SETTLING.0 * (-(i as f32) / SETTLING.1).exp() > WAKE {
            Stage::Wake
        } else {
            Stage::Nrem
        };
        let (start_s, end_s) = (i as f64 * EPOCH_S, (i + 1) as f64 * EPOCH_S);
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

/// None without stages.
pub fn asleep_s(stages: &[Span<Stage>]) -> Option<f64> {
    let asleep = stages.iter().filter(|stage| stage.kind != Stage::Wake);
    let total_s = asleep.fold(0.0, |total_s, stage| total_s + stage.end_s - stage.start_s);
    (!stages.is_empty()).then_some(total_s)
}
