//! People in the database.

use super::Store;
use crate::{Person, Result};

impl Store {
    pub fn people(&mut self) -> Result<Vec<Person>> {
        self.read(|db| {
            let mut select = db.prepare("SELECT id, name, form FROM people ORDER BY id")?;
            let rows = select.query_and_then([], |row| {
                Ok(Person {
                    id: row.get(0)?,
                    name: row.get(1)?,
                    form: serde_json::from_str(&row.get::<_, String>(2)?)?,
                })
            });
            rows?.collect()
        })
    }

    pub fn add_person(&mut self, name: &str) -> Result<i64> {
        self.write(|db| {
            Ok(db.query_row(
                "INSERT INTO people (name) VALUES (?) RETURNING id",
                [name],
                |row| row.get(0),
            )?)
        })
    }

    pub fn save_person(&mut self, person: &Person) -> Result<()> {
        self.write(|db| {
            db.execute(
                "UPDATE people SET name = ?, form = ? WHERE id = ?",
                (
                    &person.name,
                    serde_json::to_string(&person.form)?,
                    person.id,
                ),
            )?;
            Ok(())
        })
    }

    /// The last person is replaced by an unnamed one.
    pub fn delete_person(&mut self, id: i64) -> Result<()> {
        self.write(|db| {
            db.execute("DELETE FROM people WHERE id = ?", [id])?;
            db.execute(
                "INSERT INTO people (name) SELECT '' WHERE NOT EXISTS (SELECT 1 FROM people)",
                [],
            )?;
            Ok(())
        })
    }
}
