use nares_app::Result;

use crate::args::{Output, Which};
use crate::data::Data;
use crate::show;

/// Score a stored night again from its traces, with this version's scorer
#[derive(clap::Args)]
pub struct Rescore {
    #[command(flatten)]
    night: Which,
    #[command(flatten)]
    output: Output,
}

impl Rescore {
    pub fn run(self, data: &Data) -> Result<()> {
        let app = data.app()?;
        let night = app.rescore(data.id(&self.night)?)?;
        show::kept(app, night, self.output)
    }
}
