//! The data folder and its SQLite database.

mod folder;
mod journal;
mod nights;
mod people;
mod rescue;
mod schema;
mod traces;

use std::path::Path;

use rusqlite::{Connection, ErrorCode, OptionalExtension, Transaction, TransactionBehavior};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{Error, Result};
pub use folder::{Folder, RecorderLock};
pub use journal::Journal;

/// What can go wrong inside the store, before it is put into words.
#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error(transparent)]
    Sql(#[from] rusqlite::Error),
    #[error(transparent)]
    Json(#[from] serde_json::Error),
    #[error(transparent)]
    Told(#[from] Error),
}

type Attempt<T> = std::result::Result<T, Fault>;

impl Fault {
    fn code(&self) -> Option<ErrorCode> {
        if let Self::Sql(error) = self {
            error.sqlite_error_code()
        } else {
            None
        }
    }

    fn is_damage(&self) -> bool {
        matches!(
            self.code(),
            Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase)
        )
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Told(error) => error,
            _ if fault.code() == Some(ErrorCode::DiskFull) => {
                Self::DiskFull(say!("error-disk-full"))
            }
            _ => Self::Storage(say!("error-storage", cause = fault.to_string())),
        }
    }
}

/// One connection to the database.
pub struct Store {
    pub folder: Folder,
    connection: Connection,
    /// Held while this store records.
    lock: Option<RecorderLock>,
    /// What the user should be told, such as that a damaged database was set aside.
    pub notices: Vec<String>,
}

impl Store {
    /// Makes the folder and the database if need be, and brings an older format up to date.
    pub fn open(path: &Path) -> Result<Self> {
        let folder = Folder::create(path)?;
        let mut store = Self {
            folder,
            connection: unconnected()?,
            lock: None,
            notices: Vec::new(),
        };
        match schema::connect(&store.folder) {
            Ok(connection) => store.connection = connection,
            Err(fault) if fault.is_damage() => store.rescue()?,
            Err(fault) => return Err(fault.into()),
        }
        Ok(store)
    }

    /// Becomes the folder's one recorder.
    pub fn lock(&mut self) -> Result<()> {
        self.lock = Some(self.folder.lock_patiently()?);
        Ok(())
    }

    fn read<T>(&mut self, work: impl Fn(&Transaction) -> Attempt<T>) -> Result<T> {
        self.transact(TransactionBehavior::Deferred, work)
    }

    fn write<T>(&mut self, work: impl Fn(&Transaction) -> Attempt<T>) -> Result<T> {
        self.transact(TransactionBehavior::Immediate, work)
    }

    /// Does all of the work or none of it. Damage is set aside, and then the work is tried once more.
    fn transact<T>(
        &mut self,
        behaviour: TransactionBehavior,
        work: impl Fn(&Transaction) -> Attempt<T>,
    ) -> Result<T> {
        let attempt = |connection: &mut Connection| {
            let transaction = connection.transaction_with_behavior(behaviour)?;
            let value = work(&transaction)?;
            transaction.commit()?;
            Attempt::Ok(value)
        };
        match attempt(&mut self.connection) {
            Err(fault) if fault.is_damage() => self.rescue()?,
            result => return Ok(result?),
        }
        Ok(attempt(&mut self.connection)?)
    }

    pub fn setting<T: DeserializeOwned>(&mut self, name: &str) -> Result<Option<T>> {
        self.read(|db| {
            let json: Option<String> = db
                .query_row("SELECT value FROM settings WHERE name = ?", [name], |row| {
                    row.get(0)
                })
                .optional()?;
            Ok(json
                .map(|json| serde_json::from_str::<Option<T>>(&json))
                .transpose()?
                .flatten())
        })
    }

    pub fn set(&mut self, name: &str, value: &impl Serialize) -> Result<()> {
        self.write(|db| {
            db.execute(
                "INSERT OR REPLACE INTO settings VALUES (?, ?)",
                (name, serde_json::to_string(value)?),
            )?;
            Ok(())
        })
    }
}

/// Stands in while the database's file is not open.
fn unconnected() -> Attempt<Connection> {
    Ok(Connection::open_in_memory()?)
}

/// An enum value from its name in JSON.
fn named<T: DeserializeOwned>(name: String) -> Attempt<T> {
    Ok(serde_json::from_value(name.into())?)
}

#[cfg(test)]
impl Store {
    /// Makes the database refuse to grow, as on a full disk, or lets it grow again.
    pub fn freeze_size(&self, frozen: bool) {
        self.connection
            .pragma_update(None, "max_page_count", if frozen { 1 } else { 1 << 30 })
            .unwrap();
    }
}
