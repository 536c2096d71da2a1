//! A virtual microphone and speaker, made of ALSA's file plugin.

use nares_simulate::Trouble;

use super::*;

/// The plugin claims 48 kHz float stereo, and has no clock.
pub fn plug_in(home: &Home, sound: &[f32]) {
    home.write(
        "in.raw",
        sound
            .iter()
            .flat_map(|sample| [sample.to_le_bytes(); 2])
            .flatten()
            .collect::<Vec<u8>>(),
    );
    let (input, output) = (home.path("in.raw"), home.path("out.raw"));
    let config = format!(
        r#"pcm.!default {{ type asym; capture.pcm "mic"; playback.pcm "spk" }}
           pcm.mic {{ type file; slave.pcm {{ type null }}; file "/dev/null"; infile {input:?}; format raw }}
           pcm.spk {{ type file; slave.pcm {{ type null }}; file {output:?}; format raw }}"#
    );
    home.write("alsa.conf", config);
}

#[test]
fn the_microphone_gives_the_events_that_the_file_gives() {
    let (home, sound) = (Home::new(), short_sound(48_000));
    plug_in(&home, &sound);
    home.write("same.wav", wav_bytes(&sound, 48_000));
    home.text(&["record", "--seconds", "300"]);
    let night = home.json(&["show", "last"]);
    assert_eq!(
        (night["recording_s"].as_f64(), night["origin"].as_str()),
        (Some(300.0), Some("recorded"))
    );
    assert_same_events(&night, &home.json(&["analyze", "same.wav"]), 0.11);
}

#[test]
fn without_a_microphone_nothing_is_kept() {
    let home = Home::new();
    home.write("alsa.conf", "");
    assert!(home.refusal(&["record"]).contains("microphone"));
    assert_eq!(home.json(&["list"]), serde_json::json!([]));
}

#[test]
fn the_speaker_plays_the_clip_that_was_recorded() {
    let (home, sound) = (Home::new(), short_sound(48_000));
    plug_in(&home, &sound);
    home.text(&["record", "--seconds", "300"]);
    assert!(
        home.text(&["play", "last", "--event", "2"])
            .starts_with("Apnea of")
    );
    let (_, start_s, end_s) = events(&home.json(&["show", "last"]))[1];
    let original =
        &sound[((start_s - 10.0) * 48e3).round() as usize..((end_s + 10.0) * 48e3) as usize];
    let played = std::fs::read(home.path("out.raw")).unwrap();
    let played: Vec<f32> = played
        .as_chunks()
        .0
        .iter()
        .step_by(2)
        .map(|&bytes| f32::from_le_bytes(bytes))
        .take(original.len())
        .collect();
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| f64::from(a * b)).sum::<f64>();
    let correlation =
        dot(original, &played) / (dot(original, original) * dot(&played, &played)).sqrt();
    assert!(
        played.len() == original.len() && correlation > 0.95,
        "{correlation}"
    );
}

#[test]
fn the_check_passes_a_good_set_up_and_hands_it_to_the_night() {
    let home = Home::new();
    let troubles = vec![(Trouble::Off, 0.0..9.0), (Trouble::Off, 37.0..50.0)];
    plug_in(
        &home,
        &Plan::calm(1, 50.0)
            .breathe()
            .sound(&Acoustics {
                rate_hz: 48_000,
                troubles,
                ..Acoustics::default()
            })
            .samples(),
    );
    assert!(home.text(&["check"]).starts_with("Ready."));
    // One breath is too little to learn both phases from, unless the check has taught them. It teaches one night.
    plug_in(&home, &short_sound(48_000)[..400_000]);
    let learnt = || home.json(&["record", "--seconds", "5.5"])["acoustics"].clone();
    let (primed, unprimed) = (learnt(), learnt());
    assert!(
        (primed["expiration_louder_db"].as_f64().unwrap() - 12.0).abs() < 3.0 && primed != unprimed,
        "{primed} {unprimed}"
    );
}
