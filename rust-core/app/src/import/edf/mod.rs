//! A night from one EDF file or several.

mod body;
mod labels;
mod liveness;
mod measured;
mod own;
mod pressure;
mod records;
mod words;

use super::input::Input;
use super::options::ReadOptions;
use super::refusal::unreadable;
use super::start;
use crate::model::{Night, Progress, Result};

pub fn read(parts: &[Input], options: &ReadOptions, progress: Progress) -> Result<Night> {
    let first = &parts[0];
    let header = records::open(first)
        .map_err(unreadable(&first.given))?
        .header()
        .clone();

    let may_restore = own::is_ours(&header) && parts.len() == 1 && options.channel.is_none();
    let restored = if may_restore {
        own::read(first, &header, progress)?
    } else {
        None
    };
    let mut night = match restored {
        Some(night) => night,
        None => measured::read(parts, &header, options, progress)?,
    };
    night.started = header.start.and_then(start::as_written);
    Ok(night)
}
