//! The `fmt ` chunk, which says how the samples are coded.

use crate::audio::refusal;
use crate::error::{Error, Result};

// The tags of the codecs.
const PCM: u16 = 1;
const MS_ADPCM: u16 = 2;
const FLOAT: u16 = 3;
const A_LAW: u16 = 6;
const MU_LAW: u16 = 7;
const IMA_ADPCM: u16 = 0x11;
const MP3: u16 = 0x55;
/// The true tag comes later in the chunk.
const EXTENSIBLE: u16 = 0xfffe;
const UNCOMPRESSED: [u16; 4] = [PCM, FLOAT, A_LAW, MU_LAW];

/// The decoder needs a loudspeaker position for each channel, and WAV has only so many.
const MOST_POSITIONS: u16 = 18;
/// A block of ADPCM begins with up to this much state for each channel.
const ADPCM_STATE_BYTES: u16 = 7;
const LARGEST_ADPCM_BLOCK_BYTES: u16 = 16_384;

pub struct Format {
    /// The codec's tag.
    tag: u16,
    is_extensible: bool,
    pub channels: u16,
    pub rate_hz: u32,
    block_bytes: u16,
    sample_bits: u16,
}

/// How the samples are packed, as the decoder is told of it.
struct Packing {
    block_bytes: u16,
    sample_bits: u16,
    /// The decoder wants this many more bytes in the chunk, whatever they hold.
    extra_bytes: u16,
}

impl Format {
    /// `None` if the chunk is too short.
    pub fn parse(chunk: &[u8]) -> Option<Self> {
        let u16_at = |at: usize| Some(u16::from_le_bytes(*chunk.get(at..)?.first_chunk()?));
        let stated_tag = u16_at(0)?;
        let is_extensible = stated_tag == EXTENSIBLE;
        let tag = match u16_at(24) {
            Some(true_tag) if is_extensible => true_tag,
            _ => stated_tag,
        };
        Some(Self {
            tag,
            is_extensible,
            channels: u16_at(2)?,
            rate_hz: u32::from_le_bytes(*chunk.get(4..)?.first_chunk()?),
            block_bytes: u16_at(12)?,
            sample_bits: u16_at(14)?,
        })
    }

    pub fn is_mp3(&self) -> bool {
        self.tag == MP3
    }

    pub fn is_plain_16_bit_mono(&self) -> bool {
        self.tag == PCM
            && !self.is_extensible
            && self.channels == 1
            && self.block_bytes == 2
            && self.sample_bits == 16
    }

    /// The bytes of one uncompressed sample. One of 12 or 20 bits is padded to whole bytes.
    pub fn sample_bytes(&self) -> Option<u16> {
        if !UNCOMPRESSED.contains(&self.tag) {
            return None;
        }
        let by_block = self.block_bytes.checked_div(self.channels)?;
        let by_bits = self.sample_bits.div_ceil(8);
        let is_three_in_four = by_bits == 3 && by_block == 4;
        let bytes = if is_three_in_four { by_block } else { by_bits };
        (1..=8).contains(&bytes).then_some(bytes)
    }

    /// With more channels than it can place, the decoder is told of one, and gives their samples in turn.
    pub fn woven_channels(&self) -> u16 {
        if self.channels > MOST_POSITIONS && self.sample_bytes().is_some() {
            self.channels
        } else {
            1
        }
    }

    /// The chunk in the one spelling that the decoder accepts for each codec.
    pub fn tidied(&self) -> Result<Vec<u8>> {
        let channels = self.channels / self.woven_channels();
        if channels == 0 || self.rate_hz == 0 {
            return Err(Error::Malformed(
                "its WAV header states no channels or no sample rate".into(),
            ));
        }
        let packing = self.packing(channels)?;
        let unstated_byte_rate = 0u32;

        let mut chunk = Vec::new();
        chunk.extend(self.tag.to_le_bytes());
        chunk.extend(channels.to_le_bytes());
        chunk.extend(self.rate_hz.to_le_bytes());
        chunk.extend(unstated_byte_rate.to_le_bytes());
        chunk.extend(packing.block_bytes.to_le_bytes());
        chunk.extend(packing.sample_bits.to_le_bytes());
        chunk.extend(packing.extra_bytes.to_le_bytes());
        chunk.resize(chunk.len() + usize::from(packing.extra_bytes), 0);
        Ok(chunk)
    }

    fn packing(&self, channels: u16) -> Result<Packing> {
        if let Some(sample_bytes) = self.sample_bytes() {
            return Ok(Packing {
                block_bytes: sample_bytes * channels,
                sample_bits: sample_bytes * 8,
                extra_bytes: 0,
            });
        }

        let adpcm_block_bytes = ADPCM_STATE_BYTES * channels..=LARGEST_ADPCM_BLOCK_BYTES;
        match self.tag {
            MS_ADPCM | IMA_ADPCM if adpcm_block_bytes.contains(&self.block_bytes) => Ok(Packing {
                block_bytes: self.block_bytes,
                sample_bits: self.sample_bits,
                extra_bytes: if self.tag == MS_ADPCM { 32 } else { 2 },
            }),
            PCM | FLOAT | A_LAW | MU_LAW | MS_ADPCM | IMA_ADPCM => Err(Error::Malformed(
                "its WAV header states an impossible sample size".into(),
            )),
            tag => Err(refusal::of_wav_codec(tag)),
        }
    }
}

/// The chunk for 16-bit mono PCM.
pub fn mono_16_bit(rate_hz: u32) -> Vec<u8> {
    let channels = 1u16;
    let sample_bytes = 2u16;
    let byte_rate = u32::from(sample_bytes) * rate_hz;

    let mut chunk = Vec::new();
    chunk.extend(PCM.to_le_bytes());
    chunk.extend(channels.to_le_bytes());
    chunk.extend(rate_hz.to_le_bytes());
    chunk.extend(byte_rate.to_le_bytes());
    chunk.extend(sample_bytes.to_le_bytes());
    chunk.extend((8 * sample_bytes).to_le_bytes());
    chunk
}
