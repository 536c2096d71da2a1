//! The last word on unusable time, which needs the whole night and every sensor.

use std::ops::Range;

use super::breaths::{self, Breath};
use super::events::oxygen_cues::LONGEST_PAUSE_S;
use super::events::{candidates, oxygen_cues};
use super::excursion::{Excursion, STEP_HZ, seconds};
use crate::math::{median, runs};
use crate::model::LONGEST_EVENT_S;
use crate::model::{Airflow, EFFORT_HZ, Reason, Source, Unusable};

/// Flow under this share of the night's usual size is mostly the sensor's own noise, unless it keeps a rhythm.
const WEAK_SHARE: f32 = 0.25;
const MOST_UNEVENNESS: f32 = 0.25;
/// A sensor that swings by less than this share of a usual peak is not even giving noise.
const FLAT_SWING: f32 = 0.02;
/// When a recorder drops out, its oximeter loses this share of the same seconds.
const DROPOUT_SHARE: f32 = 0.9;
/// It had readings within this long before.
const BEFORE_DROPOUT_S: usize = 10;

/// The recording's losses, less the silences that the oxygen shows to be apneas.
pub fn without_long_apneas(airflow: &Airflow, spo2_pct: &[f32]) -> Vec<Unusable> {
    // Zeros from a microphone mean that it was taken away, but a coarse flow sensor can rest at one value.
    let is_silence = |lost: &Unusable| {
        lost.reason == Reason::CannulaOff
            || (lost.reason == Reason::NoSignal && airflow.source == Source::Flow)
    };
    let is_apnea = |stretch: &[Unusable]| {
        let start_s = stretch[0].start_s;
        let end_s = stretch[stretch.len() - 1].end_s;
        stretch.iter().all(is_silence) && oxygen_cues::proves_apnea(spo2_pct, start_s, end_s)
    };
    let stretches = airflow.unusable.chunk_by(|a, b| a.end_s >= b.start_s);
    stretches
        .filter(|stretch| !is_apnea(stretch))
        .flatten()
        .copied()
        .collect()
}

/// Losses that are not among those of `excursion`, in no order.
pub fn further(
    airflow: &Airflow,
    excursion: &Excursion,
    breaths: &[Breath],
    spo2_pct: &[f32],
) -> Vec<Unusable> {
    let mut reasons = vec![None; excursion.usable.len()];
    for run in weak_flow(excursion, breaths) {
        if !oxygen_cues::proves_apnea(spo2_pct, seconds(run.start), seconds(run.end)) {
            let is_flat = median(excursion.brief[run.clone()].iter().copied()) < Some(FLAT_SWING);
            let is_dead = is_flat && airflow.source == Source::Flow;
            reasons[run].fill(Some(if is_dead {
                Reason::NoSignal
            } else {
                Reason::WeakFlow
            }));
        }
    }
    for pause in candidates::pauses(excursion) {
        if airflow.source == Source::Flow
            && oximeter_drops_out(spo2_pct, &pause)
            && !belt_moves(airflow, &pause)
        {
            reasons[pause].fill(Some(Reason::NoSignal));
        }
    }
    let mut found = Vec::new();
    for reason in [Reason::WeakFlow, Reason::NoSignal] {
        let is_lost = |i: usize| excursion.usable[i] && reasons[i] == Some(reason);
        found.extend(
            runs(reasons.len(), is_lost)
                .into_iter()
                .map(|run| Unusable {
                    reason,
                    start_s: seconds(run.start),
                    end_s: seconds(run.end).min(airflow.recording_s),
                }),
        );
    }
    found
}

fn weak_flow(excursion: &Excursion, breaths: &[Breath]) -> Vec<Range<usize>> {
    let size = &excursion.breathing;
    let usable_sizes = (0..size.len())
        .step_by(STEP_HZ)
        .filter(|&i| excursion.usable[i])
        .map(|i| size[i]);
    let limit = WEAK_SHARE * median(usable_sizes).unwrap_or(0.0);
    let has_rhythm =
        |run: &Range<usize>| breaths::unevenness(breaths::during(breaths, run)) <= MOST_UNEVENNESS;
    let mut found = runs(size.len(), |i| excursion.usable[i] && size[i] < limit);
    found.retain(|run| seconds(run.len()) > LONGEST_EVENT_S && !has_rhythm(run));
    found
}

fn oximeter_drops_out(spo2_pct: &[f32], pause: &Range<usize>) -> bool {
    let start_s = pause.start / STEP_HZ;
    let Some(during) = spo2_pct.get(start_s..pause.end / STEP_HZ) else {
        return false;
    };
    let missing = during.iter().filter(|&&value| value <= 0.0).count();
    let was_on = spo2_pct[start_s.saturating_sub(BEFORE_DROPOUT_S)..start_s]
        .iter()
        .any(|&value| value > 0.0);
    was_on && missing as f32 >= DROPOUT_SHARE * during.len() as f32
}

/// In the middle half of a pause, clear of the breaths on both sides.
fn belt_moves(airflow: &Airflow, pause: &Range<usize>) -> bool {
    let at = |step: usize| step * EFFORT_HZ / STEP_HZ;
    let middle = at(pause.start + pause.len() / 4)..at(pause.end - pause.len() / 4);
    let mut during = airflow
        .body
        .efforts()
        .filter_map(|belt| belt.get(middle.clone()));
    during.any(|belt| {
        belt.windows(2)
            .any(|pair| (pair[1] - pair[0]).abs() > FLAT_SWING)
    })
}

/// How many silences are too long to score, and yet end by themselves as no lost cannula does.
pub fn long_silences(unusable: &[Unusable], recording_s: f64) -> u32 {
    let is_silence = |lost: &Unusable| matches!(lost.reason, Reason::CannulaOff | Reason::WeakFlow);
    let is_long_silence = |stretch: &&[Unusable]| {
        let start_s = stretch[0].start_s;
        let end_s = stretch[stretch.len() - 1].end_s;
        let is_inside = start_s > 0.0 && end_s < recording_s;
        is_inside
            && stretch.iter().any(is_silence)
            && (LONGEST_EVENT_S..=LONGEST_PAUSE_S).contains(&(end_s - start_s))
    };
    unusable
        .chunk_by(|a, b| a.end_s >= b.start_s)
        .filter(is_long_silence)
        .count() as u32
}
