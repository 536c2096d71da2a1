//! Decides which frames of a sound recording cannot be scored, and why.

use std::ops::Range;

use super::heard::Note;
use crate::math::{join, moving_mean, runs};
use crate::model::{LONGEST_EVENT_S, lose_slivers};
use crate::model::{Phase, Reason, Span, frames_in};

/// Shorter runs of zeros are a noise gate closing between breaths, and too short to pass for an apnea.
const SHORTEST_SILENCE_S: f64 = 5.0;
/// Clipping spoils a stretch when it takes this share of the time within this reach: every breath, not one gasp.
const CLIPPED: (f32, f64) = (0.12, 15.0);
/// Likewise for foreign sound, which must leave no room to hear a breath or a pause.
const COVERED: (f32, f64) = (0.8, 4.0);
/// Phases this close belong to one run of breathing, which must last this long to be more than a stray noise.
const RUN_GAP_S: f64 = 8.0;
const SHORTEST_RUN_S: f64 = 4.5;
/// Even among the worst apneas, runs of breathing fill this share of the time within this reach.
const BREATHING: (f32, f64) = (0.12, 150.0);

/// Stretches in which more than a share of the frames nearby are `marked`, from their first marked frame to their last.
fn dense(
    len: usize,
    marked: impl Fn(usize) -> bool,
    (share, reach_s): (f32, f64),
) -> Vec<Range<usize>> {
    let reach = frames_in(reach_s);
    let density = moving_mean(
        &(0..len).map(|i| f32::from(marked(i))).collect::<Vec<_>>(),
        reach,
    );
    let stretches = join(runs(len, |i| density[i] > share), reach)
        .into_iter()
        .filter_map(|run| {
            let start = (0..run.start)
                .rev()
                .take_while(|&i| marked(i))
                .last()
                .or(run.clone().find(|&i| marked(i)))?;
            let end = (run.end..len)
                .take_while(|&i| marked(i))
                .last()
                .or(run.clone().rfind(|&i| marked(i)))?;
            Some(start..end + 1)
        });
    stretches.collect()
}

/// `phases` are those heard clearly enough to prove that the cannula was in place.
pub fn assess(notes: &[Note], phases: &[Span<Phase>]) -> Vec<Option<Reason>> {
    let len = notes.len();
    let mut lost = vec![None; len];
    for run in without_breathing(len, phases) {
        lost[run].fill(Some(Reason::CannulaOff));
    }
    for run in dense(len, |i| notes[i].foreign, COVERED)
        .into_iter()
        .chain(runs(len, |i| notes[i].drowned))
    {
        lost[run].fill(Some(Reason::Noise));
    }
    for run in dense(len, |i| notes[i].fault == Some(Reason::Clipping), CLIPPED) {
        lost[run].fill(Some(Reason::Clipping));
    }
    for run in runs(len, |i| notes[i].fault == Some(Reason::NoSignal)) {
        if run.len() >= frames_in(SHORTEST_SILENCE_S) || run.len() == len {
            lost[run].fill(Some(Reason::NoSignal));
        }
    }
    for (lost, note) in lost.iter_mut().zip(notes) {
        *lost = note.fault.filter(|fault| fault.is_gap()).or(*lost);
    }
    lose_slivers(&mut lost);
    lost
}

fn without_breathing(len: usize, phases: &[Span<Phase>]) -> Vec<Range<usize>> {
    let spans = phases
        .iter()
        .map(|phase| frames_in(phase.start_s).min(len)..frames_in(phase.end_s).min(len));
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
    // At either end of the recording there is no proof on one side, so only a rest between breaths is kept.
    let longest_s = |run: &Range<usize>| {
        if run.start == 0 || run.end == len {
            RUN_GAP_S
        } else {
            LONGEST_EVENT_S
        }
    };
    runs(len, |i| !proven[i])
        .into_iter()
        .filter(|run| run.len() > frames_in(longest_s(run)) || run.len() == len)
        .collect()
}
