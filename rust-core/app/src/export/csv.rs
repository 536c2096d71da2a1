//! The events as CSV. No cell holds a user's text, so none needs quoting or can be taken for a formula.

use nares_analysis::Event;
use serde_json::Value;

use crate::model::Night;

/// Each is a field of an event's JSON, but for `length_s` and `clock`.
const COLUMNS: &[&str] = &[
    "kind",
    "start_s",
    "end_s",
    "length_s",
    "clock",
    "drop_pct",
    "pitch_hz",
    "level_db",
    "recovery",
    "cycle_s",
    "desaturation_pct",
    "apnea_type",
    "confidence",
    "sleeper",
    "phase",
    "probability",
];

pub fn write(night: &Night) -> String {
    let mut text = COLUMNS.join(",") + "\r\n";
    for event in &night.findings.events {
        text += &cells(night, event).join(",");
        text += "\r\n";
    }
    text
}

fn cells(night: &Night, event: &Event) -> Vec<String> {
    let mut fields = serde_json::to_value(event).unwrap_or_default();
    fields["length_s"] = format!("{:.2}", event.length_s()).into();
    if let Some(start) = &night.started {
        fields["clock"] = start.iso_8601(event.start_s).into();
    }
    let cell = |column: &&str| match fields.get(column) {
        Some(Value::String(text)) => text.clone(),
        Some(other) => other.to_string(),
        None => String::new(),
    };
    COLUMNS.iter().map(cell).collect()
}
