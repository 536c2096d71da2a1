//! What any pickup makes of some frames.

use std::ops::Range;

use crate::model::{Event, Frame, Phase, Reason};

/// What the listener noted about a frame.
#[derive(Debug, Clone, Copy, Default)]
pub struct Note {
    pub fault: Option<Reason>,
    pub foreign: bool,
    /// Something vibrates, as in a snore.
    pub vibrating: bool,
    /// The noise under it has been turned up.
    pub pumped: bool,
    /// The floor is too high for a shallow breath to be heard.
    pub drowned: bool,
    /// Someone else is snoring.
    pub someone_else: bool,
}

/// One value a frame, and the phases among them.
#[derive(Debug, Clone, Default)]
pub struct Heard {
    /// Made with the nominal exponent.
    pub flow: Vec<f32>,
    pub loudness_db: Vec<f32>,
    pub notes: Vec<Note>,
    pub phases: Vec<HeardPhase>,
    pub sounds: Vec<Event>,
}

#[derive(Debug, Clone)]
pub struct HeardPhase {
    pub kind: Phase,
    pub frames: Range<usize>,
    /// Its height over the floor, or 0 if it is under foreign sound or outside the chain of breaths.
    pub clear_db: f32,
}

impl Heard {
    /// Only the level and the faults.
    pub fn without_airflow(frames: &[Frame]) -> Self {
        let notes = frames
            .iter()
            .map(|frame| Note {
                fault: frame.fault,
                ..Note::default()
            })
            .collect();
        Self {
            flow: vec![0.0; frames.len()],
            loudness_db: frames.iter().map(Frame::level_db).collect(),
            notes,
            ..Self::default()
        }
    }
    /// The part from one frame on, counted from there.
    pub fn since(&self, from: usize) -> Self {
        let later = &self.phases[self
            .phases
            .partition_point(|phase| phase.frames.start < from)..];
        let shifted = |phase: &HeardPhase| HeardPhase {
            frames: phase.frames.start - from..phase.frames.end - from,
            ..*phase
        };
        Self {
            flow: self.flow[from..].to_vec(),
            loudness_db: self.loudness_db[from..].to_vec(),
            notes: self.notes[from..].to_vec(),
            phases: later.iter().map(shifted).collect(),
            // A provisional look needs only the breathing.
            sounds: Vec::new(),
        }
    }
}
