//! How soon a clinician should look at a night.

use nares_analysis::{Severity, Verdict};

use super::alarm::Alarm;
use super::entry::NightEntry;
use super::stop_bang::HIGH_SCORE;
use crate::model::{Origin, Person};

/// The most urgent is the least.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Urgency {
    /// A severe index, or something alarming besides the index.
    Urgent,
    /// Positive, or probably so.
    Soon,
    /// Borderline, no result, or negative against a high STOP-Bang score.
    Unclear,
    /// Negative, or simulated.
    Routine,
}

impl Urgency {
    /// Of one of this person's nights.
    pub fn of(entry: &NightEntry, person: &Person) -> Self {
        let least_score = person
            .answers()
            .map_or(0, |answers| answers.stop_bang().score[0]);
        let is_severe = entry.rei.map(Severity::of) == Some(Severity::Severe);
        let is_about_the_index =
            |alarm: &Alarm| matches!(alarm, Alarm::Positive | Alarm::FrequentEvents);
        match entry.alarms[..] {
            _ if entry.origin == Origin::Simulated => Self::Routine,
            [] if entry.verdict == Verdict::Negative && least_score < HIGH_SCORE => Self::Routine,
            [] => Self::Unclear,
            // Dips of oxygen go with most positive nights.
            [Alarm::Positive, Alarm::Oxygen] if !is_severe => Self::Soon,
            _ if is_severe || !entry.alarms.iter().all(is_about_the_index) => Self::Urgent,
            _ => Self::Soon,
        }
    }
}
