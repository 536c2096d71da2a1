//! Decoding a stream a run at a time, and telling which runs are damaged.

use super::clock::Timed;
use super::decoder::Decoder;
use super::guard::guarded;
use crate::audio::channels::{Planes, samples_in, widen};
use crate::audio::stream::{Link, Run, Source, Stamp, Tail};
use crate::error::{Error, Result};

/// A damaged packet that is said to be longer has a hole after it, which the next stamp will show.
const LONGEST_PACKET_S: f64 = 1.0;
/// A bad sector begins and ends within packets, which may decode to a burst. Those up to this long are given up too.
const LONGEST_SUSPECT_S: f64 = 0.3;
/// Lets a time that is a whole number of samples come out as that number.
const ROUNDING_SAMPLES: f64 = 0.01;

/// One run, decoded.
pub struct Piece {
    /// `None` if it is damaged.
    pub planes: Option<Planes>,
    pub samples: usize,
    pub timed: Timed,
}

pub struct Pieces {
    pub source: Box<dyn Source>,
    decoder: Decoder,
    rate_hz: f64,
    /// Decoded early, for what it tells of the one before.
    ahead: Option<Piece>,
    has_ended: bool,
    last_failed: bool,
    /// Whether there has been damage since the last sound.
    is_unsettled: bool,
    last_samples: usize,
    pub is_cut_short: bool,
}

impl Pieces {
    pub fn new(source: Box<dyn Source>, decoder: Decoder, rate_hz: u32) -> Self {
        Self {
            source,
            decoder,
            rate_hz: rate_hz.into(),
            ahead: None,
            has_ended: false,
            last_failed: false,
            is_unsettled: false,
            last_samples: 0,
            is_cut_short: false,
        }
    }

    pub fn next(&mut self) -> Result<Option<Piece>> {
        if self.ahead.is_none() {
            self.ahead = self.decode_next()?;
        }
        let Some(mut piece) = self.ahead.take() else {
            return Ok(None);
        };
        self.ahead = self.decode_next()?;

        let next_failed = self
            .ahead
            .as_ref()
            .is_some_and(|next| next.planes.is_none());
        let is_suspect = self.last_failed || next_failed;
        self.last_failed = piece.planes.is_none();
        if is_suspect && piece.timed.length_s <= LONGEST_SUSPECT_S {
            piece.planes = None;
        }
        piece.timed.next_start_s = self.ahead.as_ref().and_then(|next| next.timed.start_s);
        Ok(Some(piece))
    }

    fn decode_next(&mut self) -> Result<Option<Piece>> {
        if self.has_ended {
            return Ok(None);
        }
        match guarded(|| self.source.next_run()) {
            Ok(Some(run)) => return Ok(Some(self.decode(run))),
            Ok(None) => {}
            Err(error @ Error::TooLarge(_)) => return Err(error),
            Err(_) => self.is_cut_short = true,
        }
        self.has_ended = true;
        Ok(None)
    }

    fn decode(&mut self, mut run: Run) -> Piece {
        if run.link == Link::Broken {
            self.decoder.reset();
        }
        let planes = self.planes_of(&mut run);
        let samples = match &planes {
            Some(planes) => self.unpadded_samples(samples_in(planes), run.tail),
            None => self.stated_samples(&run).unwrap_or(0),
        };
        if planes.is_none() {
            self.decoder.reset();
        }

        let follows_damage = self.is_unsettled || run.link != Link::Whole || planes.is_none();
        self.is_unsettled = planes.is_none() || (follows_damage && samples == 0);
        let length_s = samples as f64 / self.rate_hz;
        let start_s = match run.stamp {
            // A decoder's first packet may give nothing, and then its stamp times nothing.
            _ if samples == 0 && planes.is_some() => None,
            Stamp::Absent => None,
            Stamp::Starts { at_s } => Some(at_s),
            Stamp::Ends { at_s } => Some(at_s - length_s),
        };
        Piece {
            planes,
            samples,
            timed: Timed {
                start_s,
                length_s,
                next_start_s: None,
                follows_damage,
            },
        }
    }

    fn planes_of(&mut self, run: &mut Run) -> Option<Planes> {
        let stated_samples = (run.length_s.unwrap_or(0.0) * self.rate_hz).round() as u64;
        let mut planes = Planes::new();
        for packet in run.packets.drain(..).filter(|packet| !packet.is_empty()) {
            let decoded = guarded(|| Ok(self.decoder.decode(packet, stated_samples))).ok()??;
            append(&mut planes, decoded);
        }

        // Almost any bytes are a packet of Opus, but seldom one of the length that the index and the last one agree on.
        let samples = samples_in(&planes);
        let is_steady = self.stated_samples(run) == Some(self.last_samples);
        if self.decoder.accepts_noise() && is_steady && samples != self.last_samples {
            return None;
        }
        self.last_samples = samples;
        Some(planes)
    }

    fn stated_samples(&self, run: &Run) -> Option<usize> {
        let length_s = run
            .length_s
            .filter(|&length_s| length_s <= LONGEST_PACKET_S)?;
        Some((length_s * self.rate_hz).round() as usize)
    }

    fn unpadded_samples(&self, samples: usize, tail: Tail) -> usize {
        match tail {
            Tail::Sound => samples,
            Tail::Padded { by_s } => {
                samples.saturating_sub((by_s * self.rate_hz + ROUNDING_SAMPLES) as usize)
            }
            Tail::PaddedAfter { sound_s } => {
                samples.min((sound_s * self.rate_hz - ROUNDING_SAMPLES).ceil() as usize)
            }
        }
    }
}

fn append(planes: &mut Planes, more: Planes) {
    if planes.is_empty() {
        *planes = more;
        return;
    }
    widen(planes, more.len());
    for (plane, more) in planes.iter_mut().zip(more.iter().cycle()) {
        plane.extend_from_slice(more);
    }
}
