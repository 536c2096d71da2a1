//! What a reviewer can do. Edits are stored, so a variant's JSON never changes.

use serde::{Deserialize, Serialize};

use crate::model::{ApneaType, Event, EventKind};

/// One correction. An event is named by `at_s`, its present start.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's comment covers its fields")]
pub enum Edit {
    /// It counts.
    Accept { at_s: f64 },
    /// It does not.
    Reject { at_s: f64 },
    /// It counts, as this class.
    Retype { at_s: f64, class: Class },
    /// It counts, with these edges.
    Move { at_s: f64, start_s: f64, end_s: f64 },
    /// An event that was missed.
    Add {
        class: Class,
        start_s: f64,
        end_s: f64,
    },
    /// This time cannot be scored.
    Unusable { start_s: f64, end_s: f64 },
    /// The patient was awake.
    Awake { start_s: f64, end_s: f64 },
}

/// An event's kind and type in one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Class {
    /// A hypopnea.
    Hypopnea,
    /// An apnea without a type.
    Apnea,
    /// An obstructive apnea.
    Obstructive,
    /// A central one.
    Central,
    /// A mixed one.
    Mixed,
}

/// Why an edit cannot be made.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Refusal {
    /// The night has no index to correct.
    Unscored,
    /// No event starts there.
    NoSuchEvent,
    /// The stretch is empty, or not within the recording.
    OutsideTheNight,
    /// It is under 10 s.
    TooShort,
    /// It overlaps an event that counts.
    Overlaps,
    /// It lies in time that is left out.
    InLostTime,
}

impl Class {
    /// That of an apnea or a hypopnea.
    pub fn of(event: &Event) -> Self {
        match (event.kind, event.apnea_type) {
            (EventKind::Apnea, Some(ApneaType::Obstructive)) => Self::Obstructive,
            (EventKind::Apnea, Some(ApneaType::Central)) => Self::Central,
            (EventKind::Apnea, Some(ApneaType::Mixed)) => Self::Mixed,
            (EventKind::Apnea, None) => Self::Apnea,
            _ => Self::Hypopnea,
        }
    }

    pub(super) fn give_to(self, event: &mut Event) {
        event.kind = match self {
            Self::Hypopnea => EventKind::Hypopnea,
            _ => EventKind::Apnea,
        };
        event.apnea_type = match self {
            Self::Obstructive => Some(ApneaType::Obstructive),
            Self::Central => Some(ApneaType::Central),
            Self::Mixed => Some(ApneaType::Mixed),
            Self::Hypopnea | Self::Apnea => None,
        };
        event.confidence = None;
        event.mouth_air = false;
        event.hypopnea_type = event.hypopnea_type.filter(|_| self == Self::Hypopnea);
    }
}
