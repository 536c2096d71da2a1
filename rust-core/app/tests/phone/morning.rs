//! A night's chart, its sound and its tags.

use nares_app::Shape;
use nares_app::phone::{Block, Input, RichInput};

use crate::screens::snap;
use crate::shell::Shell;

/// What a screen reader says of the chart.
fn stretch(shell: &Shell) -> String {
    let timeline = shell.rich.blocks.iter().find_map(|block| match block {
        Block::Timeline { picture } => Some(picture),
        _ => None,
    });
    let drawing = &timeline.unwrap().drawing;
    assert!(
        drawing
            .shapes
            .iter()
            .any(|shape| matches!(shape, Shape::Line { .. }))
    );
    drawing.description.clone()
}

/// The title of what is being played, such as "Apnea of 20 s at 01:30".
fn playing(shell: &Shell) -> String {
    let mut items = shell.screen.items.iter().map(|item| format!("{item:?}"));
    items.find(|item| item.contains("role: Prompt")).unwrap()
}

#[test]
fn the_chart_zooms_moves_and_plays_where_it_is_tapped() {
    let mut shell = Shell::at_home();
    shell.import_study(1, 30.0).press("chart", "chart");
    let whole = stretch(&shell);
    assert!(whole.contains("from 23:30 to 03:35"), "{whole}");

    let moved = |scale, shift| RichInput::ChartMoved {
        x: 0.0,
        scale,
        shift,
    };
    shell.send_rich(moved(4.0, 0.0));
    assert!(stretch(&shell).contains("from 23:30 to 00:31"));
    shell.send_rich(moved(1.0, -326.0));
    assert!(stretch(&shell).contains("from 00:31 to 01:32"));
    shell.send_rich(RichInput::ChartTapped { x: 163.0 });
    assert!(playing(&shell).contains(" 01:0"), "{}", playing(&shell));

    shell.send_rich(moved(f32::NAN, f32::INFINITY));
    shell.press("icon:zoom_out", "chart");
    assert_eq!(stretch(&shell), whole);
}

#[test]
fn next_and_previous_go_from_event_to_event() {
    let mut shell = Shell::at_home();
    shell.import_study(1, 30.0).press("play", "playback");
    let first = playing(shell.press("play-event:0", "playback"));
    let second = playing(shell.press("icon:next", "playback"));
    assert_ne!(first, second);
    assert_eq!(playing(shell.press("icon:previous", "playback")), first);
    assert_ne!(playing(shell.press("icon:previous", "playback")), first);
    assert_eq!(playing(shell.press("icon:next", "playback")), first);
}

#[test]
fn nights_are_compared_by_tag_only_once_there_are_enough() {
    let mut shell = Shell::at_home();
    for (day, per_hour) in [(1, 8.0), (2, 10.0), (3, 9.0)] {
        shell.import_study(day, per_hour).send(Input::Back);
    }
    for (day, per_hour) in [(4, 30.0), (5, 28.0)] {
        shell
            .import_study(day, per_hour)
            .press("tag:Alcohol", "result");
        shell
            .press("contrasts", "contrasts")
            .says("Too few nights to say");
        shell.send(Input::Back).send(Input::Back);
    }

    shell.import_study(6, 33.0).press("new-tag", "new_tag");
    shell
        .type_in("tag", " ")
        .press("save", "new_tag")
        .says("A tag needs 1 to 30 characters.");
    shell.type_in("tag", " ALCOHOL ").press("save", "result");
    shell.press("new-tag", "new_tag").type_in("tag", "'); --");
    shell
        .press("save", "result")
        .press("contrasts", "contrasts");
    snap("contrasts", shell.says("More events with it"));

    shell.send(Input::Back).press("tag:Alcohol", "result");
    let text = shell.press("contrasts", "contrasts").text();
    assert!(!text.contains("More events"), "{text}");
}

#[test]
fn the_tags_of_format_4_are_shown() {
    let folder = tempfile::tempdir().unwrap();
    let data = folder.path().join("data");
    std::fs::create_dir(&data).unwrap();
    std::fs::write(data.join("nares.db"), include_bytes!("../formats/4.db")).unwrap();
    let mut shell = Shell::launch(folder);
    shell.send(Input::Pressed {
        id: "accept".into(),
    });
    shell.send(Input::Pressed { id: "skip".into() });
    shell
        .press("history", "history")
        .press("contrasts", "contrasts");
    shell.says("Alcohol").says("Café");
}

/// At the home screen, with a data folder that holds this database.
fn shell_with(database: &[u8], change: &str) -> Shell {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("data/nares.db");
    std::fs::create_dir(folder.path().join("data")).unwrap();
    std::fs::write(&path, database).unwrap();
    rusqlite::Connection::open(path)
        .unwrap()
        .execute_batch(change)
        .unwrap();
    Shell::launch(folder)
}

#[test]
fn a_damaged_night_is_mended_at_the_start() {
    let mut shell = shell_with(
        include_bytes!("../formats/6.db"),
        "UPDATE nights SET summary = 'x' WHERE id = 1",
    );
    shell.says("The stored result of night 1 was damaged, and has been rebuilt.");
}

#[test]
fn an_earlier_versions_night_is_scored_again_by_a_button_and_no_command() {
    let with_an_index = "UPDATE nights SET summary = json_set(summary, '$.rei', 20.0)";
    let mut shell = shell_with(include_bytes!("../formats/1.db"), with_an_index);
    shell.press("accept", "questions").press("skip", "home");
    shell.press("history", "history").press("night:1", "result");
    shell.says("An earlier version scored this night, and it often counted too many events.");
    assert!(!shell.text().contains("nares "));

    shell.press("rescore", "result");
    assert!(!shell.has_button("rescore"));
    assert_eq!(shell.failures, []);
}

#[test]
fn a_refused_file_is_named_without_its_folder_or_a_commands_option() {
    let channel = nares_formats::edf::Channel {
        label: "EEG",
        transducer: "",
        unit: "",
        rate_hz: 10,
        step: 1.0,
        limit: 10,
        samples: &[1.0; 600],
    };
    let recording = nares_formats::edf::Recording {
        patient: None,
        start: None,
        equipment: "X",
        length_s: 60.0,
        channels: vec![channel],
        annotations: Vec::new(),
    };
    let mut shell = Shell::at_home();
    shell
        .press("import", "home")
        .pick_file("a.edf", &recording.to_bytes());
    shell.says(r#"Cannot read a.edf: none of its signals is airflow, SpO2, a pulse wave or an ECG; they are "EEG"."#);
}
