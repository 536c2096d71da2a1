//! Hearing the pauses: one event or a reel of them, with a trace and a counter in step.

mod speaker;
mod voice;

use std::ops::Range;

use nares_analysis::{Event, EventKind, FRAME_HZ, frames_in};

use crate::hearing::clips::choice::{room_stretch, telling, with_margins};
use crate::store::Shelf;
use crate::words::about;
use crate::{App, Error, Night, Result};
pub use speaker::Player;

/// A reel holds this many of the most telling events, in the order of the night.
const REEL_EVENTS: usize = 5;
/// Phone speakers and every player handle this rate.
pub(crate) const REEL_HZ: u32 = 16_000;
const FADE_S: f64 = 0.4;
/// The breaths of every part are brought to this level, whatever the night's gain was.
const BREATH_RMS: f32 = 0.12;
const MOST_GAIN: f32 = 3000.0;

/// One event in a reel.
#[derive(Debug, Clone, PartialEq)]
pub struct ReelPart {
    /// The event.
    pub event: Event,
    /// What it is and when, in words.
    pub title: String,
    /// Where the part starts in the reel.
    pub reel_s: f64,
    /// The stretch of the night that it plays.
    pub night_s: Range<f64>,
    /// The airflow over that stretch, 20 values a second.
    pub flow: Vec<f32>,
    /// True if no audio was kept, so that the sound is made from the trace.
    pub voiced: bool,
}

/// Sound to play, with what a screen shows beside it.
#[derive(Debug, Clone, PartialEq)]
pub struct Reel {
    /// In order; never empty.
    parts: Vec<ReelPart>,
    samples: std::sync::Arc<[f32]>,
}

/// One moment of a reel.
#[derive(Debug, Clone, PartialEq)]
pub struct ReelMoment<'a> {
    /// The part that is playing.
    pub part: &'a ReelPart,
    /// How many values of its flow have been played.
    pub frame: usize,
    /// "Not breathing for N s" during the event, and otherwise empty.
    pub counter: String,
    /// What must be said about the sound, or nothing.
    pub note: String,
}

impl App {
    /// The reel of a stored night, or one of its apneas and hypopneas, counted from 0.
    pub fn reel(&self, night: &Night, event: Option<usize>) -> Result<Reel> {
        let mut events: Vec<&Event> = night
            .findings
            .events
            .iter()
            .filter(|event| event.is_respiratory())
            .collect();
        if events.is_empty() {
            return Err(Error::Input(say!("error-nothing-to-play")));
        }
        if let Some(index) = event {
            events =
                vec![events.get(index).ok_or_else(|| {
                    Error::Input(say!("error-no-such-event", count = events.len()))
                })?];
        }
        events.sort_by(|a, b| telling(b).total_cmp(&telling(a)));
        events.truncate(REEL_EVENTS);
        events.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        Ok(self.reel_of(night, events))
    }

    /// A typical half minute of one sleeper.
    pub fn sleeper_reel(&self, night: &Night, number: usize) -> Result<Reel> {
        let sleeper = crate::hearing::sleepers::numbered(night, number)?;
        Ok(self.reel_of(night, vec![&room_stretch(sleeper.typical_s)]))
    }

    /// `events` must not be empty.
    pub(crate) fn reel_of(&self, night: &Night, events: Vec<&Event>) -> Reel {
        let clips = night
            .id
            .map(|id| Shelf::of(&self.store.folder, id).clips())
            .unwrap_or_default();
        let (mut parts, mut samples) = (Vec::new(), Vec::new());
        for event in events {
            let night_s =
                with_margins(event).start..with_margins(event).end.min(night.findings.recording_s);
            let recorded = voice::recorded(&clips, event, &night_s);
            parts.push(ReelPart {
                event: event.clone(),
                title: say!(
                    "play-title",
                    kind = about("event", event.kind),
                    s = event.length_s().round(),
                    clock = night.clock(event.start_s, false)
                ),
                reel_s: samples.len() as f64 / f64::from(REEL_HZ),
                flow: night
                    .airflow
                    .flow
                    .iter()
                    .take(frames_in(night_s.end))
                    .skip(frames_in(night_s.start))
                    .copied()
                    .collect(),
                voiced: recorded.is_none(),
                night_s: night_s.clone(),
            });
            samples.extend(levelled(
                recorded.unwrap_or_else(|| voice::voiced(&night.airflow, &night_s)),
            ));
        }
        Reel {
            parts,
            samples: samples.into(),
        }
    }
}

/// Brings the breaths to one level, and fades both ends.
fn levelled(mut samples: Vec<f32>) -> Vec<f32> {
    let rms =
        |block: &[f32]| (block.iter().map(|x| x * x).sum::<f32>() / block.len() as f32).sqrt();
    let mut levels: Vec<f32> = samples.chunks(REEL_HZ as usize / 10).map(rms).collect();
    levels.sort_by(f32::total_cmp);
    let gain = levels
        .get(levels.len() * 97 / 100)
        .map_or(1.0, |loud| (BREATH_RMS / loud).min(MOST_GAIN));
    let len = samples.len();
    for (i, sample) in samples.iter_mut().enumerate() {
        let fade = (i.min(len - 1 - i) as f32 / (FADE_S as f32 * REEL_HZ as f32)).min(1.0);
        // A gasp far above the breaths is softened, not clipped.
        *sample = (*sample * gain * fade).tanh();
    }
    samples
}

impl Reel {
    /// Its events, in order.
    pub fn parts(&self) -> &[ReelPart] {
        &self.parts
    }

    /// Its length.
    pub fn length_s(&self) -> f64 {
        self.samples.len() as f64 / f64::from(REEL_HZ)
    }

    /// The reel as a WAV file.
    pub fn to_wav(&self) -> Vec<u8> {
        nares_formats::audio::wav_bytes(&self.samples, REEL_HZ)
    }

    /// The reel as a FLAC file, at half its rate, which holds all that a clip has.
    pub(crate) fn to_flac(&self) -> Option<Vec<u8>> {
        let samples: Vec<i16> = self
            .samples
            .iter()
            .step_by(2)
            .map(|sample| (sample * 32767.0) as i16)
            .collect();
        nares_formats::audio::flac_bytes(&samples, REEL_HZ / 2).ok()
    }

    /// What to show when this much has been played.
    pub fn at(&self, reel_s: f64) -> ReelMoment<'_> {
        let part = &self.parts[self
            .parts
            .partition_point(|part| part.reel_s <= reel_s)
            .saturating_sub(1)];
        let into_s = part.night_s.start + reel_s - part.reel_s - part.event.start_s;
        let counter = match part.event.kind {
            _ if !(0.0..=part.event.length_s()).contains(&into_s) => String::new(),
            EventKind::Apnea => say!("not-breathing", s = into_s as u32),
            EventKind::Hypopnea => say!("breathing-shallowly", s = into_s as u32),
            _ => String::new(),
        };
        let frame = (((reel_s - part.reel_s) * FRAME_HZ as f64) as usize).min(part.flow.len());
        ReelMoment {
            part,
            frame,
            counter,
            note: if part.voiced {
                say!("play-voiced")
            } else {
                String::new()
            },
        }
    }
}
