//! What the morning costs: the exports of a full night, and opening one night among a thousand.
#![allow(clippy::unwrap_used)]

use std::path::Path;
use std::time::Instant;

use nares_app::{App, ExportOptions, Format};

fn timed<T>(name: &str, work: impl FnOnce() -> T) {
    let start = Instant::now();
    std::hint::black_box(work());
    println!("{name:<32} {:>7.1} ms", start.elapsed().as_secs_f64() * 1e3);
}

/// Makes nights 2 to 1,000 as copies of the first.
fn multiply_night(database: &Path) {
    let connection = rusqlite::Connection::open(database).unwrap();
    let ids =
        "WITH RECURSIVE ids(new) AS (SELECT 2 UNION ALL SELECT new + 1 FROM ids WHERE new < 1000)";
    for (table, id_column) in [
        ("nights", "id"),
        ("events", "night_id"),
        ("traces", "night_id"),
    ] {
        let others = "SELECT group_concat(name) FROM pragma_table_info(?) WHERE name != ?";
        let columns: String = connection
            .query_row(others, [table, id_column], |row| row.get(0))
            .unwrap();
        let copy = format!(
            "{ids} INSERT INTO {table} ({id_column}, {columns})
             SELECT new, {columns} FROM ids, {table} WHERE {id_column} = 1"
        );
        connection.execute(&copy, []).unwrap();
    }
    connection
        .execute("UPDATE nights SET origin = 'file', identity = id", [])
        .unwrap();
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

    multiply_night(&folder.path().join("nares.db"));
    timed("open one night among 1,000", || {
        let app = App::open(folder.path()).unwrap();
        app.advice_after(&app.night(500).unwrap()).unwrap()
    });
}
