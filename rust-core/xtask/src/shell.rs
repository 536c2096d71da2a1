//! Running other programs.

use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The line is split at its spaces.
pub fn command(line: &str) -> Command {
    let mut words = line.split(' ');
    let mut command = Command::new(words.next().unwrap_or_default());
    command.args(words).env("CARGO_TARGET_DIR", "target");
    command
}

pub fn run(command: &mut Command) -> Result<()> {
    let status = command
        .status()
        .with_context(|| format!("{command:?} did not start"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}

/// What a command prints.
pub fn answer(line: &str) -> Result<String> {
    let output = command(line)
        .output()
        .with_context(|| format!("`{line}` did not start"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "`{line}` failed:\n{complaint}");
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
