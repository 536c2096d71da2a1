//! Decides which frames of a sound recording cannot be scored, and why.

use std::ops::Range;

use super::heard::{HeardFrames, Note};
use super::presence::Presence;
use crate::math::{join, median, moving_mean, moving_swing, runs};
use crate::model::{LONGEST_EVENT_S, Phase, Reason, Span, frames_in, lose_slivers};

/// More than `share` of the frames within `reach_s`.
struct Density {
    share: f32,
    reach_s: f64,
}

/// Shorter runs of zeros are a noise gate closing between breaths, and too short to pass for an apnea.
const SHORTEST_SILENCE_S: f64 = 5.0;
/// Clipping spoils a stretch when it is this dense: every breath, not one gasp. A snore that clips hides no air.
const CLIPPED: Density = Density {
    share: 0.12,
    reach_s: 15.0,
};
/// Likewise for foreign sound, which must leave no room to hear a breath or a pause.
const COVERED: Density = Density {
    share: 0.8,
    reach_s: 4.0,
};
/// The gasps that end an apnea sound foreign too. They last up to this long, and between them the level dips this
/// far within this reach.
const LONGEST_GASPS_S: f64 = 40.0;
const GASP_DIP_DB: f32 = 8.0;
const GASP_REACH_S: f64 = 2.0;
/// Phases this close belong to one run of breathing, which must last this long to be more than a stray noise.
const RUN_GAP_S: f64 = 8.0;
const SHORTEST_RUN_S: f64 = 4.5;
/// Even among the worst apneas, runs of breathing are this dense.
const BREATHING: Density = Density {
    share: 0.12,
    reach_s: 150.0,
};

/// Each frame's reason to be unusable. `phases` are those heard clearly enough to prove that the cannula was in place.
/// No noise reaches the frames that are `on_wave`.
pub fn assess(
    heard: &HeardFrames,
    phases: &[Span<Phase>],
    on_wave: &[Range<usize>],
    presence: Option<&Presence>,
) -> Vec<Option<Reason>> {
    let notes = &heard.notes;
    let len = notes.len();
    let mut covered = dense(len, |i| notes[i].foreign, COVERED);
    covered.retain(|stretch| !are_gasps(&heard.loudness_db[stretch.clone()]));
    let room = presence.map(|presence| presence.room.clone());
    let is_clipped = |i: usize| notes[i].fault == Some(Reason::Clipping) && !notes[i].vibrating;

    // Where two apply, the later one is the more exact reason.
    let mut lost = vec![None; len];
    for (reason, stretches) in [
        (Reason::CannulaOff, without_breathing(len, phases)),
        (Reason::CannulaOff, room.unwrap_or_default()),
        (Reason::Noise, covered),
        (Reason::Noise, runs(len, |i| notes[i].drowned)),
        (Reason::Clipping, dense(len, is_clipped, CLIPPED)),
        (Reason::NoSignal, silences(notes)),
    ] {
        for stretch in stretches {
            lost[stretch].fill(Some(reason));
        }
    }
    for stretch in on_wave {
        forgive(&mut lost[stretch.clone()], &[Reason::Noise]);
    }
    for (lost, note) in lost.iter_mut().zip(notes) {
        if note.fault.is_some_and(Reason::is_gap) {
            *lost = note.fault;
        }
    }

    lose_slivers(&mut lost);
    lost
}

/// Makes the frames that were lost for these reasons usable.
pub fn forgive(lost: &mut [Option<Reason>], reasons: &[Reason]) {
    for lost in lost {
        *lost = lost.filter(|reason| !reasons.contains(reason));
    }
}

fn are_gasps(levels_db: &[f32]) -> bool {
    levels_db.len() <= frames_in(LONGEST_GASPS_S)
        && median(moving_swing(levels_db, frames_in(GASP_REACH_S))) >= Some(GASP_DIP_DB)
}

fn silences(notes: &[Note]) -> Vec<Range<usize>> {
    let mut found = runs(notes.len(), |i| notes[i].fault == Some(Reason::NoSignal));
    found.retain(|run| run.len() >= frames_in(SHORTEST_SILENCE_S) || run.len() == notes.len());
    found
}

/// Stretches in which the `marked` frames are dense, from their first marked frame to their last.
fn dense(len: usize, marked: impl Fn(usize) -> bool, least: Density) -> Vec<Range<usize>> {
    let reach = frames_in(least.reach_s);
    let marks: Vec<f32> = (0..len).map(|i| f32::from(marked(i))).collect();
    let density = moving_mean(&marks, reach);
    let stretches = join(runs(len, |i| density[i] > least.share), reach);

    // The density fades towards a stretch's ends, so they are moved to where the marks end.
    let is_marked = |i: &usize| marked(*i);
    let fit_to_marks = |run: Range<usize>| {
        let before = (0..run.start).rev().take_while(is_marked).last();
        let after = (run.end..len).take_while(is_marked).last();
        let first = before.or(run.clone().find(is_marked))?;
        let last = after.or(run.clone().rfind(is_marked))?;
        Some(first..last + 1)
    };
    stretches.into_iter().filter_map(fit_to_marks).collect()
}

fn without_breathing(len: usize, phases: &[Span<Phase>]) -> Vec<Range<usize>> {
    let spans = phases.iter().map(|phase| phase.frames_within(len));
    let mut breathing = vec![false; len];
    for run in join(spans, frames_in(RUN_GAP_S)) {
        if run.len() >= frames_in(SHORTEST_RUN_S) {
            breathing[run].fill(true);
        }
    }

    let mut proven = vec![false; len];
    for run in dense(len, |i| breathing[i], BREATHING) {
        proven[run.clone()].copy_from_slice(&breathing[run]);
    }

    let mut found = runs(len, |i| !proven[i]);
    found.retain(|run| {
        // At either end of the recording there is no proof on one side, so only a rest between breaths is kept.
        let is_at_an_end = run.start == 0 || run.end == len;
        let longest_s = if is_at_an_end {
            RUN_GAP_S
        } else {
            LONGEST_EVENT_S
        };
        run.len() > frames_in(longest_s) || run.len() == len
    });
    found
}
