//! Copies what can still be read of a damaged database into a new one.

use std::path::Path;

use rusqlite::types::Value;
use rusqlite::{Connection, OpenFlags, params_from_iter};

use super::fault::Attempt;
use super::tables::{self, Rows};
use super::{events, fingerprint, row_copy};
use crate::words::say;

/// Each of these knows the last id, if its pages are whole.
const LAST_IDS: &[&str] = &[
    "SELECT max(id) FROM nights",
    "SELECT max(night_id) FROM traces",
    "SELECT seq FROM sqlite_sequence WHERE name = 'nights'",
];
/// A larger id is itself damage.
const MOST_NIGHTS: i64 = 100_000;

#[derive(Default)]
pub struct Salvaged {
    pub nights: usize,
    /// The highest id that the damaged database had given out.
    pub last_id: i64,
}

/// Each id is tried by itself, since a scan would end at the first bad page.
pub fn salvage(damaged: &Path, fresh: &mut Connection) -> Attempt<Salvaged> {
    let old = Connection::open_with_flags(damaged, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
    // Without this, SQLite reads nothing of a file that is shorter than its header says.
    old.pragma_update(None, "writable_schema", "ON")?;
    for table in tables::with(&[Rows::Shared]) {
        let _ = copy_rows(&old, fresh, table, "true");
    }
    let last_id = last_id(&old);
    let copied = (1..=last_id).filter(|&id| copy_night(&old, fresh, id).unwrap_or(false));
    let nights = copied.count();
    fingerprint::take_missing(fresh)?;
    stand_in_for_lost_people(fresh)?;
    Ok(Salvaged { nights, last_id })
}

fn last_id(old: &Connection) -> i64 {
    let answers = LAST_IDS
        .iter()
        .flat_map(|select| old.query_row(select, [], |row| row.get::<_, i64>(0)));
    answers.filter(|&id| id <= MOST_NIGHTS).max().unwrap_or(0)
}

/// Says whether the night was there and whole. If not, nothing of it is copied.
fn copy_night(old: &Connection, fresh: &mut Connection, id: i64) -> Attempt<bool> {
    let transaction = fresh.transaction()?;
    let rows = copy_rows(old, &transaction, "nights", &format!("id = {id}"));
    let has_row = rows.is_ok_and(|count| count > 0);
    if !has_row && !row_copy::restore(old, &transaction, id)? {
        return Ok(false);
    }
    let of_night = format!("night_id = {id}");
    for table in tables::with(&[Rows::Score]) {
        // The plus sign keeps SQLite from the index, which may be what is damaged.
        copy_rows(old, &transaction, table, &of_night)
            .or_else(|_| copy_rows(old, &transaction, table, &format!("+{of_night}")))?;
    }
    // An unfinished night is scored as far as its journal reads, and older formats lack the additions.
    for table in tables::with(&[Rows::Journal, Rows::Additions]) {
        let _ = copy_rows(old, &transaction, table, &of_night);
    }
    // SQLite cannot tell a bad page in the middle of a long value.
    events::get(&transaction, id, true)?;
    if !fingerprint::holds(&transaction, id)? {
        return Ok(false);
    }
    transaction.commit()?;
    Ok(true)
}

/// Nights whose person is lost must not pass to the next one who is added.
fn stand_in_for_lost_people(fresh: &Connection) -> Attempt<()> {
    let insert = "
        INSERT INTO people (id, name)
        SELECT DISTINCT person_id, ? || ' ' || person_id FROM nights
        WHERE person_id NOT IN (SELECT id FROM people)";
    fresh.execute(insert, [say!("person-lost")])?;
    Ok(())
}

/// Gives the number of rows.
fn copy_rows(from: &Connection, to: &Connection, table: &str, condition: &str) -> Attempt<usize> {
    let mut select = from.prepare(&format!("SELECT * FROM {table} WHERE {condition}"))?;
    // By name, since the damaged database may be of an older format with fewer columns.
    let names = select.column_names().collect::<Vec<_>>().join("\", \"");
    let columns = select.column_count();
    let marks = vec!["?"; columns].join(", ");
    let mut insert = to.prepare(&format!(
        "INSERT OR REPLACE INTO {table} (\"{names}\") VALUES ({marks})"
    ))?;

    let mut count = 0;
    let mut rows = select.query([])?;
    while let Some(row) = rows.next()? {
        let values = (0..columns).map(|column| row.get(column));
        let values: Vec<Value> = values.collect::<rusqlite::Result<_>>()?;
        count += insert.execute(params_from_iter(values))?;
    }
    Ok(count)
}
