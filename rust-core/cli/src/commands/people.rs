use nares_app::Result;

use crate::data::Data;
use crate::terminal::{confirm_deleting, print};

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
            let person = app.find_person(name)?;
            if !self.yes {
                let nights = app.nights_of(person.id)?.len();
                confirm_deleting(&format!("{} (nights: {nights})", person.label()))?;
            }
            app.delete_person(person.id)?;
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
}
