//! `nares clip-position` and `nares check`.

use std::sync::atomic::Ordering;
use std::time::Duration;

use nares_app::{App, Microphone, Phone, Result};

use crate::args::PhoneArgs;
use crate::terminal::{meter, note, print, status_line, stop_requested, wrap};

pub fn clip_position(app: &App, args: PhoneArgs) -> Result<()> {
    let PhoneArgs {
        model,
        width,
        height,
        scale: pixels_per_unit,
        ppi,
        rotation,
        microphone,
        confirm,
        json,
    } = args;
    let phone = Phone {
        model,
        width,
        height,
        pixels_per_unit,
        ppi,
        rotation,
        reported_microphone_mm: microphone,
    };
    let icon = confirm.map_or_else(
        || app.placement(&phone),
        |from_centre_mm| app.confirm_placement(&phone, from_centre_mm),
    )?;
    if json {
        return print(&serde_json::to_string(&icon).unwrap_or_default());
    }
    let side = if icon.from_centre_mm < 0.0 {
        "left"
    } else {
        "right"
    };
    print(&format!(
        "The microphone is taken to be {:.1} mm {side} of the centre, screen facing you.",
        icon.from_centre_mm.abs()
    ))?;
    print(&format!(
        "Icon: centre at {:.0}, {:.0} and {:.0} wide, on a screen of {width} by {height}.",
        icon.x, icon.y, icon.diameter
    ))?;
    print(&wrap(&icon.advice, ""))
}

pub fn check(app: &App, level_only: bool, json: bool) -> Result<()> {
    let (stop, line) = (stop_requested(), status_line());
    let check = app.check(Microphone::System, !level_only)?;
    let mut said = String::new();
    let result = loop {
        let state = check.state();
        if state.result.is_some() || stop.load(Ordering::Relaxed) {
            break state.result;
        }
        if state.instruction != said {
            said = state.instruction;
            line.suspend(|| note(&said));
        }
        let left = if level_only {
            "Ctrl-C to stop".into()
        } else {
            format!("{:>2} s", state.left_s)
        };
        line.set_message(format!("  {}  {left}", meter(state.level)));
        std::thread::sleep(Duration::from_millis(80));
    };
    line.finish_and_clear();
    match result {
        Some(result) if json => print(&serde_json::to_string(&result).unwrap_or_default()),
        Some(result) => {
            let margin = result
                .margin_db
                .map(|margin_db| format!(" The breath stands {margin_db:.0} dB above the noise."));
            print(&wrap(&(result.advice + &margin.unwrap_or_default()), ""))
        }
        None => Ok(()),
    }
}
