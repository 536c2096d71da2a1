use nares_app::{Result, THIRD_PARTY_NOTICES};

use crate::terminal::print;

/// Print the licences of the work that Nares includes
#[derive(clap::Args)]
#[command(alias = "licenses")]
pub struct Licences {}

impl Licences {
    pub fn run(self) -> Result<()> {
        print(THIRD_PARTY_NOTICES.trim_end())
    }
}
