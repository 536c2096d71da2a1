use super::*;

#[test]
fn a_night_is_kept_shown_listed_and_deleted() {
    let home = Home::new();
    assert_eq!(home.json(&["list"]), serde_json::json!([]));
    assert!(home.refusal(&["show", "last"]).contains("No night"));
    home.write("a.wav", wav_bytes(&short_sound(8_000), 8_000));
    home.text(&["import", "a.wav"]);
    assert_eq!(home.json(&["show", "last", "--phases"]), home.json(&["analyze", "a.wav", "--phases"]));
    let listed = home.json(&["list"]);
    assert_eq!((listed[0]["id"].as_i64(), listed[0]["recording_s"].as_f64()), (Some(1), Some(300.0)));
    home.text(&["delete", "1"]);
    assert!(home.refusal(&["delete", "1"]).contains("no night 1"));
    home.text(&["import", "a.wav"]);
    assert_eq!(home.json(&["list"])[0]["id"], 2, "an id is never used again");
}

#[test]
fn the_demo_is_a_positive_night_that_says_it_is_simulated() {
    let home = Home::new();
    assert!(home.text(&["demo"]).starts_with("This night is simulated."));
    let night = home.json(&["show", "last"]);
    assert_eq!((night["verdict"].as_str(), night["origin"].as_str()), (Some("positive"), Some("simulated")));
    assert!(events(&night).len().abs_diff(Plan::demo().dips.len()) <= 4);
    assert_eq!(night["unusable"][0]["reason"], "cannula_off");
}
