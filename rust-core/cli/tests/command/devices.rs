//! A virtual microphone and speaker, made of ALSA's file plugin.

use super::*;

/// The plugin claims 48 kHz float stereo, and has no clock.
pub fn plug_in(home: &Home, sound: &[f32]) {
    home.write("in.raw", sound.iter().flat_map(|sample| [sample.to_le_bytes(); 2]).flatten().collect::<Vec<u8>>());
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
    assert_eq!((night["recording_s"].as_f64(), night["origin"].as_str()), (Some(300.0), Some("recorded")));
    assert_same_events(&night, &home.json(&["analyze", "same.wav"]), 0.11);
}

#[test]
fn without_a_microphone_nothing_is_kept() {
    let home = Home::new();
    home.write("alsa.conf", "");
    let output = home.run(&["record"]);
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stderr).unwrap().lines().last().unwrap().contains("microphone"));
    assert_eq!(home.json(&["list"]), serde_json::json!([]));
}
