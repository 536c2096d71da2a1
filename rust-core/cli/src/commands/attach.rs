use std::path::PathBuf;

use nares_app::Result;

use crate::args::{Output, Which};
use crate::data::Data;
use crate::show;

/// Add an oximeter's file to a stored night, and score it again
#[derive(clap::Args)]
pub struct Attach {
    #[command(flatten)]
    night: Which,
    /// An EDF, a Viatom or Wellue export, or a CSV with time and SpO2 columns
    file: PathBuf,
    #[command(flatten)]
    output: Output,
}

impl Attach {
    pub fn run(self, data: &Data) -> Result<()> {
        let app = data.app()?;
        let night = app.attach_oximetry(data.id(&self.night)?, &self.file)?;
        show::kept(app, night, self.output)
    }
}
