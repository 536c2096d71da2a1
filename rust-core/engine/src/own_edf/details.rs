//! What the findings rest on beside the signals, as the text of annotations and back.

use nares_analysis::{Airflow, Event, EventKind, Findings, FlowSensor, FrontEnd, Room};
use serde::{Deserialize, Serialize};

/// Every record is as long as the longest annotation needs, and some readers cut long ones short.
const PIECE_CHARS: usize = 28;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Details {
    /// Files of the first front end name none.
    front_end: Option<FrontEnd>,
    room: Option<Room>,
    someone_else_s: Option<f64>,
    breathing_rate_bpm: Option<f64>,
    flow_sensor: Option<FlowSensor>,
}

impl Details {
    pub fn of(findings: &Findings) -> Self {
        let mut airflow = Airflow::behind(findings);
        // Names belong to this device's profiles.
        for sleeper in airflow.room.iter_mut().flat_map(|room| &mut room.sleepers) {
            sleeper.name = None;
        }
        Self {
            front_end: Some(airflow.front_end),
            room: airflow.room,
            someone_else_s: airflow.someone_else_s,
            breathing_rate_bpm: airflow.breathing_rate_bpm,
            flow_sensor: airflow.flow_sensor,
        }
    }

    pub fn put_into(self, airflow: &mut Airflow) {
        airflow.front_end = self.front_end.unwrap_or(FrontEnd::FIRST);
        airflow.room = self.room;
        airflow.someone_else_s = self.someone_else_s;
        airflow.breathing_rate_bpm = self.breathing_rate_bpm;
        airflow.flow_sensor = self.flow_sensor;
        if let Some(sensor) = &mut airflow.flow_sensor {
            sensor.tidy_label();
        }
    }

    /// Its JSON in pieces. Each stands between bars, which keep a space at its end.
    pub fn pieces(&self) -> Vec<String> {
        let json = serde_json::to_string(self).unwrap_or_default();
        let characters: Vec<char> = json.chars().collect();
        let pieces = characters.chunks(PIECE_CHARS).map(String::from_iter);
        pieces.map(|piece| format!("|{piece}|")).collect()
    }

    pub fn from_pieces<'a>(pieces: impl Iterator<Item = &'a str>) -> Self {
        let json: String = pieces
            .filter_map(|piece| piece.strip_prefix('|')?.strip_suffix('|'))
            .collect();
        serde_json::from_str(&json).unwrap_or_default()
    }
}

/// For a sound: its pitch, level, sleeper and phase, as a JSON list.
pub fn measurements(event: &Event) -> Option<String> {
    if !matches!(
        event.kind,
        EventKind::Snore | EventKind::Wheeze | EventKind::Stridor
    ) {
        return None;
    }
    serde_json::to_string(&(event.pitch_hz, event.level_db, event.sleeper, event.phase)).ok()
}

pub fn restore_measurements(sound: &mut Event, text: &str) {
    if let Ok((pitch_hz, level_db, sleeper, phase)) = serde_json::from_str(text) {
        sound.pitch_hz = pitch_hz;
        sound.level_db = level_db;
        sound.sleeper = sleeper;
        sound.phase = phase;
    }
}
