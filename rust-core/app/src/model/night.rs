//! One recording, with all that is known about it.

use nares_analysis::{Airflow, Event, Findings, Sleeper};
use serde::{Deserialize, Serialize};

use super::review::Review;
use super::start::Start;
use crate::words::say;

/// How a night came to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Origin {
    /// Read from a file.
    #[default]
    File,
    /// Being recorded now.
    Recording,
    /// Recorded, and stopped in good order.
    Recorded,
    /// Recorded until the process or the device died.
    Interrupted,
    /// Made up by the simulator.
    Simulated,
}

impl Origin {
    /// Whether this device's microphone heard it.
    pub(crate) fn is_recorded(self) -> bool {
        matches!(self, Self::Recorded | Self::Interrupted)
    }
}

/// A scored recording.
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[non_exhaustive]
pub struct Night {
    /// Its number in the store, once it is kept.
    #[serde(skip)]
    pub id: Option<i64>,
    /// Whose night it is, once it is kept.
    #[serde(skip)]
    pub person_id: i64,
    /// The same for every copy of one recording.
    #[serde(skip)]
    pub(crate) identity: Option<i64>,
    /// When it began, if that is known.
    pub started: Option<Start>,
    /// How it came to be.
    pub origin: Origin,
    /// What the user should know about how it was read or kept.
    pub warnings: Vec<String>,
    /// What was found: by the scorer, or once the night is signed off, by its reviewer.
    #[serde(flatten)]
    pub findings: Findings,
    /// Its sign-off, with what the scorer found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub review: Option<Box<Review>>,
    /// The traces that were scored.
    #[serde(skip)]
    pub airflow: Airflow,
}

impl Night {
    /// A moment of the night as the clock showed it, or as the time since the start if the start is unknown.
    pub fn clock(&self, at_s: f64, with_seconds: bool) -> String {
        let hours = at_s as u64 / 3600;
        let minutes = at_s as u64 / 60 % 60;
        let seconds = at_s as u64 % 60;
        match (&self.started, with_seconds) {
            (Some(start), false) => start.format(at_s, "%H:%M"),
            (Some(start), true) => start.format(at_s, "%H:%M:%S"),
            (None, false) => format!("+{hours}:{minutes:02}"),
            (None, true) => format!("+{hours}:{minutes:02}:{seconds:02}"),
        }
    }

    pub(crate) fn set_start(&mut self, start: Start, is_guess: bool) {
        self.started = Some(start);
        self.findings.sensors.start_is_guess = is_guess;
        self.airflow.body.sensors.start_is_guess = is_guess;
    }

    /// Whether a warning says that the night's file describes someone else.
    pub(crate) fn doubts_the_owner(warning: &str) -> bool {
        warning.starts_with(&say!("warning-other-person"))
    }

    /// The one warning that holds a name has it after its first sentence.
    pub(crate) fn forget_names_in_warnings(&mut self) {
        let nameless = say!("warning-other-person");
        for warning in self
            .warnings
            .iter_mut()
            .filter(|warning| Self::doubts_the_owner(warning))
        {
            warning.clone_from(&nameless);
        }
    }

    /// Its apneas and hypopneas, in order.
    pub(crate) fn respiratory_events(&self) -> impl Iterator<Item = &Event> {
        let events = self.findings.events.iter();
        events.filter(|event| event.is_respiratory())
    }

    /// Who was heard, if it is a room's night.
    pub(crate) fn sleepers(&self) -> &[Sleeper] {
        match &self.findings.room {
            Some(room) => &room.sleepers,
            None => &[],
        }
    }
}
