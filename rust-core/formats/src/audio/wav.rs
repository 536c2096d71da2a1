//! The WAV container. Recorders leave its sizes unfinalised, wrong or 64 bits wide, so the decoder is handed the
//! same samples under a plain header.

use std::fs::File;
use std::io::{Cursor, Read, Seek, SeekFrom};

use super::check_channels;
use crate::{Error, Result};

/// More than any real file has before its samples.
const MOST_CHUNKS: usize = 1000;
const LARGEST_FORMAT_BYTES: u64 = 1024;
/// As a size, this means "to the end of the file".
const UNKNOWN: u32 = u32::MAX;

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
                b"fmt " => _ = file.take(u64::from(size).min(LARGEST_FORMAT_BYTES)).read_to_end(&mut format)?,
                b"ds64" => wide_size = Some(u64::from_le_bytes(bytes::<8>(file).and_then(|_| bytes(file))?)),
                b"data" if format.len() >= 16 => {
                    let present = file_bytes - start;
                    // Past 4 GB a plain header's size has wrapped round.
                    let stated = if size == UNKNOWN {
                        wide_size
                    } else {
                        Some(size.into()).filter(|_| present <= u64::from(UNKNOWN))
                    };
                    let stated = stated.filter(|&stated| stated > 0).unwrap_or(present);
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

    /// The samples in each channel, unless they are compressed.
    pub fn samples(&self) -> Option<u64> {
        let (channels, block_bytes, bits) =
            (u64::from(self.field(2)), u64::from(self.field(12)), u64::from(self.field(14)));
        self.data_bytes.checked_div(block_bytes).filter(|_| block_bytes * 8 == channels * bits)
    }

    pub fn tidied(&self, mut file: File) -> Result<impl Read + Send + Sync + use<>> {
        let size = u32::try_from(self.data_bytes).unwrap_or(UNKNOWN);
        file.seek(SeekFrom::Start(self.data_start))?;
        Ok(Cursor::new(header(&self.format, UNKNOWN, size)).chain(file.take(self.data_bytes)))
    }
}

fn header(format: &[u8], riff_bytes: u32, data_bytes: u32) -> Vec<u8> {
    let (format_bytes, pad) = ((format.len() as u32).to_le_bytes(), vec![0; format.len() % 2]);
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
    let format = [[1, 0, 1, 0], rate_hz.to_le_bytes(), (2 * rate_hz).to_le_bytes(), [2, 0, 16, 0]].concat();
    let data_bytes = 2 * samples.len() as u32;
    let mut bytes = header(&format, 36 + data_bytes, data_bytes);
    bytes.extend(samples.iter().flat_map(|sample| ((sample * 32768.0).round() as i16).to_le_bytes()));
    bytes
}
