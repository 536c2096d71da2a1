//! What a build for phones needs of this machine.

use anyhow::{Result, ensure};

use crate::shell::answer;

/// Fails unless the Rust targets are installed and no tool is missing. It names all that is missing at once.
pub fn require(targets: &[&str], missing_tools: &[&str]) -> Result<()> {
    let installed = answer("rustup target list --installed").unwrap_or_default();
    let mut absent_targets = targets.to_vec();
    absent_targets.retain(|&target| !installed.lines().any(|line| line == target));

    let mut missing: Vec<String> = missing_tools.iter().map(ToString::to_string).collect();
    if !absent_targets.is_empty() {
        let names = absent_targets.join(" ");
        missing.push(format!("Rust targets: rustup target add {names}"));
    }
    ensure!(
        missing.is_empty(),
        "This build needs what is not here:\n  {}",
        missing.join("\n  ")
    );
    Ok(())
}
