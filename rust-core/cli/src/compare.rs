//! `nares compare`.

use std::path::PathBuf;

use nares_app::{Reference, Result};

use crate::args::Input;
use crate::show::{section, warnings};
use crate::terminal::{print, with_progress};

pub fn compare(input: &Input, labels: &[PathBuf]) -> Result<()> {
    let night =
        with_progress(|progress| nares_app::analyze(&input.file, &input.options(), progress))?;
    warnings(&night);
    let comparison = Reference::read(labels, &night)?.compare(&night.findings);
    if input.output.json {
        return print(&serde_json::to_string(&comparison).unwrap_or_default());
    }
    print(&section(&comparison.section()))
}
