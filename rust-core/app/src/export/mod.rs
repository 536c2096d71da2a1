//! A stored night in the formats that clinicians and their software read.

mod csv;
pub(crate) mod edf;
mod fhir;

use std::path::Path;

use nares_analysis::Event;
use serde::Deserialize;
use serde_json::json;

use crate::advice::{Company, Item};
use crate::hearing::clips::choice::telling;
use crate::report::{Report, html, pdf};
use crate::{Advice, Answers, App, Error, Night, NightEntry, Result};

/// The HTML report holds the clips of this many events, to stay small enough to send.
const MOST_CLIPS: usize = 12;

/// A kind of export.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// The report, for paper.
    Pdf,
    /// The report, with a viewer for the whole night.
    Html,
    /// EDF+C with airflow, loudness and annotations.
    Edf,
    /// The events.
    Csv,
    /// A FHIR R4 bundle.
    Fhir,
    /// The findings, the questionnaire and the advice.
    Json,
}

impl Format {
    /// How its file's name ends.
    pub fn ending(self) -> &'static str {
        [".pdf", ".html", ".edf", ".csv", ".fhir.json", ".json"][self as usize]
    }

    /// The format that a file's name asks for.
    pub fn of(path: &Path) -> Result<Self> {
        let name = path.to_string_lossy().to_lowercase();
        let formats = [
            Self::Pdf,
            Self::Html,
            Self::Edf,
            Self::Csv,
            Self::Fhir,
            Self::Json,
        ];
        formats
            .into_iter()
            .find(|format| name.ends_with(format.ending()))
            .ok_or_else(|| Error::Input(say!("error-ending")))
    }
}

/// A paper size.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Paper {
    /// 210 by 297 mm.
    #[default]
    A4,
    /// 8.5 by 11 inches.
    Letter,
}

/// How to export.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// For the PDF.
    pub paper: Paper,
    /// Leave out the name, the dates and times of day, the body's measurements and the audio.
    pub anonymous: bool,
    /// Put the clips of the most telling events in the HTML.
    pub audio: bool,
}

/// All that an export may say. What identifies the person has been taken out already, if that was asked for.
pub(crate) struct Subject {
    pub night: Night,
    pub name: Option<String>,
    pub answers: Option<Answers>,
    pub advice: Advice,
    /// The person's nights, this one included.
    pub entries: Vec<NightEntry>,
    pub anonymous: bool,
}

impl App {
    /// The bytes of an export.
    pub fn export(&self, night: &Night, format: Format, options: ExportOptions) -> Result<Vec<u8>> {
        let Company { person, entries } = Company::of_night(&self.store, night)?;
        let anonymous = options.anonymous;
        let mut subject = Subject {
            night: Night {
                started: night.started.clone().filter(|_| !anonymous),
                ..night.clone()
            },
            answers: person.answers().cloned(),
            name: Some(person.name).filter(|name| !anonymous && !name.is_empty()),
            advice: self.advice_after(night)?,
            entries,
            anonymous,
        };
        let sleepers = subject
            .night
            .findings
            .room
            .iter_mut()
            .flat_map(|room| &mut room.sleepers);
        sleepers
            .filter(|_| anonymous)
            .for_each(|sleeper| sleeper.name = None);
        let bytes = match format {
            Format::Pdf => pdf::render(
                &Report::of(&subject),
                if options.paper == Paper::A4 {
                    (595.28, 841.89)
                } else {
                    (612.0, 792.0)
                },
            ),
            Format::Html => {
                let sounds = if options.audio && !anonymous {
                    self.sounds(night)
                } else {
                    Vec::new()
                };
                html::render(&Report::of(&subject), &subject.night, &sounds)
            }
            Format::Edf => Some(edf::write(&subject)),
            Format::Csv => Some(csv::write(&subject.night).into_bytes()),
            Format::Fhir => serde_json::to_vec_pretty(&fhir::bundle(&subject)).ok(),
            Format::Json => to_json(&subject),
        };
        bytes.ok_or_else(|| Error::Internal(say!("error-export")))
    }

    /// The kept audio of the most telling events.
    fn sounds(&self, night: &Night) -> Vec<html::Sound> {
        let mut events: Vec<(usize, &Event)> = night
            .findings
            .events
            .iter()
            .filter(|event| event.is_respiratory())
            .enumerate()
            .collect();
        events.sort_by(|a, b| telling(b.1).total_cmp(&telling(a.1)));
        let sounds = events
            .into_iter()
            .take(MOST_CLIPS)
            .filter_map(|(index, event)| {
                let reel = self.reel(night, Some(index)).ok()?;
                let start_s = reel
                    .parts()
                    .first()
                    .filter(|part| !part.voiced)?
                    .night_s
                    .start;
                Some(html::Sound {
                    event_s: event.start_s,
                    start_s,
                    flac: reel.to_flac()?,
                })
            });
        sounds.collect()
    }
}

fn to_json(subject: &Subject) -> Option<Vec<u8>> {
    let mut json = serde_json::to_value(&subject.night).ok()?;
    json["person"] = json!(subject.name);
    json["advice"] = json!(subject.advice);
    json["questionnaire"] = json!(
        subject
            .answers
            .as_ref()
            .map(|answers| answers.to_json(!subject.anonymous))
    );
    json["software"] = json!(concat!("Nares ", env!("CARGO_PKG_VERSION")));
    serde_json::to_vec_pretty(&json).ok()
}

impl Answers {
    /// The score, the risk and the items, and optionally the answers with the measurements.
    pub fn to_json(&self, with_measurements: bool) -> serde_json::Value {
        let items: serde_json::Map<_, _> = Item::ALL
            .into_iter()
            .map(|item| (crate::words::name_of(item), json!(self.item(item))))
            .collect();
        let result = self.stop_bang();
        json!({"score": result.score, "risk": result.risk, "items": items, "answers": with_measurements.then_some(self)})
    }
}
