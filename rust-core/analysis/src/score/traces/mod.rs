//! The airflow in the forms that the stages read: breaths, their size, pauses, and the time that counts.

pub mod breaths;
pub mod excursion;
pub mod losses;
pub mod mouth;
pub mod pauses;
pub mod steps;

use std::ops::Range;

use super::inputs::Flow;
use super::oxygen::Oxygen;
use crate::math::{mean_of, smooth};
use crate::model::{Body, FRAME_HZ, Unusable, frames_in, usable_frames};
use breaths::Breath;
use excursion::Excursion;
use mouth::Spells;
use steps::FRAMES_PER_STEP;

/// Smoothing that removes a CPAP machine's 4 Hz probe and most of the heartbeat's ripple.
const SMOOTHING_FRAMES: usize = 6;
/// One phase is missing when it moves less than this share of the other's air.
const MISSING_PHASE: f32 = 0.3;

pub struct Traces {
    pub breaths: Vec<Breath>,
    pub excursion: Excursion,
    /// In steps.
    pub pauses: Vec<Range<usize>>,
    /// The long spells of mouth breathing, where they come again and again.
    pub mouth: Option<Spells>,
    /// In order. They replace the flow's own losses.
    pub unusable: Vec<Unusable>,
    pub usable_seconds: Vec<bool>,
    pub monitoring_s: f64,
    /// The share of the minutes in which one phase is missing. It may be taken for one and then for the other.
    pub one_phase_share: f32,
}

/// What depends on which time is lost.
struct Measured {
    usable_frames: Vec<bool>,
    breaths: Vec<Breath>,
    excursion: Excursion,
    pauses: Vec<Range<usize>>,
}

impl Measured {
    fn of(flow: &Flow, slow: &[f32], unusable: &[Unusable]) -> Self {
        let usable_frames = usable_frames(flow.values.len(), unusable);
        let usable_steps = every(FRAMES_PER_STEP, &usable_frames);
        let breaths = breaths::find(slow, &usable_steps);
        let excursion = Excursion::new(slow, usable_steps, &breaths);
        Self {
            pauses: pauses::find(&excursion),
            usable_frames,
            breaths,
            excursion,
        }
    }
}

impl Traces {
    /// With the source's lost time, and whatever more the whole night shows.
    pub fn finding_losses(flow: &Flow, oxygen: &Oxygen, body: &Body) -> Self {
        let slow = slow(flow);
        let mut unusable = losses::without_long_apneas(flow, oxygen);
        let mut measured = Measured::of(flow, &slow, &unusable);

        // Some losses show only once the breathing is measured, and they change its baseline in turn.
        if flow.source.measures_airflow() {
            let weak = losses::weak_flow(flow, &measured.excursion, &measured.breaths, oxygen);
            let dropouts = losses::dropouts(flow, &measured.pauses, oxygen, body);
            let further = losses::further(flow, &measured.excursion, weak.iter().chain(&dropouts));
            if !further.is_empty() {
                unusable = losses::merged(further, &unusable);
                measured = Measured::of(flow, &slow, &unusable);
            }
        }
        Self::of(flow, measured, unusable)
    }

    /// With exactly the lost time that the flow has.
    pub fn with_its_losses(flow: &Flow) -> Self {
        let measured = Measured::of(flow, &slow(flow), flow.losses);
        Self::of(flow, measured, flow.losses.to_vec())
    }

    fn of(flow: &Flow, measured: Measured, unusable: Vec<Unusable>) -> Self {
        let lost_s: f64 = unusable.iter().map(Unusable::length_s).sum();
        Self {
            mouth: Spells::find(&measured.excursion, &measured.breaths),
            breaths: measured.breaths,
            excursion: measured.excursion,
            pauses: measured.pauses,
            unusable,
            usable_seconds: every(FRAME_HZ, &measured.usable_frames),
            monitoring_s: (flow.recording_s - lost_s).max(0.0),
            one_phase_share: one_phase_share(flow.values),
        }
    }
}

/// The smoothed flow, one value a step.
fn slow(flow: &Flow) -> Vec<f32> {
    every(FRAMES_PER_STEP, &smooth(flow.values, SMOOTHING_FRAMES))
}

fn every<T: Copy>(stride: usize, values: &[T]) -> Vec<T> {
    values.iter().copied().step_by(stride).collect()
}

fn one_phase_share(flow: &[f32]) -> f32 {
    let balances = flow.chunks(frames_in(60.0)).filter_map(balance);
    mean_of(balances.map(|balance| f32::from(balance < MISSING_PHASE)))
}

/// The smaller phase's air as a share of the larger's, if any air moved.
fn balance(flow: &[f32]) -> Option<f32> {
    let inward: f32 = flow.iter().map(|flow| flow.max(0.0)).sum();
    let outward: f32 = flow.iter().map(|flow| (-flow).max(0.0)).sum();
    (inward + outward > 0.0).then(|| inward.min(outward) / inward.max(outward))
}
