//! Opening the database, and its format versions.

use std::time::Duration;

use rusqlite::{Connection, OpenFlags, TransactionBehavior};

use super::fault::Attempt;
use super::folder::Folder;
use super::{fingerprint, rescue};
use crate::model::Error;
use crate::system::files::private_file;
use crate::words::say;

/// The format version is the number of these that have been applied. A released one never changes.
const MIGRATIONS: &[&str] = &[
    include_str!("migrations/1-nights.sql"),
    include_str!("migrations/2-people.sql"),
    include_str!("migrations/3-scorer.sql"),
    include_str!("migrations/4-tags.sql"),
    include_str!("migrations/5-clinic.sql"),
    include_str!("migrations/6-identity.sql"),
];
/// "Nare" in ASCII, in SQLite's header.
const APPLICATION_ID: i32 = 0x4e61_7265;
const BUSY_TIMEOUT: Duration = Duration::from_secs(20);
/// A rollback journal, unlike a write-ahead log, lets a full disk be read and keeps no deleted rows.
const PRAGMAS: &str = "
    PRAGMA journal_mode = TRUNCATE;
    PRAGMA synchronous = FULL;
    PRAGMA fullfsync = ON;
    PRAGMA secure_delete = ON;
    PRAGMA foreign_keys = ON;
    PRAGMA temp_store = MEMORY;";

/// Nothing is written before the version is known to be one of ours.
pub fn connect(folder: &Folder) -> Attempt<Connection> {
    let path = folder.database();
    // Closing a second handle on the file would drop the locks that SQLite holds on it in this process.
    if !path.exists() {
        private_file(&path).map_err(Error::from)?;
    }
    let mut connection = Connection::open(&path)?;
    connection.busy_timeout(BUSY_TIMEOUT)?;

    let found = version(&connection)?;
    log::debug!("the database has format {found}");
    connection.execute_batch(PRAGMAS)?;
    if found == 0 {
        connection.pragma_update(None, "auto_vacuum", "FULL")?;
    }
    if found < MIGRATIONS.len() {
        migrate(&mut connection)?;
    }
    // A database that was emptied or removed leaves its clips behind.
    if found == 0 && folder.audio().exists() {
        rescue::skip_used_ids(folder, &connection, 0)?;
    }
    Ok(connection)
}

/// To a database that `connect` has opened. It makes no file, so it cannot get in the way of a rescue.
pub fn connect_again(folder: &Folder) -> Attempt<Connection> {
    let connection =
        Connection::open_with_flags(folder.database(), OpenFlags::SQLITE_OPEN_READ_WRITE)?;
    connection.busy_timeout(BUSY_TIMEOUT)?;
    version(&connection)?;
    connection.execute_batch(PRAGMAS)?;
    Ok(connection)
}

pub fn keep_journal_in_memory(connection: &Connection, is_in_memory: bool) -> Attempt<()> {
    let mode = if is_in_memory { "MEMORY" } else { "TRUNCATE" };
    Ok(connection.execute_batch(&format!("PRAGMA journal_mode = {mode}"))?)
}

fn version(connection: &Connection) -> Attempt<usize> {
    let found: u32 = connection.pragma_query_value(None, "user_version", |row| row.get(0))?;
    let known = MIGRATIONS.len();
    if found as usize > known {
        let sentence = say!("error-newer", found = found, known = known);
        return Err(Error::NewerVersion(sentence).into());
    }
    Ok(found as usize)
}

fn migrate(connection: &mut Connection) -> Attempt<()> {
    let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
    // Another process may have got there first.
    let applied = version(&transaction)?;
    log::info!(
        "bringing the database from format {applied} to {}",
        MIGRATIONS.len()
    );
    for migration in &MIGRATIONS[applied..] {
        transaction.execute_batch(migration)?;
    }
    fingerprint::take_missing(&transaction)?;
    transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
    transaction.pragma_update(None, "user_version", MIGRATIONS.len() as u32)?;
    Ok(transaction.commit()?)
}
