//! The list of stored nights, which is read without their events and traces.

use nares_analysis::Findings;
use rusqlite::{Row, Transaction};

use super::database::Store;
use super::fault::{Attempt, enum_column, json_column};
use crate::model::{Cautions, Error, Origin, Result, Start};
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
    pub cautions: Cautions,
    /// The same for every copy of one recording.
    pub identity: Option<i64>,
    /// The same for equal traces.
    pub fingerprint: Option<i64>,
}

impl Store {
    /// In the order in which they were kept, without those whose row is damaged.
    pub fn listings(&self) -> Result<Vec<Listing>> {
        Ok(self.read(all)?.whole)
    }

    /// The nights whose row is damaged.
    pub fn damaged_ids(&self) -> Result<Vec<i64>> {
        Ok(self.read(all)?.damaged_ids)
    }

    /// The id of the night kept last; of the chosen person's, if one has been chosen.
    pub fn last_id(&self) -> Result<i64> {
        let select = "SELECT max(id) FROM nights WHERE ?1 IS NULL OR person_id = ?1";
        let id: Option<i64> =
            self.read(|db| Ok(db.query_row(select, [self.chosen_id()], |row| row.get(0))?))?;
        id.ok_or_else(|| Error::Input(say!("error-no-nights")))
    }
}

#[derive(Default)]
struct Rows {
    whole: Vec<Listing>,
    damaged_ids: Vec<i64>,
}

fn all(db: &Transaction) -> Attempt<Rows> {
    let mut select = db.prepare("SELECT * FROM nights ORDER BY id")?;
    let mut found = select.query([])?;
    let mut rows = Rows::default();
    while let Some(row) = found.next()? {
        match of(row) {
            Ok(listing) => rows.whole.push(listing),
            Err(_) => rows.damaged_ids.push(row.get("id")?),
        }
    }
    Ok(rows)
}

pub fn one(db: &Transaction, id: i64) -> Attempt<Listing> {
    db.query_row_and_then("SELECT * FROM nights WHERE id = ?", [id], of)
}

/// Fails if any column is damaged.
pub fn of(row: &Row) -> Attempt<Listing> {
    let listing = Listing {
        id: row.get("id")?,
        person_id: row.get("person_id")?,
        started: json_column(row, "started")?,
        saved: json_column(row, "saved")?,
        origin: enum_column(row, "origin")?,
        recording_s: row.get("recording_s")?,
        summary: json_column(row, "summary")?,
        cautions: json_column(row, "warnings")?,
        identity: row.get("identity")?,
        fingerprint: row.get("fingerprint")?,
    };
    // Every field of a summary has a default, so one that has lost them all still reads.
    let is_emptied = listing.summary.recording_s == 0.0 && listing.recording_s > 0.0;
    if is_emptied && listing.origin != Origin::Recording {
        let id = listing.id.to_string();
        return Err(Error::Storage(say!("error-night-damaged", id = id)).into());
    }
    Ok(listing)
}
