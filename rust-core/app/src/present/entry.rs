//! A line in the list of nights, in words.

use nares_analysis::Inconclusive;

use crate::advice::NightEntry;
use crate::model::Origin;
use crate::words::{about, duration, say};

impl NightEntry {
    /// When it began, or else when it was kept.
    pub fn date(&self) -> String {
        self.when().format(0.0, "%Y-%m-%d %H:%M")
    }

    /// Its result in a few words.
    pub fn result(&self) -> String {
        let verdict = match self.inconclusive_reason {
            Some(Inconclusive::Borderline) => say!("result-borderline"),
            _ => about("verdict", self.verdict),
        };
        match self.origin {
            Origin::File | Origin::Recorded => verdict,
            Origin::Recording => about("origin", self.origin),
            _ => format!("{verdict} ({})", about("origin", self.origin)),
        }
    }

    /// Its length in words.
    pub fn length(&self) -> String {
        duration(self.recording_s)
    }
}
