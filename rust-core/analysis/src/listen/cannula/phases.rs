//! Which bursts are listed as inspirations and expirations.

use super::bursts::Burst;
use super::flow::LEAST_WEIGHT;
use super::labelling::Labelling;
use super::voices::Voice;
use crate::listen::heard::HeardPhase;
use crate::math::{around, peak_size};
use crate::model::{Event, Phase, frames_in};

/// A burst outside the chain is still listed if it reaches this share of the flow within this reach,
/// or this share of its voice's height.
const STRAY_FLOW: f32 = 0.2;
const STRAY_REACH_S: f64 = 8.0;
const STRAY_HEIGHT: f32 = 0.5;

pub fn listed(labelling: &Labelling, flow: &[f32]) -> Vec<HeardPhase> {
    let mut phases = Vec::new();
    for labelled in &labelling.bursts {
        let burst = &labelled.burst;
        let Some(voice) = labelling.voices.get(labelled.voice) else {
            continue;
        };
        if labelled.is_chained || is_tall(burst, voice) || is_large(burst, flow) {
            let is_clear =
                labelled.is_chained && is_mostly_breath(burst, &labelling.comparison.foreign);
            phases.push(HeardPhase {
                kind: labelling.phase_of(labelled.voice),
                frames: burst.frames.clone(),
                clear_db: if is_clear { burst.height_db } else { 0.0 },
            });
        }
    }
    phases
}

fn is_tall(burst: &Burst, voice: &Voice) -> bool {
    burst.covered < 1.0 && burst.height_db > STRAY_HEIGHT * voice.height_db
}

fn is_large(burst: &Burst, flow: &[f32]) -> bool {
    let near = around(burst.frames.clone(), frames_in(STRAY_REACH_S), flow.len());
    peak_size(&flow[burst.frames.clone()]) > STRAY_FLOW * peak_size(&flow[near])
}

fn is_mostly_breath(burst: &Burst, foreign: &[bool]) -> bool {
    let covered = burst.frames.clone().filter(|&i| foreign[i]).count();
    2 * covered < burst.frames.len()
}

/// A snore is an inspiration, so an unclear expiration under one is turned over.
pub fn correct_under_snores(
    phases: &mut [HeardPhase],
    flow: &mut [f32],
    snores: &[Event],
    labelling: &Labelling,
) {
    // If inspirations are not heard otherwise, it must not add to the swing.
    let weight = match labelling.inspiration() {
        Some(_) => 1.0,
        None => LEAST_WEIGHT,
    };
    for snore in snores {
        let snoring = frames_in(snore.start_s)..frames_in(snore.end_s);
        for phase in phases.iter_mut() {
            let middle = phase.frames.start.midpoint(phase.frames.end);
            if phase.kind == Phase::Expiration && phase.clear_db == 0.0 && snoring.contains(&middle)
            {
                phase.kind = Phase::Inspiration;
                for value in &mut flow[phase.frames.clone()] {
                    *value = weight * value.abs();
                }
            }
        }
    }
}
