mod batch;

use std::path::PathBuf;

use nares_app::Result;

use crate::args::Input;
use crate::show;
use crate::terminal::with_progress;

const EXAMPLES: &str = "\
Examples:
  nares analyze night.m4a --oximetry ring.csv
  nares analyze study.edf --channel \"Nasal Pressure\" --json
  nares analyze recordings/";

/// Score a file and store nothing; many files or a folder give one row each
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Analyze {
    #[command(flatten)]
    input: Input,
    /// More files or folders, each file a night of its own
    more: Vec<PathBuf>,
}

impl Analyze {
    pub fn run(self) -> Result<()> {
        let options = self.input.options();
        let Input { file, output, .. } = self.input;
        if file.is_dir() || !self.more.is_empty() {
            let paths = [vec![file], self.more].concat();
            return batch::analyze(&paths, &options, output);
        }
        let night = with_progress(|progress| nares_app::analyze(&file, &options, progress))?;
        show::night(&night, None, output)
    }
}
