//! Opening the database, and its format versions.

use std::time::Duration;

use rusqlite::{Connection, Transaction, TransactionBehavior};

use super::{Attempt, Folder, nights};
use crate::Error;

/// The format version is the number of these that have been applied. A released one never changes.
const MIGRATIONS: &[&str] = &[
    include_str!("migrations/1-nights.sql"),
    include_str!("migrations/2-people.sql"),
    include_str!("migrations/3-scorer.sql"),
];
/// "Nare" in ASCII, in SQLite's header.
const APPLICATION_ID: i32 = 0x4e61_7265;
const BUSY_TIMEOUT: Duration = Duration::from_secs(20);

fn version(connection: &Connection) -> Attempt<usize> {
    let version: u32 = connection.pragma_query_value(None, "user_version", |row| row.get(0))?;
    if version as usize > MIGRATIONS.len() {
        return Err(Error::NewerVersion(say!(
            "error-newer",
            found = version,
            known = MIGRATIONS.len()
        ))
        .into());
    }
    Ok(version as usize)
}

/// Nothing is written before the version is known to be one of ours.
pub fn connect(folder: &Folder) -> Attempt<Connection> {
    let path = folder.database();
    // Closing a second handle on the file would drop the locks that SQLite holds on it in this process.
    if !path.exists() {
        Folder::private_file(&path).map_err(Error::from)?;
    }
    let mut connection = Connection::open(&path)?;
    connection.busy_timeout(BUSY_TIMEOUT)?;
    let found = version(&connection)?;
    // A rollback journal, unlike a write-ahead log, lets a full disk be read and keeps no deleted rows.
    connection.execute_batch("PRAGMA journal_mode = TRUNCATE; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA secure_delete = ON; PRAGMA foreign_keys = ON; PRAGMA temp_store = MEMORY")?;
    if found == 0 {
        connection.pragma_update(None, "auto_vacuum", "FULL")?;
    }
    if found < MIGRATIONS.len() {
        let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
        // Another process may have got there first.
        for migration in &MIGRATIONS[version(&transaction)?..] {
            transaction.execute_batch(migration)?;
        }
        take_fingerprints(&transaction)?;
        transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
        transaction.pragma_update(None, "user_version", MIGRATIONS.len() as u32)?;
        transaction.commit()?;
    }
    Ok(connection)
}

/// For the nights that were stored before format 3.
fn take_fingerprints(db: &Transaction) -> Attempt<()> {
    let mut select = db.prepare("SELECT id FROM nights WHERE fingerprint IS NULL")?;
    let ids = select
        .query_map([], |row| row.get(0))?
        .collect::<rusqlite::Result<Vec<i64>>>()?;
    ids.into_iter()
        .try_for_each(|id| nights::take_fingerprint(db, id))
}
