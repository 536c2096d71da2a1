//! What comes back from a damaged database, and what an import that dies leaves behind.
#![allow(clippy::unwrap_used, clippy::panic)]

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use nares_app::{App, KeepAudio, Night, ReadOptions};
use nares_formats::audio::wav_bytes;
use nares_simulate::{Acoustics, Plan};

const PAGE_BYTES: usize = 4096;
const NIGHTS: usize = 8;

/// Five minutes with three apneas.
fn recording(folder: &Path, seed: u64) -> PathBuf {
    let plan = Plan::calm(seed, 300.0).with_dips(70.0, 300.0, 52.0, &[0.0]);
    let sound = plan.breathe().sound(&Acoustics::default()).samples();
    let path = folder.join("night.wav");
    std::fs::write(&path, wav_bytes(&sound, 8_000)).unwrap();
    path
}

/// A data folder, and its nights as they read while it is whole.
fn folder_with(count: usize) -> (tempfile::TempDir, Vec<Night>) {
    let folder = tempfile::tempdir().unwrap();
    let app = App::open(folder.path()).unwrap();
    let mut options = ReadOptions::default();
    options.keep_audio = KeepAudio::Nothing;
    let mut nights = Vec::new();
    for seed in 1..=count as u64 {
        let path = recording(folder.path(), seed);
        let id = app.import(&path, &options, &|_| {}).unwrap().id.unwrap();
        nights.push(app.night(id).unwrap());
    }
    (folder, nights)
}

fn change(folder: &Path, sql: &str) {
    let db = rusqlite::Connection::open(folder.join("nares.db")).unwrap();
    db.execute_batch(sql).unwrap();
}

#[test]
fn a_bad_row_is_rebuilt_as_it_was() {
    let (folder, nights) = folder_with(2);
    let faults = [
        "summary = '{\"rei\":'",
        "summary = '{}'",
        "summary = CAST(x'ff' AS TEXT)",
        "started = 'x', saved = '', warnings = '3', origin = '?'",
    ];
    for fault in faults {
        change(
            folder.path(),
            &format!("UPDATE nights SET {fault} WHERE id = 1"),
        );
        let app = App::open(folder.path()).unwrap();
        assert!(app.take_notices()[0].contains("rebuilt"), "{fault}");
        assert_eq!(app.nights().unwrap().len(), 2);
        assert_eq!(app.night(1).unwrap(), nights[0], "{fault}");
    }
}

#[test]
fn without_a_second_copy_of_its_row_a_night_is_scored_again_from_its_traces() {
    let (folder, nights) = folder_with(1);
    change(
        folder.path(),
        "DELETE FROM traces WHERE name = 'row'; UPDATE nights SET summary = 'x'",
    );
    let night = App::open(folder.path()).unwrap().night(1).unwrap();
    assert_eq!(night.findings.rei, nights[0].findings.rei);
    assert_eq!(night.airflow.flow, nights[0].airflow.flow);
    assert!(night.warnings[0].contains("scored again"));
}

#[test]
fn a_night_that_cannot_be_rebuilt_costs_only_itself_and_can_be_deleted() {
    let (folder, nights) = folder_with(2);
    change(
        folder.path(),
        "DELETE FROM traces WHERE night_id = 1 AND name IN ('row', 'flow');
         UPDATE nights SET summary = 'x' WHERE id = 1;
         UPDATE people SET form = 'x';
         INSERT INTO settings VALUES ('person', 'x'), ('sleepers', '[]')",
    );
    let app = App::open(folder.path()).unwrap();
    assert!(app.take_notices()[0].contains("Night 1 is damaged"));
    assert!(
        app.night(1)
            .unwrap_err()
            .to_string()
            .contains("Night 1 is damaged")
    );
    assert_eq!(app.nights().unwrap().len(), 1);
    assert_eq!(app.night(2).unwrap(), nights[1]);
    assert!(app.advice(&app.person().unwrap()).is_ok());

    app.delete(1).unwrap();
    assert!(App::open(folder.path()).unwrap().take_notices().is_empty());
}

/// How many of the nights read from this database with the findings and the flow that they had.
fn nights_back(database: &[u8], nights: &[Night]) -> usize {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("nares.db"), database).unwrap();
    let app = App::open(folder.path()).unwrap();
    let is_back = |whole: &&Night| {
        let night = app.night(whole.id.unwrap());
        night.is_ok_and(|night| {
            night.findings == whole.findings && night.airflow.flow == whole.airflow.flow
        })
    };
    nights.iter().filter(is_back).count()
}

/// `cargo test --test damage -- --nocapture` prints the counts.
#[test]
fn most_nights_come_back_from_a_cut_or_a_bad_page_anywhere() {
    let (folder, nights) = folder_with(NIGHTS);
    let whole = std::fs::read(folder.path().join("nares.db")).unwrap();
    let pages = whole.len() / PAGE_BYTES;

    let cut = |lost: usize| nights_back(&whole[..whole.len() - lost * PAGE_BYTES], &nights);
    let after_cuts: Vec<usize> = (1..pages).map(cut).collect();
    println!(
        "of {NIGHTS} nights in {pages} pages, after a cut of 1, 2, 3 ... pages: {after_cuts:?}"
    );
    assert!(after_cuts[0] >= NIGHTS - 1);
    assert!(after_cuts[pages / 4] >= NIGHTS / 2);
    let mid_page = &whole[..whole.len() - 1000];
    assert!(nights_back(mid_page, &nights) >= NIGHTS - 1);

    let spoil = |page: usize| {
        let mut bytes = whole.clone();
        bytes[page * PAGE_BYTES..][..PAGE_BYTES].fill(0xff);
        nights_back(&bytes, &nights)
    };
    let after_bad_pages: Vec<usize> = (0..pages).map(spoil).collect();
    println!("after a bad page at each place: {after_bad_pages:?}");
    let costing_one_at_most = after_bad_pages.iter().filter(|&&back| back >= NIGHTS - 1);
    assert!(costing_one_at_most.count() * 100 >= 85 * pages);
}

fn files_in(path: &Path) -> usize {
    let Ok(entries) = path.read_dir() else {
        return usize::from(path.is_file());
    };
    entries.map(|entry| files_in(&entry.unwrap().path())).sum()
}

#[test]
fn an_import_is_nowhere_until_it_is_whole_and_a_dead_one_is_swept_up() {
    let (folder, _) = folder_with(0);
    let waiting = folder.path().join("incoming");
    let path = recording(folder.path(), 1);
    let app = App::open(folder.path()).unwrap();

    // Once a clip has been cut, another process looks in, and then the import dies.
    let die = |_| {
        if files_in(&waiting) > 0 {
            let other = App::open(folder.path()).unwrap();
            let is_unseen_and_spared = other.nights().unwrap().is_empty() && files_in(&waiting) > 0;
            std::panic::resume_unwind(Box::new(is_unseen_and_spared));
        }
    };
    let import = AssertUnwindSafe(|| app.import(&path, &ReadOptions::default(), &die));
    assert_eq!(
        catch_unwind(import).unwrap_err().downcast_ref(),
        Some(&true)
    );
    assert_eq!(
        files_in(&waiting) + files_in(&folder.path().join("audio")),
        0
    );

    // A kill runs no clean-up.
    std::fs::write(waiting.join("0-1000.flac"), "sound").unwrap();
    assert_eq!(App::open(folder.path()).unwrap().nights().unwrap(), []);
    assert!(!waiting.exists());
}
