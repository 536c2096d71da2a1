use nares_app::Result;

use crate::args::{Output, Which};
use crate::data::Data;
use crate::show;

/// Show a stored night
#[derive(clap::Args)]
pub struct Show {
    #[command(flatten)]
    night: Which,
    #[command(flatten)]
    output: Output,
}

impl Show {
    pub fn run(self, data: &Data) -> Result<()> {
        let night = data.night(&self.night)?;
        let advice = data.app()?.advice_after(&night)?;
        show::night(&night, Some(&advice), self.output)
    }
}
