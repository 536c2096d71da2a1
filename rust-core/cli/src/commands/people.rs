use nares_app::{App, Error, Result};

use crate::data::Data;
use crate::terminal::{confirm_deleting, note, print};

/// List the people who share this device
#[derive(clap::Args)]
pub struct People {
    /// Make this the person that commands mean when they name none
    #[arg(long = "use", value_name = "NAME")]
    choose: Option<String>,
    /// Remove this person with their answers and nights, for good
    #[arg(long, value_name = "NAME")]
    delete: Option<String>,
    /// Do not ask before deleting
    #[arg(long, short)]
    yes: bool,
}

impl People {
    pub fn run(self, data: &Data) -> Result<()> {
        let app = data.app()?;
        if let Some(name) = &self.delete {
            self.remove(app, name, data.names_a_person())?;
        }
        if let Some(name) = &self.choose {
            app.choose_person(app.add_person(name)?.id, true)?;
        }
        let present_id = app.person()?.id;
        let nights = app.nights()?;
        for person in app.people()? {
            let mark = if person.id == present_id { '*' } else { ' ' };
            let count = nights
                .iter()
                .filter(|night| night.person_id == person.id)
                .count();
            print(&format!("{mark} {} (nights: {count})", person.label()))?;
        }
        Ok(())
    }

    fn remove(&self, app: &App, name: &str, names_a_person: bool) -> Result<()> {
        let person = app.find_person(name)?;
        if names_a_person && app.person()?.id != person.id {
            return Err(Error::Input(
                "--person and --delete name different people, so nobody was deleted.".into(),
            ));
        }
        let what = format!(
            "{} (nights: {})",
            person.label(),
            app.nights_of(person.id)?.len()
        );
        if !self.yes {
            confirm_deleting(&what)?;
        }
        app.delete_person(person.id)?;
        note(&format!("Removed {what}."));
        Ok(())
    }
}
