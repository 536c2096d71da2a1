//! Everyday slips lose nothing and mix up nobody.

use serde_json::Value;

use crate::home::Home;
use crate::recordings::{short_edf, short_wav};

/// Night 1 is Ana's, and Ben has none.
fn with_ana_and_ben() -> Home {
    let home = Home::new();
    home.write("study.edf", short_edf());
    home.screen(&["questionnaire", "--name", "Ana"]);
    home.screen(&["import", "study.edf"]);
    home.screen(&["questionnaire", "--person", "Ben", "--age", "50"]);
    home
}

/// Standard error, of a command that succeeds.
fn notes(home: &Home, words: &[&str]) -> String {
    let output = home.run(words);
    let notes = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{words:?}: {notes}");
    notes.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn nights(home: &Home, person: &str) -> Vec<Value> {
    let list = home.json(&["list", "--person", person]);
    list.as_array().unwrap().clone()
}

#[test]
fn an_export_replaces_an_earlier_export_and_no_other_file() {
    let home = with_ana_and_ben();
    home.write("night.wav", short_wav());
    home.write("other.pdf", "%PDF-1.7 a letter");
    home.write("other.html", "<html>a page</html>");
    home.write("other.json", "{}");
    home.write("ring.csv", "Time,SpO2\n");
    let commands: [(&[&str], &str, &str); 8] = [
        (&["export", "last"], "study.edf", "ours.edf"),
        (&["export", "last"], "other.pdf", "ours.pdf"),
        (&["export", "last"], "other.html", "ours.html"),
        (&["export", "last"], "other.json", "ours.json"),
        (&["export", "last"], "other.json", "ours.fhir.json"),
        (&["export", "last"], "ring.csv", "ours.csv"),
        (&["play", "last", "--out"], "night.wav", "ours.wav"),
        (
            &["analyze", "study.edf", "--explain"],
            "other.html",
            "why.html",
        ),
    ];
    for (words, other, ours) in commands {
        let before = home.read(other);
        assert!(
            home.refusal(&[words, &[other]].concat())
                .contains("--force")
        );
        assert_eq!(home.read(other), before);
        home.screen(&[words, &[ours]].concat());
        home.screen(&[words, &[ours]].concat());
    }
    home.screen(&["export", "last", "ring.csv", "--force"]);
    assert_eq!(home.read("ring.csv"), home.read("ours.csv"));
}

#[test]
fn a_command_that_names_a_person_changes_only_their_nights() {
    let home = with_ana_and_ben();
    let commands: [&[&str]; 4] = [
        &["delete", "1"],
        &["rescore", "1"],
        &["attach", "1", "study.edf"],
        &["move", "1", "--to", "Ben"],
    ];
    for words in commands {
        let refusal = home.refusal(&[words, &["--person", "Ben"]].concat());
        assert!(refusal.contains("belongs to Ana, not to Ben"), "{refusal}");
    }
    assert!(
        home.refusal(&["people", "--delete", "Ana", "--person", "Ben"])
            .contains("nobody")
    );
    let told = notes(&home, &["delete", "1", "--person", "ana"]);
    assert_eq!(told, "Deleting night 1 (Ana, 2026-02-01 23:30).");
}

#[test]
fn a_script_that_renames_someone_is_warned_and_a_night_can_be_moved() {
    let home = with_ana_and_ben();
    assert!(notes(&home, &["questionnaire", "--name", "Cy"]).contains("of Ana take the new name"));
    assert_eq!(
        notes(&home, &["questionnaire", "--name", "Ana", "--rename"]),
        ""
    );

    home.screen(&["move", "1", "--to", "Ben"]);
    assert_eq!(nights(&home, "Ana").len(), 0);
    assert_eq!(nights(&home, "Ben").len(), 1);
}

#[test]
fn analyze_says_that_it_kept_nothing_and_export_names_its_night() {
    let home = with_ana_and_ben();
    assert!(notes(&home, &["analyze", "study.edf"]).contains("Nothing was kept"));
    let told = notes(&home, &["export", "last", "events.csv"]);
    assert_eq!(told, "Exported night 1 (Ana, 2026-02-01 23:30).");
}

#[test]
fn a_file_imported_twice_is_one_night_and_keeps_the_start_that_it_was_given() {
    let home = with_ana_and_ben();
    assert!(notes(&home, &["import", "study.edf"]).contains("already kept as night 1"));
    assert!(notes(&home, &["import", "study.edf", "--person", "Ben"]).contains("someone else's"));

    home.write("night.wav", short_wav());
    home.write("copy 2020-01-01 01.00.wav", short_wav());
    home.screen(&["import", "night.wav"]);
    home.screen(&["import", "night.wav", "--started", "2026-03-01 23:58"]);
    home.screen(&[
        "import",
        "copy 2020-01-01 01.00.wav",
        "--keep-audio",
        "nothing",
    ]);
    assert_eq!(nights(&home, "Ana").len(), 2);
    assert!(
        home.text(&["show", "3"])
            .contains("2026-03-01 23:58 – 2026-03-02 00:03")
    );
    assert!(
        !home
            .text(&["play", "3", "--out", "reel.wav"])
            .contains("trace")
    );
}

#[test]
fn a_demo_replaces_only_that_person_s_demo() {
    let home = with_ana_and_ben();
    home.screen(&["demo", "--person", "Ana"]);
    home.screen(&["demo", "--person", "Ben"]);
    assert_eq!(nights(&home, "Ana").len(), 2);
}
