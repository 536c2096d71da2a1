//! Generated files that are kept in the repository, and so can go stale.

use std::path::Path;

use anyhow::{Context, Result, bail};
use similar::TextDiff;

pub struct Committed {
    pub path: &'static str,
    /// What it should hold.
    pub text: String,
    /// The command that writes it.
    pub command: &'static str,
}

impl Committed {
    pub fn write(&self) -> Result<()> {
        std::fs::write(self.path, &self.text)
            .with_context(|| format!("cannot write {}", self.path))?;
        println!("Wrote {}.", self.path);
        Ok(())
    }

    pub fn check(&self) -> Result<()> {
        let Self {
            path,
            text,
            command,
        } = self;
        let committed = read(path)?;
        if committed != *text {
            let changes = TextDiff::from_lines(&committed, text)
                .unified_diff()
                .to_string();
            bail!("{changes}\n{path} is out of date. If these changes are meant, run: {command}");
        }
        println!("{path} is up to date.");
        Ok(())
    }
}

/// A text file, with Unix line ends.
pub fn read(path: impl AsRef<Path>) -> Result<String> {
    let path = path.as_ref();
    let text =
        std::fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(text.replace("\r\n", "\n"))
}
