//! A night from an audio file.

use std::path::Path;

use nares_analysis::Listener;
use nares_formats::audio::AudioFile;
use nares_formats::{Error, Result};

use super::{Progress, ReadOptions};
use crate::timeline::Timeline;
use crate::words::duration;
use crate::{Night, Origin};

/// The file's sound once more, as blocks with their rate.
pub fn blocks(path: &Path) -> impl Iterator<Item = (Vec<f32>, u32)> {
    let mut file = AudioFile::open(path).ok();
    std::iter::from_fn(move || {
        let (file, mut block) = (file.as_mut()?, Vec::new());
        file.read(&mut block).ok().filter(|()| !block.is_empty()).map(|()| (block, file.rate_hz()))
    })
}

pub fn read(path: &Path, options: &ReadOptions, progress: Progress) -> Result<Night> {
    let mut file = AudioFile::open(path)?;
    let (mut timeline, mut listener, mut block) =
        (Timeline::new(options.pickup), Listener::new(options.pickup), Vec::new());
    loop {
        file.read(&mut block)?;
        timeline.sound(&block, file.rate_hz()).map_err(|rate| Error::Unsupported(rate.to_string()))?;
        if block.is_empty() {
            break;
        }
        listener.push(&timeline.take());
        progress(file.stated_s().map_or(0.0, |length_s| timeline.seconds() / length_s));
    }
    if timeline.seconds() == 0.0 {
        return Err(Error::Malformed(say!("cause-no-sound")));
    }
    timeline.close();
    listener.push(&timeline.take());
    let mut night = Night::scored(listener.finish(timeline.seconds()), Origin::File, None);
    if file.is_truncated() {
        night.warnings.push(say!("warning-truncated", length = duration(timeline.seconds())));
    }
    if file.damaged_s() > 0.0 {
        night.warnings.push(say!("warning-damaged", length = duration(file.damaged_s().ceil())));
    }
    Ok(night)
}
