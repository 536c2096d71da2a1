use std::path::PathBuf;

use nares_app::{Reference, Result};

use crate::args::Input;
use crate::show;
use crate::terminal::{print, print_json, with_progress};

const EXAMPLES: &str = "\
Examples:
  nares compare study.edf events.csv
  nares compare night_BRP.edf night_EVE.edf --json";

/// Score a file and compare that with someone else's scoring of it; nothing is stored
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Compare {
    #[command(flatten)]
    input: Input,
    /// EDF+ annotations, or a CSV with the columns start_s, end_s (or duration) and kind
    #[arg(required = true)]
    labels: Vec<PathBuf>,
}

impl Compare {
    pub fn run(self) -> Result<()> {
        let options = self.input.options();
        let night =
            with_progress(|progress| nares_app::analyze(&self.input.file, &options, progress))?;
        show::warnings(&night);
        let comparison = Reference::read(&self.labels, &night)?.compare(&night.findings);
        if self.input.output.json {
            return print_json(&comparison);
        }
        print(&show::section(&comparison.section()))
    }
}
