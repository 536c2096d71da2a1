use super::*;

#[test]
fn a_night_is_kept_shown_listed_and_deleted() {
    let home = Home::new();
    assert_eq!(home.json(&["list"]), serde_json::json!([]));
    assert!(home.refusal(&["show", "last"]).contains("No night"));
    home.write("a.wav", wav_bytes(&short_sound(8_000), 8_000));
    home.text(&["import", "a.wav"]);
    assert_eq!(
        home.json(&["show", "last", "--phases"]),
        home.json(&["analyze", "a.wav", "--phases"])
    );
    let listed = home.json(&["list"]);
    assert_eq!(
        (listed[0]["id"].as_i64(), listed[0]["recording_s"].as_f64()),
        (Some(1), Some(300.0))
    );
    home.text(&["delete", "1"]);
    assert!(home.refusal(&["delete", "1"]).contains("no night 1"));
    home.text(&["import", "a.wav"]);
    assert_eq!(
        home.json(&["list"])[0]["id"],
        2,
        "an id is never used again"
    );
}

#[test]
fn the_demo_is_a_positive_night_that_says_it_is_simulated() {
    let home = Home::new();
    assert!(home.text(&["demo"]).starts_with("This night is simulated."));
    let night = home.json(&["show", "last"]);
    assert_eq!(
        (night["verdict"].as_str(), night["origin"].as_str()),
        (Some("positive"), Some("simulated"))
    );
    assert!(events(&night).len().abs_diff(Plan::demo().dips.len()) <= 4);
    assert_eq!(night["unusable"][0]["reason"], "cannula_off");
}

#[test]
fn people_keep_their_own_answers_and_nights() {
    let home = Home::new();
    home.write("a.wav", wav_bytes(&short_sound(8_000), 8_000));
    let zoe = ["--person", "Zoë'); DROP TABLE people;--"];
    home.text(&[&["import", "a.wav"], &zoe[..]].concat());
    home.text(&["import", "a.wav"]);
    let flags = [
        "questionnaire",
        "--snoring",
        "yes",
        "--tired",
        "y",
        "--height",
        "5'11\"",
        "--weight",
        "18 st 4",
        "--age",
        "44",
    ];
    let result = home.json(&[&flags[..], &zoe].concat());
    assert_eq!(
        (result["score"].to_string(), result["risk"].to_string()),
        ("[3,7]".into(), "[\"high\",\"high\"]".into())
    );
    assert!(
        home.text(&[&["show", "last"], &zoe[..]].concat())
            .contains("high risk")
    );
    assert!(
        home.json(&["questionnaire"]).is_null()
            && !home.text(&["show", "last"]).contains("high risk")
    );
    assert!(
        home.refusal(&["questionnaire", "--height", "18"])
            .contains("height")
    );
    assert!(home.refusal(&["list", "--person", "Zoe"]).contains("Zoë"));
    home.text(&["people", "--delete", zoe[1]]);
    assert_eq!(
        home.json(&["list"])
            .as_array()
            .unwrap()
            .iter()
            .map(|night| night["id"].as_i64())
            .collect::<Vec<_>>(),
        [Some(2)]
    );
}

#[test]
fn the_questions_are_asked_again_until_they_can_be_right() {
    let home = Home::new();
    home.write("typed", "y\nmaybe\nn\n?\nn\nn\n51\n18\n1,80\n80\n16 in\n");
    let output = home
        .command(&["questionnaire"])
        .stdin(std::fs::File::open(home.path("typed")).unwrap())
        .output()
        .unwrap();
    assert!(
        String::from_utf8(output.stdout)
            .unwrap()
            .contains("3 to 4 of 8, intermediate to high risk")
    );
}

#[test]
fn our_own_edf_gives_the_same_night_again() {
    let home = Home::new();
    home.text(&["demo"]);
    home.text(&["export", "last", "night.EDF"]);
    let (mut night, mut again) = (
        home.json(&["show", "last"]),
        home.json(&["analyze", "night.EDF"]),
    );
    for field in [
        "recording_s",
        "monitoring_s",
        "rei",
        "rei_range",
        "unusable",
        "origin",
    ] {
        assert_eq!(again[field].take(), night[field].take(), "{field}");
    }
    assert_same_events(&again, &night, 0.0);
    assert!(
        home.refusal(&["export", "last", "night.doc"])
            .contains(".fhir.json")
    );
    assert!(
        home.refusal(&["export", "last", "absent/night.pdf"])
            .contains("folder does not exist")
    );
}
