//! The server's way to its own tables, which are in the store's database.

use rusqlite::{Connection, TransactionBehavior};

use super::database::Store;
use super::fault::Attempt;
use super::folder::Folder;
use super::schema;
use crate::model::Result;

/// For Nares's own server. It may change in any release.
#[derive(Debug, Clone)]
pub struct ClinicTables(Folder);

impl Store {
    pub fn clinic_tables(&self) -> ClinicTables {
        ClinicTables(self.folder.clone())
    }
}

impl ClinicTables {
    /// All or nothing, and on the disk when it returns. The connection is new each time, since the store may set a
    /// damaged file aside.
    pub fn with<T>(&self, work: impl FnOnce(&Connection) -> rusqlite::Result<T>) -> Result<T> {
        let attempt = || -> Attempt<T> {
            let mut connection = schema::connect_again(&self.0)?;
            let transaction =
                connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
            let value = work(&transaction)?;
            transaction.commit()?;
            Ok(value)
        };
        Ok(attempt()?)
    }
}
