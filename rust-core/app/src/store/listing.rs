//! The list of stored nights, which is read without their events and traces.

use nares_analysis::Findings;
use rusqlite::Row;

use super::database::Store;
use super::fault::{Attempt, enum_column, json_column};
use crate::model::{Error, Origin, Result, Start};
use crate::words::say;

/// A night's own row.
pub struct Listing {
    pub id: i64,
    pub person_id: i64,
    pub started: Option<Start>,
    /// When it entered the store.
    pub saved: Start,
    pub origin: Origin,
    /// It grows while the night is being recorded, which the one in `summary` does not.
    pub recording_s: f64,
    /// The findings without their events and losses.
    pub summary: Findings,
    /// The same for every copy of one recording.
    pub fingerprint: Option<i64>,
}

impl Store {
    /// In the order in which they were kept.
    pub fn listings(&self) -> Result<Vec<Listing>> {
        self.read(|db| {
            let mut select = db.prepare("SELECT * FROM nights ORDER BY id")?;
            select.query_and_then([], listing)?.collect()
        })
    }

    /// The id of the night kept last; of the chosen person's, if one has been chosen.
    pub fn last_id(&self) -> Result<i64> {
        let select = "SELECT max(id) FROM nights WHERE ?1 IS NULL OR person_id = ?1";
        let id: Option<i64> =
            self.read(|db| Ok(db.query_row(select, [self.chosen_id()], |row| row.get(0))?))?;
        id.ok_or_else(|| Error::Input(say!("error-no-nights")))
    }
}

fn listing(row: &Row) -> Attempt<Listing> {
    Ok(Listing {
        id: row.get("id")?,
        person_id: row.get("person_id")?,
        started: json_column(row, "started")?,
        saved: json_column(row, "saved")?,
        origin: enum_column(row, "origin")?,
        recording_s: row.get("recording_s")?,
        summary: json_column(row, "summary")?,
        fingerprint: row.get("fingerprint")?,
    })
}
