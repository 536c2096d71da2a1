//! "Report a problem".

use nares_app::ReadOptions;
use nares_app::phone::{Input, RichInput};
use nares_simulate::{Plan, Trouble};
use serde_json::Value;

use crate::screens::snap;
use crate::shell::Shell;

fn report(shell: &mut Shell) -> (String, Value) {
    let path = shell.press("send-problem", "problem").shared();
    let json = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    (path, json)
}

#[test]
fn a_report_tells_of_the_phone_and_not_of_the_sleeper() {
    let mut shell = Shell::launch(tempfile::tempdir().unwrap());
    shell.send_rich(RichInput::System {
        name: "iOS 26".into(),
        sources: vec!["measurement".into()],
    });
    shell.press("accept", "questions").type_in("name", "Zelda");
    shell.press("save", "home").press("record", "placement");
    shell
        .press("confirm", "check")
        .grant(false, 0)
        .push_good_check();
    shell.wait_until(|shell| shell.shows("Ready."));
    shell.press("start", "night").grant(true, 0);
    let night = Plan::calm(1, 900.0).with_dips(60.0, 500.0, 30.0, &[0.0]);
    shell.push(&night, vec![(Trouble::Muted, 600.0..720.0)]);
    shell
        .press("stop", "result")
        .send(Input::Back)
        .requests
        .clear();

    snap("problem", shell.press("problem", "problem"));
    let (_, json) = report(&mut shell);
    assert_eq!(json["model"], "iPhone14,2");
    assert_eq!(json["source"], "measurement");
    assert!(json["checks"][0]["margin_db"].as_f64().unwrap() > 20.0);
    assert_eq!(json["night"]["gaps"][0]["reason"], "no_signal");
    assert_eq!(json["night"]["levels"].as_array().unwrap().len(), 3);
    assert_eq!(json["sound"], Value::Null);
    for secret in ["Zelda", "apnea", "rei", "verdict", "started"] {
        assert!(!json.to_string().contains(secret), "{secret} in {json}");
    }
}

#[test]
fn a_minute_of_sound_is_there_only_by_consent_and_can_be_explained() {
    let mut shell = Shell::at_home();
    shell
        .press("problem", "problem")
        .press("add-sound", "sample");
    shell.grant(false, 0).push(&Plan::calm(1, 90.0), vec![]);
    shell.wait_until(|shell| shell.screen.page == "problem");

    let (path, _) = report(&mut shell);
    let explained = nares_app::explain(path.as_ref(), &ReadOptions::default(), &|_| {}).unwrap();
    assert_eq!(explained.night.findings.recording_s.round(), 60.0);
    assert!(explained.html.contains("iPhone14,2"));

    shell.press("remove-sound", "problem");
    assert!(!std::path::Path::new(&path).exists());
    assert_eq!(report(&mut shell).1["sound"], Value::Null);
}

#[test]
fn a_shell_may_answer_a_request_decline_it_or_say_nothing() {
    let devices_after = |payload: Option<Option<&str>>| {
        let mut shell = Shell::at_home();
        shell.press("problem", "problem");
        if let Some(payload) = payload {
            shell.answer("input_devices", payload);
        }
        assert_eq!(shell.failures, []);
        report(&mut shell).1["input_devices"].to_string()
    };
    let answer = r#"["built_in", "Zelda's earbuds"]"#;
    assert_eq!(devices_after(Some(Some(answer))), r#"["built_in","other"]"#);
    for no_answer in [None, Some(None), Some(Some("{")), Some(Some("7"))] {
        assert_eq!(devices_after(no_answer), "[]");
    }
}

#[test]
fn the_plain_poll_gives_the_same_screen_and_needs_no_answers() {
    let mut shell = Shell::at_home();
    shell.journey.send(Input::Pressed {
        id: "problem".into(),
    });
    shell.journey.settle();
    assert_eq!(shell.journey.poll().screen.unwrap().page, "problem");
    shell.send(Input::Pressed {
        id: "send-problem".into(),
    });
    assert!(shell.shared().ends_with("nares-problem.json"));
    assert_eq!(shell.rich_requests, []);
}
