//! The headers of a FLAC stream and of its frames.

use symphonia::core::checksum::Crc8Ccitt;
use symphonia::core::codecs::audio::AudioCodecParameters;
use symphonia::core::codecs::audio::well_known::CODEC_ID_FLAC;
use symphonia::core::io::Monitor;

use crate::audio::bytes::big_endian;

pub const STREAM_INFO_BYTES: usize = 34;
pub const LONGEST_FRAME_HEADER_BYTES: usize = 16;
/// The count of samples has 36 bits.
const ALL_ONES: u64 = (1 << 36) - 1;

pub struct StreamInfo {
    pub codec: AudioCodecParameters,
    pub rate_hz: u32,
    pub block_samples: u64,
    pub samples: Option<u64>,
    /// No frame is larger than its samples written out plainly.
    pub largest_frame_bytes: usize,
}

impl StreamInfo {
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let bytes = bytes.get(..STREAM_INFO_BYTES)?;
        let block_samples = big_endian(bytes, 2, 2).filter(|&samples| samples > 0)?;
        let fields = big_endian(bytes, 10, 8)?;
        let rate_hz = Some((fields >> 44) as u32).filter(|&rate_hz| rate_hz > 0)?;
        let channels = (fields >> 41 & 7) + 1;
        let sample_bytes = (fields >> 36 & 31) / 8 + 1;

        let mut codec = AudioCodecParameters::new();
        codec
            .for_codec(CODEC_ID_FLAC)
            .with_sample_rate(rate_hz)
            .with_extra_data(bytes.into());
        let plain_bytes = block_samples * channels * (sample_bytes + 1);
        Some(Self {
            codec,
            rate_hz,
            block_samples,
            samples: Some(fields & ALL_ONES).filter(|samples| (1..ALL_ONES).contains(samples)),
            largest_frame_bytes: plain_bytes as usize + 16 * LONGEST_FRAME_HEADER_BYTES,
        })
    }

    /// The number of the first sample, if `bytes` begin with a frame's header.
    pub fn frame_start(&self, bytes: &[u8]) -> Option<u64> {
        let [0xff, sync @ (0xf8 | 0xf9), codes, _, lead] = *bytes.first_chunk()? else {
            return None;
        };
        // The number is spelled as UTF-8 spells a character.
        let ones = lead.leading_ones() as usize;
        if ones == 1 || ones == 8 {
            return None;
        }
        let number_end = 4 + ones.max(1);
        let rest = bytes.get(5..number_end)?.iter();
        let number = rest.fold(u64::from(lead & 0x7f >> ones), |number, byte| {
            number << 6 | u64::from(byte & 0x3f)
        });

        let mut checksum = Crc8Ccitt::new(0);
        checksum.process_buf_bytes(bytes.get(..=number_end + spelled_out_bytes(codes))?);
        let counts_frames = sync == 0xf8;
        let unit_samples = if counts_frames { self.block_samples } else { 1 };
        (checksum.crc() == 0).then_some(number * unit_samples)
    }
}

/// A block size or a rate that has no code follows the number.
fn spelled_out_bytes(codes: u8) -> usize {
    let size_bytes = match codes >> 4 {
        6 => 1,
        7 => 2,
        _ => 0,
    };
    let rate_bytes = match codes & 15 {
        12 => 1,
        13 | 14 => 2,
        _ => 0,
    };
    size_bytes + rate_bytes
}
