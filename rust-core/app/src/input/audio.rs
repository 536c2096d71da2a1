//! A night from one audio file or several.

use std::path::Path;

use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};

use nares_analysis::{Frame, Listener, SAMPLE_RATES_HZ, UnsupportedRate, frames_in};
use nares_formats::audio::AudioFile;
use nares_formats::check_length;

use super::{Progress, ReadOptions, refusal, unreadable};
use crate::timeline::Timeline;
use crate::words::duration;
use crate::{Error, Night, Origin, Result};

/// How many blocks may wait between two threads.
const QUEUE: usize = 6;
/// The listener is woken once for this many frames.
const BATCH_FRAMES: usize = frames_in(60.0);

/// The night's sound once more, as blocks with their rate.
pub fn blocks<'a>(
    path: &'a Path,
    options: &'a ReadOptions,
) -> impl Iterator<Item = (Vec<f32>, u32)> + 'a {
    options
        .files(path)
        .into_iter()
        .filter_map(|path| AudioFile::open(path).ok())
        .flat_map(|mut file| {
            std::iter::from_fn(move || {
                let mut block = Vec::new();
                file.read(&mut block)
                    .ok()
                    .filter(|()| !block.is_empty())
                    .map(|()| (block, file.rate_hz()))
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
    Ok(Night {
        warnings,
        ..Night::scored(airflow, Origin::File, None)
    })
}

/// A listener that has heard the files, their length, and the warnings about them.
fn listen(
    paths: &[&Path],
    options: &ReadOptions,
    progress: Progress,
) -> Result<(Listener, f64, Vec<String>)> {
    // Decoding, framing and listening each have a thread. Blocks go round, so that none is allocated twice.
    let ((to_framer, blocks), (to_decoder, spare), (to_listener, frames)) = (
        sync_channel(QUEUE),
        channel(),
        sync_channel::<Vec<Frame>>(QUEUE),
    );
    std::thread::scope(|scope| {
        let decoder = scope.spawn(move || decode(paths, &to_framer, &spare, progress));
        let listener = scope.spawn(move || {
            let mut listener = Listener::new(options.pickup);
            frames.iter().for_each(|frames| listener.push(&frames));
            listener
        });
        let (mut timeline, mut batch) = (Timeline::new(options.pickup), Vec::new());
        for (block, rate_hz) in blocks {
            // The decoder has refused any rate that this would.
            let _ = timeline.sound(&block, rate_hz);
            let _ = to_decoder.send(block);
            batch.append(&mut timeline.take());
            if batch.len() >= BATCH_FRAMES {
                let _ = to_listener.send(std::mem::take(&mut batch));
            }
        }
        timeline.close();
        let _ = to_listener.send([batch, timeline.take()].concat());
        drop(to_listener);
        let fault = |_| Error::Internal(say!("error-fault"));
        Ok((
            listener.join().map_err(fault)?,
            timeline.seconds(),
            decoder.join().map_err(fault)??,
        ))
    })
}

/// Sends the files' sound on, and gives the warnings about them.
fn decode(
    paths: &[&Path],
    out: &SyncSender<(Vec<f32>, u32)>,
    spare: &Receiver<Vec<f32>>,
    progress: Progress,
) -> Result<Vec<String>> {
    let (mut total_s, mut warnings) = (0.0, Vec::new());
    for (number, path) in paths.iter().enumerate() {
        let mut length_s = 0.0;
        let mut read = || {
            let mut file = AudioFile::open(path)?;
            if !SAMPLE_RATES_HZ.contains(&file.rate_hz()) {
                return Err(refusal(UnsupportedRate(file.rate_hz()).to_string()));
            }
            loop {
                let mut block = spare.try_recv().unwrap_or_default();
                file.read(&mut block)?;
                length_s += block.len() as f64 / f64::from(file.rate_hz());
                check_length(total_s + length_s - 1e-3)?;
                if block.is_empty() || out.send((block, file.rate_hz())).is_err() {
                    return if length_s > 0.0 {
                        Ok(file)
                    } else {
                        Err(refusal(say!("cause-no-sound")))
                    };
                }
                progress(
                    (number as f64
                        + file
                            .stated_s()
                            .map_or(0.0, |stated_s| (length_s / stated_s).min(1.0)))
                        / paths.len() as f64,
                );
            }
        };
        let file = read().map_err(unreadable(path))?;
        total_s += length_s;
        warnings.extend(
            file.is_truncated()
                .then(|| say!("warning-truncated", length = duration(length_s))),
        );
        warnings.extend((file.damaged_s() > 0.0).then(|| {
            say!(
                "warning-damaged",
                length = duration(file.damaged_s().ceil())
            )
        }));
    }
    Ok(warnings)
}
