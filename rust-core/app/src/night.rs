//! One recording, with all that is known about it.

use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Timestamp, ZonedDateTime};
use nares_analysis::{Airflow, Findings, Inconclusive, Verdict, score};
use serde::{Deserialize, Serialize};

/// The wall clock at the start, read once. Every later time is counted from it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Start {
    /// The instant.
    pub utc: Timestamp,
    /// The local time's offset from UTC at that instant.
    pub offset_s: i32,
    /// The IANA name of the zone at bedtime, if it was known.
    pub zone: Option<String>,
}

impl From<ZonedDateTime> for Start {
    fn from(time: ZonedDateTime) -> Self {
        let utc = Timestamp::from_second(time.timestamp().as_second()).unwrap_or_default();
        Self {
            utc,
            offset_s: time.offset().seconds(),
            zone: time.time_zone().iana_name().map(String::from),
        }
    }
}

impl Start {
    /// What the clock in that bedroom showed `after_s` later, wherever the device is now.
    pub fn local(&self, after_s: f64) -> ZonedDateTime {
        let offset = Offset::from_seconds(self.offset_s).unwrap_or(Offset::UTC);
        let named = self
            .zone
            .as_deref()
            .and_then(|name| TimeZone::get(name).ok());
        let zone = named
            .filter(|zone| zone.to_offset(self.utc) == offset)
            .unwrap_or_else(|| offset.to_time_zone());
        self.utc
            .checked_add(SignedDuration::from_secs(after_s as i64))
            .unwrap_or(self.utc)
            .to_zoned_datetime(zone)
    }
}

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
    /// When it began, if that is known.
    pub started: Option<Start>,
    /// How it came to be.
    pub origin: Origin,
    /// What the user should know about how it was read or kept.
    pub warnings: Vec<String>,
    /// What was found.
    #[serde(flatten)]
    pub findings: Findings,
    /// The traces that were scored.
    #[serde(skip)]
    pub airflow: Airflow,
}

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

    /// A moment of the night as the clock showed it, or as the time since the start if the start is unknown.
    pub fn clock(&self, at_s: f64, with_seconds: bool) -> String {
        let whole = at_s as u64;
        match (&self.started, with_seconds) {
            (Some(start), false) => start.local(at_s).strftime("%H:%M").to_string(),
            (Some(start), true) => start.local(at_s).strftime("%H:%M:%S").to_string(),
            (None, false) => format!("+{}:{:02}", whole / 3600, whole / 60 % 60),
            (None, true) => format!("+{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60),
        }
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
