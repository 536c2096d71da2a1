//! Writing FLAC.

use flacenc::component::BitRepr;
use flacenc::error::Verify;

use crate::{Error, Result};

/// A mono FLAC file of 16-bit samples.
pub fn flac_bytes(samples: &[i16], rate_hz: u32) -> Result<Vec<u8>> {
    let failure = |cause: &dyn std::fmt::Debug| {
        Error::Unsupported(format!("it cannot be written as FLAC ({cause:?})"))
    };
    let config = flacenc::config::Encoder::default()
        .into_verified()
        .map_err(|error| failure(&error.1))?;
    let wide: Vec<i32> = samples.iter().map(|&sample| sample.into()).collect();
    let source = flacenc::source::MemSource::from_samples(&wide, 1, 16, rate_hz as usize);
    let mut stream = flacenc::encode_with_fixed_block_size(&config, source, config.block_size)
        .map_err(|error| failure(&error))?;
    // The encoder counts the short last block as the smallest, which decoders take for a stream of varying blocks.
    stream
        .stream_info_mut()
        .set_block_sizes(config.block_size, config.block_size)
        .map_err(|error| failure(&error))?;
    let mut sink = flacenc::bitsink::ByteSink::new();
    stream.write(&mut sink).map_err(|error| failure(&error))?;
    Ok(sink.into_inner())
}
