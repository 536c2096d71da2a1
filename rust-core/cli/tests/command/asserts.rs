//! Reads and checks what the command printed.

use serde_json::Value;

#[derive(Debug)]
pub struct Event {
    pub kind: String,
    pub start_s: f64,
    pub end_s: f64,
}

#[track_caller]
pub fn number(json: &Value) -> f64 {
    json.as_f64().unwrap()
}

#[track_caller]
pub fn list(json: &Value) -> &[Value] {
    json.as_array().unwrap()
}

/// The apneas and hypopneas in a night's JSON.
pub fn events(night: &Value) -> Vec<Event> {
    let all = list(&night["events"]).iter().map(|event| Event {
        kind: event["kind"].as_str().unwrap().into(),
        start_s: number(&event["start_s"]),
        end_s: number(&event["end_s"]),
    });
    all.filter(|event| event.kind.ends_with("pnea")).collect()
}

#[track_caller]
pub fn assert_says(text: &str, words: &str) {
    assert!(text.contains(words), "{text:?} lacks {words:?}");
}

#[track_caller]
pub fn assert_near(json: &Value, expected: f64, less_than: f64) {
    let error = (number(json) - expected).abs();
    assert!(error < less_than, "{json} is not {expected}");
}

#[track_caller]
pub fn assert_same_events(found: &Value, expected: &Value, within_s: f64) {
    let found = events(found);
    let expected = events(expected);
    assert!(!found.is_empty());
    assert_eq!(found.len(), expected.len(), "{found:?} is not {expected:?}");
    for (found, expected) in found.iter().zip(&expected) {
        let start_error_s = (found.start_s - expected.start_s).abs();
        let end_error_s = (found.end_s - expected.end_s).abs();
        assert_eq!(found.kind, expected.kind);
        assert!(
            start_error_s.max(end_error_s) <= within_s,
            "{found:?} is not {expected:?}"
        );
    }
}
