use super::*;

#[test]
fn sound_and_measured_flow_give_the_true_apneas() {
    let home = Home::new();
    home.write("night.txt", wav_bytes(&short_sound(16_000), 16_000));
    home.write(
        "night.edf",
        edf(&[
            ("EEG", 100, vec![0.0; 30_000]),
            ("Resp Flow", 100, short_night().flow),
        ]),
    );
    let truth = short_night().dips.into_iter().map(
        |dip| serde_json::json!({"kind": "apnea", "start_s": dip.start_s, "end_s": dip.end_s}),
    );
    let truth = serde_json::json!({"events": truth.collect::<Vec<_>>()});
    for file in ["night.txt", "night.edf"] {
        let night = home.json(&["analyze", file, "--phases"]);
        assert_same_events(&night, &truth, 2.0);
        assert_eq!(
            (night["recording_s"].as_f64(), night["verdict"].as_str()),
            (Some(300.0), Some("inconclusive"))
        );
        assert!(
            night["phases"].as_array().unwrap().len() > 90
                && night["sleepers"].is_null()
                && night["stages"].is_array()
        );
    }
    assert!(home.json(&["analyze", "night.edf"]).get("phases").is_none());
    assert!(
        home.text(&["analyze", "night.edf"])
            .contains("a result needs 4 usable hours")
    );
    assert!(!home.path("data").exists(), "analyze stores nothing");
}

#[test]
fn a_channel_can_be_named_and_a_miss_lists_the_labels() {
    let home = Home::new();
    home.write(
        "a.edf",
        edf(&[
            ("EEG Fz", 100, vec![0.0; 30_000]),
            ("Aux 2", 100, short_night().flow),
        ]),
    );
    assert!(
        home.refusal(&["analyze", "a.edf"])
            .contains("\"EEG Fz\", \"Aux 2\"")
    );
    assert_eq!(
        events(&home.json(&["analyze", "a.edf", "--channel", "aux 2"])).len(),
        3
    );
}

#[test]
fn a_bad_file_gets_one_sentence_with_its_cause() {
    let home = Home::new();
    let patched = |mut bytes: Vec<u8>, at: usize, patch: &[u8]| {
        bytes[at..at + patch.len()].copy_from_slice(patch);
        bytes
    };
    let (wav, flow) = (
        wav_bytes(&[0.1; 8000], 8000),
        edf(&[("Flow", 100, short_night().flow)]),
    );
    for (bytes, cause) in [
        (vec![], "it is empty"),
        (vec![7; 5000], "it is not"),
        (wav[..44].to_vec(), "no sound"),
        (wav[..30].to_vec(), "ends within its header"),
        (wav_bytes(&[0.1; 800], 1000), "1000 Hz"),
        (wav_bytes(&[0.1; 800], 384_000), "384000 Hz"),
        (
            patched(patched(wav.clone(), 22, &[33]), 32, &[66]),
            "33 channels",
        ),
        (patched(flow.clone(), 252, b"513 "), "513 signals"),
        (patched(flow.clone(), 244, b"500     "), "36 hours"),
        (patched(flow.clone(), 252, b"x"), "number of signals"),
        (flow[..512].to_vec(), "no data"),
    ] {
        home.write("bad", bytes);
        let message = home.refusal(&["analyze", "bad"]);
        assert!(
            message.starts_with("Cannot read bad: ") && message.contains(cause),
            "{message} lacks {cause}"
        );
    }
    assert!(
        home.refusal(&["analyze", "absent"])
            .contains("no such file")
    );
    assert_eq!(home.run(&["analyze"]).status.code(), Some(2));
}

#[test]
fn a_truncated_file_is_scored_as_far_as_it_goes() {
    let home = Home::new();
    for whole in [
        wav_bytes(&short_sound(8_000), 8_000),
        edf(&[("Flow", 100, short_night().flow)]),
    ] {
        home.write("cut", &whole[..whole.len() / 2 + 1]);
        assert!(
            (home.json(&["analyze", "cut"])["recording_s"]
                .as_f64()
                .unwrap()
                - 149.0)
                .abs()
                < 1.5
        );
        assert!(
            String::from_utf8(home.run(&["analyze", "cut"]).stderr)
                .unwrap()
                .contains("cut short")
        );
    }
}

#[test]
fn a_folder_gives_one_row_a_night_and_a_bad_file_does_not_stop_it() {
    let home = Home::new();
    std::fs::create_dir(home.path("nights")).unwrap();
    home.write("nights/a.wav", wav_bytes(&short_sound(8_000), 8_000));
    home.write("nights/b.wav", "");
    home.write("nights/c.edf", edf(&[("Flow", 100, short_night().flow)]));
    let output = home.run(&["analyze", "nights", "--json"]);
    let rows: Vec<Value> = String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        (
            output.status.code(),
            rows.len(),
            events(&rows[0]).len(),
            events(&rows[2]).len()
        ),
        (Some(1), 3, 3, 3)
    );
    assert!(
        rows[1]["error"]
            .as_str()
            .unwrap()
            .contains("b.wav: it is empty")
            && rows[2]["file"].as_str().unwrap().ends_with("c.edf")
    );
    assert_eq!(
        home.text(&["analyze", "nights/a.wav", "nights/c.edf"])
            .matches("inconclusive")
            .count(),
        2
    );
    assert!(
        home.text(&["completions", "bash"])
            .contains("clip-position")
    );
}
