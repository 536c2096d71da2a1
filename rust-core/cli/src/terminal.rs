//! Results go to standard output; progress and warnings to standard error.

use std::io::{ErrorKind, Write};

use indicatif::{ProgressBar, ProgressStyle};
use nares_app::{Error, Progress, Result};

/// Text is wrapped to this many columns.
pub const WIDTH: usize = 78;

/// A reader that has gone away, as `head` does, is no error.
pub fn print(text: &str) -> Result<()> {
    match writeln!(std::io::stdout().lock(), "{text}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Error::Input(format!(
            "Cannot write the result: {}.",
            error.kind()
        ))),
        _ => Ok(()),
    }
}

pub fn note(text: &str) {
    let _ = writeln!(std::io::stderr(), "{text}");
}

pub fn wrap(text: &str, indent: &str) -> String {
    textwrap::fill(
        text,
        textwrap::Options::new(WIDTH)
            .initial_indent(indent)
            .subsequent_indent(indent),
    )
}

/// A decoder's panic on a damaged file is caught and reported as a sentence, so its own text is not wanted.
pub fn quieten_panics() {
    if std::env::var_os("RUST_BACKTRACE").is_none_or(|value| value != "full") {
        std::panic::set_hook(Box::new(|_| {}));
    }
}

fn bar(template: &str) -> ProgressBar {
    ProgressBar::new(1000)
        .with_style(ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar()))
}

/// Shows a bar while the work goes on, if standard error is a terminal.
pub fn with_progress<T>(work: impl FnOnce(Progress) -> T) -> T {
    let bar = bar("Scoring {bar:40} {percent:>3} %");
    let result = work(&|share| bar.set_position((share * 1000.0) as u64));
    bar.finish_and_clear();
    result
}

/// Text that is redrawn in place, if standard error is a terminal.
pub fn status_line() -> ProgressBar {
    bar("{msg}")
}

/// A level from 0 to 1.
pub fn meter(level: f32) -> String {
    let filled = (level.clamp(0.0, 1.0) * 15.0).round() as usize;
    format!("{}{}", "█".repeat(filled), "░".repeat(15 - filled))
}

/// Set once Ctrl-C has been pressed or the process is asked to end.
pub fn stop_requested() -> &'static std::sync::atomic::AtomicBool {
    static STOP: std::sync::atomic::AtomicBool = std::sync::atomic::AtomicBool::new(false);
    let _ = ctrlc::set_handler(|| STOP.store(true, std::sync::atomic::Ordering::Relaxed));
    &STOP
}
