//! Whose night is whose.

use rusqlite::OptionalExtension;

use super::database::Store;
use super::nights::no_such_night;
use super::row_copy;
use crate::model::{Error, Person, Result};
use crate::words::say;

impl Store {
    pub fn owner(&self, id: i64) -> Result<Person> {
        let select = "SELECT person_id FROM nights WHERE id = ?";
        let person_id =
            self.read(|db| Ok(db.query_row(select, [id], |row| row.get(0)).optional()?))?;
        self.person(person_id.ok_or_else(|| no_such_night(id))?)
    }

    /// While a person is chosen, only their nights may be changed.
    pub fn check_owner(&self, id: i64) -> Result<()> {
        let owner = self.owner(id)?;
        if self
            .chosen_id()
            .is_none_or(|chosen_id| chosen_id == owner.id)
        {
            return Ok(());
        }
        Err(Error::Input(say!(
            "error-not-theirs",
            id = id.to_string(),
            owner = owner.label(),
            chosen = self.present_person()?.label()
        )))
    }

    pub fn move_night(&self, id: i64, person_id: i64) -> Result<()> {
        self.check_not_recording(id)?;
        let people = self.people()?;
        if !people.iter().any(|person| person.id == person_id) {
            return Err(super::people::no_such_person(&people));
        }
        // Whoever moves a night has settled whose it is.
        let listing = self
            .listings()?
            .into_iter()
            .find(|listing| listing.id == id);
        let cautions = listing.map(|listing| listing.cautions.without_doubt_of_the_owner());
        self.write(|db| {
            let json = cautions.as_ref().map(serde_json::to_string).transpose()?;
            db.execute(
                "UPDATE nights SET person_id = ?, warnings = coalesce(?, warnings) WHERE id = ?",
                (person_id, json, id),
            )?;
            row_copy::take(db, id)
        })
    }

    /// Those that cannot be read as well.
    pub fn night_ids_of(&self, person_id: i64) -> Result<Vec<i64>> {
        self.read(|db| {
            let mut select = db.prepare("SELECT id FROM nights WHERE person_id = ?")?;
            let ids = select.query_map([person_id], |row| row.get(0))?;
            Ok(ids.collect::<rusqlite::Result<_>>()?)
        })
    }

    /// Whether giving the present person this name could hand one person's nights or answers to another.
    pub fn is_doubtful_rename(&self, name: &str) -> Result<bool> {
        let person = self.present_person()?;
        let is_theirs = self
            .find_person(name)
            .is_ok_and(|found| found.id == person.id);
        if person.name.is_empty() || name.trim().is_empty() || is_theirs {
            return Ok(false);
        }
        Ok(person.form.is_some() || !self.night_ids_of(person.id)?.is_empty())
    }
}
