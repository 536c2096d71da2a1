use nares_app::Result;

use crate::args::Which;
use crate::data::Data;
use crate::terminal::{confirm_deleting, note, print};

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
        if !self.yes {
            confirm_deleting(&night)?;
        }
        app.delete(id)?;
        note(&format!("Removed {night}."));
        print(&format!("Night {id} is deleted."))
    }
}
