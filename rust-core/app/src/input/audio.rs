//! A night from one audio file or several.

use std::path::Path;

use nares_analysis::Listener;
use nares_formats::audio::AudioFile;
use nares_formats::check_length;

use super::{Progress, ReadOptions, refusal, unreadable};
use crate::timeline::Timeline;
use crate::words::duration;
use crate::{Night, Origin, Result};

/// The night's sound once more, as blocks with their rate.
pub fn blocks<'a>(path: &'a Path, options: &'a ReadOptions) -> impl Iterator<Item = (Vec<f32>, u32)> + 'a {
    options.files(path).into_iter().filter_map(|path| AudioFile::open(path).ok()).flat_map(|mut file| {
        std::iter::from_fn(move || {
            let mut block = Vec::new();
            file.read(&mut block).ok().filter(|()| !block.is_empty()).map(|()| (block, file.rate_hz()))
        })
    })
}

pub fn read(paths: &[&Path], options: &ReadOptions, progress: Progress) -> Result<Night> {
    let (listener, recording_s, warnings) = listen(paths, options, progress)?;
    let airflow = match &options.second {
        Some(path) => {
            let airflow = listener.finish_with(listen(&[path], options, progress)?.0, recording_s);
            airflow.ok_or_else(|| unreadable(path)(refusal(say!("cause-not-this-room"))))?
        }
        None => listener.finish(recording_s),
    };
    Ok(Night { warnings, ..Night::scored(airflow, Origin::File, None) })
}

/// A listener that has heard the files, their length, and the warnings about them.
fn listen(paths: &[&Path], options: &ReadOptions, progress: Progress) -> Result<(Listener, f64, Vec<String>)> {
    let (mut timeline, mut listener, mut warnings) =
        (Timeline::new(options.pickup), Listener::new(options.pickup), Vec::new());
    for (number, path) in paths.iter().enumerate() {
        let (from_s, mut block) = (timeline.seconds(), Vec::new());
        let mut read = || {
            let mut file = AudioFile::open(path)?;
            loop {
                file.read(&mut block)?;
                timeline.sound(&block, file.rate_hz()).map_err(|rate| refusal(rate.to_string()))?;
                check_length(timeline.seconds())?;
                if block.is_empty() {
                    return if timeline.seconds() > from_s { Ok(file) } else { Err(refusal(say!("cause-no-sound"))) };
                }
                listener.push(&timeline.take());
                let share = file.stated_s().map_or(0.0, |length_s| (timeline.seconds() - from_s) / length_s);
                progress((number as f64 + share.min(1.0)) / paths.len() as f64);
            }
        };
        let file = read().map_err(unreadable(path))?;
        warnings.extend(
            file.is_truncated().then(|| say!("warning-truncated", length = duration(timeline.seconds() - from_s))),
        );
        warnings.extend(
            (file.damaged_s() > 0.0).then(|| say!("warning-damaged", length = duration(file.damaged_s().ceil()))),
        );
    }
    timeline.close();
    listener.push(&timeline.take());
    Ok((listener, timeline.seconds(), warnings))
}
