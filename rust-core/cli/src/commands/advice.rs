use nares_app::Result;

use crate::data::Data;
use crate::show::section;
use crate::terminal::{print, print_json, wrap};

/// Say what to do next, from the nights and the questionnaire together
#[derive(clap::Args)]
pub struct Advice {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Advice {
    pub fn run(self, data: &Data) -> Result<()> {
        let app = data.app()?;
        let person = app.person()?;
        let advice = app.advice(&person)?;
        if self.json {
            return print_json(&advice);
        }
        let mut paragraphs = Vec::new();
        if let Some(pooled) = &advice.pooled {
            paragraphs.push(section(&pooled.section()));
        }
        if let Some(answers) = person.answers() {
            paragraphs.push(section(&answers.section(true)));
        }
        paragraphs.push(wrap(&advice.text));
        print(&paragraphs.join("\n\n"))
    }
}
