//! Files with the traits that real devices give them.

use nares_simulate::FLOW_HZ;
use serde_json::Value;

use crate::home::Home;
use crate::recordings::{edf, short_night, short_wav, signal};

const HOUR_S: usize = 3600;

/// An hour in which the flow falls by 55 % for 20 s in every 120.
fn shallow_flow() -> Vec<f32> {
    let at = |sample: usize| {
        let left = if (600..800).contains(&(sample % 1200)) {
            0.45
        } else {
            1.0
        };
        left * (sample as f32 * std::f32::consts::PI / 20.0).sin()
    };
    (0..HOUR_S * 10).map(at).collect()
}

/// An hour from 23:30, or that many minutes later, with a dip of 6 % in every 120 s.
fn oximeter_table(interval_s: usize, later_min: usize) -> String {
    let mut table = String::from("Time,SpO2\n");
    for second in (0..HOUR_S).step_by(interval_s) {
        let spo2 = if (80..106).contains(&(second % 120)) {
            90
        } else {
            96
        };
        let minutes = 23 * 60 + 30 + later_min + second / 60;
        let day = 1 + minutes / (24 * 60);
        let clock = format!(
            "{:02}:{:02}:{:02}",
            minutes / 60 % 24,
            minutes % 60,
            second % 60
        );
        table += &format!("2026-02-0{day} {clock},{spo2}\n");
    }
    table
}

fn is_about_30(index: &Value) -> bool {
    index
        .as_f64()
        .is_some_and(|index| (28.0..=31.0).contains(&index))
}

#[test]
fn a_dead_channel_never_wins_over_a_live_one_and_the_choice_is_named() {
    let home = Home::new();
    let live = short_night().flow;
    let flat = vec![0.0; live.len()];
    let signals = [
        signal("Nasal Pressure", FLOW_HZ, flat),
        signal("Thermistor", FLOW_HZ, live),
        signal("SpO2", 1, vec![0.0; 300]),
        signal("Sa02", 1, vec![95.0; 300]),
    ];
    home.write("study.edf", edf(&signals));
    let night = home.json(&["analyze", "study.edf"]);
    assert_eq!(night["flow_sensor"]["label"], "Thermistor");
    assert_eq!(night["oximetry"]["mean_pct"], 95.0);
    assert!(
        home.text(&["analyze", "study.edf"])
            .contains("\"Thermistor\", taken as flow")
    );
}

#[test]
fn sparse_or_brief_oxygen_gives_what_it_can_and_turns_no_hypopnea_off() {
    let home = Home::new();
    let flow = signal("Flow", 10, shallow_flow());
    home.write("flow.edf", edf(std::slice::from_ref(&flow)));
    let with_readings_every = |interval_s| {
        home.write("ring.csv", oximeter_table(interval_s, 0));
        home.json(&["analyze", "flow.edf", "--oximetry", "ring.csv"])
    };
    let close = with_readings_every(12);
    assert!(
        is_about_30(&close["rei"]) && is_about_30(&close["rei_3pct"]),
        "{close}"
    );

    let sparse = with_readings_every(60);
    assert!(is_about_30(&sparse["rei"]));
    assert!(sparse["rei_3pct"].is_null() && sparse["oximetry"]["odi_3"].is_null());
    assert!(sparse["oximetry"]["mean_pct"].is_number());
    assert!(
        home.text(&["analyze", "ring.csv"])
            .contains("over 15 s apart")
    );

    home.write(
        "stuck.edf",
        edf(&[flow.clone(), signal("SpO2", 1, vec![96.0; HOUR_S])]),
    );
    assert!(is_about_30(&home.json(&["analyze", "stuck.edf"])["rei"]));

    let mut spo2 = vec![0.0; HOUR_S];
    spo2[..20].fill(96.0);
    home.write("brief.edf", edf(&[flow, signal("SpO2", 1, spo2)]));
    let brief = home.json(&["analyze", "brief.edf"]);
    assert!(is_about_30(&brief["rei"]) && brief["rei_3pct"].is_null());
    assert_eq!(brief["hypopnea_rule"], "flow_only");
}

#[test]
fn a_ring_s_files_are_one_night_in_any_order() {
    let home = Home::new();
    home.write("1.csv", oximeter_table(4, 0));
    home.write("2.csv", oximeter_table(4, 62));
    let night = home.json(&["analyze", "2.csv", "--join", "1.csv", "1.csv"]);
    assert_eq!(night["recording_s"], 7320.0);
    assert!(is_about_30(&night["oximetry"]["odi_3"]));

    home.write("old.csv", oximeter_table(4, 24 * 60));
    assert!(
        home.refusal(&["analyze", "1.csv", "--join", "old.csv"])
            .contains("same night")
    );

    let flow = [shallow_flow(), shallow_flow()].concat();
    home.write("flow.edf", edf(&[signal("Flow", 10, flow)]));
    home.screen(&["import", "flow.edf"]);
    let attached = home.json(&["attach", "last", "1.csv", "2.csv"]);
    assert!(attached["oximetry"]["valid_s"].as_f64() > Some(7000.0));
    let again = home.run(&["attach", "last", "1.csv"]).stderr;
    assert!(
        String::from_utf8(again)
            .unwrap()
            .contains("has been replaced")
    );
}

#[test]
fn a_start_from_a_name_is_called_a_guess_and_turns_no_oximeter_away() {
    let home = Home::new();
    home.write("20250314_233000.wav", short_wav());
    home.write("ring.csv", oximeter_table(4, 0));
    let words = ["analyze", "20250314_233000.wav", "--oximetry", "ring.csv"];
    assert!(
        home.text(&words)
            .contains("2025-03-14 23:30 – 23:35 (a guess")
    );

    let given = [&words[..], &["--started", "2026-02-01 23:40"]].concat();
    assert!(!home.text(&given).contains("guess"));
}

#[test]
fn clock_times_after_a_change_of_daylight_saving_are_those_on_the_wall() {
    let home = Home::new();
    let mut bytes = edf(&[signal("SpO2", 1, vec![95.0; 4 * HOUR_S])]);
    bytes[168..176].copy_from_slice(b"28.03.26");
    home.write("study.edf", bytes);
    let mut command = home.command(&["analyze", "study.edf"]);
    let screen = command.env("TZ", "Europe/Berlin").output().unwrap().stdout;
    let screen = String::from_utf8(screen).unwrap();
    assert!(
        screen.contains("2026-03-28 23:30 – 2026-03-29 04:30"),
        "{screen}"
    );
}

/// With stored blocks, which need no packer.
fn gzip(content: &[u8]) -> Vec<u8> {
    let mut packed = vec![0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3];
    for block in content.chunks(60_000) {
        let length = block.len() as u16;
        packed.push(0);
        packed.extend(length.to_le_bytes());
        packed.extend((!length).to_le_bytes());
        packed.extend(block);
    }
    packed.extend([1, 0, 0, 0xff, 0xff]);
    packed.extend(crc32(content).to_le_bytes());
    packed.extend((content.len() as u32).to_le_bytes());
    packed
}

fn crc32(content: &[u8]) -> u32 {
    let mut crc = u32::MAX;
    for &byte in content {
        crc ^= u32::from(byte);
        for _ in 0..8 {
            crc = (crc >> 1) ^ (0xedb8_8320 * (crc & 1));
        }
    }
    !crc
}

#[test]
fn a_packed_file_of_any_kind_reads_as_the_plain_one() {
    let files = [
        (
            "study.edf",
            edf(&[signal("Flow", FLOW_HZ, short_night().flow)]),
        ),
        ("ring.csv", oximeter_table(4, 0).into_bytes()),
        ("20250314_233000.wav", short_wav()),
    ];
    for (name, content) in files {
        let home = Home::new();
        let packed = format!("{name}.gz");
        home.write(&packed, gzip(&content));
        home.write(name, content);
        assert_eq!(
            home.json(&["import", &packed]),
            home.json(&["analyze", name])
        );
    }
}
