//! A damaged database is set aside, never deleted, and what can still be read is copied into a new one.

use std::path::{Path, PathBuf};

use rusqlite::types::Value;
use rusqlite::{Connection, OpenFlags, params_from_iter};

use super::fault::Attempt;
use super::folder::Folder;
use crate::model::Result;

/// The tables whose rows belong to no night.
const SHARED_TABLES: &[&str] = &["settings", "people"];
const NIGHT_TABLES: &[&str] = &["events", "unusable", "traces", "journal"];

/// Gives the database a name that is free, and says which.
pub fn set_aside(folder: &Folder) -> Result<PathBuf> {
    let mut names = (1..).map(|number| folder.path().join(format!("nares.damaged-{number}.db")));
    let aside = names.find(|path| !path.exists()).unwrap_or_default();
    std::fs::rename(folder.database(), &aside)?;
    let _ = std::fs::rename(
        rollback_journal(&folder.database()),
        rollback_journal(&aside),
    );
    Ok(aside)
}

fn rollback_journal(database: &Path) -> PathBuf {
    format!("{}-journal", database.display()).into()
}

/// Copies each night that reads whole, and counts them.
pub fn salvage(damaged: &Path, fresh: &mut Connection) -> Attempt<usize> {
    let old = Connection::open_with_flags(damaged, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
    for table in SHARED_TABLES {
        let _ = copy_rows(&old, fresh, table, "true");
    }
    let ids: Vec<i64> = old
        .prepare("SELECT id FROM nights")?
        .query_map([], |row| row.get(0))?
        .map_while(|id| id.ok())
        .collect();
    let copied = ids
        .into_iter()
        .filter(|&id| copy_night(&old, fresh, id).is_ok());
    Ok(copied.count())
}

/// A new night must not inherit the clips of one that was lost.
pub fn skip_used_ids(folder: &Folder, fresh: &Connection) -> Attempt<()> {
    let shelves = folder.audio().read_dir().into_iter().flatten().flatten();
    let ids = shelves.filter_map(|shelf| shelf.file_name().to_str()?.parse::<i64>().ok());
    let last_id = ids.max().unwrap_or(0);
    fresh.execute("DELETE FROM sqlite_sequence WHERE name = 'nights'", [])?;
    fresh.execute(
        "INSERT INTO sqlite_sequence VALUES ('nights', ?)",
        [last_id],
    )?;
    Ok(())
}

fn copy_night(old: &Connection, fresh: &mut Connection, id: i64) -> Attempt<()> {
    let transaction = fresh.transaction()?;
    copy_rows(old, &transaction, "nights", &format!("id = {id}"))?;
    for table in NIGHT_TABLES {
        copy_rows(old, &transaction, table, &format!("night_id = {id}"))?;
    }
    Ok(transaction.commit()?)
}

fn copy_rows(from: &Connection, to: &Connection, table: &str, condition: &str) -> Attempt<()> {
    let mut select = from.prepare(&format!("SELECT * FROM {table} WHERE {condition}"))?;
    // By name, since the damaged database may be of an older format with fewer columns.
    let names = select.column_names().collect::<Vec<_>>().join("\", \"");
    let columns = select.column_count();
    let marks = vec!["?"; columns].join(", ");
    let mut insert = to.prepare(&format!(
        "INSERT OR REPLACE INTO {table} (\"{names}\") VALUES ({marks})"
    ))?;

    let mut rows = select.query([])?;
    while let Some(row) = rows.next()? {
        let values = (0..columns).map(|column| row.get(column));
        let values: Vec<Value> = values.collect::<rusqlite::Result<_>>()?;
        insert.execute(params_from_iter(values))?;
    }
    Ok(())
}
