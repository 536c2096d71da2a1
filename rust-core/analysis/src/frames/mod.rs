//! Samples to frames: one spectrum every 50 ms, reduced to a few band powers.

mod decimate;
mod resonance;
mod spectrum;
mod vibration;
mod wheeze;

use std::ops::{Range, RangeInclusive};

use multiversion::multiversion;

use crate::math::total;
use crate::model::{BAND_EDGES_HZ, BANDS, FRAME_HZ, Frame, LEAST_POWER, Pickup, Reason};
pub use decimate::Decimator;
use spectrum::Spectrum;
use vibration::Vibration;

/// The sample rates that can be analysed.
pub const SAMPLE_RATES_HZ: RangeInclusive<u32> = 2_000..=192_000;

const WINDOW_S: f32 = 0.1;
/// A frame whose samples span less than this is digital silence: a thirtieth of one step of 16-bit audio.
const FLAT_SPAN: f32 = 1e-6;
/// Clipping shows as samples piled at the frame's peak, at whatever level it happened. A pure tone piles 1.3 %.
const CLIPPED_SHARE: f32 = 0.02;
const AT_PEAK: f32 = 0.9998;
/// Quieter sound piles up at its peak through rounding alone.
const LOWEST_CLIP_LEVEL: f32 = 0.05;
/// Float audio may pass full scale, but not by this much.
const LARGEST_SAMPLE: f32 = 1e5;

/// A sample rate outside [`SAMPLE_RATES_HZ`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct UnsupportedRate(pub u32);

impl std::fmt::Display for UnsupportedRate {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "its sample rate of {} Hz is outside the 2 to 192 kHz that Nares reads",
            self.0
        )
    }
}

impl std::error::Error for UnsupportedRate {}

/// Cuts a stream of mono samples into frames. How the stream is cut into pushes changes nothing.
pub struct Framer {
    rate_hz: u64,
    factor: u64,
    decimator: Decimator,
    spectrum: Spectrum,
    band_bins: [Range<usize>; BANDS],
    vibration: Vibration,
    resonator: Option<resonance::Tracker>,
    wheeze: wheeze::Search,
    samples_taken: u64,
    /// Samples of the frame that is filling.
    filling: Vec<f32>,
    frames_filled: u64,
    /// The faults of filled frames that wait for the rest of their window, and for the wheeze search.
    waiting: std::collections::VecDeque<Option<Reason>>,
    /// Decimated sound, led by half a window of silence; `working[0]` is number `working_start` of that stream.
    working: Vec<f32>,
    working_start: u64,
}

impl Framer {
    /// A framer for one sample rate.
    pub fn new(rate_hz: u32, pickup: Pickup) -> Result<Self, UnsupportedRate> {
        if !SAMPLE_RATES_HZ.contains(&rate_hz) {
            return Err(UnsupportedRate(rate_hz));
        }
        let decimator = Decimator::for_rate(rate_hz);
        let spectrum = Spectrum::new(decimator.rate_hz() as f32, WINDOW_S);
        Ok(Self {
            rate_hz: rate_hz.into(),
            factor: decimator.factor() as u64,
            wheeze: wheeze::Search::new(decimator.rate_hz() as f32, pickup),
            decimator,
            working: vec![0.0; spectrum.len() / 2],
            band_bins: std::array::from_fn(|b| {
                spectrum.bin(BAND_EDGES_HZ[b])..spectrum.bin(BAND_EDGES_HZ[b + 1])
            }),
            vibration: Vibration::new(spectrum.bin_hz),
            resonator: (pickup == Pickup::Resonator)
                .then(|| resonance::Tracker::new(spectrum.bin_hz)),
            spectrum,
            samples_taken: 0,
            filling: Vec::new(),
            frames_filled: 0,
            waiting: Default::default(),
            working_start: 0,
        })
    }

    /// The length of the sound pushed so far.
    pub fn seconds(&self) -> f64 {
        self.samples_taken as f64 / self.rate_hz as f64
    }

    /// Takes samples of full scale ±1 and appends the frames that they complete.
    pub fn push(&mut self, mut samples: &[f32], frames: &mut Vec<Frame>) {
        while !samples.is_empty() {
            let missing = ((self.frames_filled + 1) * self.rate_hz / FRAME_HZ as u64
                - self.samples_taken) as usize;
            let (now, later) = samples.split_at(missing.min(samples.len()));
            extend_with_numbers(&mut self.filling, now);
            self.samples_taken += now.len() as u64;
            if now.len() == missing {
                self.close_frame();
                self.emit(frames);
            }
            samples = later;
        }
    }

    /// Appends the last frames.
    pub fn finish(mut self, frames: &mut Vec<Frame>) {
        if 2 * FRAME_HZ * self.filling.len() >= self.rate_hz as usize {
            self.close_frame();
        }
        self.filling = vec![
            0.0;
            self.decimator.delay()
                + (wheeze::LOOK_AHEAD_S * self.rate_hz as f64) as usize
        ];
        self.decimate();
        self.emit(frames);
    }

    fn close_frame(&mut self) {
        self.waiting.push_back(fault(&self.filling));
        self.decimate();
        self.frames_filled += 1;
    }

    fn decimate(&mut self) {
        let held = self.working.len();
        self.decimator.push(&self.filling, &mut self.working);
        self.wheeze.push(&self.working[held..]);
        self.filling.clear();
    }

    fn emit(&mut self, frames: &mut Vec<Frame>) {
        while let Some(&fault) = self.waiting.front() {
            let index = self.frames_filled - self.waiting.len() as u64;
            let centre = (2 * index + 1) * self.rate_hz / (2 * FRAME_HZ as u64 * self.factor);
            let start = (centre - self.working_start) as usize;
            let Some(sound) = self.working.get(start..start + self.spectrum.len()) else {
                break;
            };
            let Some(wheeze_hz) = self.wheeze.take_pitch_hz(centre) else {
                break;
            };
            let powers = self.spectrum.powers(sound);
            let bands =
                std::array::from_fn(|b| LEAST_POWER + total(&powers[self.band_bins[b].clone()]));
            let (vibration, pitch_hz) = self.vibration.measure(sound, powers);
            let resonance = self
                .resonator
                .as_mut()
                .map(|tracker| tracker.measure(powers))
                .unwrap_or_default();
            frames.push(Frame {
                bands,
                fault,
                vibration,
                pitch_hz,
                resonance,
                wheeze_hz,
            });
            self.waiting.pop_front();
            self.working.drain(..start);
            self.working_start = centre;
        }
    }
}

/// Anything that is no plausible number becomes zero.
#[multiversion(targets("x86_64+avx2"))]
fn extend_with_numbers(to: &mut Vec<f32>, samples: &[f32]) {
    let start = to.len();
    to.extend_from_slice(samples);
    // Nearly always there is nothing to mend, and looking is cheaper than writing.
    let mut plausible = 0;
    for x in samples {
        plausible += u32::from(x.abs() < LARGEST_SAMPLE);
    }
    if plausible as usize != samples.len() {
        to[start..]
            .iter_mut()
            .filter(|x| x.is_nan() || x.abs() >= LARGEST_SAMPLE)
            .for_each(|x| *x = 0.0);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn fault(samples: &[f32]) -> Option<Reason> {
    // As whole numbers, since the least and the most of those vectorise. A closure here would not be inlined.
    let (mut low, mut high) = (i32::MAX, i32::MIN);
    for x in samples {
        let bits = x.to_bits() as i32;
        let ordered = bits ^ ((bits >> 31) & i32::MAX);
        (low, high) = (low.min(ordered), high.max(ordered));
    }
    let [low, high] =
        [low, high].map(|ordered| f32::from_bits((ordered ^ ((ordered >> 31) & i32::MAX)) as u32));
    if high - low < FLAT_SPAN {
        return Some(Reason::NoSignal);
    }
    let peak = high.max(-low);
    if peak <= LOWEST_CLIP_LEVEL || high - low <= LOWEST_CLIP_LEVEL {
        return None;
    }
    let mut piled = 0;
    for x in samples {
        piled += u32::from(x.abs() >= peak * AT_PEAK);
    }
    (piled as f32 > (CLIPPED_SHARE * samples.len() as f32).max(4.0)).then_some(Reason::Clipping)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tone_frames(rate_hz: u32, shape: impl Fn(f32) -> f32) -> Vec<Frame> {
        let wave = |i: u32| {
            shape(
                (f64::from(i) * 2.0 * std::f64::consts::PI * 673.0 / f64::from(rate_hz)).sin()
                    as f32,
            )
        };
        let (mut framer, mut frames) = (Framer::new(rate_hz, Pickup::Cannula).unwrap(), Vec::new());
        framer.push(&(0..3 * rate_hz).map(wave).collect::<Vec<_>>(), &mut frames);
        framer.finish(&mut frames);
        frames
    }

    #[test]
    fn a_tone_has_its_level_and_band_at_every_rate() {
        for rate_hz in [
            2_000, 4_500, 8_000, 11_025, 16_000, 22_050, 44_100, 48_000, 192_000,
        ] {
            let frames = tone_frames(rate_hz, |x| 0.5 * x);
            assert_eq!(frames.len(), 60, "{rate_hz} Hz");
            assert!(
                (frames[30].bands[6] / 0.125 - 1.0).abs() < 0.03,
                "{rate_hz} Hz: {:?}",
                frames[30]
            );
            assert_eq!(frames[30].fault, None, "{rate_hz} Hz");
        }
    }

    #[test]
    fn a_frame_survives_storage() {
        let frame = Frame {
            fault: Some(Reason::Clipping),
            wheeze_hz: 412.5,
            ..tone_frames(8_000, |x| x)[9]
        };
        let (bytes, back) = (frame.to_bytes(), Frame::from_bytes(&frame.to_bytes()));
        assert_eq!(
            (bytes.len(), bytes[0], back.fault),
            (Frame::BYTES, 3, frame.fault)
        );
        assert_eq!(back.wheeze_hz, frame.wheeze_hz);
        assert!((0..BANDS).all(|b| (back.bands[b] / frame.bands[b] - 1.0).abs() < 0.002));
    }

    #[test]
    fn faults_are_named() {
        assert_eq!(
            tone_frames(16_000, |_| 0.01)[9].fault,
            Some(Reason::NoSignal)
        );
        assert_eq!(
            tone_frames(16_000, |_| f32::NAN)[9].fault,
            Some(Reason::NoSignal)
        );
        assert_eq!(
            tone_frames(16_000, |x| x.clamp(-0.5, 0.5))[9].fault,
            Some(Reason::Clipping)
        );
    }
}
