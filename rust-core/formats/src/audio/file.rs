//! An open audio file: its sound a block at a time, and how much of it was missing or damaged.

use std::fs::File;
use std::io::{ErrorKind, Read, Seek};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use symphonia::core::errors::Error as Fault;
use symphonia::core::formats::{FormatReader, Track, TrackType};
use symphonia::core::packet::Packet;

use super::container::Container;
use super::decoder::Decoder;
use super::{refusal, wav};
use crate::error::{Error, Result};
use crate::length::check_length;

/// This much of the start names a file that is not read.
const HEAD_BYTES: u64 = 64;
/// The rate is the header's word, and must not decide how much memory is taken.
const MOST_BLOCK_SAMPLES: u32 = 192_000;
/// Nor must the stated length of a damaged packet.
const MOST_PACKET_SAMPLES: u64 = 65_536;

/// An open audio file.
pub struct AudioFile {
    packets: Box<dyn FormatReader>,
    track_id: u32,
    decoder: Decoder,
    /// Takes the decoder's place for the commonest kind of WAV.
    plain: Option<wav::Plain>,
    timing: Timing,
    promised_samples: Option<u64>,
    header_promises_more: bool,
    samples_read: u64,
    damaged_samples: u64,
    is_cut_short: bool,
}

/// The two units that a track counts in.
struct Timing {
    rate_hz: u32,
    /// The length of one unit of the packets' times.
    tick_s: f64,
}

impl Timing {
    fn new(track: &Track, decoder: &Decoder) -> Result<Self> {
        let Some(rate_hz @ 1..) = decoder.rate_hz() else {
            return Err(Error::Malformed("it states no sample rate".into()));
        };
        let tick_s = match track.time_base {
            Some(base) => f64::from(base.numer.get()) / f64::from(base.denom.get()),
            None => 1.0 / f64::from(rate_hz),
        };
        Ok(Self { rate_hz, tick_s })
    }

    fn samples_in(&self, ticks: u64) -> u64 {
        (ticks as f64 * self.tick_s * f64::from(self.rate_hz)).round() as u64
    }

    fn seconds_of(&self, samples: u64) -> f64 {
        samples as f64 / f64::from(self.rate_hz)
    }
}

impl AudioFile {
    /// Reads the header.
    pub fn open(path: &Path) -> Result<Self> {
        guarded(|| Self::open_unguarded(path))
    }

    fn open_unguarded(path: &Path) -> Result<Self> {
        let mut file = File::open(path)?;
        let mut head = Vec::new();
        (&file).take(HEAD_BYTES).read_to_end(&mut head)?;
        file.rewind()?;
        if let Some(refusal) = refusal::of_container(&head) {
            return Err(refusal);
        }

        let container = Container::open(file)?;
        let wav = container.wav.as_ref();
        let track = container
            .packets
            .default_track(TrackType::Audio)
            .ok_or_else(|| refusal::of_missing_track(&head))?;
        let woven_channels = wav.map_or(1, wav::Layout::woven_channels);
        let decoder = Decoder::new(track, woven_channels, &head)?;
        let timing = Timing::new(track, &decoder)?;

        let promised_samples = wav
            .and_then(wav::Layout::samples)
            .or_else(|| stated_samples(track, &timing, &decoder));
        check_length(timing.seconds_of(promised_samples.unwrap_or(0)))?;

        Ok(Self {
            track_id: track.id,
            packets: container.packets,
            decoder,
            plain: wav.and_then(|wav| wav::Plain::open(path, wav)),
            timing,
            promised_samples,
            header_promises_more: container.header_promises_more,
            samples_read: 0,
            damaged_samples: 0,
            is_cut_short: false,
        })
    }

    /// Samples a second.
    pub fn rate_hz(&self) -> u32 {
        self.timing.rate_hz
    }

    /// The length that the header states.
    pub fn stated_s(&self) -> Option<f64> {
        Some(self.timing.seconds_of(self.promised_samples?))
    }

    /// Replaces `block` with the next second or so. It is left empty at the end of the file.
    pub fn read(&mut self, block: &mut Vec<f32>) -> Result<()> {
        block.clear();
        let wanted_samples = self.rate_hz().min(MOST_BLOCK_SAMPLES) as usize;
        while block.len() < wanted_samples && !self.is_cut_short {
            let before = block.len();
            match guarded(|| self.read_packet(block)) {
                Ok(true) => self.samples_read += (block.len() - before) as u64,
                Ok(false) => break,
                Err(error @ Error::TooLarge(_)) => return Err(error),
                Err(_) => self.is_cut_short = true,
            }
        }
        check_length(self.timing.seconds_of(self.samples_read))
    }

    /// Appends the next packet's sound. False at the end of the file.
    fn read_packet(&mut self, block: &mut Vec<f32>) -> Result<bool> {
        if let Some(plain) = &mut self.plain {
            return plain.read(block);
        }
        let Some(packet) = self.next_packet()? else {
            return Ok(false);
        };
        if packet.track_id != self.track_id {
            return Ok(true);
        }

        let is_whole = self.decoder.decode(&packet, block)?;
        if !is_whole {
            // Zeros keep the later times true, and are never scored.
            let samples = self
                .timing
                .samples_in(packet.dur.get())
                .min(MOST_PACKET_SAMPLES);
            block.resize(block.len() + samples as usize, 0.0);
            self.damaged_samples += samples;
        }
        Ok(true)
    }

    fn next_packet(&mut self) -> Result<Option<Packet>> {
        match self.packets.next_packet() {
            // A stream of no stated length simply ends.
            Err(Fault::IoError(error)) if error.kind() == ErrorKind::UnexpectedEof => Ok(None),
            other => other.map_err(refusal::of_fault),
        }
    }

    /// Once all is read: whether the file ended before its header said it would.
    pub fn is_truncated(&self) -> bool {
        let slack_samples = u64::from(self.rate_hz()) / 4;
        let falls_short = self
            .promised_samples
            .is_some_and(|promised| self.samples_read + slack_samples < promised);
        self.is_cut_short || self.header_promises_more || falls_short
    }

    /// How much could not be decoded and was read as zeros.
    pub fn damaged_s(&self) -> f64 {
        self.timing.seconds_of(self.damaged_samples)
    }
}

fn stated_samples(track: &Track, timing: &Timing, decoder: &Decoder) -> Option<u64> {
    let ticks = match track.duration {
        Some(duration) => duration.get(),
        None => track.num_frames?,
    };
    // A recorder that writes in fragments states a length of zero.
    if ticks == 0 {
        return None;
    }
    Some(
        timing
            .samples_in(ticks)
            .saturating_sub(decoder.lead_in_samples()),
    )
}

/// The decoders can panic on damaged input, which must come out as an error like any other.
fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Error::Malformed("its audio is damaged".into())))
}
