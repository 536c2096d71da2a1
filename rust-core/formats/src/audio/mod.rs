//! Audio files, decoded a block at a time and mixed down to one channel.

mod flac;
mod wav;

use std::fs::File;
use std::path::Path;

use symphonia::core::codecs::audio::{AudioDecoder, AudioDecoderOptions};
use symphonia::core::errors::Error as Fault;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::{FormatReader, TrackType};
use symphonia::core::io::{MediaSource, MediaSourceStream, ReadOnlySource};

use crate::{Error, Result, check_length};
pub use flac::flac_bytes;
pub use wav::wav_bytes;

/// The most channels that a file may have.
pub const MOST_CHANNELS: usize = 32;

/// An open audio file.
pub struct AudioFile {
    format: Box<dyn FormatReader>,
    decoder: Box<dyn AudioDecoder>,
    track_id: u32,
    rate_hz: u32,
    promised_samples: Option<u64>,
    header_promises_more: bool,
    samples_read: u64,
    damaged_samples: u64,
    cut_short: bool,
    planes: Vec<Vec<f32>>,
}

fn check_channels(channels: usize) -> Result<()> {
    match channels {
        ..=MOST_CHANNELS => Ok(()),
        _ => Err(Error::TooLarge(format!("it has {channels} channels, and the limit is {MOST_CHANNELS}"))),
    }
}

fn refusal(fault: Fault) -> Error {
    match fault {
        Fault::IoError(error) => error.into(),
        Fault::Unsupported(what) if what.contains("probe") => {
            Error::Unsupported("it is not WAV or FLAC audio, nor an EDF file".into())
        }
        Fault::Unsupported(what) => {
            Error::Unsupported(format!("its audio is of a kind that Nares does not read ({what})"))
        }
        Fault::LimitError(what) => Error::TooLarge(format!("its audio is past a limit of the decoder ({what})")),
        other => Error::Malformed(format!("its audio header is damaged ({other})")),
    }
}

/// The decoders can panic on damaged input, which must come out as an error like any other.
fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Error::Malformed("its audio is damaged".into())))
}

impl AudioFile {
    /// Reads the header.
    pub fn open(path: &Path) -> Result<Self> {
        guarded(|| Self::open_unguarded(path))
    }

    fn open_unguarded(path: &Path) -> Result<Self> {
        let mut file = File::open(path)?;
        let wav = wav::Layout::read(&mut file)?;
        let source: Box<dyn MediaSource> = match &wav {
            Some(wav) => Box::new(ReadOnlySource::new(wav.tidied(file)?)),
            None => Box::new(file),
        };
        let source = MediaSourceStream::new(source, Default::default());
        let format =
            symphonia::default::get_probe().probe(&Hint::new(), source, Default::default(), Default::default());
        let format = format.map_err(refusal)?;
        let no_audio = || Error::Unsupported("it has no audio track".into());
        let track = format.default_track(TrackType::Audio).ok_or_else(no_audio)?;
        let codec = track.codec_params.as_ref().and_then(|codec| codec.audio()).ok_or_else(no_audio)?;
        let rate_hz = codec.sample_rate.filter(|&rate| rate > 0);
        let rate_hz = rate_hz.ok_or_else(|| Error::Malformed("it states no sample rate".into()))?;
        check_channels(codec.channels.as_ref().map_or(1, |channels| channels.count()))?;
        let promised_samples = track.num_frames.or(wav.as_ref().and_then(wav::Layout::samples));
        check_length(promised_samples.unwrap_or(0) as f64 / f64::from(rate_hz))?;
        let decoder = symphonia::default::get_codecs().make_audio_decoder(codec, &AudioDecoderOptions::default());
        Ok(Self {
            decoder: decoder.map_err(refusal)?,
            track_id: track.id,
            rate_hz,
            promised_samples,
            header_promises_more: wav.is_some_and(|wav| wav.is_truncated),
            samples_read: 0,
            damaged_samples: 0,
            cut_short: false,
            planes: Vec::new(),
            format,
        })
    }

    /// Samples a second.
    pub fn rate_hz(&self) -> u32 {
        self.rate_hz
    }

    /// The length that the header states.
    pub fn stated_s(&self) -> Option<f64> {
        self.promised_samples.map(|samples| samples as f64 / f64::from(self.rate_hz))
    }

    /// Replaces `block` with the next second or so. It is left empty at the end of the file.
    pub fn read(&mut self, block: &mut Vec<f32>) -> Result<()> {
        block.clear();
        while block.len() < self.rate_hz as usize && !self.cut_short {
            let before = block.len();
            match guarded(|| self.read_packet(block)) {
                Ok(true) => self.samples_read += (block.len() - before) as u64,
                Ok(false) => break,
                Err(error @ Error::TooLarge(_)) => return Err(error),
                Err(_) => self.cut_short = true,
            }
        }
        check_length(self.samples_read as f64 / f64::from(self.rate_hz))
    }

    fn read_packet(&mut self, block: &mut Vec<f32>) -> Result<bool> {
        let packet = match self.format.next_packet() {
            Ok(Some(packet)) => packet,
            Ok(None) => return Ok(false),
            // A stream of no stated length simply ends.
            Err(Fault::IoError(error)) if error.kind() == std::io::ErrorKind::UnexpectedEof => return Ok(false),
            Err(fault) => return Err(refusal(fault)),
        };
        if packet.track_id != self.track_id {
            return Ok(true);
        }
        match self.decoder.decode(&packet) {
            Ok(decoded) => {
                decoded.copy_to_vecs_planar(&mut self.planes);
                mix_down(&self.planes, block);
            }
            // Zeros keep the later times true, and are never scored.
            Err(Fault::DecodeError(_) | Fault::IoError(_)) => {
                let samples = packet.dur.get().min(self.rate_hz.into());
                block.resize(block.len() + samples as usize, 0.0);
                self.damaged_samples += samples;
            }
            Err(fault) => return Err(refusal(fault)),
        }
        Ok(true)
    }

    /// Once all is read: whether the file ended before its header said it would.
    pub fn is_truncated(&self) -> bool {
        let slack = u64::from(self.rate_hz) / 4;
        self.cut_short
            || self.header_promises_more
            || self.promised_samples.is_some_and(|promised| self.samples_read + slack < promised)
    }

    /// How much could not be decoded and was read as zeros.
    pub fn damaged_s(&self) -> f64 {
        self.damaged_samples as f64 / f64::from(self.rate_hz)
    }
}

fn mix_down(planes: &[Vec<f32>], block: &mut Vec<f32>) {
    let Some((first, others)) = planes.split_first() else { return };
    let start = block.len();
    block.extend_from_slice(first);
    for plane in others {
        block[start..].iter_mut().zip(plane).for_each(|(sum, sample)| *sum += sample);
    }
    if !others.is_empty() {
        block[start..].iter_mut().for_each(|sum| *sum /= planes.len() as f32);
    }
}
