use nares_simulate::Effort;

use super::*;

/// Two hours of hypopneas from 23:30 on 1 February 2026, of which every other one lowers the oxygen.
fn night() -> nares_simulate::Night {
    Plan::calm(1, 7200.0)
        .with_dips(100.0, 7100.0, 36.0, &[0.35])
        .breathe()
}

/// A ring's CSV of that night, every 2 s, by a clock that is `fast_s` ahead.
fn ring_csv(fast_s: usize) -> String {
    let row = |(second, spo2): (usize, &f32)| {
        let at = 84_600 + second + fast_s;
        format!(
            "{:02}:{:02}:{:02} Feb {:02} 2026,{spo2},61,0,\n",
            at / 3600 % 24,
            at / 60 % 60,
            at % 60,
            1 + at / 86_400
        )
    };
    "Time,SpO2(%),Pulse Rate(bpm),Motion,\n".to_owned()
        + &night()
            .spo2(|i| i % 2 == 0)
            .iter()
            .enumerate()
            .step_by(2)
            .map(row)
            .collect::<String>()
}

#[test]
fn an_oximeter_is_attached_with_its_clock_put_right_and_another_night_is_refused() {
    let (home, count) = (Home::new(), night().dips.len());
    home.write("flow.edf", edf(&[("Flow", 100, night().flow)]));
    home.write("ring.csv", ring_csv(200));
    home.write("other.csv", ring_csv(3 * 86_400));
    assert_eq!(events(&home.json(&["import", "flow.edf"])).len(), count);
    assert!(
        home.refusal(&["attach", "last", "other.csv"])
            .contains("another night")
    );
    home.text(&["attach", "last", "ring.csv"]);
    let night = home.json(&["show", "last"]);
    assert_eq!(
        night,
        home.json(&["analyze", "flow.edf", "--oximetry", "ring.csv"])
    );
    let with_dips = night["events"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|event| event["desaturation_pct"].is_f64());
    assert_eq!(
        (with_dips.count(), night["hypopnea_rule"].as_str()),
        (count.div_ceil(2), Some("desaturation"))
    );
    assert!((night["sensors"]["oximeter_offset_s"].as_f64().unwrap() + 200.0).abs() <= 10.0);

    home.text(&["export", "last", "again.edf"]);
    let again = home.json(&["analyze", "again.edf"]);
    assert_same_events(&again, &night, 0.0);
    assert_eq!(again["oximetry"], night["oximetry"]);
}

#[test]
fn an_oximeter_alone_gives_its_figures_and_no_index() {
    let home = Home::new();
    home.write("ring.csv", ring_csv(0));
    let night = home.json(&["analyze", "ring.csv"]);
    assert!(
        night["rei"].is_null() && (night["oximetry"]["odi_3"].as_f64().unwrap() - 18.0).abs() < 1.0,
        "{}",
        night["oximetry"]
    );
    home.text(&["import", "ring.csv"]);
    ["a.pdf", "a.html", "a.edf", "a.fhir.json"]
        .iter()
        .for_each(|name| drop(home.text(&["export", "last", name])));
    assert!(home.text(&["show", "last"]).contains("oxygen dipped often"));
}

#[test]
fn a_labs_signals_are_found_by_their_labels() {
    let (home, night) = (
        Home::new(),
        Plan::calm(2, 900.0)
            .with_dips(100.0, 900.0, 40.0, &[0.0])
            .breathe(),
    );
    let pressure = night
        .flow
        .iter()
        .map(|flow| 50.0 * flow * flow.abs())
        .collect();
    let signals = [
        ("Flow Limitation", 100, vec![0.0; 90_000]),
        ("NASAL PRESSURE", 100, pressure),
        ("Thor", 100, night.effort(&[Effort::Central])),
        ("Position", 1, vec![2.0; 900]),
    ];
    home.write("lab.edf", edf(&signals));
    let found = home.json(&["analyze", "lab.edf", "--supine", "2"]);
    let central = found["events"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|event| event["apnea_type"] == "central" && event["kind"] == "apnea");
    assert_eq!(
        (central.count(), found["positions"]["supine_s"].as_f64()),
        (night.dips.len(), Some(900.0))
    );
    assert!(
        home.json(&["analyze", "lab.edf"])["warnings"][0]
            .as_str()
            .unwrap()
            .contains("--supine")
    );
}

#[test]
fn a_night_in_several_files_is_joined() {
    let (home, sound) = (Home::new(), short_sound(8_000));
    for (name, part) in [
        ("whole.wav", &sound[..]),
        ("a.wav", &sound[..700_001]),
        ("b.wav", &sound[700_001..]),
    ] {
        home.write(name, wav_bytes(part, 8_000));
    }
    assert_eq!(
        home.json(&["analyze", "a.wav", "--join", "b.wav"]),
        home.json(&["analyze", "whole.wav"])
    );

    let first = edf(&[("Flow", 100, short_night().flow)]);
    let mut second = first.clone();
    second[176..184].copy_from_slice(b"23.40.00");
    home.write("a.edf", first);
    home.write("b.edf", second);
    let night = home.json(&["analyze", "a.edf", "--join", "b.edf"]);
    assert_eq!(
        (night["unusable"].to_string(), events(&night).len()),
        (
            r#"[{"end_s":600.0,"reason":"not_recorded","start_s":300.0}]"#.into(),
            6
        )
    );
    assert!(
        home.refusal(&["analyze", "b.edf", "--join", "a.edf"])
            .contains("in the order")
    );
}
