//! Finding the samples in a WAV file, and how many there really are.

use std::io::{Cursor, Read, Seek, SeekFrom};
use std::ops::{Range, RangeInclusive};

use super::format::Format;
use super::write::header;
use crate::audio::bytes::{Slice, Window};
use crate::audio::channels::check_channels;
use crate::error::{Error, Result};

const FIRST_CHUNK_AT: u64 = 12;
/// More than any real file has before its samples.
const MOST_CHUNKS: usize = 1000;
const LARGEST_FORMAT_BYTES: u64 = 1024;
/// As a size, this means "to the end of the file".
const TO_THE_END: u32 = u32::MAX;
/// Sizes of about 2 GB, which recorders write before they know the true one.
const PLACEHOLDER_BYTES: RangeInclusive<u64> = 0x7fff_0000..=0x8000_0000;
/// Up to this much after the samples may be padding or an old-style tag.
const LARGEST_TRAILER_BYTES: u64 = 128;
const SEARCH_BYTES: usize = 1 << 20;

/// Where things are in a WAV file.
pub struct Layout {
    format: Format,
    data_start: u64,
    data_bytes: u64,
    pub is_truncated: bool,
}

impl Layout {
    /// `is_end` tells whether a tag or another file begins at a place.
    pub fn read(file: &mut Slice, is_end: &dyn Fn(u64) -> bool) -> Result<Self> {
        file.seek(SeekFrom::Start(FIRST_CHUNK_AT))?;
        let mut format_chunk = Vec::new();
        let mut wide_data_bytes = None;
        for _ in 0..MOST_CHUNKS {
            let name = next_bytes::<4>(file)?;
            let chunk_bytes = u32::from_le_bytes(next_bytes(file)?);
            let start = file.stream_position()?;
            match &name {
                b"fmt " => {
                    let kept_bytes = u64::from(chunk_bytes).min(LARGEST_FORMAT_BYTES);
                    file.take(kept_bytes).read_to_end(&mut format_chunk)?;
                }
                b"ds64" => {
                    let _riff_bytes = next_bytes::<8>(file)?;
                    wide_data_bytes = Some(u64::from_le_bytes(next_bytes(file)?));
                }
                b"data" => {
                    if let Some(format) = Format::parse(&format_chunk) {
                        return Self::at_data(file, format, chunk_bytes, wide_data_bytes, is_end);
                    }
                }
                _ => {}
            }
            let padded_bytes = u64::from(chunk_bytes).next_multiple_of(2);
            file.seek(SeekFrom::Start(start + padded_bytes))?;
        }
        Err(Error::Malformed("its WAV header leads to no sound".into()))
    }

    /// The layout of a file that has been read up to its first sample.
    fn at_data(
        file: &mut Slice,
        format: Format,
        chunk_bytes: u32,
        wide_bytes: Option<u64>,
        is_end: &dyn Fn(u64) -> bool,
    ) -> Result<Self> {
        check_channels(format.channels.into())?;
        let data_start = file.stream_position()?;
        let present_bytes = file.size().saturating_sub(data_start);

        let stated_bytes = if chunk_bytes == TO_THE_END {
            wide_bytes
        } else if present_bytes > u64::from(u32::MAX) {
            // Past 4 GB a plain header's size has wrapped round.
            None
        } else {
            Some(chunk_bytes.into())
        };
        let promised_bytes = match stated_bytes {
            Some(bytes) if is_final(file, data_start, bytes, present_bytes) => bytes,
            Some(bytes @ 1..) if is_end(data_start.saturating_add(bytes)) => bytes,
            _ => next_wav_at(&file.after(data_start)).unwrap_or(present_bytes),
        };

        Ok(Self {
            format,
            data_start,
            data_bytes: promised_bytes.min(present_bytes),
            is_truncated: promised_bytes > present_bytes,
        })
    }

    /// `None` if the samples are compressed.
    pub fn length_s(&self) -> Option<f64> {
        let frame_bytes = u64::from(self.format.sample_bytes()?) * u64::from(self.format.channels);
        let samples = self.data_bytes.checked_div(frame_bytes)?;
        Some(samples as f64 / f64::from(self.format.rate_hz))
    }

    pub fn data_range(&self) -> Range<u64> {
        self.data_start..self.data_start + self.data_bytes
    }

    pub fn is_mp3(&self) -> bool {
        self.format.is_mp3()
    }

    /// See [`Format::woven_channels`].
    pub fn woven_channels(&self) -> usize {
        self.format.woven_channels().into()
    }

    /// The file under a header that the decoder accepts.
    pub fn tidied(&self, file: &Slice) -> Result<impl Read + Send + Sync + use<>> {
        let data_bytes = u32::try_from(self.data_bytes).unwrap_or(TO_THE_END);
        let header = header(&self.format.tidied()?, TO_THE_END, data_bytes);
        Ok(Cursor::new(header).chain(self.data(file)))
    }

    /// `None` unless they are 16-bit mono.
    pub fn plain_samples(&self, file: &Slice) -> Option<Slice> {
        self.format.is_plain_16_bit_mono().then(|| self.data(file))
    }

    /// The file's samples and nothing else.
    fn data(&self, file: &Slice) -> Slice {
        file.after(self.data_start).first(self.data_bytes)
    }
}

fn next_bytes<const N: usize>(file: &mut Slice) -> Result<[u8; N]> {
    let mut bytes = [0; N];
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}

/// Whether a stated size is the last word, and not a placeholder or what had been written when the recorder died.
fn is_final(file: &mut Slice, data_start: u64, stated_bytes: u64, present_bytes: u64) -> bool {
    if stated_bytes == 0 {
        return false;
    }
    if stated_bytes > present_bytes {
        return !PLACEHOLDER_BYTES.contains(&stated_bytes);
    }
    let left_bytes = present_bytes - stated_bytes;
    left_bytes <= LARGEST_TRAILER_BYTES || has_chunk_at(file, data_start + stated_bytes, left_bytes)
}

/// Where the header of another file lies among samples of no known size.
fn next_wav_at(data: &Slice) -> Option<u64> {
    let mut window = Window::new(data);
    (0..data.size()).step_by(SEARCH_BYTES).find_map(|at| {
        let bytes = window.at(at, SEARCH_BYTES + FIRST_CHUNK_AT as usize);
        let mut heads = bytes.windows(FIRST_CHUNK_AT as usize);
        let found = heads.position(|head| head.ends_with(b"WAVE") && head.starts_with(b"RIFF"))?;
        Some(at + found as u64)
    })
}

fn has_chunk_at(file: &mut Slice, at: u64, left_bytes: u64) -> bool {
    if file.seek(SeekFrom::Start(at)).is_err() {
        return false;
    }
    // Not every writer pads an odd size, so it may begin at either of two bytes.
    let Ok(next) = next_bytes::<9>(file) else {
        return false;
    };
    next.windows(8)
        .any(|header| is_chunk_header(header, left_bytes))
}

fn is_chunk_header(header: &[u8], left_bytes: u64) -> bool {
    let has_name = header[..4].iter().all(|byte| (b' '..=b'~').contains(byte));
    let chunk_bytes = u32::from_le_bytes([header[4], header[5], header[6], header[7]]);
    let fits = u64::from(chunk_bytes) <= left_bytes;
    header.starts_with(b"ID3") || (has_name && fits)
}
