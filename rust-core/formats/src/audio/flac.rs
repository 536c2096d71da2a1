//! Writing FLAC.

use std::fmt::Debug;

use flacenc::bitsink::ByteSink;
use flacenc::component::BitRepr;
use flacenc::error::Verify;
use flacenc::source::MemSource;

use crate::error::{Error, Result};

/// A mono FLAC file of 16-bit samples.
pub fn flac_bytes(samples: &[i16], rate_hz: u32) -> Result<Vec<u8>> {
    let config = flacenc::config::Encoder::default()
        .into_verified()
        .map_err(|(_, cause)| failure(cause))?;
    let block_samples = config.block_size;

    let wide: Vec<i32> = samples.iter().map(|&sample| sample.into()).collect();
    let source = MemSource::from_samples(&wide, 1, 16, rate_hz as usize);
    let mut stream =
        flacenc::encode_with_fixed_block_size(&config, source, block_samples).map_err(failure)?;
    // The encoder counts the short last block as the smallest, which decoders take for a stream of varying blocks.
    stream
        .stream_info_mut()
        .set_block_sizes(block_samples, block_samples)
        .map_err(failure)?;

    let mut sink = ByteSink::new();
    stream.write(&mut sink).map_err(failure)?;
    Ok(sink.into_inner())
}

fn failure(cause: impl Debug) -> Error {
    Error::Unsupported(format!("it cannot be written as FLAC ({cause:?})"))
}
