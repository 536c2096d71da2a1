use std::path::{Path, PathBuf};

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
    /// The oximeter's other files, if it has split the night
    more: Vec<PathBuf>,
    #[command(flatten)]
    output: Output,
}

impl Attach {
    pub fn run(self, data: &Data) -> Result<()> {
        let app = data.app()?;
        let mut paths: Vec<&Path> = vec![&self.file];
        paths.extend(self.more.iter().map(PathBuf::as_path));
        let night = app.attach_oximetry_files(data.id(&self.night)?, &paths)?;
        show::kept(app, night, self.output)
    }
}
