use nares_app::Result;

use crate::args::Which;
use crate::data::Data;
use crate::terminal::{can_ask, confirm_deleting, note, print};

/// Remove a night and its audio for good
#[derive(clap::Args)]
pub struct Delete {
    #[command(flatten)]
    night: Which,
    /// Do not ask first
    #[arg(long, short)]
    yes: bool,
}

impl Delete {
    pub fn run(self, data: &Data) -> Result<()> {
        let app = data.app()?;
        let id = data.id(&self.night)?;
        let night = app.describe_to_change(id)?;
        if can_ask() && !self.yes {
            confirm_deleting(&night)?;
        } else {
            note(&format!("Deleting {night}."));
        }
        app.delete(id)?;
        print(&format!("Night {id} is deleted."))
    }
}
