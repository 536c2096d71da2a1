//! From many channels to one.

use crate::error::{Error, Result};

/// The most channels that a file may have.
pub const MOST_CHANNELS: usize = 32;

pub fn check_channels(channels: usize) -> Result<()> {
    if channels > MOST_CHANNELS {
        return Err(Error::TooLarge(format!(
            "it has {channels} channels, and the limit is {MOST_CHANNELS}"
        )));
    }
    Ok(())
}

/// The mean of each whole frame, where the channels' samples come in turn.
pub fn mix_interleaved(interleaved: &[f32], channels: usize) -> impl Iterator<Item = f32> {
    interleaved
        .chunks_exact(channels)
        .map(move |frame| frame.iter().sum::<f32>() / channels as f32)
}

/// Appends the mean of the channels, where each has a plane of its own.
pub fn mix_planes(planes: &[Vec<f32>], block: &mut Vec<f32>) {
    let Some((first, others)) = planes.split_first() else {
        return;
    };
    let start = block.len();
    block.extend_from_slice(first);
    if others.is_empty() {
        return;
    }

    let sums = &mut block[start..];
    for plane in others {
        for (sum, sample) in sums.iter_mut().zip(plane) {
            *sum += sample;
        }
    }
    for sum in sums {
        *sum /= planes.len() as f32;
    }
}
