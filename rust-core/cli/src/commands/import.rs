use nares_app::Result;

use crate::args::{Input, Keep};
use crate::data::Data;
use crate::show;
use crate::terminal::with_progress;

/// Score a file and keep the night
#[derive(clap::Args)]
pub struct Import {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    keep: Keep,
}

impl Import {
    pub fn run(self, data: &Data) -> Result<()> {
        let mut options = self.input.options();
        options.keep_audio = self.keep.keep_audio;
        let app = data.app_adding_person()?;
        let night = with_progress(|progress| app.import(&self.input.file, &options, progress))?;
        data.tell_notices();
        show::kept(app, night, self.input.output)
    }
}
