//! The bedside check: stay quiet, breathe normally, hold your breath.

use jiff::{SignedDuration, Timestamp};
use nares_analysis::{Frame, Reason, frames_in};
use serde::Serialize;

use super::judge::{CheckResult, Steps, judge};
use crate::capture::{Capture, Job, Moment, Sink};
use crate::store::Store;
use crate::timeline::Timeline;
use crate::words::about;
use crate::{App, Inlet, Microphone, Result};

/// Each step, and the time at which it ends.
const STEPS: [(CheckStep, f64); 3] = [
    (CheckStep::Quiet, 8.0),
    (CheckStep::Breathe, 36.0),
    (CheckStep::Hold, 44.0),
];
/// A person takes this long to follow an instruction.
const REACTION_S: f64 = 2.5;
/// What a check learns holds for a night that starts within this long.
const PRIMER_LIFE: SignedDuration = SignedDuration::from_hours(2);
const PRIMER_SETTING: &str = "check";
/// The meter runs between these levels.
const METER_DB: (f32, f32) = (-90.0, -10.0);

/// What the check asks for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum CheckStep {
    /// Only the level is shown, to guide the clip onto the microphone.
    #[default]
    Position,
    /// Stay quiet.
    Quiet,
    /// Breathe normally.
    Breathe,
    /// Hold your breath.
    Hold,
    /// The result is in.
    Done,
}

/// The check as a screen shows it.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct CheckState {
    /// The present step.
    pub step: CheckStep,
    /// What to do now.
    pub instruction: String,
    /// Whole seconds left of this step.
    pub left_s: u32,
    /// From 0 to 1 over the whole check.
    pub progress: f64,
    /// The live level, from 0 to 1.
    pub level: f32,
    /// The answer, once there is one.
    pub result: Option<CheckResult>,
}

/// A check in progress. Dropping it frees the microphone.
pub struct Check(Capture<Listening>);

/// A level as a share of a meter.
pub(crate) fn meter(level_db: f32) -> f32 {
    ((level_db - METER_DB.0) / (METER_DB.1 - METER_DB.0)).clamp(0.0, 1.0)
}

impl App {
    /// Starts the bedside check. Without `steps`, it only shows the level until it is dropped.
    pub fn check(&self, microphone: Microphone, steps: bool) -> Result<Check> {
        let store = Store::open(self.store().folder.path())?;
        let job = Listening {
            store,
            steps,
            timeline: Timeline::default(),
            frames: Vec::new(),
            result: None,
        };
        Capture::start(microphone, move || Ok(job)).map(Check)
    }
}

impl Check {
    /// A way in for pushed sound.
    pub fn inlet(&self, rate_hz: u32, channels: usize) -> Result<Inlet> {
        self.0.inlet(rate_hz, channels)
    }

    /// The state for a screen.
    pub fn state(&self) -> CheckState {
        self.0.state()
    }
}

/// The breathing of a recent check that passed, for the night's analysis to learn from.
pub(crate) fn primer(store: &mut Store) -> Vec<Frame> {
    let kept: Option<(Timestamp, Vec<Vec<u8>>)> = store.setting(PRIMER_SETTING).ok().flatten();
    // It serves one night, and no trace of it should outlive that night.
    let _ = kept.as_ref().map(|_| store.set(PRIMER_SETTING, &()));
    let fresh = kept.filter(|(when, _)| Timestamp::now().duration_since(*when).abs() < PRIMER_LIFE);
    fresh.map_or(Vec::new(), |(_, frames)| {
        frames
            .iter()
            .map(|bytes| Frame::from_bytes(bytes))
            .collect()
    })
}

struct Listening {
    store: Store,
    steps: bool,
    timeline: Timeline,
    frames: Vec<Frame>,
    result: Option<CheckResult>,
}

impl Listening {
    fn conclude(&mut self) {
        self.frames
            .resize(frames_in(STEPS[2].1), Frame::missing(Reason::DeviceLost));
        let part = |from_s: f64, step: usize| {
            &self.frames[frames_in(from_s + REACTION_S)..frames_in(STEPS[step].1)]
        };
        let steps = Steps {
            quiet: part(0.0, 0),
            breathing: part(STEPS[0].1, 1),
            held: part(STEPS[1].1, 2),
        };
        let result = judge(&steps, self.store.folder.free_bytes());
        if result.fix.is_none() {
            let frames: Vec<Vec<u8>> = steps
                .breathing
                .iter()
                .chain(steps.held)
                .map(Frame::to_bytes)
                .collect();
            let _ = self.store.set(PRIMER_SETTING, &(Timestamp::now(), frames));
        }
        self.result = Some(result);
    }
}

impl Sink for Listening {
    fn sound(&mut self, samples: &[f32], rate_hz: u32) {
        let _ = self.timeline.sound(samples, rate_hz);
    }

    fn gap(&mut self, reason: Reason, length_s: f64) {
        self.timeline.gap(reason, length_s.min(STEPS[2].1));
    }
}

impl Job for Listening {
    type State = CheckState;

    fn tick(&mut self, moment: Moment) -> CheckState {
        self.frames.extend(self.timeline.take());
        let recent = self.frames.len().saturating_sub(3);
        let level = self.frames[recent..]
            .iter()
            .map(|frame| meter(frame.level_db()))
            .fold(0.0, f32::max);
        let elapsed_s = nares_analysis::seconds_at(self.frames.len());
        let (step, end_s) = match STEPS.into_iter().find(|step| elapsed_s < step.1) {
            _ if !self.steps => (CheckStep::Position, 0.0),
            Some(step) if !(moment.stalled && self.frames.is_empty()) => step,
            _ => (CheckStep::Done, 0.0),
        };
        match step {
            CheckStep::Position => drop(self.frames.drain(..recent)),
            CheckStep::Done => self.conclude(),
            _ => {}
        }
        let progress = if self.steps {
            (elapsed_s / STEPS[2].1).min(1.0)
        } else {
            0.0
        };
        CheckState {
            step,
            instruction: about("check", step),
            left_s: (end_s - elapsed_s).ceil() as u32,
            progress,
            level,
            result: self.result.clone(),
        }
    }

    fn is_done(&self) -> bool {
        self.result.is_some()
    }
}
