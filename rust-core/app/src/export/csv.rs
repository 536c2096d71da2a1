//! The events as CSV. No cell holds a user's text, so none needs quoting or can be taken for a formula.

use crate::Night;

/// Fields of an event's JSON that follow its kind and times.
const DETAILS: &[&str] = &[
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
    let rows = night.findings.events.iter().map(|event| {
        let json = serde_json::to_value(event).unwrap_or_default();
        let field = |name: &&str| {
            json.get(name)
                .map(|value| {
                    value
                        .as_str()
                        .map_or_else(|| value.to_string(), String::from)
                })
                .unwrap_or_default()
        };
        let clock = night.started.as_ref().map(|start| {
            start
                .local(event.start_s)
                .strftime("%Y-%m-%dT%H:%M:%S%:z")
                .to_string()
        });
        let times = ["kind", "start_s", "end_s"].iter().map(field).chain([
            format!("{:.2}", event.length_s()),
            clock.unwrap_or_default(),
        ]);
        times
            .chain(DETAILS.iter().map(field))
            .collect::<Vec<_>>()
            .join(",")
    });
    let header = [&["kind", "start_s", "end_s", "length_s", "clock"], DETAILS]
        .concat()
        .join(",");
    [header]
        .into_iter()
        .chain(rows)
        .map(|row| row + "\r\n")
        .collect()
}
