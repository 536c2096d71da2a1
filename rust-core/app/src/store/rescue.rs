//! A damaged database is set aside, never deleted.

use std::path::{Path, PathBuf};

use rusqlite::Connection;

use super::fault::Attempt;
use super::folder::Folder;
use crate::model::Result;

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

/// A new night must not inherit the id or the clips of one that was lost.
pub fn skip_used_ids(folder: &Folder, fresh: &Connection, last_known_id: i64) -> Attempt<()> {
    let shelves = folder.audio().read_dir().into_iter().flatten().flatten();
    let ids = shelves.filter_map(|shelf| shelf.file_name().to_str()?.parse::<i64>().ok());
    let last_id = ids.fold(last_known_id, i64::max);
    fresh.execute("DELETE FROM sqlite_sequence WHERE name = 'nights'", [])?;
    fresh.execute(
        "INSERT INTO sqlite_sequence VALUES ('nights', ?)",
        [last_id],
    )?;
    Ok(())
}
