//! Advice, scoring again, and comparing.

use nares_simulate::{Dip, Effort, FLOW_HZ, Night, Plan};
use serde_json::Value;

use crate::asserts::{assert_near, assert_same_events, assert_says, number};
use crate::home::Home;
use crate::recordings::{Signal, edf, signal};

const LABELS_HEADER: &str = "start_s,end_s,kind\n";

/// At a low rate, which keeps a whole night's file small.
fn slow_flow(plan: &Plan) -> Signal {
    let samples = plan.breathe().flow.into_iter().step_by(5);
    signal("Flow", FLOW_HZ / 5, samples.collect())
}

fn flow_edf(seed: u64, length_s: f64, per_hour: f64) -> Vec<u8> {
    let plan = Plan::calm(seed, length_s).with_dips(100.0, length_s, per_hour, &[0.0]);
    edf(&[slow_flow(&plan)])
}

fn range_width(pooled: &Value) -> f64 {
    number(&pooled["rei_range"][1]) - number(&pooled["rei_range"][0])
}

#[test]
fn a_short_night_full_of_events_sends_its_sleeper_to_a_doctor() {
    let home = Home::new();
    home.write("short.edf", flow_edf(1, 11_880.0, 60.0));
    let text = home.text(&["import", "short.edf"]);
    assert!(text.starts_with("Inconclusive"), "{text}");
    assert_says(&text, "show this to a doctor");

    home.write("calm.edf", flow_edf(2, 14_700.0, 1.0));
    let text = home.text(&["import", "calm.edf"]);
    assert!(text.starts_with("Negative"), "{text}");
    assert_says(&text, "In a recording without a result");

    let advice = home.json(&["advice"]);
    assert_eq!(advice["see_a_doctor"], true);
    assert_eq!(advice["alarms"][0], "frequent_events");
}

#[test]
fn so_does_a_night_of_low_oxygen_with_or_without_a_verdict() {
    let flow = slow_flow(&Plan::calm(1, 14_700.0));
    let oxygen = signal("SpO2", 1, vec![85.0; 14_700]);
    for signals in [vec![oxygen.clone()], vec![flow, oxygen]] {
        let home = Home::new();
        home.write("night.edf", edf(&signals));
        assert_says(&home.text(&["analyze", "night.edf"]), "stayed low");
        assert_says(&home.text(&["import", "night.edf"]), "stayed low");
        assert_says(&home.text(&["advice"]), "stayed low");
        assert_eq!(home.json(&["advice"])["see_a_doctor"], true);
    }
}

#[test]
fn a_borderline_night_says_that_it_was_good_and_pools_with_another_but_not_with_itself() {
    let home = Home::new();
    home.write("first.edf", flow_edf(1, 14_700.0, 15.0));
    home.write("second.edf", flow_edf(2, 14_700.0, 15.0));
    let text = home.text(&["import", "first.edf"]);
    for words in ["was good", "is close", "Record another"] {
        assert_says(&text, words);
    }
    let night = home.json(&["show", "last"]);
    assert_eq!(night["verdict"], "inconclusive");
    assert_eq!(night["inconclusive_reason"], "borderline");

    let pooled = || home.json(&["advice"])["pooled"].take();
    let once = pooled();
    home.text(&["export", "last", "copy.edf"]);
    home.text(&["import", "copy.edf"]);
    assert_eq!(pooled(), once);

    home.text(&["import", "second.edf"]);
    let twice = pooled();
    assert_eq!(twice["nights"], 2);
    assert!(
        range_width(&twice) < range_width(&once),
        "{twice} after {once}"
    );
}

#[test]
fn a_stored_night_keeps_its_score_until_it_is_scored_again() {
    let home = Home::new();
    std::fs::create_dir(home.path("data")).unwrap();
    home.write(
        "data/nares.db",
        include_bytes!("../../../app/tests/formats/2.db"),
    );
    let before = home.json(&["show", "1"]);
    assert_eq!(before["scorer"], 1);
    assert!(before["events"][0]["probability"].is_null());

    let after = home.json(&["rescore", "1"]);
    assert_eq!(after["scorer"], 3);
    assert!(after["events"][0]["probability"].is_f64());
    assert_same_events(&after, &before, 3.0);
    assert_eq!(home.json(&["show", "1"]), after);
    assert_says(&home.text(&["show", "1"]), "only if the cannula was worn");

    assert_eq!(home.json(&["rescore", "1"]), after);
    assert_says(&home.refusal(&["rescore", "7"]), "no night 7");
}

/// `lab.edf` has half an hour of apneas in which only the abdomen goes on moving.
fn home_with_a_lab_night() -> (Home, Night) {
    let night = Plan::calm(2, 1800.0)
        .with_dips(100.0, 1800.0, 20.0, &[0.0])
        .breathe();
    let signals = [
        signal("Flow", FLOW_HZ, night.flow.clone()),
        signal("RIP Sum", FLOW_HZ, night.effort(&[Effort::Central])),
        signal("Thorax", FLOW_HZ, night.effort(&[Effort::Central])),
        signal("Abdomen", FLOW_HZ, night.effort(&[Effort::Obstructive])),
    ];
    let home = Home::new();
    home.write("lab.edf", edf(&signals));
    (home, night)
}

fn label(dip: &Dip, kind: &str) -> String {
    format!("{},{},{kind}\n", dip.start_s, dip.end_s)
}

#[test]
fn two_belts_are_read_apart_kept_and_exported() {
    let (home, night) = home_with_a_lab_night();
    let imported = home.json(&["import", "lab.edf"]);
    assert_eq!(home.json(&["rescore", "last"]), imported);

    for own in ["own.edf", "own.csv"] {
        home.text(&["export", "last", own]);
        let found = home.json(&["compare", "own.edf", own]);
        assert_eq!(found["f1"], 1.0, "{own}");
        assert_eq!(found["types"][0]["obstructive"], night.dips.len(), "{own}");
    }
}

#[test]
fn a_reference_that_differs_is_counted_event_by_event() {
    let (home, night) = home_with_a_lab_night();
    let count = night.dips.len();
    // It lacks the first apnea, calls the second central, and left out the time of the last.
    let mut labels = LABELS_HEADER.to_owned() + &label(&night.dips[1], "CA");
    labels.extend(
        night.dips[2..]
            .iter()
            .map(|dip| label(dip, "Obstructive Apnoea")),
    );
    labels += &label(&night.dips[count - 1], "unscored");
    home.write("labels.csv", labels);

    let found = home.json(&["compare", "lab.edf", "labels.csv"]);
    assert_eq!(found["labelled"], count - 2);
    assert_eq!(found["found"], count - 1);
    assert_eq!(found["paired"], count - 2);
    assert_eq!(found["types"][0]["obstructive"], count - 3);
    assert_eq!(found["types"][1]["obstructive"], 1);
    assert_near(&found["rei_error"], 3.7, 0.3);
}

#[test]
fn codes_are_understood_repeats_count_once_and_other_marks_are_named() {
    let (home, night) = home_with_a_lab_night();
    let count = night.dips.len();
    let kinds = ["Respiratory OA", "HYP", "Pause"].into_iter().cycle();
    let mut labels = LABELS_HEADER.to_owned();
    labels.extend(
        night
            .dips
            .iter()
            .zip(kinds)
            .map(|(dip, kind)| label(dip, kind)),
    );
    home.write("codes.csv", labels);

    let found = home.json(&["compare", "lab.edf", "codes.csv", "codes.csv"]);
    assert_eq!(found["labelled"], count - count / 3);
    let text = home.text(&["compare", "lab.edf", "codes.csv"]);
    assert_says(&text, "Marks not compared Pause");
}

#[test]
fn a_reference_that_cannot_be_this_nights_is_refused() {
    let (home, _) = home_with_a_lab_night();
    home.write("minutes.csv", "start,end,kind\n2.1,2.5,apnea\n");
    home.write("elsewhere.csv", "start_s,end_s,kind\n90000,90020,apnea\n");
    for (labels, cause) in [
        ("minutes.csv", "not be in seconds"),
        ("elsewhere.csv", "another night"),
        ("lab.edf", "without annotations"),
    ] {
        assert_says(&home.refusal(&["compare", "lab.edf", labels]), cause);
    }
}
