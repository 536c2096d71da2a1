//! A damaged database is set aside, never deleted, and what can still be read is copied into a new one.

use std::path::{Path, PathBuf};

use rusqlite::{Connection, params_from_iter};

use super::{Attempt, Store, schema, unconnected};
use crate::{Error, Result};

/// The tables whose rows belong to no night.
const SHARED_TABLES: &[&str] = &["settings", "people"];
const NIGHT_TABLES: &[&str] = &["events", "unusable", "traces", "journal"];

impl Store {
    pub(super) fn rescue(&mut self) -> Result<()> {
        // Moving the file from under a recorder would lose its night.
        let _lock = match self.lock {
            Some(_) => None,
            None => Some(
                self.folder
                    .try_lock()?
                    .ok_or_else(|| Error::Busy(say!("error-damaged-while-recording")))?,
            ),
        };
        self.connection = unconnected()?;
        let names = (1..).map(|n| self.folder.path().join(format!("nares.damaged-{n}.db")));
        let aside = names
            .into_iter()
            .find(|path| !path.exists())
            .unwrap_or_default();
        let journal = |database: &Path| PathBuf::from(format!("{}-journal", database.display()));
        std::fs::rename(self.folder.database(), &aside)?;
        let _ = std::fs::rename(journal(&self.folder.database()), journal(&aside));
        self.connection = schema::connect(&self.folder)?;
        let saved = salvage(&aside, &mut self.connection).unwrap_or(0);
        // A new night must not inherit the clips of one that was lost.
        let folders = self
            .folder
            .audio()
            .read_dir()
            .into_iter()
            .flatten()
            .flatten();
        let last_id: i64 = folders
            .filter_map(|entry| entry.file_name().to_str()?.parse().ok())
            .max()
            .unwrap_or(0);
        let skip_ids = format!(
            "DELETE FROM sqlite_sequence WHERE name = 'nights'; INSERT INTO sqlite_sequence VALUES ('nights', {last_id})"
        );
        self.connection
            .execute_batch(&skip_ids)
            .map_err(super::Fault::from)?;
        self.notices.push(say!(
            "notice-damaged",
            file = aside.display().to_string(),
            nights = saved
        ));
        Ok(())
    }
}

/// Copies each night that reads whole, and counts them.
fn salvage(damaged: &Path, fresh: &mut Connection) -> Attempt<usize> {
    let old = Connection::open_with_flags(damaged, rusqlite::OpenFlags::SQLITE_OPEN_READ_ONLY)?;
    for table in SHARED_TABLES {
        let _ = copy(&old, fresh, table, "1");
    }
    let ids: Vec<i64> = old
        .prepare("SELECT id FROM nights")?
        .query_map([], |row| row.get(0))?
        .map_while(|id| id.ok())
        .collect();
    let mut copy_night = |id: i64| {
        let transaction = fresh.transaction()?;
        copy(&old, &transaction, "nights", &format!("id = {id}"))?;
        for table in NIGHT_TABLES {
            copy(&old, &transaction, table, &format!("night_id = {id}"))?;
        }
        Attempt::Ok(transaction.commit()?)
    };
    Ok(ids.into_iter().filter(|&id| copy_night(id).is_ok()).count())
}

fn copy(from: &Connection, to: &Connection, table: &str, condition: &str) -> Attempt<()> {
    let mut select = from.prepare(&format!("SELECT * FROM {table} WHERE {condition}"))?;
    // By name, since the damaged database may be of an older format with fewer columns.
    let (names, columns) = (
        select.column_names().collect::<Vec<_>>().join("\", \""),
        select.column_count(),
    );
    let marks = vec!["?"; columns].join(", ");
    let mut insert = to.prepare(&format!(
        "INSERT OR REPLACE INTO {table} (\"{names}\") VALUES ({marks})"
    ))?;
    let mut rows = select.query([])?;
    while let Some(row) = rows.next()? {
        let values = (0..columns).map(|i| row.get::<_, rusqlite::types::Value>(i));
        insert.execute(params_from_iter(
            values.collect::<rusqlite::Result<Vec<_>>>()?,
        ))?;
    }
    Ok(())
}
