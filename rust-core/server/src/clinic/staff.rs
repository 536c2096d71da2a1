//! Who may sign in, as the server's administrator manages it from the command line.

use std::path::Path;

use nares_app::{App, Error, Result};

use super::tables::{Tables, accounts, log};

/// The clinicians of a data folder. It works while the server runs.
pub struct Staff(Tables);

impl Staff {
    /// Makes the folder if need be.
    pub fn open(folder: &Path) -> Result<Self> {
        Ok(Self(App::open(folder)?.clinic_tables()))
    }

    /// In the order of the alphabet.
    pub fn names(&self) -> Result<Vec<String>> {
        self.0.with(accounts::names)
    }

    /// The path at which this clinician can choose a password, once and within a day. It also replaces a forgotten one.
    pub fn invite(&self, name: &str) -> Result<String> {
        let name = accounts::checked_name(name)?;
        self.0
            .with(|db| log::add_by_administrator(db, &format!("invited {name}")))?;
        self.invitation(&name)
    }

    /// Ends their sessions too. Their name stays in the log and on their reviews.
    pub fn remove(&self, name: &str) -> Result<()> {
        if !self.0.with(|db| accounts::remove(db, name.trim()))? {
            return Err(Error::Input("No clinician has that name.".into()));
        }
        self.0
            .with(|db| log::add_by_administrator(db, &format!("removed {}", name.trim())))
    }

    pub(crate) fn invite_the_first(&self) -> Result<Option<String>> {
        self.names()?
            .is_empty()
            .then(|| self.invitation(""))
            .transpose()
    }

    fn invitation(&self, name: &str) -> Result<String> {
        let token = crate::web::secret::token()?;
        self.0.with(|db| accounts::invite(db, name, &token))?;
        Ok(format!("/join/{token}"))
    }
}
