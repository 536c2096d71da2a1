//! The last word on unusable time, which needs the whole night and every sensor.

use std::ops::Range;

use super::breaths::{self, Breath};
use super::excursion::Excursion;
use super::steps::{STEP_HZ, seconds, span_s};
use crate::math::{median, runs};
use crate::model::{Body, EFFORT_HZ, LONGEST_EVENT_S, Reason, Source, Unusable};
use crate::score::inputs::Flow;
use crate::score::oxygen::{LONGEST_PAUSE_S, Oxygen};

/// Flow under this share of the night's usual size is mostly the sensor's own noise, unless it keeps a rhythm.
const WEAK_SHARE: f32 = 0.25;
/// A sensor that swings by less than this share of a usual peak is not even giving noise.
const FLAT_SWING: f32 = 0.02;
/// When a recorder drops out, its oximeter loses this share of the same seconds.
const DROPOUT_SHARE: f32 = 0.9;
/// It had readings within this long before.
const BEFORE_DROPOUT_S: usize = 10;

/// Steps that should not count.
pub struct Suspect {
    steps: Range<usize>,
    reason: Reason,
}

/// The losses, grouped where one runs into the next.
fn unbroken(losses: &[Unusable]) -> impl Iterator<Item = &[Unusable]> {
    losses.chunk_by(|a, b| a.end_s >= b.start_s)
}

fn extent_s(group: &[Unusable]) -> Range<f64> {
    group[0].start_s..group[group.len() - 1].end_s
}

/// The flow's own losses, less the silences that the oxygen shows to be apneas.
pub fn without_long_apneas(flow: &Flow, oxygen: &Oxygen) -> Vec<Unusable> {
    let is_silence = |lost: &Unusable| match lost.reason {
        Reason::CannulaOff => true,
        // Zeros from a microphone mean that it was taken away, but a coarse flow sensor can rest at one value.
        Reason::NoSignal => flow.source == Source::Flow,
        _ => false,
    };

    let mut kept = Vec::new();
    for group in unbroken(flow.losses) {
        let is_apnea = group.iter().all(is_silence) && oxygen.proves_apnea(extent_s(group));
        if !is_apnea {
            kept.extend_from_slice(group);
        }
    }
    kept
}

/// Where the flow is small and without rhythm for longer than an event.
pub fn weak_flow(
    flow: &Flow,
    excursion: &Excursion,
    breaths: &[Breath],
    oxygen: &Oxygen,
) -> Vec<Suspect> {
    let size = &excursion.breathing;
    let usable = &excursion.usable;
    let usable_seconds = (0..size.len()).step_by(STEP_HZ).filter(|&i| usable[i]);
    let limit = WEAK_SHARE * median(usable_seconds.map(|i| size[i])).unwrap_or(0.0);

    let mut found = Vec::new();
    for steps in runs(size.len(), |i| usable[i] && size[i] < limit) {
        if seconds(steps.len()) <= LONGEST_EVENT_S
            || breaths::has_rhythm(breaths, &steps)
            || oxygen.proves_apnea(span_s(&steps))
        {
            continue;
        }
        let is_flat = median(excursion.brief[steps.clone()].iter().copied()) < Some(FLAT_SWING);
        let reason = if is_flat && flow.source == Source::Flow {
            Reason::NoSignal
        } else {
            Reason::WeakFlow
        };
        found.push(Suspect { steps, reason });
    }
    found
}

/// The pauses in which a recorder lost every signal at once.
pub fn dropouts(
    flow: &Flow,
    pauses: &[Range<usize>],
    oxygen: &Oxygen,
    body: &Body,
) -> Vec<Suspect> {
    let mut found = Vec::new();
    for pause in pauses {
        if flow.source == Source::Flow
            && oximeter_drops_out(oxygen.spo2_pct, pause)
            && !belt_moves(body, pause)
        {
            found.push(Suspect {
                steps: pause.clone(),
                reason: Reason::NoSignal,
            });
        }
    }
    found
}

fn oximeter_drops_out(spo2_pct: &[f32], pause: &Range<usize>) -> bool {
    let start_s = pause.start / STEP_HZ;
    let Some(during) = spo2_pct.get(start_s..pause.end / STEP_HZ) else {
        return false;
    };
    let before = &spo2_pct[start_s.saturating_sub(BEFORE_DROPOUT_S)..start_s];
    let was_on = before.iter().any(|&pct| pct > 0.0);
    let missing = during.iter().filter(|&&pct| pct <= 0.0).count();
    was_on && missing as f32 >= DROPOUT_SHARE * during.len() as f32
}

/// In the middle half of a pause, clear of the breaths on both sides.
fn belt_moves(body: &Body, pause: &Range<usize>) -> bool {
    let sample_at = |step: usize| step * EFFORT_HZ / STEP_HZ;
    let quarter = pause.len() / 4;
    let middle = sample_at(pause.start + quarter)..sample_at(pause.end - quarter);
    body.efforts()
        .filter_map(|belt| belt.get(middle.clone()))
        .flat_map(|during| during.windows(2))
        .any(|pair| (pair[1] - pair[0]).abs() > FLAT_SWING)
}

/// The suspect time that is not lost already, in no order. Where two overlap, the later one names the reason.
pub fn further<'a>(
    flow: &Flow,
    excursion: &Excursion,
    suspects: impl Iterator<Item = &'a Suspect>,
) -> Vec<Unusable> {
    let mut reasons = vec![None; excursion.usable.len()];
    for suspect in suspects {
        reasons[suspect.steps.clone()].fill(Some(suspect.reason));
    }

    let mut found = Vec::new();
    for reason in [Reason::WeakFlow, Reason::NoSignal] {
        let is_lost = |i: usize| excursion.usable[i] && reasons[i] == Some(reason);
        for run in runs(reasons.len(), is_lost) {
            found.push(Unusable {
                reason,
                start_s: seconds(run.start),
                end_s: seconds(run.end).min(flow.recording_s),
            });
        }
    }
    found
}

/// Both in order, without the frame that two losses can share through rounding.
pub fn merged(mut losses: Vec<Unusable>, others: &[Unusable]) -> Vec<Unusable> {
    losses.extend_from_slice(others);
    losses.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
    let mut reached_s = 0.0;
    losses.retain_mut(|lost| {
        lost.start_s = lost.start_s.max(reached_s);
        reached_s = lost.end_s.max(reached_s);
        lost.start_s < lost.end_s
    });
    losses
}

/// How many silences are too long to score, and yet end by themselves as no lost cannula does.
pub fn long_silences(unusable: &[Unusable], recording_s: f64) -> u32 {
    let is_silence = |lost: &Unusable| matches!(lost.reason, Reason::CannulaOff | Reason::WeakFlow);
    let is_long_silence = |group: &&[Unusable]| {
        let Range { start, end } = extent_s(group);
        let is_inside = start > 0.0 && end < recording_s;
        let is_long = (LONGEST_EVENT_S..=LONGEST_PAUSE_S).contains(&(end - start));
        is_inside && is_long && group.iter().any(is_silence)
    };
    unbroken(unusable).filter(is_long_silence).count() as u32
}
