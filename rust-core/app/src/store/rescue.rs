//! A damaged database is set aside, never deleted.

use std::path::{Path, PathBuf};

use rusqlite::Connection;

use super::fault::Attempt;
use super::folder::Folder;
use crate::model::Result;
use crate::system::files::private_folder;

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
    let last_id = ids_with_clips(folder)
        .into_iter()
        .fold(last_known_id, i64::max);
    fresh.execute("DELETE FROM sqlite_sequence WHERE name = 'nights'", [])?;
    fresh.execute(
        "INSERT INTO sqlite_sequence VALUES ('nights', ?)",
        [last_id],
    )?;
    Ok(())
}

/// The clips of a lost night go beside the damaged database, since no command could delete them any more.
pub fn set_lost_clips_aside(folder: &Folder, fresh: &Connection, damaged: &Path) -> Attempt<()> {
    let aside = damaged.with_extension("audio");
    let mut select = fresh.prepare("SELECT 1 FROM nights WHERE id = ?")?;
    for id in ids_with_clips(folder) {
        if !select.exists([id])? && private_folder(&aside).is_ok() {
            let name = id.to_string();
            let _ = std::fs::rename(folder.audio().join(&name), aside.join(&name));
        }
    }
    Ok(())
}

fn ids_with_clips(folder: &Folder) -> Vec<i64> {
    let clip_folders = folder.audio().read_dir().into_iter().flatten().flatten();
    let ids = clip_folders.filter_map(|clip_folder| clip_folder.file_name().to_str()?.parse().ok());
    ids.collect()
}
