//! Snapshots of every screen's view model.

use std::fmt::Write;

use jiff::civil::date;
use nares_app::phone::{Input, Item, Screen};
use nares_app::{Drawing, Section, Shape};
use nares_formats::audio::wav_bytes;
use nares_formats::edf::{Channel, Recording};
use nares_simulate::{Acoustics, FLOW_HZ, Plan, Trouble};

use crate::shell::Shell;

/// A chart's size and words. Its points follow the signal, whose last digits differ between processors.
fn chart(drawing: &Drawing) -> String {
    let labels = drawing.shapes.iter().filter_map(|shape| match shape {
        Shape::Label { text, x, y, .. } => Some(format!("{text} @{x:.0},{y:.0}")),
        _ => None,
    });
    let Drawing {
        width,
        height,
        description,
        ..
    } = drawing;
    let labels: Vec<String> = labels.collect();
    format!("Chart {width:.0}x{height:.0} {description:?} {labels:?}")
}

fn figures(section: &Section) -> String {
    let mut text = format!("Figures {:?}", section.title);
    for figure in &section.figures {
        write!(text, "\n    {}: {}", figure.label, figure.value).unwrap();
    }
    format!("{text}\n    {}", section.meaning)
}

fn described(screen: &Screen) -> String {
    let Screen {
        page,
        title,
        items,
        back,
        dim,
        keep_awake,
        icon,
    } = screen;
    let mut lines = vec![
        format!("{page}: {title}"),
        format!("back: {back:?}, dim: {dim}, keep_awake: {keep_awake}"),
        format!("icon: {icon:.1?}"),
    ];
    lines.extend(items.iter().map(|item| match item {
        Item::Chart { drawing } => chart(drawing),
        Item::Figures { section } => figures(section),
        other => format!("{other:.1?}"),
    }));
    lines.join("\n")
}

/// Compares the screen, and the requests that are still unanswered, with the snapshot of this name.
fn snap(name: &str, shell: &Shell) {
    let text = format!(
        "{}\nrequests: {:?}",
        described(&shell.screen),
        shell.requests
    );
    insta::assert_snapshot!(name, text);
}

/// Four hours and a bit of measured flow, begun on a day in February.
fn study(day: i8, per_hour: f64) -> Vec<u8> {
    let plan = Plan::calm(day as u64, 14_700.0).with_dips(100.0, 14_700.0, per_hour, &[0.0, 0.3]);
    let night = plan.breathe();
    let flow = Channel {
        label: "Flow",
        transducer: "",
        unit: "",
        rate_hz: FLOW_HZ,
        step: 0.001,
        limit: 30,
        samples: &night.flow,
    };
    let recording = Recording {
        patient: None,
        start: Some(date(2026, 2, day).at(23, 30, 0, 0)),
        equipment: "X",
        length_s: 14_700.0,
        channels: vec![flow],
        annotations: Vec::new(),
    };
    recording.to_bytes()
}

#[test]
fn the_screens_about_people() {
    let mut shell = Shell::launch(tempfile::tempdir().unwrap());
    snap("welcome", &shell);
    snap("questions", shell.press("accept", "questions"));

    shell.type_in("name", "Zoë").type_in("height", "18");
    shell.pick("snoring", 0).pick("tired", 2);
    snap("questions_with_a_problem", shell.press("save", "questions"));

    shell.type_in("height", "180").press("save", "home");
    snap("home", shell.pick("keep", 1).pick("pickup", 1));

    shell.press("people", "people").type_in("name", "Ann");
    shell.press("add-person", "questions").press("skip", "home");
    snap("people", shell.press("people", "people"));
    snap(
        "delete_person",
        shell.press("delete-person", "delete_person"),
    );

    shell.press("confirm-delete-person", "home");
    snap("history_empty", shell.press("history", "history"));
}

#[test]
fn the_screens_at_bedtime() {
    let mut shell = Shell::at_home();
    shell.send(Input::BatteryRestricted { restricted: true });
    snap("placement", shell.press("record", "placement"));
    snap("denied", shell.send(Input::MicrophoneDenied));

    shell.requests.clear();
    shell.press("record", "placement").grant(false, 0);
    snap("check_starting", shell.press("confirm", "check"));

    shell.grant(false, 0).push(&Plan::calm(1, 45.0), vec![]);
    shell.wait_until(|shell| shell.text().contains("Outcome"));
    snap("check_failed", &shell);

    shell
        .press("check", "check")
        .grant(false, 0)
        .push_good_check();
    shell.wait_until(|shell| shell.text().contains("Outcome"));
    snap("check_passed", &shell);

    shell.requests.clear();
    snap("night_starting", shell.press("start", "night"));

    shell.grant(true, 0).push(&Plan::calm(1, 200.0), vec![]);
    shell.wait_until(|shell| {
        let text = shell.text();
        text.contains("3 min") && text.contains("14 breaths")
    });
    // The level is that of whichever frame came last.
    for item in &mut shell.screen.items {
        if let Item::Meter { value, .. } = item {
            *value = 0.0;
        }
    }
    snap("night", &shell);
}

#[test]
fn the_screens_of_a_result() {
    let mut shell = Shell::at_home();
    shell
        .press("import", "home")
        .pick_file("a.edf", &study(1, 8.0));
    shell.send(Input::Back);
    shell
        .press("import", "home")
        .pick_file("b.edf", &study(2, 30.0));
    snap("result", &shell);

    shell
        .press("play", "playback")
        .press("play-event:0", "playback");
    // A machine without a speaker adds a warning.
    let is_warning = |item: &Item| format!("{item:?}").contains("role: Warning");
    shell.screen.items.retain(|item| !is_warning(item));
    snap("playback", &shell);

    snap("share", shell.send(Input::Back).press("share", "share"));
    snap("share_html", shell.pick("format", 1).pick("audio", 1));
    snap("share_anonymous", shell.pick("identity", 1));
    snap("delete", shell.send(Input::Back).press("delete", "delete"));
    snap(
        "home_with_nights",
        shell.send(Input::Back).send(Input::Back),
    );
    snap("history", shell.press("history", "history"));
}

#[test]
fn the_result_of_a_room() {
    let acoustics = Acoustics {
        troubles: vec![
            (Trouble::Off, 0.0..1200.0),
            (Trouble::Snoring(0.0, 70.0), 0.0..900.0),
        ],
        margin_db: 30.0,
        ..Acoustics::default()
    };
    let samples = Plan::calm(1, 1200.0).breathe().sound(&acoustics).samples();

    let mut shell = Shell::at_home();
    shell.pick("pickup", 2).press("import", "home");
    shell.pick_file("room.wav", &wav_bytes(&samples, acoustics.rate_hz));
    snap("result_with_a_new_sleeper", &shell);

    shell.type_in("sleeper-0", "Bo").press("name:0", "result");
    snap("result_with_a_named_sleeper", &shell);
}
