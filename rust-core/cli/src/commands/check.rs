use std::time::Duration;

use nares_app::analysis::Seal;
use nares_app::{App, CheckResult, Microphone, Result};
use serde::Serialize;

use crate::data::Data;
use crate::terminal::{Stop, meter, note, print, print_json, status_line, wrap};

const REDRAW: Duration = Duration::from_millis(80);

/// Check in under a minute that your breathing is heard
#[derive(clap::Args)]
pub struct Check {
    /// Only show the live level, to guide the clip onto the microphone
    #[arg(long)]
    level: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Answer {
    #[serde(flatten)]
    result: CheckResult,
    seal: Option<Seal>,
}

impl Check {
    pub fn run(self, data: &Data) -> Result<()> {
        let Some(answer) = self.lead(data.app()?)? else {
            return Ok(());
        };
        if self.json {
            return print_json(&answer);
        }
        let mut text = answer.result.advice;
        if let Some(margin_db) = answer.result.margin_db {
            text += &format!(" The breath stands {margin_db:.0} dB above the noise.");
        }
        print(&wrap(&text))
    }

    /// Leads the user through the steps. `None` if they stop before the end.
    fn lead(&self, app: &App) -> Result<Option<Answer>> {
        let stop = Stop::watch();
        let line = status_line();
        let check = app.check(Microphone::System, !self.level)?;
        let mut last_instruction = String::new();
        loop {
            let state = check.state();
            if state.result.is_some() || stop.is_requested() {
                line.finish_and_clear();
                let seal = check.seal();
                return Ok(state.result.map(|result| Answer { result, seal }));
            }
            if state.instruction != last_instruction {
                line.suspend(|| note(&state.instruction));
                last_instruction = state.instruction;
            }
            let until = if self.level {
                "Ctrl-C to stop".into()
            } else {
                format!("{:>2} s", state.left_s)
            };
            let seal = check.seal_in_words().unwrap_or_default();
            line.set_message(format!("  {}  {until}  {seal}", meter(state.level)));
            std::thread::sleep(REDRAW);
        }
    }
}
