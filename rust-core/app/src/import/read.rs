//! Tells what kind a file is, and has it read.

use std::path::Path;

use nares_analysis::Pickup;
use nares_formats::Kind;

use super::options::ReadOptions;
use super::refusal::{refusal, unreadable};
use super::{audio, edf, oximeter};
use crate::hearing::scoring::score_into;
use crate::model::{Error, Night, Progress, Result};
use crate::words::say;

/// Reads and scores a file, whose kind is told by its content. Nothing is stored.
pub fn analyze(path: &Path, options: &ReadOptions, progress: Progress) -> Result<Night> {
    let kind = common_kind(path, options)?;
    log::info!(
        "reading {} file(s) of kind {kind:?}",
        options.files(path).len()
    );
    let mut night = match kind {
        Kind::Edf => edf::read(&options.files(path), options, progress)?,
        Kind::Oximeter => oximeter::read(path)?,
        _ => audio::read(&options.files(path), options, progress)?,
    };
    if let Some(path) = &options.oximetry {
        log::info!("adding an oximeter's file");
        let airflow = oximeter::with_oximetry(&night, path)?;
        score_into(&mut night, airflow);
    }
    Ok(night)
}

/// Refuses files that cannot be one night.
fn common_kind(path: &Path, options: &ReadOptions) -> Result<Kind> {
    let kind = kind_of(path)?;
    for other in &options.join {
        if kind_of(other)? != kind || kind == Kind::Oximeter {
            return Err(refusal(other, say!("cause-not-joinable")));
        }
    }
    let is_room_sound = kind == Kind::Audio && options.pickup == Pickup::Room;
    if options.second.is_some() && !is_room_sound {
        return Err(Error::Input(say!("error-second-needs-room")));
    }
    Ok(kind)
}

pub fn is_audio(path: &Path) -> Result<bool> {
    Ok(kind_of(path)? == Kind::Audio)
}

fn kind_of(path: &Path) -> Result<Kind> {
    nares_formats::kind_of(path).map_err(unreadable(path))
}
