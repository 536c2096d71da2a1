//! Advice, scoring again, and comparing.

use nares_simulate::Effort;

use super::*;

fn flow_edf(seed: u64, length_s: f64, per_hour: f64) -> Vec<u8> {
    let night = Plan::calm(seed, length_s)
        .with_dips(100.0, length_s, per_hour, &[0.0])
        .breathe();
    edf(&[("Flow", 20, night.flow.into_iter().step_by(5).collect())])
}

#[test]
fn a_short_night_full_of_events_sends_its_sleeper_to_a_doctor() {
    let home = Home::new();
    home.write("short.edf", flow_edf(1, 11_880.0, 60.0));
    let text = home.text(&["import", "short.edf"]);
    assert!(
        text.starts_with("Inconclusive") && text.contains("show this to a doctor"),
        "{text}"
    );
    home.write("calm.edf", flow_edf(2, 14_700.0, 1.0));
    let text = home.text(&["import", "calm.edf"]);
    assert!(
        text.starts_with("Negative") && text.contains("In a recording without a result"),
        "{text}"
    );
    let advice = home.json(&["advice"]);
    assert_eq!(
        (&advice["see_a_doctor"], &advice["alarms"][0]),
        (&true.into(), &"frequent_events".into())
    );
}

#[test]
fn so_does_a_night_of_low_oxygen_with_or_without_a_verdict() {
    let flow: Vec<f32> = Plan::calm(1, 14_700.0)
        .breathe()
        .flow
        .into_iter()
        .step_by(5)
        .collect();
    let oxygen = ("SpO2", 1, vec![85.0; 14_700]);
    for signals in [vec![oxygen.clone()], vec![("Flow", 20, flow), oxygen]] {
        let home = Home::new();
        home.write("night.edf", edf(&signals));
        for words in [
            &["analyze", "night.edf"][..],
            &["import", "night.edf"],
            &["advice"],
        ] {
            assert!(home.text(words).contains("stayed low"), "{words:?}");
        }
        assert_eq!(home.json(&["advice"])["see_a_doctor"], true);
    }
}

#[test]
fn a_borderline_night_says_that_it_was_good_and_pools_with_another_but_not_with_itself() {
    let home = Home::new();
    home.write("first.edf", flow_edf(1, 14_700.0, 15.0));
    home.write("second.edf", flow_edf(2, 14_700.0, 15.0));
    let text = home.text(&["import", "first.edf"]);
    assert!(
        ["was good", "is close", "Record another"]
            .iter()
            .all(|words| text.contains(words)),
        "{text}"
    );
    let night = home.json(&["show", "last"]);
    assert_eq!(
        (&night["verdict"], &night["inconclusive_reason"]),
        (&"inconclusive".into(), &"borderline".into())
    );
    let pooled = || {
        let pooled = home.json(&["advice"])["pooled"].take();
        let width =
            pooled["rei_range"][1].as_f64().unwrap() - pooled["rei_range"][0].as_f64().unwrap();
        (pooled["nights"].as_i64().unwrap(), width)
    };
    let once = pooled();
    home.text(&["export", "last", "copy.edf"]);
    home.text(&["import", "copy.edf"]);
    assert_eq!(pooled(), once);
    home.text(&["import", "second.edf"]);
    assert!(
        pooled().0 == 2 && pooled().1 < once.1,
        "{:?} after {once:?}",
        pooled()
    );
}

#[test]
fn a_stored_night_keeps_its_score_until_it_is_scored_again() {
    let home = Home::new();
    std::fs::create_dir(home.path("data")).unwrap();
    std::fs::copy(
        concat!(env!("CARGO_MANIFEST_DIR"), "/../app/tests/formats/2.db"),
        home.path("data/nares.db"),
    )
    .unwrap();
    let before = home.json(&["show", "1"]);
    let after = home.json(&["rescore", "1"]);
    assert_eq!(
        (&before["scorer"], &after["scorer"]),
        (&1.into(), &2.into())
    );
    assert!(
        before["events"][0]["probability"].is_null() && after["events"][0]["probability"].is_f64()
    );
    assert_same_events(&after, &before, 3.0);
    assert_eq!(home.json(&["show", "1"]), after);
    assert!(
        home.text(&["show", "1"])
            .contains("only if the cannula was worn")
    );
    assert_eq!(home.json(&["rescore", "1"]), after);
    assert!(home.refusal(&["rescore", "7"]).contains("no night 7"));
}

#[test]
fn two_belts_are_read_apart_kept_and_compared_with_a_reference() {
    let home = Home::new();
    let night = Plan::calm(2, 1800.0)
        .with_dips(100.0, 1800.0, 20.0, &[0.0])
        .breathe();
    let still = night.effort(&[Effort::Central]);
    home.write(
        "lab.edf",
        edf(&[
            ("Flow", 100, night.flow.clone()),
            ("RIP Sum", 100, still.clone()),
            ("Thorax", 100, still),
            ("Abdomen", 100, night.effort(&[Effort::Obstructive])),
        ]),
    );
    let imported = home.json(&["import", "lab.edf"]);
    assert_eq!(home.json(&["rescore", "last"]), imported);

    // The reference lacks the first apnea, calls the second central, and left out the time of the last.
    let count = night.dips.len();
    let row = |i: usize, kind: &str| {
        format!("{},{},{kind}\n", night.dips[i].start_s, night.dips[i].end_s)
    };
    let rows: String = (2..count).map(|i| row(i, "Obstructive Apnoea")).collect();
    home.write(
        "labels.csv",
        format!(
            "start_s,end_s,kind\n{}{rows}{}",
            row(1, "CA"),
            row(count - 1, "unscored")
        ),
    );
    let found = home.json(&["compare", "lab.edf", "labels.csv"]);
    assert_eq!(
        [&found["labelled"], &found["found"], &found["paired"]],
        [count - 2, count - 1, count - 2]
    );
    assert_eq!(
        [
            &found["types"][0]["obstructive"],
            &found["types"][1]["obstructive"]
        ],
        [count - 3, 1]
    );
    assert!(
        (found["rei_error"].as_f64().unwrap() - 3.7).abs() < 0.3,
        "{found}"
    );

    for own in ["own.edf", "own.csv"] {
        home.text(&["export", "last", own]);
        let found = home.json(&["compare", "own.edf", own]);
        assert_eq!(
            (&found["f1"], &found["types"][0]["obstructive"]),
            (&1.0.into(), &count.into()),
            "{own}"
        );
    }
    let rows: String = (0..count)
        .map(|i| row(i, ["Respiratory OA", "HYP", "Pause"][i % 3]))
        .collect();
    home.write("codes.csv", format!("start_s,end_s,kind\n{rows}"));
    let found = home.json(&["compare", "lab.edf", "codes.csv", "codes.csv"]);
    assert_eq!(found["labelled"], count - count / 3);
    assert!(
        home.text(&["compare", "lab.edf", "codes.csv"])
            .contains("Marks not compared Pause")
    );
    home.write("minutes.csv", "start,end,kind\n2.1,2.5,apnea\n");
    assert!(
        home.refusal(&["compare", "lab.edf", "minutes.csv"])
            .contains("not be in seconds")
    );
    home.write("elsewhere.csv", "start_s,end_s,kind\n90000,90020,apnea\n");
    assert!(
        home.refusal(&["compare", "lab.edf", "elsewhere.csv"])
            .contains("another night")
    );
    assert!(
        home.refusal(&["compare", "lab.edf", "lab.edf"])
            .contains("without annotations")
    );
}
