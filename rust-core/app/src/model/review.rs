//! What clinicians have done to a night.

use nares_analysis::{Edit, Findings};
use serde::{Deserialize, Serialize};

use super::start::Start;

/// One thing that a reviewer does. Steps are stored, so a variant's JSON never changes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ReviewStep {
    /// Corrects the scoring.
    Edit(Edit),
    /// Takes back the last edit that still holds.
    Undo,
    /// Makes the corrected scoring the night's result.
    SignOff {
        /// For the report.
        note: String,
    },
    /// Withdraws the sign-off, and keeps the edits.
    Reopen,
}

/// A step, with who took it and when. An anonymous night file leaves both out.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct LogEntry {
    pub reviewer: String,
    pub at: Option<Start>,
    pub step: ReviewStep,
}

/// How far a night's review has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ReviewState {
    /// Nobody has begun.
    #[default]
    Unreviewed,
    /// It has steps, which change no result yet.
    Begun,
    /// It is signed off.
    Signed,
}

/// The sign-off of a night, whose findings are then the reviewer's.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Review {
    /// Empty in an anonymous export.
    pub reviewer: String,
    /// Absent there.
    pub signed: Option<Start>,
    /// Empty there, since it may name the patient.
    pub note: String,
    /// How many edits hold.
    pub edits: usize,
    /// What the scorer found.
    pub automatic: Findings,
    /// What this release makes of the same edits, where it differs from what an earlier one had signed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub recounted: Option<Findings>,
}

impl ReviewState {
    pub(crate) fn is_unreviewed(&self) -> bool {
        *self == Self::Unreviewed
    }
}

impl LogEntry {
    pub fn forget_who_and_when(&mut self) {
        self.reviewer.clear();
        self.at = None;
        if let ReviewStep::SignOff { note } = &mut self.step {
            note.clear();
        }
    }
}
