//! Nights in the database.

use std::hash::Hasher;

use jiff::ZonedDateTime;
use nares_analysis::{Doubt, Event, Findings, Unusable};
use rusqlite::{OptionalExtension, Transaction};
use serde_json::{from_str, to_string};

use super::{Attempt, Store, named, traces};
use crate::words::name_of;
use crate::{Alarm, Error, Night, NightEntry, Result, Start};

fn no_such_night(id: i64) -> Error {
    Error::Input(say!("error-no-such-night", id = id.to_string()))
}

/// Writes a night whole, in place of what its id held, and gives the id.
pub(super) fn put(db: &Transaction, night: &Night) -> Attempt<i64> {
    let mut summary = night.findings.clone();
    let (events, unusable) = (
        std::mem::take(&mut summary.events),
        std::mem::take(&mut summary.unusable),
    );
    let uncounted = std::mem::take(&mut summary.uncounted);
    let id: i64 = db.query_row(
        "INSERT INTO nights (id, origin, started, saved, recording_s, summary, warnings, person_id)
         VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)
         ON CONFLICT DO UPDATE SET origin = ?2, recording_s = ?5, summary = ?6, warnings = ?7 RETURNING id",
        (
            night.id,
            name_of(night.origin),
            to_string(&night.started)?,
            to_string(&Start::from(ZonedDateTime::now()))?,
            summary.recording_s,
            to_string(&summary)?,
            to_string(&night.warnings)?,
            night.person_id,
        ),
        |row| row.get(0),
    )?;
    for table in ["events", "unusable", "traces", "journal"] {
        db.execute(&format!("DELETE FROM {table} WHERE night_id = ?"), [id])?;
    }
    let mut insert = db.prepare(
        "INSERT INTO events VALUES (?1, ?2, ?3 ->> 'kind', ?4, ?5, json_remove(?3, '$.kind', '$.start_s', '$.end_s'), ?6)",
    )?;
    for (number, event) in events.iter().chain(&uncounted).enumerate() {
        let counted = number < events.len();
        insert.execute((
            id,
            number as i64,
            to_string(event)?,
            event.start_s,
            event.end_s,
            counted,
        ))?;
    }
    let mut insert = db.prepare("INSERT OR REPLACE INTO unusable VALUES (?, ?, ?, ?)")?;
    for lost in unusable {
        insert.execute((id, lost.start_s, lost.end_s, name_of(lost.reason)))?;
    }
    for (name, bytes) in traces::encode(&night.airflow) {
        db.execute("INSERT INTO traces VALUES (?, ?, ?)", (id, name, bytes))?;
    }
    take_fingerprint(db, id)?;
    Ok(id)
}

/// Hashes the trace that the recording itself gave, which adding an oximeter or scoring again leaves as it is.
pub(super) fn take_fingerprint(db: &Transaction, id: i64) -> Attempt<()> {
    let mut select = db.prepare_cached(
        "SELECT data FROM traces WHERE night_id = ? AND name = ? AND length(data) > 0",
    )?;
    for name in ["flow", "loudness", "spo2", "pulse"] {
        if let Some(bytes) = select
            .query_row((id, name), |row| row.get::<_, Vec<u8>>(0))
            .optional()?
        {
            let mut hasher = fnv::FnvHasher::default();
            hasher.write(&bytes);
            db.execute(
                "UPDATE nights SET fingerprint = ? WHERE id = ?",
                (hasher.finish().cast_signed(), id),
            )?;
            break;
        }
    }
    Ok(())
}

fn events(db: &Transaction, id: i64, counted: bool) -> Attempt<Vec<Event>> {
    let mut select = db.prepare("SELECT json_set(details, '$.kind', kind, '$.start_s', 0, '$.end_s', 0), start_s, end_s FROM events WHERE night_id = ? AND counted = ? ORDER BY number")?;
    let rows = select.query_and_then((id, counted), |row| {
        let mut event: Event = from_str(&row.get::<_, String>(0)?)?;
        (event.start_s, event.end_s) = (row.get(1)?, row.get(2)?);
        Ok(event)
    });
    rows?.collect()
}

fn unusable(db: &Transaction, id: i64) -> Attempt<Vec<Unusable>> {
    let mut select = db.prepare(
        "SELECT reason, start_s, end_s FROM unusable WHERE night_id = ? ORDER BY start_s",
    )?;
    let rows = select.query_and_then([id], |row| {
        Ok(Unusable {
            reason: named(row.get(0)?)?,
            start_s: row.get(1)?,
            end_s: row.get(2)?,
        })
    });
    rows?.collect()
}

pub(super) fn get(db: &Transaction, id: i64) -> Attempt<Night> {
    let mut select = db
        .prepare("SELECT origin, started, summary, warnings, person_id FROM nights WHERE id = ?")?;
    let mut rows = select.query([id])?;
    let row = rows.next()?.ok_or_else(|| no_such_night(id))?;
    let text = |i: usize| row.get::<_, String>(i);
    let mut night = Night {
        id: Some(id),
        person_id: row.get(4)?,
        origin: named(text(0)?)?,
        started: from_str(&text(1)?)?,
        findings: from_str(&text(2)?)?,
        warnings: from_str(&text(3)?)?,
        ..Night::default()
    };
    night.findings.events = events(db, id, true)?;
    night.findings.uncounted = events(db, id, false)?;
    night.findings.unusable = unusable(db, id)?;
    night.airflow = nares_analysis::Airflow::behind(&night.findings);
    let mut select = db.prepare("SELECT name, data FROM traces WHERE night_id = ?")?;
    let mut rows = select.query([id])?;
    while let Some(row) = rows.next()? {
        traces::decode(
            &row.get::<_, String>(0)?,
            &row.get::<_, Vec<u8>>(1)?,
            &mut night.airflow,
        );
    }
    Ok(night)
}

impl Store {
    /// Keeps a night, and gives it its id if it has none.
    pub fn save(&mut self, night: &mut Night) -> Result<i64> {
        let id = self.write(|db| put(db, night))?;
        Ok(*night.id.insert(id))
    }

    pub fn night(&mut self, id: i64) -> Result<Night> {
        self.read(|db| get(db, id))
    }

    /// In the order in which they were kept.
    pub fn entries(&mut self) -> Result<Vec<NightEntry>> {
        self.read(|db| {
            let mut select = db.prepare(
                "SELECT id, origin, started, saved, recording_s, summary, person_id, fingerprint FROM nights ORDER BY id",
            )?;
            let rows = select.query_and_then([], |row| {
                let text = |i: usize| row.get::<_, String>(i);
                let findings: Findings = from_str(&text(5)?)?;
                let (origin, started, saved) = (named(text(1)?)?, from_str(&text(2)?)?, from_str(&text(3)?)?);
                Ok(NightEntry {
                    id: row.get(0)?,
                    person_id: row.get(6)?,
                    origin,
                    started,
                    saved,
                    recording_s: row.get(4)?,
                    monitoring_s: findings.monitoring_s,
                    rei: findings.rei,
                    rei_range: findings.rei_range,
                    verdict: findings.verdict,
                    inconclusive_reason: findings.inconclusive_reason,
                    alarms: Alarm::of(&findings),
                    fingerprint: row.get(7)?,
                    is_from_first_scorer: findings.scorer == 1 || findings.doubts.contains(&Doubt::Unchecked),
                })
            });
            rows?.collect()
        })
    }

    pub fn has_room_night(&mut self) -> Result<bool> {
        self.read(|db| {
            Ok(db.query_row(
                "SELECT EXISTS (SELECT 1 FROM nights WHERE summary ->> 'source' = 'room')",
                [],
                |row| row.get(0),
            )?)
        })
    }

    pub fn delete(&mut self, id: i64) -> Result<()> {
        let delete = |db: &Transaction| match db.execute("DELETE FROM nights WHERE id = ?", [id])? {
            0 => Err(no_such_night(id).into()),
            _ => Ok(()),
        };
        match self.write(delete) {
            // Deleting needs room for SQLite's journal.
            Err(Error::DiskFull(_)) if self.folder.release_reserve() => self.write(delete),
            result => result,
        }
    }
}
