use std::time::Duration;

use nares_app::{App, CheckResult, Microphone, Result};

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

impl Check {
    pub fn run(self, data: &Data) -> Result<()> {
        let Some(result) = self.lead(data.app()?)? else {
            return Ok(());
        };
        if self.json {
            return print_json(&result);
        }
        let mut text = result.advice;
        if let Some(margin_db) = result.margin_db {
            text += &format!(" The breath stands {margin_db:.0} dB above the noise.");
        }
        print(&wrap(&text))
    }

    /// Leads the user through the steps. `None` if they stop before the end.
    fn lead(&self, app: &App) -> Result<Option<CheckResult>> {
        let stop = Stop::watch();
        let line = status_line();
        let check = app.check(Microphone::System, !self.level)?;
        let mut last_instruction = String::new();
        loop {
            let state = check.state();
            if state.result.is_some() || stop.is_requested() {
                line.finish_and_clear();
                return Ok(state.result);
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
            line.set_message(format!("  {}  {until}", meter(state.level)));
            std::thread::sleep(REDRAW);
        }
    }
}
