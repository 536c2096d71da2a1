//! Oximeters, and a lab's other sensors.

use nares_simulate::{Effort, FLOW_HZ, Night, Plan};

use crate::asserts::{assert_near, assert_same_events, assert_says, events, list, number};
use crate::home::Home;
use crate::recordings::{edf, signal};

const DAY_S: usize = 86_400;
const BEDTIME_S: usize = 23 * 3600 + 30 * 60;

/// Two hours of hypopneas from 23:30 on 1 February 2026, of which every other one lowers the oxygen.
fn night() -> Night {
    Plan::calm(1, 7200.0)
        .with_dips(100.0, 7100.0, 36.0, &[0.35])
        .breathe()
}

/// A ring's CSV of that night, every 2 s, by a clock that is `fast_s` ahead.
fn ring_csv(fast_s: usize) -> String {
    let mut csv = "Time,SpO2(%),Pulse Rate(bpm),Motion,\n".to_owned();
    let spo2_pct = night().spo2(|dip| dip % 2 == 0);
    for (second, spo2) in spo2_pct.iter().enumerate().step_by(2) {
        let at_s = BEDTIME_S + second + fast_s;
        let time = format!(
            "{:02}:{:02}:{:02}",
            at_s / 3600 % 24,
            at_s / 60 % 60,
            at_s % 60
        );
        let day = 1 + at_s / DAY_S;
        csv += &format!("{time} Feb {day:02} 2026,{spo2},61,0,\n");
    }
    csv
}

#[test]
fn an_oximeter_is_attached_with_its_clock_put_right_and_another_night_is_refused() {
    let home = Home::new();
    let count = night().dips.len();
    home.write("flow.edf", edf(&[signal("Flow", FLOW_HZ, night().flow)]));
    home.write("ring.csv", ring_csv(200));
    home.write("other.csv", ring_csv(3 * DAY_S));
    assert_eq!(events(&home.json(&["import", "flow.edf"])).len(), count);
    assert_says(
        &home.refusal(&["attach", "last", "other.csv"]),
        "another night",
    );

    home.text(&["attach", "last", "ring.csv"]);
    let night = home.json(&["show", "last"]);
    assert_eq!(
        night,
        home.json(&["analyze", "flow.edf", "--oximetry", "ring.csv"])
    );
    let all = list(&night["events"]).iter();
    let with_dips = all.filter(|event| event["desaturation_pct"].is_f64());
    assert_eq!(with_dips.count(), count.div_ceil(2));
    assert_eq!(night["hypopnea_rule"], "desaturation");
    assert!((number(&night["sensors"]["oximeter_offset_s"]) + 200.0).abs() <= 10.0);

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
    assert!(night["rei"].is_null());
    assert_near(&night["oximetry"]["odi_3"], 18.0, 1.0);

    home.text(&["import", "ring.csv"]);
    for name in ["a.pdf", "a.html", "a.edf", "a.fhir.json"] {
        home.text(&["export", "last", name]);
    }
    assert_says(&home.text(&["show", "last"]), "oxygen dipped often");
}

#[test]
fn a_labs_signals_are_found_by_their_labels() {
    let home = Home::new();
    let night = Plan::calm(2, 900.0)
        .with_dips(100.0, 900.0, 40.0, &[0.0])
        .breathe();
    let pressure = night.flow.iter().map(|flow| 50.0 * flow * flow.abs());
    let signals = [
        signal("Flow Limitation", FLOW_HZ, vec![0.0; 90_000]),
        signal("NASAL PRESSURE", FLOW_HZ, pressure.collect()),
        signal("Thor", FLOW_HZ, night.effort(&[Effort::Central])),
        signal("Position", 1, vec![2.0; 900]),
    ];
    home.write("lab.edf", edf(&signals));

    let found = home.json(&["analyze", "lab.edf", "--supine", "2"]);
    let all = list(&found["events"]).iter();
    let central = all.filter(|event| event["apnea_type"] == "central" && event["kind"] == "apnea");
    assert_eq!(central.count(), night.dips.len());
    assert_eq!(found["positions"]["supine_s"], 900.0);

    let unguided = home.json(&["analyze", "lab.edf"]);
    assert_says(unguided["warnings"][0].as_str().unwrap(), "--supine");
}
