//! The report as one HTML file, with a viewer for the whole night's airflow.

use askama::Template;
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use nares_analysis::FRAME_HZ;
use serde_json::json;

use super::{Block, Report};
use crate::Night;
use crate::charts::ink_of;
use crate::drawing::{Ink, Shape};
use crate::words::{about, message, name_of};

/// The viewer's airflow is one signed byte a frame, in steps of this.
const FLOW_STEP: f32 = 1.0 / 32.0;

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    report: &'a Report,
    /// JSON for the viewer. It travels in an attribute, where the template escapes it like any other text.
    data: String,
}

fn colour(ink: &Ink) -> String {
    let [red, green, blue] = ink.rgb();
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn coordinates(points: &[f32]) -> String {
    points
        .iter()
        .map(|value| format!("{value:.1}"))
        .collect::<Vec<_>>()
        .join(" ")
}

fn word(key: &str) -> String {
    message(&["viewer", key].join("-"), Vec::new())
}

/// A clip for the viewer.
pub struct Sound {
    /// The start of its event, and its own.
    pub event_s: f64,
    pub start_s: f64,
    pub flac: Vec<u8>,
}

pub fn render(report: &Report, night: &Night, sounds: &[Sound]) -> Option<Vec<u8>> {
    let findings = &night.findings;
    let events = findings.events.iter().map(|event| {
        let sound = sounds.iter().find(|sound| event.is_respiratory() && sound.event_s == event.start_s);
        json!({
            "start": event.start_s, "end": event.end_s, "name": about("event", event.kind), "colour": colour(&ink_of(event.kind)),
            "stop": event.is_respiratory(), "sound": sound.map(|sound| json!({"start": sound.start_s, "flac": BASE64.encode(&sound.flac)})),
        })
    });
    let losses = findings.unusable.iter().map(|lost| {
        json!({"start": lost.start_s, "end": lost.end_s, "name": say!("live-problem", reason = about("reason", lost.reason)), "colour": colour(&Ink::Faint)})
    });
    let flow: Vec<u8> = night
        .airflow
        .flow
        .iter()
        .map(|flow| (flow / FLOW_STEP).round() as i8 as u8)
        .collect();
    // The clock at each minute of the night, since the viewer knows no time zones.
    let first_s = night
        .started
        .as_ref()
        .map_or(0, |start| start.local(0.0).second());
    let minutes: Vec<String> = (0..=findings.recording_s as u32 / 60 + 1)
        .map(|i| night.clock((f64::from(60 * i) - f64::from(first_s)).max(0.0), false))
        .collect();
    let data = json!({
        "length": findings.recording_s, "rate": FRAME_HZ, "step": FLOW_STEP, "flow": BASE64.encode(flow),
        "marks": losses.chain(events).collect::<Vec<_>>(), "minutes": minutes, "firstSecond": first_s, "trace": colour(&Ink::Trace),
    });
    Page {
        report,
        data: data.to_string(),
    }
    .render()
    .ok()
    .map(String::into_bytes)
}
