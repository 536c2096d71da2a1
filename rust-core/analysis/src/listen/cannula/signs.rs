//! Signs that a night's sound is not the plain sound of a cannula in a nose.

use std::ops::Range;

use crate::listen::heard::{HeardFrames, Note};
use crate::listen::presence::Presence;
use crate::math::{around, join, quantile, runs};
use crate::model::{Phase, Reason, Span, frames_in, seconds_at};

/// A moment is quiet when nothing snores within this long of it.
const QUIET_REACH_S: f64 = 6.0;
/// Phases this close belong to one run of breathing.
const RUN_GAP_S: f64 = 5.0;
/// Through a cannula, this share of the breathing is that quiet, however much of the night is pauses. From a night
/// stand next to none is: what is heard comes and goes with the snores.
const LEAST_QUIET_BREATHING: f32 = 0.03;
/// Snores this far under the breath come from across the bed, so the breath must come through the tube.
const FAR_SNORES_DB: f32 = 4.0;
/// A gate closes between breaths, for less than this at a time and for this share of the night.
const GATE_CLOSES_S: f64 = 5.0;
const GATED_SHARE: f32 = 0.02;
/// Without gain control, the noise passes for turned up in under half this share of a night.
const PUMPED_SHARE: f32 = 0.0008;

/// The fields are those of `Acoustics`.
pub struct Signs {
    pub snores_alone: bool,
    pub gated: bool,
    pub pumped_s: Option<f64>,
    pub proven_s: Option<f64>,
    pub second_breath: bool,
}

impl Signs {
    /// `phases` are those heard clearly.
    pub fn of(
        heard: &HeardFrames,
        phases: &[Span<Phase>],
        lost: &[Option<Reason>],
        presence: Option<&Presence>,
    ) -> Self {
        let usable_s = |frames: &Range<usize>| {
            seconds_at(
                lost[frames.clone()]
                    .iter()
                    .filter(|lost| lost.is_none())
                    .count(),
            )
        };
        Self {
            snores_alone: has_near_snores(heard, phases)
                && !breathes_in_quiet(&heard.notes, phases, lost),
            gated: is_gated(&heard.notes),
            pumped_s: pumped_s(&heard.notes),
            second_breath: presence.is_some_and(|presence| presence.second_breath),
            proven_s: presence.map(|presence| {
                presence
                    .proven
                    .iter()
                    .map(usable_s)
                    .fold(0.0, |sum, s| sum + s)
                    .round()
            }),
        }
    }
}

/// Whether there are snores, and they are not far under the breath.
pub fn has_near_snores(heard: &HeardFrames, phases: &[Span<Phase>]) -> bool {
    let notes = &heard.notes;
    let snoring = (0..notes.len()).filter(|&i| notes[i].vibrating);
    let Some(snore_db) = loud_level_db(heard, snoring) else {
        return false;
    };
    let breathing = phases
        .iter()
        .flat_map(|phase| phase.frames_within(notes.len()));
    let breath_db = loud_level_db(heard, breathing.filter(|&i| !notes[i].foreign));
    breath_db < Some(snore_db + FAR_SNORES_DB)
}

fn loud_level_db(heard: &HeardFrames, frames: impl Iterator<Item = usize>) -> Option<f32> {
    quantile(frames.map(|i| heard.loudness_db[i]), 0.9)
}

fn breathes_in_quiet(notes: &[Note], phases: &[Span<Phase>], lost: &[Option<Reason>]) -> bool {
    let len = notes.len();
    let mut quiet: Vec<bool> = lost.iter().map(Option::is_none).collect();
    for snore in runs(len, |i| notes[i].vibrating) {
        quiet[around(snore, frames_in(QUIET_REACH_S), len)].fill(false);
    }

    let mut breathing = vec![false; len];
    let spans = phases.iter().map(|phase| phase.frames_within(len));
    for run in join(spans, frames_in(RUN_GAP_S)) {
        breathing[run].fill(true);
    }

    let quiet_breathing_share = share(len, |i| quiet[i] && breathing[i]);
    quiet_breathing_share > LEAST_QUIET_BREATHING * share(len, |i| breathing[i])
}

fn share(len: usize, test: impl Fn(usize) -> bool) -> f32 {
    (0..len).filter(|&i| test(i)).count() as f32 / len.max(1) as f32
}

fn is_gated(notes: &[Note]) -> bool {
    let silences = runs(notes.len(), |i| notes[i].fault == Some(Reason::NoSignal));
    let closed: usize = silences
        .iter()
        .map(|run| run.len())
        .filter(|&len| len < frames_in(GATE_CLOSES_S))
        .sum();
    closed as f32 > GATED_SHARE * notes.len() as f32
}

/// For how long the noise was heard turned up, if that shows gain control.
pub fn pumped_s(notes: &[Note]) -> Option<f64> {
    let pumped = notes.iter().filter(|note| note.pumped).count();
    (pumped as f32 > PUMPED_SHARE * notes.len() as f32).then(|| seconds_at(pumped).round())
}
