//! Audio files, decoded a block at a time and mixed down to one channel.

mod caf;
mod container;
mod flac;
mod foreign;
mod opus;
mod wav;

use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;

use symphonia::core::codecs::audio::well_known::{
    CODEC_ID_AAC, CODEC_ID_OPUS, CODEC_ID_PCM_ALAW, CODEC_ID_PCM_MULAW,
};
use symphonia::core::codecs::audio::{
    AudioCodecParameters, AudioDecoder, AudioDecoderOptions, CODEC_ID_NULL_AUDIO,
};
use symphonia::core::errors::Error as Fault;
use symphonia::core::formats::{FormatReader, TrackType};
use symphonia::core::io::ReadOnlySource;

use crate::{Error, Result, check_length};
use container::refusal;
pub use flac::flac_bytes;
pub use wav::wav_bytes;

/// The most channels that a file may have.
pub const MOST_CHANNELS: usize = 32;

enum Decoder {
    Opus(Box<opus::Opus>),
    Other(Box<dyn AudioDecoder>),
}

/// An open audio file.
pub struct AudioFile {
    format: Box<dyn FormatReader>,
    decoder: Decoder,
    track_id: u32,
    rate_hz: u32,
    promised_samples: Option<u64>,
    header_promises_more: bool,
    /// Takes the decoder's place for the commonest kind of WAV.
    plain: Option<wav::Plain>,
    samples_read: u64,
    damaged_samples: u64,
    cut_short: bool,
    planes: Vec<Vec<f32>>,
    /// The length of one unit of the packets' times.
    tick_s: f64,
    /// The channels that the decoder takes for one (see [`wav::Layout::woven_channels`]), and their unmixed samples.
    woven_channels: usize,
    woven: Vec<f32>,
}

fn check_channels(channels: usize) -> Result<()> {
    match channels {
        ..=MOST_CHANNELS => Ok(()),
        _ => Err(Error::TooLarge(format!(
            "it has {channels} channels, and the limit is {MOST_CHANNELS}"
        ))),
    }
}

/// The codec's description, in a form that the decoder accepts.
fn decodable(codec: &AudioCodecParameters) -> AudioCodecParameters {
    let mut codec = codec.clone();
    // These have one width, which CAF states in a way that the decoder rejects.
    if [CODEC_ID_PCM_ALAW, CODEC_ID_PCM_MULAW].contains(&codec.codec) {
        (codec.bits_per_sample, codec.bits_per_coded_sample) = (None, None);
    }
    // HE-AAC is plain AAC at half the rate plus a sketch of the top octave, which breathing can do without.
    if let (CODEC_ID_AAC, Some(&[first, second, ..])) = (codec.codec, codec.extra_data.as_deref()) {
        // Five bits of profile, four of rate (all ones if it is spelled out), four of channels, three of flags.
        let has_listed_rate = first & 7 != 7 || second < 0x80;
        match first >> 3 {
            2 if has_listed_rate => codec.extra_data = Some([first, second].into()),
            5 | 29 if has_listed_rate => {
                codec.extra_data = Some([2 << 3 | first & 7, second & !7].into())
            }
            _ => {}
        }
    }
    codec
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
        let mut head = Vec::new();
        (&file).take(64).read_to_end(&mut head)?;
        file.rewind()?;
        if let Some(refusal) = foreign::container(&head) {
            return Err(refusal);
        }
        let wav = wav::Layout::read(&mut file)?;
        let caf = if wav.is_none() {
            caf::Mended::read(&mut file)?
        } else {
            None
        };
        let header_promises_more = wav.as_ref().is_some_and(|wav| wav.is_truncated)
            || caf.as_ref().is_some_and(|caf| caf.is_truncated);
        let plain = wav.as_ref().and_then(|wav| wav.plain(path));
        let format = match (&wav, caf) {
            (Some(wav), _) => container::tidy(ReadOnlySource::new(wav.tidied(file)?))?,
            (_, Some(caf)) => container::tidy(caf)?,
            _ => container::open(file)?,
        };
        let no_audio = || match foreign::is_3gp(&head) {
            true => foreign::codec(CODEC_ID_NULL_AUDIO, &head),
            false => Error::Unsupported("it has no audio track that Nares reads".into()),
        };
        let track = format
            .default_track(TrackType::Audio)
            .ok_or_else(no_audio)?;
        let codec = track
            .codec_params
            .as_ref()
            .and_then(|codec| codec.audio())
            .ok_or_else(no_audio)?;
        check_channels(
            codec
                .channels
                .as_ref()
                .map_or(1, |channels| channels.count()),
        )?;
        let (decoder, rate_hz, lead_in_samples) = if codec.codec == CODEC_ID_OPUS {
            let opus = opus::Opus::new(codec, track.delay)?;
            let lead_in_samples = opus.skip_samples as u64;
            (
                Decoder::Opus(Box::new(opus)),
                Some(opus::RATE_HZ),
                lead_in_samples,
            )
        } else {
            let decoder = symphonia::default::get_codecs()
                .make_audio_decoder(&decodable(codec), &AudioDecoderOptions::default())
                .map_err(|fault| match fault {
                    Fault::Unsupported(_) => foreign::codec(codec.codec, &head),
                    fault => refusal(fault),
                })?;
            let rate_hz = decoder.codec_params().sample_rate.or(codec.sample_rate);
            (Decoder::Other(decoder), rate_hz, 0)
        };
        let rate_hz = rate_hz.filter(|&rate| rate > 0);
        let rate_hz = rate_hz.ok_or_else(|| Error::Malformed("it states no sample rate".into()))?;
        let tick_s = track
            .time_base
            .map(|base| f64::from(base.numer.get()) / f64::from(base.denom.get()));
        let tick_s = tick_s.unwrap_or(1.0 / f64::from(rate_hz));
        // A recorder that writes in fragments states a length of zero.
        let ticks = track
            .duration
            .map(|duration| duration.get())
            .or(track.num_frames)
            .filter(|&ticks| ticks > 0);
        let samples = |ticks| {
            ((ticks as f64 * tick_s * f64::from(rate_hz)).round() as u64)
                .saturating_sub(lead_in_samples)
        };
        let promised_samples = wav
            .as_ref()
            .and_then(wav::Layout::samples)
            .or(ticks.map(samples));
        check_length(promised_samples.unwrap_or(0) as f64 / f64::from(rate_hz))?;
        Ok(Self {
            decoder,
            tick_s,
            woven_channels: wav.as_ref().map_or(1, wav::Layout::woven_channels),
            woven: Vec::new(),
            plain,
            track_id: track.id,
            rate_hz,
            promised_samples,
            header_promises_more,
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
        self.promised_samples
            .map(|samples| samples as f64 / f64::from(self.rate_hz))
    }

    /// Replaces `block` with the next second or so. It is left empty at the end of the file.
    pub fn read(&mut self, block: &mut Vec<f32>) -> Result<()> {
        block.clear();
        // The rate is the header's word, and must not decide how much memory is taken.
        while block.len() < self.rate_hz.min(192_000) as usize && !self.cut_short {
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
        if let Some(plain) = &mut self.plain {
            return plain.read(block);
        }
        let packet = match self.format.next_packet() {
            Ok(Some(packet)) => packet,
            Ok(None) => return Ok(false),
            // A stream of no stated length simply ends.
            Err(Fault::IoError(error)) if error.kind() == std::io::ErrorKind::UnexpectedEof => {
                return Ok(false);
            }
            Err(fault) => return Err(refusal(fault)),
        };
        if packet.track_id != self.track_id {
            return Ok(true);
        }
        let is_whole = match &mut self.decoder {
            Decoder::Opus(opus) => opus.decode(&packet, block).is_some(),
            Decoder::Other(decoder) => match decoder.decode(&packet) {
                Ok(decoded) => {
                    decoded.copy_to_vecs_planar(&mut self.planes);
                    if self.woven_channels == 1 {
                        mix_down(&self.planes, block);
                    } else {
                        mix_down(&self.planes, &mut self.woven);
                        block.extend(means(&self.woven, self.woven_channels));
                        self.woven
                            .drain(..self.woven.len() / self.woven_channels * self.woven_channels);
                    }
                    true
                }
                Err(Fault::DecodeError(_) | Fault::IoError(_)) => false,
                Err(fault) => return Err(refusal(fault)),
            },
        };
        // Zeros keep the later times true, and are never scored.
        if !is_whole {
            let samples = ((packet.dur.get() as f64 * self.tick_s) * f64::from(self.rate_hz))
                .round()
                .min(65_536.0) as u64;
            block.resize(block.len() + samples as usize, 0.0);
            self.damaged_samples += samples;
        }
        Ok(true)
    }

    /// Once all is read: whether the file ended before its header said it would.
    pub fn is_truncated(&self) -> bool {
        let slack = u64::from(self.rate_hz) / 4;
        self.cut_short
            || self.header_promises_more
            || self
                .promised_samples
                .is_some_and(|promised| self.samples_read + slack < promised)
    }

    /// How much could not be decoded and was read as zeros.
    pub fn damaged_s(&self) -> f64 {
        self.damaged_samples as f64 / f64::from(self.rate_hz)
    }
}

fn means(interleaved: &[f32], channels: usize) -> impl Iterator<Item = f32> {
    interleaved
        .chunks_exact(channels)
        .map(move |frame| frame.iter().sum::<f32>() / channels as f32)
}

fn mix_down(planes: &[Vec<f32>], block: &mut Vec<f32>) {
    let Some((first, others)) = planes.split_first() else {
        return;
    };
    let start = block.len();
    block.extend_from_slice(first);
    for plane in others {
        block[start..]
            .iter_mut()
            .zip(plane)
            .for_each(|(sum, sample)| *sum += sample);
    }
    if !others.is_empty() {
        block[start..]
            .iter_mut()
            .for_each(|sum| *sum /= planes.len() as f32);
    }
}
