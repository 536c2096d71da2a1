//! The connection, and the transactions that all reading and writing go through.

use std::path::Path;
use std::sync::Mutex;

use rusqlite::{Connection, Transaction, TransactionBehavior};

use super::fault::{Attempt, Fault};
use super::folder::{Folder, RecorderLock};
use super::salvage::{Salvaged, salvage};
use super::{incoming, rescue, schema};
use crate::model::{Error, Result};
use crate::system::sync::lock;
use crate::words::say;

/// One connection to the database.
pub struct Store {
    pub folder: Folder,
    connection: Mutex<Connection>,
    /// Held while this store records.
    recorder_lock: Option<RecorderLock>,
    /// What the user should be told, such as that a damaged database was set aside.
    notices: Mutex<Vec<String>>,
    /// The person chosen for as long as this is open.
    pub(super) chosen_id: Mutex<Option<i64>>,
}

impl Store {
    /// Makes the folder and the database if need be, and brings an older format up to date.
    pub fn open(path: &Path) -> Result<Self> {
        let store = Self {
            folder: Folder::create(path)?,
            connection: Mutex::new(unconnected()?),
            recorder_lock: None,
            notices: Mutex::default(),
            chosen_id: Mutex::default(),
        };
        match schema::connect(&store.folder) {
            Ok(connection) => *lock(&store.connection) = connection,
            Err(fault) if fault.is_damage() => store.rescue(&mut lock(&store.connection))?,
            Err(fault) => return Err(fault.into()),
        }
        incoming::sweep(&store.folder);
        Ok(store)
    }

    /// Another connection to the same database, for a thread that must not wait for this one.
    pub fn reopen(&self) -> Result<Self> {
        Self::open(self.folder.path())
    }

    /// Becomes the folder's one recorder.
    pub fn become_recorder(&mut self) -> Result<()> {
        self.recorder_lock = Some(self.folder.lock_patiently()?);
        Ok(())
    }

    /// Adds to what the user should be told.
    pub fn notify(&self, notice: String) {
        lock(&self.notices).push(notice);
    }

    pub fn take_notices(&self) -> Vec<String> {
        std::mem::take(&mut lock(&self.notices))
    }

    /// On a full disk, frees the space that was set aside and tries once more.
    pub fn with_reserve<T>(&self, mut write: impl FnMut() -> Result<T>) -> Result<T> {
        match write() {
            Err(Error::DiskFull(_)) if self.folder.release_reserve() => write(),
            result => result,
        }
    }

    pub(super) fn read<T>(&self, work: impl Fn(&Transaction) -> Attempt<T>) -> Result<T> {
        self.transact(TransactionBehavior::Deferred, work)
    }

    pub(super) fn write<T>(&self, work: impl Fn(&Transaction) -> Attempt<T>) -> Result<T> {
        self.transact(TransactionBehavior::Immediate, work)
    }

    /// For removing things, which must work on a full disk. There the journal is kept in memory as a last resort,
    /// since a power cut during that one write would damage the database.
    pub(super) fn write_to_free(&self, work: impl Fn(&Transaction) -> Attempt<()>) -> Result<()> {
        let result = self.with_reserve(|| self.write(&work));
        if !matches!(result, Err(Error::DiskFull(_))) {
            return result;
        }
        log::warn!("there is no room for the journal, so it is kept in memory");
        let mut connection = lock(&self.connection);
        schema::keep_journal_in_memory(&connection, true)?;
        let result = all_or_nothing(&mut connection, TransactionBehavior::Immediate, &work);
        schema::keep_journal_in_memory(&connection, false)?;
        Ok(result?)
    }

    /// Damage is set aside, and then the work is tried once more.
    fn transact<T>(
        &self,
        behaviour: TransactionBehavior,
        work: impl Fn(&Transaction) -> Attempt<T>,
    ) -> Result<T> {
        let mut connection = lock(&self.connection);
        match all_or_nothing(&mut connection, behaviour, &work) {
            Err(fault) if fault.is_damage() => self.rescue(&mut connection)?,
            result => return Ok(result?),
        }
        Ok(all_or_nothing(&mut connection, behaviour, &work)?)
    }

    fn rescue(&self, connection: &mut Connection) -> Result<()> {
        // Moving the file from under a recorder would lose its night.
        let _lock = match self.recorder_lock {
            Some(_) => None,
            None => {
                let busy = || Error::Busy(say!("error-damaged-while-recording"));
                Some(self.folder.try_lock()?.ok_or_else(busy)?)
            }
        };
        *connection = unconnected()?;
        let damaged = rescue::set_aside(&self.folder)?;
        *connection = schema::connect(&self.folder)?;
        let Salvaged { nights, last_id } = salvage(&damaged, connection).unwrap_or_default();
        rescue::skip_used_ids(&self.folder, connection, last_id)?;
        rescue::set_lost_clips_aside(&self.folder, connection, &damaged)?;

        log::warn!("a damaged database was set aside, and {nights} nights were copied from it");
        let file = damaged.display().to_string();
        self.notify(say!("notice-damaged", file = file, nights = nights));
        Ok(())
    }
}

fn all_or_nothing<T>(
    connection: &mut Connection,
    behaviour: TransactionBehavior,
    work: impl Fn(&Transaction) -> Attempt<T>,
) -> Attempt<T> {
    let transaction = connection.transaction_with_behavior(behaviour)?;
    let value = work(&transaction)?;
    transaction.commit()?;
    Ok(value)
}

/// Stands in while the database's file is not open.
fn unconnected() -> Attempt<Connection> {
    Connection::open_in_memory().map_err(Fault::from)
}

#[cfg(test)]
impl Store {
    /// Makes the database refuse to grow, as on a full disk, or lets it grow again.
    pub fn freeze_size(&self, is_frozen: bool) {
        let most_pages = if is_frozen { 1 } else { 1 << 30 };
        let connection = lock(&self.connection);
        connection
            .pragma_update(None, "max_page_count", most_pages)
            .unwrap();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn journal_mode(db: &Connection) -> String {
        db.query_row("PRAGMA journal_mode", [], |row| row.get(0))
            .unwrap()
    }

    #[test]
    fn removing_goes_on_when_there_is_no_room_for_a_journal() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::open(folder.path()).unwrap();
        let removed = store.write_to_free(|db| {
            if journal_mode(db) != "memory" {
                return Err(Error::DiskFull("full".into()).into());
            }
            db.execute("DELETE FROM people", [])?;
            Ok(())
        });
        assert_eq!(removed, Ok(()));
        assert_eq!(store.people().unwrap(), []);
        assert_eq!(journal_mode(&lock(&store.connection)), "truncate");
    }
}
