//! One recording, with all that is known about it.

use nares_analysis::{Airflow, Doubt, Inconclusive, Verdict, score};
use serde::Serialize;

use crate::Alarm;
use crate::model::{Night, Origin, Start, has_first_score};
use crate::store::Listing;

impl Night {
    pub(crate) fn scored(airflow: Airflow, origin: Origin, started: Option<Start>) -> Self {
        Self {
            findings: score(&airflow),
            airflow,
            origin,
            started,
            ..Self::default()
        }
    }

    /// Whether its score is that of the first scorer, which worked by fixed rules.
    pub(crate) fn has_first_score(&self) -> bool {
        self.findings.scorer == 1
    }

    /// The JSON of `nares analyze` and `nares show`.
    pub fn to_json(&self, with_phases: bool) -> String {
        #[derive(Serialize)]
        struct Json<'a> {
            #[serde(flatten)]
            night: &'a Night,
            #[serde(skip_serializing_if = "Option::is_none")]
            phases: Option<&'a [nares_analysis::Span<nares_analysis::Phase>]>,
            #[serde(skip_serializing_if = "Option::is_none")]
            inspirations: Option<Vec<nares_analysis::Inspiration>>,
        }
        let phases = with_phases.then_some(&self.airflow.phases[..]);
        serde_json::to_string(&Json {
            night: self,
            phases,
            inspirations: with_phases.then(|| self.airflow.inspirations()),
        })
        .unwrap_or_default()
    }
}

/// A line in the list of stored nights.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct NightEntry {
    /// Its number in the store.
    pub id: i64,
    /// Whose night it is.
    pub person_id: i64,
    /// When it began, if that is known.
    pub started: Option<Start>,
    /// When it entered the store.
    pub saved: Start,
    /// How it came to be.
    pub origin: Origin,
    /// Its length.
    pub recording_s: f64,
    /// Its usable time; zero while it is being recorded.
    pub monitoring_s: f64,
    /// Its index.
    pub rei: Option<f64>,
    /// The range of its index.
    pub rei_range: Option<[f64; 2]>,
    /// Its verdict.
    pub verdict: Verdict,
    /// Why it has none.
    pub inconclusive_reason: Option<Inconclusive>,
    /// What in it calls for a doctor.
    pub alarms: Vec<crate::Alarm>,
    /// The same for every copy of one recording.
    #[serde(skip)]
    pub(crate) fingerprint: Option<i64>,
    /// Its score is the first scorer's, or rests on sound that only the first scorer heard.
    #[serde(skip)]
    pub(crate) is_from_first_scorer: bool,
}

impl NightEntry {
    pub(crate) fn of(listing: Listing) -> Self {
        let summary = &listing.summary;
        Self {
            id: listing.id,
            person_id: listing.person_id,
            started: listing.started,
            saved: listing.saved,
            origin: listing.origin,
            recording_s: listing.recording_s,
            monitoring_s: summary.monitoring_s,
            rei: summary.rei,
            rei_range: summary.rei_range,
            verdict: summary.verdict,
            inconclusive_reason: summary.inconclusive_reason,
            alarms: Alarm::of(summary),
            fingerprint: listing.fingerprint,
            is_from_first_scorer: has_first_score(summary)
                || summary.doubts.contains(&Doubt::Unchecked),
        }
    }

    /// When it began, or else when it was kept.
    pub fn when(&self) -> &Start {
        self.started.as_ref().unwrap_or(&self.saved)
    }

    /// The same in words.
    pub fn date(&self) -> String {
        self.when()
            .local(0.0)
            .strftime("%Y-%m-%d %H:%M")
            .to_string()
    }

    /// Its result in a few words.
    pub fn result(&self) -> String {
        let verdict = match self.inconclusive_reason {
            Some(Inconclusive::Borderline) => say!("result-borderline"),
            _ => crate::words::about("verdict", self.verdict),
        };
        match self.origin {
            Origin::File | Origin::Recorded => verdict,
            Origin::Recording => crate::words::about("origin", self.origin),
            _ => format!("{verdict} ({})", crate::words::about("origin", self.origin)),
        }
    }

    /// Its length in words.
    pub fn length(&self) -> String {
        crate::words::duration(self.recording_s)
    }
}
