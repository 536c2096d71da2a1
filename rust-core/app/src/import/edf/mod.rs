//! A night from one EDF file or several.

mod body;
mod labels;
mod measured;
mod own;
mod records;

use std::path::Path;

use super::options::ReadOptions;
use super::refusal::unreadable;
use super::start;
use crate::model::{Night, Progress, Result};

pub fn read(paths: &[&Path], options: &ReadOptions, progress: Progress) -> Result<Night> {
    let first = paths[0];
    let header = records::open(first)
        .map_err(unreadable(first))?
        .header()
        .clone();

    let may_restore = own::is_ours(&header) && paths.len() == 1 && options.channel.is_none();
    let restored = if may_restore {
        own::read(first, &header, progress)?
    } else {
        None
    };
    let mut night = match restored {
        Some(night) => night,
        None => measured::read(paths, &header, options, progress)?,
    };
    night.started = header.start.and_then(start::as_written);
    Ok(night)
}
