//! What the morning costs: the exports of a full night, and opening one night among a thousand.
#![allow(clippy::unwrap_used)]

use std::time::Instant;

use nares_app::{App, ExportOptions, Format};

fn timed<T>(name: &str, work: impl FnOnce() -> T) -> T {
    let (start, result) = (Instant::now(), work());
    println!("{name:<32} {:>7.1} ms", start.elapsed().as_secs_f64() * 1e3);
    result
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let app = App::open(folder.path()).unwrap();
    let night = app.import_demo(&|_| {}).unwrap();
    let mut options = ExportOptions::default();
    options.audio = true;
    for format in [Format::Pdf, Format::Html, Format::Edf, Format::Fhir] {
        timed(&format!("export {}", format.ending()), || {
            app.export(&night, format, options).unwrap()
        });
    }
    let database = rusqlite::Connection::open(folder.path().join("nares.db")).unwrap();
    let copies = "WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < 1000)";
    database.execute_batch(&format!(
        "{copies} INSERT INTO nights SELECT i, 'file', started, saved, recording_s, summary, warnings, person_id FROM n, nights WHERE id = 1;
         {copies} INSERT INTO events SELECT i, number, kind, start_s, end_s, details FROM n, events WHERE night_id = 1;
         {copies} INSERT INTO traces SELECT i, name, data FROM n, traces WHERE night_id = 1;"
    )).unwrap();
    timed("open one night among 1,000", || {
        let app = App::open(folder.path()).unwrap();
        app.advice_after(&app.night(500).unwrap()).unwrap()
    });
}
