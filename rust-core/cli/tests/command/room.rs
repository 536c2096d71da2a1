use nares_simulate::Trouble;

use super::*;

/// Twenty minutes in a room. One person snores low at 13 a minute for the first 15; if there is a `partner`,
/// they snore higher at 15 a minute for the last 12.
fn room(seed: u64, partner_db: Option<f32>) -> Vec<f32> {
    let mut troubles = vec![
        (Trouble::Off, 0.0..1200.0),
        (Trouble::Snoring(0.0, 70.0), 0.0..900.0),
    ];
    troubles.extend(
        partner_db.map(|above_db| (Trouble::Partner(above_db, 210.0, 15.0), 480.0..1200.0)),
    );
    Plan {
        rate_bpm: 13.0,
        ..Plan::calm(seed, 1200.0)
    }
    .breathe()
    .sound(&Acoustics {
        troubles,
        margin_db: 30.0,
        ..Acoustics::default()
    })
    .samples()
}

/// The lower snorer first.
fn sleepers(night: &Value) -> Vec<Value> {
    let mut sleepers = night["room"]["sleepers"].as_array().unwrap().clone();
    sleepers.sort_by_key(|sleeper| sleeper["centre_hz"].as_f64().unwrap() as u32);
    sleepers
}

#[test]
fn two_snorers_get_their_own_times_and_are_known_again_the_next_night() {
    let home = Home::new();
    home.write("1.wav", wav_bytes(&room(1, Some(-4.0)), 8_000));
    home.write("2.wav", wav_bytes(&room(2, Some(3.0)), 8_000));
    let night = home.json(&["import", "1.wav", "--pickup", "room"]);
    assert_eq!(
        (
            night["sleepers"].as_u64(),
            night["verdict"].as_str(),
            night["rei"].as_f64()
        ),
        (Some(2), Some("inconclusive"), None)
    );
    for (sleeper, (snoring_s, rate_bpm)) in
        sleepers(&night).iter().zip([(900.0, 13.0), (720.0, 15.0)])
    {
        let figure = |name: &str| sleeper[name].as_f64().unwrap();
        assert!(
            (figure("snoring_s") / snoring_s - 1.0).abs() <= 0.15
                && (figure("rate_bpm") - rate_bpm).abs() < 0.7,
            "{sleeper}"
        );
    }
    let names = if night["room"]["sleepers"][0] == sleepers(&night)[0] {
        ["Low", "High"]
    } else {
        ["High", "Low"]
    };
    home.text(&["sleepers", "last", "--a", names[0], "--b", names[1]]);
    let next = home.json(&["import", "2.wav", "--pickup", "room"]);
    assert_eq!(
        sleepers(&next)
            .iter()
            .map(|sleeper| sleeper["name"].as_str())
            .collect::<Vec<_>>(),
        [Some("Low"), Some("High")]
    );
    assert_eq!(
        home.path("data/audio/2").read_dir().unwrap().count(),
        2,
        "a clip of each"
    );
    home.text(&["export", "last", "a.json", "--anonymous"]);
    assert!(
        !std::fs::read_to_string(home.path("a.json"))
            .unwrap()
            .contains("High")
    );
}

#[test]
fn one_snorer_is_one_and_a_second_microphone_is_aligned() {
    let home = Home::new();
    home.write("alone.wav", wav_bytes(&room(1, None), 8_000));
    home.write("near.wav", wav_bytes(&room(3, Some(-8.0)), 8_000));
    home.write(
        "far.wav",
        wav_bytes(&room(3, Some(4.0))[37 * 8_000..], 8_000),
    );
    home.write("silent.wav", wav_bytes(&[0.0; 80_000], 8_000));
    assert_eq!(
        home.json(&["analyze", "alone.wav", "--pickup", "room"])["sleepers"],
        1
    );
    let both = home.json(&[
        "analyze", "near.wav", "--pickup", "room", "--second", "far.wav",
    ]);
    assert_eq!(
        (
            both["sleepers"].as_u64(),
            both["room"]["second_offset_s"].as_f64()
        ),
        (Some(2), Some(37.0))
    );
    assert!(
        home.refusal(&[
            "analyze",
            "near.wav",
            "--pickup",
            "room",
            "--second",
            "silent.wav"
        ])
        .contains("same night")
    );
}

#[test]
fn a_partners_snoring_changes_no_event_and_few_of_its_snores_are_counted() {
    let (home, troubles) = (
        Home::new(),
        vec![(Trouble::Partner(-12.0, 120.0, 11.0), 0.0..300.0)],
    );
    home.write("alone.wav", wav_bytes(&short_sound(8_000), 8_000));
    home.write(
        "beside.wav",
        wav_bytes(
            &short_night()
                .sound(&Acoustics {
                    troubles,
                    ..Acoustics::default()
                })
                .samples(),
            8_000,
        ),
    );
    let (alone, beside) = (
        home.json(&["analyze", "alone.wav"]),
        home.json(&["analyze", "beside.wav"]),
    );
    assert_same_events(&beside, &alone, 3.0);
    // Of the partner's 55, those that happen to keep step with the wearer's breath pass for the wearer's.
    assert!(
        beside["snoring"]["snores"].as_u64().unwrap() <= 8,
        "{}",
        beside["snoring"]
    );
    assert!(
        beside["someone_else_s"].as_f64() > Some(120.0) && alone["someone_else_s"].is_null(),
        "{}",
        beside["someone_else_s"]
    );
}
