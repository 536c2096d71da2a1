use nares_app::Result;

use crate::args::Which;
use crate::data::Data;
use crate::terminal::print;

/// Remove a night and its audio for good
#[derive(clap::Args)]
pub struct Delete {
    #[command(flatten)]
    night: Which,
}

impl Delete {
    pub fn run(self, data: &Data) -> Result<()> {
        let id = data.id(&self.night)?;
        data.app()?.delete(id)?;
        print(&format!("Night {id} is deleted."))
    }
}
