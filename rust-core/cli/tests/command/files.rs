//! Scoring files, good and bad.

use nares_formats::audio::wav_bytes;
use nares_simulate::FLOW_HZ;
use serde_json::{Value, json};

use crate::asserts::{assert_near, assert_same_events, assert_says, events, list};
use crate::home::Home;
use crate::recordings::{edf, short_edf, short_night, short_sound, short_wav, signal};

/// The short night's flow under this label, after a flat signal.
fn flow_after(flat_label: &'static str, flow_label: &'static str) -> Vec<u8> {
    edf(&[
        signal(flat_label, 100, vec![0.0; 30_000]),
        signal(flow_label, FLOW_HZ, short_night().flow),
    ])
}

fn patched(bytes: &[u8], at: usize, patch: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    bytes[at..at + patch.len()].copy_from_slice(patch);
    bytes
}

#[test]
fn sound_and_measured_flow_give_the_true_apneas() {
    let home = Home::new();
    home.write("night.txt", wav_bytes(&short_sound(16_000), 16_000));
    home.write("night.edf", flow_after("EEG", "Resp Flow"));
    let dips = short_night().dips.into_iter();
    let apneas =
        dips.map(|dip| json!({"kind": "apnea", "start_s": dip.start_s, "end_s": dip.end_s}));
    let truth = json!({"events": Value::from_iter(apneas)});

    for file in ["night.txt", "night.edf"] {
        let night = home.json(&["analyze", file, "--phases"]);
        assert_same_events(&night, &truth, 2.0);
        assert_eq!(night["recording_s"], 300.0);
        assert_eq!(night["verdict"], "inconclusive");
        assert!(list(&night["phases"]).len() > 90);
        assert!(night["sleepers"].is_null());
        assert!(night["stages"].is_array());
    }
    assert!(home.json(&["analyze", "night.edf"]).get("phases").is_none());
    assert_says(
        &home.text(&["analyze", "night.edf"]),
        "a result needs 4 usable hours",
    );
    assert!(!home.path("data").exists(), "analyze stores nothing");
}

#[test]
fn a_channel_can_be_named_and_a_miss_lists_the_labels() {
    let home = Home::new();
    home.write("a.edf", flow_after("EEG Fz", "Aux 2"));
    assert_says(
        &home.refusal(&["analyze", "a.edf"]),
        "\"EEG Fz\", \"Aux 2\"",
    );
    let night = home.json(&["analyze", "a.edf", "--channel", "aux 2"]);
    assert_eq!(events(&night).len(), 3);
}

#[test]
fn a_bad_file_gets_one_sentence_with_its_cause() {
    let home = Home::new();
    let wav = wav_bytes(&[0.1; 8000], 8000);
    let many_channels = patched(&patched(&wav, 22, &[33]), 32, &[66]);
    let flow = short_edf();
    for (bytes, cause) in [
        (vec![], "it is empty"),
        (vec![7; 5000], "it is not"),
        (wav[..44].to_vec(), "no sound"),
        (wav[..30].to_vec(), "ends within its header"),
        (wav_bytes(&[0.1; 800], 1000), "1000 Hz"),
        (wav_bytes(&[0.1; 800], 384_000), "384000 Hz"),
        (many_channels, "33 channels"),
        (patched(&flow, 252, b"513 "), "513 signals"),
        (patched(&flow, 244, b"500     "), "36 hours"),
        (patched(&flow, 252, b"x"), "number of signals"),
        (flow[..512].to_vec(), "no data"),
    ] {
        home.write("bad", bytes);
        let message = home.refusal(&["analyze", "bad"]);
        assert!(message.starts_with("Cannot read bad: "), "{message}");
        assert_says(&message, cause);
    }
    assert_says(&home.refusal(&["analyze", "absent"]), "no such file");
    assert_eq!(home.run(&["analyze"]).status.code(), Some(2));
}

#[test]
fn a_truncated_file_is_scored_as_far_as_it_goes() {
    let home = Home::new();
    for whole in [short_wav(), short_edf()] {
        home.write("cut", &whole[..whole.len() / 2 + 1]);
        assert_near(&home.json(&["analyze", "cut"])["recording_s"], 149.0, 1.5);
        let warnings = home.run(&["analyze", "cut"]).stderr;
        assert_says(&String::from_utf8(warnings).unwrap(), "cut short");
    }
}

#[test]
fn a_folder_gives_one_row_a_night_and_a_bad_file_does_not_stop_it() {
    let home = Home::new();
    std::fs::create_dir(home.path("nights")).unwrap();
    home.write("nights/a.wav", short_wav());
    home.write("nights/b.wav", "");
    home.write("nights/c.edf", short_edf());

    let output = home.run(&["analyze", "nights", "--json"]);
    assert_eq!(output.status.code(), Some(1));
    let text = String::from_utf8(output.stdout).unwrap();
    let rows: Vec<Value> = text.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(rows.len(), 3);
    assert_eq!(events(&rows[0]).len(), 3);
    assert_says(rows[1]["error"].as_str().unwrap(), "b.wav: it is empty");
    assert_eq!(events(&rows[2]).len(), 3);
    assert!(rows[2]["file"].as_str().unwrap().ends_with("c.edf"));

    let table = home.text(&["analyze", "nights/a.wav", "nights/c.edf"]);
    assert_eq!(table.matches("inconclusive").count(), 2);
}

#[test]
fn a_night_of_sound_in_several_files_is_joined() {
    let home = Home::new();
    let sound = short_sound(8_000);
    let (first, second) = sound.split_at(700_001);
    home.write("whole.wav", wav_bytes(&sound, 8_000));
    home.write("a.wav", wav_bytes(first, 8_000));
    home.write("b.wav", wav_bytes(second, 8_000));
    let joined = home.json(&["analyze", "a.wav", "--join", "b.wav"]);
    assert_eq!(joined, home.json(&["analyze", "whole.wav"]));
}

#[test]
fn edf_files_are_joined_by_their_start_times() {
    let home = Home::new();
    home.write("a.edf", short_edf());
    home.write("b.edf", patched(&short_edf(), 176, b"23.40.00"));

    let night = home.json(&["analyze", "a.edf", "--join", "b.edf"]);
    let between = json!([{"reason": "not_recorded", "start_s": 300.0, "end_s": 600.0}]);
    assert_eq!(night["unusable"], between);
    assert_eq!(events(&night).len(), 6);
    assert_says(
        &home.refusal(&["analyze", "b.edf", "--join", "a.edf"]),
        "once and in order",
    );
}
