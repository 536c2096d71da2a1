//! The data folder, through the app's front door.
#![allow(clippy::unwrap_used)]

use std::path::{Path, PathBuf};

use nares_app::*;
use nares_simulate::{Acoustics, Plan};

fn folder_with_nights(count: usize) -> (tempfile::TempDir, PathBuf) {
    let home = tempfile::tempdir().unwrap();
    let (data, wav) = (home.path().join("data"), home.path().join("night.wav"));
    let night = Plan::calm(1, 300.0)
        .with_dips(70.0, 300.0, 52.0, &[0.0])
        .breathe();
    std::fs::write(
        &wav,
        nares_formats::audio::wav_bytes(&night.sound(&Acoustics::default()).samples(), 8_000),
    )
    .unwrap();
    let app = App::open(&data).unwrap();
    (0..count).for_each(|_| drop(app.import(&wav, &ReadOptions::default(), &|_| {}).unwrap()));
    (home, data)
}

fn everything_in(path: &Path) -> Vec<PathBuf> {
    let inside = path
        .read_dir()
        .into_iter()
        .flatten()
        .flat_map(|entry| everything_in(&entry.unwrap().path()));
    inside.chain([path.to_owned()]).collect()
}

#[test]
fn a_database_that_is_no_database_is_set_aside_whole() {
    let (_home, data) = folder_with_nights(1);
    for round in 1..=2 {
        std::fs::write(data.join("nares.db"), [round; 9000]).unwrap();
        let app = App::open(&data).unwrap();
        assert!(app.take_notices()[0].contains("set aside") && app.nights().unwrap().is_empty());
        assert_eq!(
            std::fs::read(data.join(format!("nares.damaged-{round}.db"))).unwrap(),
            [round; 9000]
        );
    }
    let night = App::open(&data)
        .unwrap()
        .import(&data.join("../night.wav"), &ReadOptions::default(), &|_| {})
        .unwrap();
    assert_eq!(
        night.id,
        Some(2),
        "the lost night's clips are not passed on"
    );
}

#[test]
fn damage_to_one_night_spares_the_others() {
    let (_home, data) = folder_with_nights(3);
    let first = App::open(&data).unwrap().night(1).unwrap();
    let mut bytes = std::fs::read(data.join("nares.db")).unwrap();
    let len = bytes.len();
    bytes[len - 3 * 4096..len - 4096].fill(0xff);
    std::fs::write(data.join("nares.db"), &bytes).unwrap();
    let app = App::open(&data).unwrap();
    assert!(app.night(3).is_err());
    assert!(app.take_notices()[0].contains("2 nights were copied"));
    assert_eq!(app.night(1).unwrap(), first);
    assert_eq!(
        std::fs::read(data.join("nares.damaged-1.db")).unwrap(),
        bytes
    );
}

#[test]
fn a_newer_database_is_refused_untouched() {
    let (_home, data) = folder_with_nights(1);
    let mut bytes = std::fs::read(data.join("nares.db")).unwrap();
    bytes[63] = 99; // the low byte of SQLite's user_version
    std::fs::write(data.join("nares.db"), &bytes).unwrap();
    let files = everything_in(&data);
    assert!(matches!(App::open(&data), Err(Error::NewerVersion(_))));
    assert_eq!(
        (
            std::fs::read(data.join("nares.db")).unwrap(),
            everything_in(&data)
        ),
        (bytes, files)
    );
}

#[test]
fn a_second_recorder_is_refused_while_reading_goes_on() {
    let (_home, data) = folder_with_nights(1);
    let recorder = App::open(&data)
        .unwrap()
        .record(Microphone::Pushed, &RecordOptions::default())
        .unwrap();
    let other = App::open(&data).unwrap();
    assert!(matches!(
        other.record(Microphone::Pushed, &RecordOptions::default()),
        Err(Error::Busy(_))
    ));
    assert!(matches!(other.delete(2), Err(Error::Busy(_))));
    assert_eq!(
        (
            other.nights().unwrap().len(),
            other.night(2).unwrap().origin
        ),
        (2, Origin::Recording)
    );
    assert_eq!(
        recorder.stop().unwrap().origin,
        other.night(2).unwrap().origin
    );
}

#[test]
fn files_are_private_and_delete_leaves_nothing() {
    let (_home, data) = folder_with_nights(1);
    let clips = || {
        everything_in(&data)
            .iter()
            .filter(|path| path.extension().is_some_and(|ending| ending == "flac"))
            .count()
    };
    let holds_a_night = || {
        everything_in(&data)
            .iter()
            .filter_map(|path| std::fs::read(path).ok())
            .any(|bytes| bytes.windows(8).any(|text| text == b"drop_pct"))
    };
    #[cfg(unix)]
    for path in everything_in(&data) {
        assert_eq!(
            std::os::unix::fs::MetadataExt::mode(&path.metadata().unwrap()) & 0o077,
            0,
            "{path:?}"
        );
    }
    assert_eq!((clips(), holds_a_night()), (3, true));
    App::open(&data).unwrap().delete(1).unwrap();
    assert_eq!((clips(), holds_a_night()), (0, false));
}

#[test]
fn a_reel_is_level_matched_counts_the_pause_and_survives_without_audio() {
    let (_home, data) = folder_with_nights(1);
    let app = App::open(&data).unwrap();
    for voiced in [false, true] {
        let reel = app.reel(&app.night(1).unwrap(), None).unwrap();
        let samples: Vec<f64> = reel.to_wav()[44..]
            .as_chunks()
            .0
            .iter()
            .map(|&pair| f64::from(i16::from_le_bytes(pair)) / 32768.0)
            .collect();
        let rms = |from_s: f64, length_s: f64| {
            (samples[(from_s * 16e3) as usize..][..(length_s * 16e3) as usize]
                .iter()
                .map(|x| x * x)
                .sum::<f64>()
                / (length_s * 16e3))
                .sqrt()
        };
        assert_eq!(reel.parts().len(), 3);
        for part in reel.parts() {
            let (breathing, pause) = (rms(part.reel_s, 9.0), rms(part.reel_s + 13.0, 10.0));
            assert!(
                part.voiced == voiced
                    && (0.02..0.12).contains(&breathing)
                    && pause < breathing / 10.0,
                "{breathing} {pause}"
            );
            assert!(rms(part.reel_s, 0.005) < 0.005, "it fades in");
            assert_eq!(
                [5.0, 22.5].map(|at_s| reel.at(part.reel_s + at_s).counter),
                ["", "Not breathing for 12 s"]
            );
        }
        let _ = std::fs::remove_dir_all(data.join("audio"));
    }
}

/// Whether `whole` has every field and value that `part` has.
fn holds(whole: &serde_json::Value, part: &serde_json::Value) -> bool {
    match (whole, part) {
        (_, serde_json::Value::Object(fields)) => fields
            .iter()
            .all(|(name, value)| holds(&whole[name], value)),
        (serde_json::Value::Array(all), serde_json::Value::Array(items)) => {
            all.len() == items.len() && all.iter().zip(items).all(|(a, b)| holds(a, b))
        }
        _ => whole == part,
    }
}

#[test]
fn every_format_opens_whole_and_ends_up_like_a_fresh_one() {
    let schema = |folder: &Path| -> String {
        let database = rusqlite::Connection::open(folder.join("nares.db")).unwrap();
        database
            .query_row(
                "SELECT group_concat(sql ORDER BY name) FROM sqlite_schema",
                [],
                |row| row.get(0),
            )
            .unwrap()
    };
    let (_home, fresh) = folder_with_nights(0);
    let formats: [(&[u8], _); 3] = [
        (
            include_bytes!("formats/1.db"),
            include_str!("formats/1.json"),
        ),
        (
            include_bytes!("formats/2.db"),
            include_str!("formats/2.json"),
        ),
        (
            include_bytes!("formats/3.db"),
            include_str!("formats/3.json"),
        ),
    ];
    for (database, json) in formats {
        let old = tempfile::tempdir().unwrap();
        std::fs::write(old.path().join("nares.db"), database).unwrap();
        let app = App::open(old.path()).unwrap();
        let night = app.night(1).unwrap();
        assert!(holds(
            &serde_json::from_str(&night.to_json(true)).unwrap(),
            &serde_json::from_str(json).unwrap()
        ));
        assert_eq!(
            (
                night.airflow.flow.len(),
                night.airflow.loudness_db.len(),
                night.person_id
            ),
            (3000, 3000, app.person().unwrap().id)
        );
        assert!(
            app.export(&night, Format::Pdf, ExportOptions::default())
                .unwrap()
                .starts_with(b"%PDF")
        );
        assert_eq!(schema(old.path()), schema(&fresh));
    }
}
