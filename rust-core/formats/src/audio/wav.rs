//! The WAV container. Recorders leave its sizes unfinalised, wrong or 64 bits wide, so the decoder is handed the
//! same samples under a plain header.

use std::fs::File;
use std::io::{Cursor, Read, Seek, SeekFrom};

use super::{check_channels, foreign};
use crate::{Error, Result};

/// More than any real file has before its samples.
const MOST_CHUNKS: usize = 1000;
const LARGEST_FORMAT_BYTES: u64 = 1024;
/// As a size, this means "to the end of the file".
const UNKNOWN: u32 = u32::MAX;

/// Large, since each block handed to another thread costs a wake-up.
const PLAIN_BLOCK_BYTES: usize = 1 << 19;

/// The decoder needs a loudspeaker position for each channel, and WAV has only so many.
const MOST_POSITIONS: u16 = 18;

// The tags of the codecs.
const PCM: u16 = 1;
const MS_ADPCM: u16 = 2;
const FLOAT: u16 = 3;
const A_LAW: u16 = 6;
const MU_LAW: u16 = 7;
const IMA_ADPCM: u16 = 0x11;
const MP3: u16 = 0x55;
const EXTENSIBLE: u16 = 0xfffe;

/// Where things are in a WAV file.
pub struct Layout {
    /// The content of the `fmt ` chunk; at least 16 bytes.
    format: Vec<u8>,
    data_start: u64,
    data_bytes: u64,
    pub is_truncated: bool,
}

fn bytes<const N: usize>(file: &mut File) -> Result<[u8; N]> {
    let mut bytes = [0; N];
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}

/// Whether a stated size is the last word, and not a placeholder or what had been written when the recorder died.
fn is_final(file: &mut File, start: u64, stated: u64, present: u64) -> bool {
    // Up to 128 bytes may be padding or an old-style tag.
    if stated == 0 || stated.saturating_add(128) >= present {
        return stated > 0 && !(stated > present && (0x7fff_0000..=0x8000_0000).contains(&stated));
    }
    let is_chunk = |next: &[u8]| {
        let size = u64::from(u32::from_le_bytes([next[4], next[5], next[6], next[7]]));
        next.starts_with(b"ID3")
            || (next[..4].iter().all(|byte| (b' '..=b'~').contains(byte))
                && size <= present - stated)
    };
    // Not every writer pads an odd size.
    file.seek(SeekFrom::Start(start + stated)).is_ok()
        && bytes::<9>(file).is_ok_and(|next| next.windows(8).any(is_chunk))
}

impl Layout {
    /// `None`, with the file rewound, if it is no WAV.
    pub fn read(file: &mut File) -> Result<Option<Self>> {
        let head = bytes::<12>(file).unwrap_or_default();
        if !matches!(&head[..4], b"RIFF" | b"RF64" | b"BW64") || &head[8..] != b"WAVE" {
            file.rewind()?;
            return Ok(None);
        }
        let (file_bytes, mut format, mut wide_size) = (file.metadata()?.len(), Vec::new(), None);
        for _ in 0..MOST_CHUNKS {
            let (name, size) = (bytes::<4>(file)?, u32::from_le_bytes(bytes(file)?));
            let start = file.stream_position()?;
            match &name {
                b"fmt " => {
                    _ = file
                        .take(u64::from(size).min(LARGEST_FORMAT_BYTES))
                        .read_to_end(&mut format)?
                }
                b"ds64" => {
                    wide_size = Some(u64::from_le_bytes(
                        bytes::<8>(file).and_then(|_| bytes(file))?,
                    ))
                }
                b"data" if format.len() >= 16 => {
                    let present = file_bytes.saturating_sub(start);
                    // Past 4 GB a plain header's size has wrapped round.
                    let stated = if size == UNKNOWN {
                        wide_size
                    } else {
                        Some(size.into()).filter(|_| present <= u64::from(UNKNOWN))
                    };
                    let stated = stated
                        .filter(|&stated| is_final(file, start, stated, present))
                        .unwrap_or(present);
                    let layout = Self {
                        format,
                        data_start: start,
                        data_bytes: stated.min(present),
                        is_truncated: stated > present,
                    };
                    check_channels(layout.field(2).into())?;
                    return Ok(Some(layout));
                }
                _ => {}
            }
            file.seek(SeekFrom::Start(start + u64::from(size).next_multiple_of(2)))?;
        }
        Err(Error::Malformed("its WAV header leads to no sound".into()))
    }

    fn field(&self, at: usize) -> u16 {
        u16::from_le_bytes([self.format[at], self.format[at + 1]])
    }

    fn tag(&self) -> u16 {
        if self.field(0) == EXTENSIBLE && self.format.len() >= 26 {
            self.field(24)
        } else {
            self.field(0)
        }
    }

    /// The bytes of one uncompressed sample. One of 12 or 20 bits is padded to whole bytes.
    fn sample_bytes(&self) -> Option<u16> {
        let (by_block, by_bits) = (
            self.field(12).checked_div(self.field(2))?,
            self.field(14).div_ceil(8),
        );
        let bytes = if (by_bits, by_block) == (3, 4) {
            by_block
        } else {
            by_bits
        };
        ([PCM, FLOAT, A_LAW, MU_LAW].contains(&self.tag()) && (1..=8).contains(&bytes))
            .then_some(bytes)
    }

    /// The samples in each channel, unless they are compressed.
    pub fn samples(&self) -> Option<u64> {
        self.data_bytes
            .checked_div(u64::from(self.sample_bytes()?) * u64::from(self.field(2)))
    }

    /// With more channels than it can place, the decoder is told of one, and gives their samples in turn.
    pub fn woven_channels(&self) -> usize {
        if self.field(2) > MOST_POSITIONS && self.sample_bytes().is_some() {
            self.field(2).into()
        } else {
            1
        }
    }

    /// The `fmt ` chunk in the one spelling that the decoder accepts for each codec.
    fn plain_format(&self) -> Result<Vec<u8>> {
        let (tag, channels) = (self.tag(), self.field(2) / self.woven_channels() as u16);
        let (block_bytes, bits, extra_bytes) = match (tag, self.sample_bytes()) {
            _ if channels == 0 || self.format[4..8] == [0; 4] => {
                return Err(Error::Malformed(
                    "its WAV header states no channels or no sample rate".into(),
                ));
            }
            (_, Some(bytes)) => (bytes * channels, bytes * 8, 0),
            // A block begins with up to seven bytes of state for each channel.
            (MS_ADPCM | IMA_ADPCM, _) if (7 * channels..=16_384).contains(&self.field(12)) => (
                self.field(12),
                self.field(14),
                if tag == MS_ADPCM { 32 } else { 2 },
            ),
            (PCM | FLOAT | A_LAW | MU_LAW | MS_ADPCM | IMA_ADPCM, _) => {
                return Err(Error::Malformed(
                    "its WAV header states an impossible sample size".into(),
                ));
            }
            _ => return Err(foreign::wav_codec(tag)),
        };
        let fields = [
            tag,
            channels,
            self.field(4),
            self.field(6),
            0,
            0,
            block_bytes,
            bits,
            extra_bytes,
        ];
        Ok(fields
            .into_iter()
            .flat_map(u16::to_le_bytes)
            .chain(vec![0; extra_bytes.into()])
            .collect())
    }

    /// A reader of its own if the samples are 16-bit mono, on which the decoder would spend a seventh of a
    /// night's whole analysis.
    pub fn plain(&self, path: &std::path::Path) -> Option<Plain> {
        let mut file = File::open(path)
            .ok()
            .filter(|_| [0, 2, 12, 14].map(|at| self.field(at)) == [1, 1, 2, 16])?;
        file.seek(SeekFrom::Start(self.data_start)).ok()?;
        Some(Plain {
            data: file.take(self.data_bytes),
            bytes: vec![0; PLAIN_BLOCK_BYTES],
        })
    }

    pub fn tidied(&self, mut file: File) -> Result<impl Read + Send + Sync + use<>> {
        let size = u32::try_from(self.data_bytes).unwrap_or(UNKNOWN);
        // MP3 frames describe themselves.
        let header = if self.tag() == MP3 {
            Vec::new()
        } else {
            header(&self.plain_format()?, UNKNOWN, size)
        };
        file.seek(SeekFrom::Start(self.data_start))?;
        Ok(Cursor::new(header).chain(file.take(self.data_bytes)))
    }
}

/// 16-bit mono samples, straight from the file.
pub struct Plain {
    data: std::io::Take<File>,
    bytes: Vec<u8>,
}

impl Plain {
    /// Appends some samples, and says whether there were any.
    pub fn read(&mut self, block: &mut Vec<f32>) -> Result<bool> {
        let count = self.data.limit().min(self.bytes.len() as u64) as usize;
        self.data.read_exact(&mut self.bytes[..count])?;
        block.extend(
            self.bytes[..count]
                .as_chunks()
                .0
                .iter()
                .map(|&pair| f32::from(i16::from_le_bytes(pair)) / 32768.0),
        );
        Ok(count > 0)
    }
}

fn header(format: &[u8], riff_bytes: u32, data_bytes: u32) -> Vec<u8> {
    let (format_bytes, pad) = (
        (format.len() as u32).to_le_bytes(),
        vec![0; format.len() % 2],
    );
    [
        b"RIFF",
        &riff_bytes.to_le_bytes()[..],
        b"WAVEfmt ",
        &format_bytes,
        format,
        &pad,
        b"data",
        &data_bytes.to_le_bytes(),
    ]
    .concat()
}

/// A mono 16-bit WAV file of samples of full scale ±1.
pub fn wav_bytes(samples: &[f32], rate_hz: u32) -> Vec<u8> {
    // PCM in one channel; the rate in samples and in bytes; two bytes of 16 bits a sample.
    let format = [
        [1, 0, 1, 0],
        rate_hz.to_le_bytes(),
        (2 * rate_hz).to_le_bytes(),
        [2, 0, 16, 0],
    ]
    .concat();
    let data_bytes = 2 * samples.len() as u32;
    let mut bytes = header(&format, 36 + data_bytes, data_bytes);
    bytes.extend(
        samples
            .iter()
            .flat_map(|sample| ((sample * 32768.0).round() as i16).to_le_bytes()),
    );
    bytes
}
