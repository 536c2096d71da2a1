//! The data folder, through `App`.
#![allow(clippy::unwrap_used)]

use std::path::{Path, PathBuf};

use nares_app::{
    App, Error, ExportOptions, Format, Microphone, Night, Origin, ReadOptions, RecordOptions, Reel,
};
use nares_formats::audio::wav_bytes;
use nares_simulate::{Acoustics, Plan};
use serde_json::Value;

/// SQLite's page size, and the place in its header of the low byte of `user_version`.
const PAGE_BYTES: usize = 4096;
const VERSION_BYTE: usize = 63;

/// A data folder, and beside it its last recording: five minutes with three apneas.
struct Home {
    folder: tempfile::TempDir,
    data: PathBuf,
}

impl Home {
    fn with_nights(count: usize) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let home = Self {
            data: folder.path().join("data"),
            folder,
        };
        let app = home.open();
        for seed in 1..=count as u64 {
            home.import(&app, seed);
        }
        home
    }

    fn open(&self) -> App {
        App::open(&self.data).unwrap()
    }

    fn import(&self, app: &App, seed: u64) -> Night {
        let plan = Plan::calm(seed, 300.0).with_dips(70.0, 300.0, 52.0, &[0.0]);
        let sound = plan.breathe().sound(&Acoustics::default()).samples();
        let wav = self.folder.path().join("night.wav");
        std::fs::write(&wav, wav_bytes(&sound, 8_000)).unwrap();
        app.import(&wav, &ReadOptions::default(), &|_| {}).unwrap()
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.data.join(name)).unwrap()
    }

    fn replace_database(&self, bytes: &[u8]) {
        std::fs::write(self.data.join("nares.db"), bytes).unwrap();
    }

    fn clips(&self) -> usize {
        let paths = everything_in(&self.data).into_iter();
        paths
            .filter(|path| path.extension() == Some("flac".as_ref()))
            .count()
    }

    /// Whether any file has the text in it.
    fn holds(&self, text: &[u8]) -> bool {
        let mut contents = everything_in(&self.data)
            .into_iter()
            .flat_map(std::fs::read);
        contents.any(|bytes| bytes.windows(text.len()).any(|window| window == text))
    }
}

/// Files and folders, with the path itself.
fn everything_in(path: &Path) -> Vec<PathBuf> {
    let mut paths = vec![path.to_owned()];
    for entry in path.read_dir().into_iter().flatten() {
        paths.extend(everything_in(&entry.unwrap().path()));
    }
    paths
}

#[test]
fn a_database_that_is_no_database_is_set_aside_whole() {
    let home = Home::with_nights(1);
    for round in 1..=2 {
        home.replace_database(&[round; 9000]);
        let app = home.open();
        assert!(app.take_notices()[0].contains("set aside"));
        assert_eq!(app.nights().unwrap(), []);
        assert_eq!(
            home.read(&format!("nares.damaged-{round}.db")),
            [round; 9000]
        );
    }
    assert!(home.data.join("nares.damaged-1.audio/1").exists());
    assert!(!home.data.join("audio/1").exists());
}

#[test]
fn a_new_night_does_not_inherit_the_clips_of_an_emptied_database() {
    let home = Home::with_nights(1);
    home.replace_database(&[]);
    assert_eq!(home.import(&home.open(), 2).id, Some(2));
}

#[test]
fn damage_to_one_night_spares_the_others() {
    let home = Home::with_nights(3);
    let first = home.open().night(1).unwrap();
    let mut bytes = home.read("nares.db");
    let end = bytes.len();
    bytes[end - 3 * PAGE_BYTES..end - PAGE_BYTES].fill(0xff);
    home.replace_database(&bytes);

    let app = home.open();
    assert!(app.night(3).is_err());
    assert!(app.take_notices()[0].contains("2 nights were copied"));
    assert_eq!(app.night(1).unwrap(), first);
    assert_eq!(home.read("nares.damaged-1.db"), bytes);
}

#[test]
fn a_newer_database_is_refused_untouched() {
    let home = Home::with_nights(1);
    let mut bytes = home.read("nares.db");
    bytes[VERSION_BYTE] = 99;
    home.replace_database(&bytes);
    let files = everything_in(&home.data);

    assert!(matches!(App::open(&home.data), Err(Error::NewerVersion(_))));
    assert_eq!(home.read("nares.db"), bytes);
    assert_eq!(everything_in(&home.data), files);
}

#[test]
fn a_second_recorder_is_refused_while_reading_goes_on() {
    let home = Home::with_nights(1);
    let record = |app: &App| app.record(Microphone::Pushed, &RecordOptions::default());
    let recorder = record(&home.open()).unwrap();

    let other = home.open();
    assert!(matches!(record(&other), Err(Error::Busy(_))));
    assert!(matches!(other.delete(2), Err(Error::Busy(_))));
    assert_eq!(other.nights().unwrap().len(), 2);
    assert_eq!(other.night(2).unwrap().origin, Origin::Recording);

    let stopped = recorder.stop().unwrap();
    assert_eq!(other.night(2).unwrap().origin, stopped.origin);
}

#[test]
fn files_are_private_and_delete_leaves_nothing() {
    let home = Home::with_nights(1);
    #[cfg(unix)]
    for path in everything_in(&home.data) {
        let mode = std::os::unix::fs::MetadataExt::mode(&path.metadata().unwrap());
        assert_eq!(mode & 0o077, 0, "{path:?}");
    }
    assert_eq!(home.clips(), 3);
    assert!(home.holds(b"drop_pct"));

    home.open().delete(1).unwrap();
    assert_eq!(home.clips(), 0);
    assert!(!home.holds(b"drop_pct"));
}

fn rms(reel: &Reel, from_s: f64, length_s: f64) -> f64 {
    let wav = reel.to_wav();
    let (pairs, _) = wav[44..].as_chunks();
    let stretch = &pairs[(from_s * 16e3) as usize..][..(length_s * 16e3) as usize];
    let samples = stretch
        .iter()
        .map(|&pair| f64::from(i16::from_le_bytes(pair)) / 32768.0);
    let energy: f64 = samples.map(|sample| sample * sample).sum();
    (energy / stretch.len() as f64).sqrt()
}

#[test]
fn a_reel_is_level_matched_counts_the_pause_and_survives_without_audio() {
    let home = Home::with_nights(1);
    let app = home.open();
    for is_voiced in [false, true] {
        if is_voiced {
            std::fs::remove_dir_all(home.data.join("audio")).unwrap();
        }
        let reel = app.reel(&app.night(1).unwrap(), None).unwrap();
        assert_eq!(reel.parts().len(), 3);
        for part in reel.parts() {
            let breathing = rms(&reel, part.reel_s, 9.0);
            let pause = rms(&reel, part.reel_s + 13.0, 10.0);
            assert_eq!(part.voiced, is_voiced);
            assert!((0.02..0.12).contains(&breathing), "{breathing}");
            assert!(pause < breathing / 10.0, "{pause} beside {breathing}");
            assert!(rms(&reel, part.reel_s, 0.005) < 0.005, "it fades in");
            assert_eq!(reel.at(part.reel_s + 5.0).counter, "");
            assert_eq!(
                reel.at(part.reel_s + 22.5).counter,
                "Not breathing for 12 s"
            );
        }
    }
}

/// Whether `whole` has every field and value that `part` has.
fn includes(whole: &Value, part: &Value) -> bool {
    match (whole, part) {
        (_, Value::Object(fields)) => fields
            .iter()
            .all(|(name, value)| includes(&whole[name], value)),
        (Value::Array(all), Value::Array(items)) => {
            all.len() == items.len() && all.iter().zip(items).all(|(a, b)| includes(a, b))
        }
        _ => whole == part,
    }
}

fn schema(folder: &Path) -> String {
    let database = rusqlite::Connection::open(folder.join("nares.db")).unwrap();
    let select = "SELECT group_concat(sql ORDER BY name) FROM sqlite_schema";
    database.query_row(select, [], |row| row.get(0)).unwrap()
}

#[test]
fn every_format_opens_whole_and_ends_up_like_a_fresh_one() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats");
    let fresh = Home::with_nights(0);
    for format in 1..=fresh.read("nares.db")[VERSION_BYTE] {
        let old = tempfile::tempdir().unwrap();
        std::fs::copy(
            fixtures.join(format!("{format}.db")),
            old.path().join("nares.db"),
        )
        .unwrap();
        let as_stored = std::fs::read_to_string(fixtures.join(format!("{format}.json"))).unwrap();

        let app = App::open(old.path()).unwrap();
        let night = app.night(1).unwrap();
        assert!(includes(
            &night.to_json(true).parse().unwrap(),
            &as_stored.parse().unwrap()
        ));
        let frames = if format < 6 { 3000 } else { 6400 };
        assert_eq!(night.airflow.flow.len(), frames);
        assert_eq!(night.airflow.loudness_db.len(), frames);
        assert_eq!(night.airflow.from_wave.is_empty(), format < 6);
        assert_eq!(night.person_id, app.person().unwrap().id);

        let report = app.export(&night, Format::Pdf, ExportOptions::default());
        assert!(report.unwrap().starts_with(b"%PDF"));
        assert_eq!(schema(old.path()), schema(&fresh.data));
    }
}
