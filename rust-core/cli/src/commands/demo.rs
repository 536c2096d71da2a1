use nares_app::Result;

use crate::args::Output;
use crate::data::Data;
use crate::show;
use crate::terminal::with_progress;

/// Score a simulated night, to see what Nares does
#[derive(clap::Args)]
pub struct Demo {
    #[command(flatten)]
    output: Output,
}

impl Demo {
    pub fn run(self, data: &Data) -> Result<()> {
        let app = data.app()?;
        let night = with_progress(|progress| app.import_demo(progress))?;
        show::kept(app, night, self.output)
    }
}
