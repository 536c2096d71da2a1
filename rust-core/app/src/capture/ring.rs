//! The hand-over from the audio thread: a lock-free ring that never allocates, and counts what it has to drop.

use cpal::{FromSample, Sample};
use nares_analysis::{Reason, SAMPLE_RATES_HZ, UnsupportedRate};
use rtrb::{Consumer, Producer, RingBuffer};

use super::Sink;
use crate::{Error, Result};

/// How long the worker may be held up, by a slow disk or a busy phone, before sound is lost.
const RING_S: usize = 40;
const MOST_OVERRUNS: usize = 64;

/// Samples that were dropped, and how many had been written before them.
struct Overrun {
    after: u64,
    dropped: u64,
}

/// The audio thread's end of the ring.
pub struct Inlet {
    samples: Producer<f32>,
    overruns: Producer<Overrun>,
    channels: usize,
    written: u64,
    dropped: u64,
}

/// The worker's end.
pub struct Outlet {
    samples: Consumer<f32>,
    overruns: Consumer<Overrun>,
    rate_hz: u32,
    taken: u64,
}

pub fn ring(rate_hz: u32, channels: usize) -> Result<(Inlet, Outlet)> {
    if !SAMPLE_RATES_HZ.contains(&rate_hz) {
        return Err(Error::Audio(say!(
            "error-microphone",
            cause = UnsupportedRate(rate_hz).to_string()
        )));
    }
    let (samples, overruns) = (
        RingBuffer::new(RING_S * rate_hz as usize),
        RingBuffer::new(MOST_OVERRUNS),
    );
    Ok((
        Inlet {
            samples: samples.0,
            overruns: overruns.0,
            channels: channels.max(1),
            written: 0,
            dropped: 0,
        },
        Outlet {
            samples: samples.1,
            overruns: overruns.1,
            rate_hz,
            taken: 0,
        },
    ))
}

impl Inlet {
    /// Takes interleaved samples and mixes them to one channel. It never allocates, locks or logs.
    pub fn push<T: Sample>(&mut self, interleaved: &[T])
    where
        f32: FromSample<T>,
    {
        let count = interleaved.len() / self.channels;
        let fits = self.samples.slots() >= count;
        if fits
            && self.dropped > 0
            && self
                .overruns
                .push(Overrun {
                    after: self.written,
                    dropped: self.dropped,
                })
                .is_ok()
        {
            self.dropped = 0;
        }
        match self.samples.write_chunk_uninit(count) {
            Ok(chunk) if self.dropped == 0 => {
                let scale = 1.0 / self.channels as f32;
                let mix = |group: &[T]| {
                    scale
                        * group
                            .iter()
                            .map(|&sample| f32::from_sample(sample))
                            .sum::<f32>()
                };
                self.written +=
                    chunk.fill_from_iter(interleaved.chunks_exact(self.channels).map(mix)) as u64;
            }
            _ => self.dropped += count as u64,
        }
    }

    /// How many samples of each channel fit now. A source that can wait, such as a file, pushes no more.
    pub fn room(&self) -> usize {
        self.samples.slots()
    }

    /// False once the recording has stopped, or another inlet has taken this one's place.
    pub fn is_connected(&self) -> bool {
        !self.samples.is_abandoned()
    }
}

impl Outlet {
    /// The length of the sound that waits, with the first overrun if that is next.
    pub fn waiting_s(&self) -> f64 {
        let dropped = self.overruns.peek().map_or(0, |overrun| overrun.dropped);
        (self.samples.slots() as u64 + dropped) as f64 / f64::from(self.rate_hz)
    }

    /// Hands over what waits, overruns included, and gives its length.
    pub fn drain(&mut self, sink: &mut impl Sink) -> f64 {
        // Counted first: an overrun is announced before the samples that follow it.
        let end = self.taken + self.samples.slots() as u64;
        let mut passed = 0;
        loop {
            let next_overrun = self
                .overruns
                .peek()
                .ok()
                .map(|overrun| overrun.after)
                .filter(|&after| after <= end);
            let count = next_overrun.unwrap_or(end) - self.taken;
            if let Ok(chunk) = self.samples.read_chunk(count as usize) {
                let (first, second) = chunk.as_slices();
                let blocks = first
                    .chunks(self.rate_hz as usize)
                    .chain(second.chunks(self.rate_hz as usize));
                blocks.for_each(|block| sink.sound(block, self.rate_hz));
                chunk.commit_all();
            }
            (self.taken, passed) = (self.taken + count, passed + count);
            let Some(Overrun { dropped, .. }) = next_overrun.and_then(|_| self.overruns.pop().ok())
            else {
                return passed as f64 / f64::from(self.rate_hz);
            };
            sink.gap(Reason::Overrun, dropped as f64 / f64::from(self.rate_hz));
            passed += dropped;
        }
    }
}
