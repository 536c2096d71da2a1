//! Which of the tones that the frames carry are wheezes, and the night's total of them.

use std::ops::Range;

use crate::math::{median, rounded};
use crate::model::{Event, EventKind, Frame, Phase, Pickup, Reason, Span, frames_in, seconds_at};

/// A tone may drop out for this long and still be one.
const GAP_S: f64 = 0.1;
/// No breath's phase lasts longer.
const LONGEST_S: f64 = 4.0;
/// An airway's pitch wanders with the flow. A machine's stays within this many hertz for half of a tone or more.
const STEADY_HZ: f32 = 0.7;
/// Fewer frames cannot show that a pitch is steady.
const STEADY_FRAMES: usize = 4;
/// Beeps too short for that give themselves away by number: this many within this many seconds and hertz of one.
const BEEPING: (usize, f64, f64) = (4, 3.0, 1.0);
/// A tone this near the resonator's frequency, or a multiple of it, is the resonator's, as a share of that frequency.
const RESONATOR_REACH: f32 = 0.2;
/// Through a tube, this many wheezes come within this many seconds, in one phase and within this ratio of pitch.
const RECURRING: (usize, f64, f64) = (3, 20.0, 1.25);
/// Tones that start closer than this belong to one breath, and do not make each other recur.
const SHORTEST_BREATH_S: f64 = 1.5;

/// The tones of a recording, gathered frame by frame.
#[derive(Debug, Clone, Default)]
pub struct Tones {
    frames_seen: usize,
    open: Range<usize>,
    open_pitches_hz: Vec<f32>,
    closed: Vec<Event>,
}

impl Tones {
    pub fn push(&mut self, frame: &Frame) {
        let at = self.frames_seen;
        self.frames_seen += 1;
        if frame.wheeze_hz <= 0.0 || is_resonator(frame) {
            return;
        }
        if self.open.is_empty() || at > self.open.end + frames_in(GAP_S) {
            self.close();
            self.open.start = at;
        }
        self.open.end = at + 1;
        if self.open.len() <= frames_in(LONGEST_S) {
            self.open_pitches_hz.push(frame.wheeze_hz);
        }
    }

    fn close(&mut self) {
        let (frames, pitches_hz) = (
            std::mem::take(&mut self.open),
            std::mem::take(&mut self.open_pitches_hz),
        );
        let Some(pitch_hz) = median(pitches_hz.iter().copied()) else {
            return;
        };
        let steady = pitches_hz
            .iter()
            .filter(|&hz| (hz - pitch_hz).abs() <= STEADY_HZ)
            .count();
        let is_machine = steady >= STEADY_FRAMES && 2 * steady >= pitches_hz.len();
        if frames.len() <= frames_in(LONGEST_S) && !is_machine {
            let tone = Event::new(
                EventKind::Wheeze,
                seconds_at(frames.start),
                seconds_at(frames.end),
            );
            self.closed.push(Event {
                pitch_hz: Some(rounded(pitch_hz, 0)),
                ..tone
            });
        }
    }

    /// Adds the wheezes to `sounds`, keeping them in order. `lost` is each frame's reason to be unusable.
    pub fn add_wheezes(
        mut self,
        sounds: &mut Vec<Event>,
        pickup: Pickup,
        phases: &[Span<Phase>],
        lost: &[Option<Reason>],
    ) {
        self.close();
        let mut tones = self.closed;
        tones.retain(|tone| {
            lost.get(frames_in(tone.start_s))
                .is_some_and(|lost| lost.is_none_or(|reason| pickup.hears_wheezes_despite(reason)))
        });
        tones.retain(|tone| !is_in_snore(tone, sounds));
        tones
            .iter_mut()
            .for_each(|tone| tone.phase = phase_of(tone, phases));
        let is_wheeze = |tone: &&Event| {
            !is_beep(tone, &tones) && (pickup == Pickup::Chest || recurs(tone, &tones))
        };
        sounds.extend(tones.iter().filter(is_wheeze).cloned());
        sounds.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
    }
}

fn is_resonator(frame: &Frame) -> bool {
    let multiple = frame.wheeze_hz / frame.resonance.hz.max(1.0);
    frame.resonance.hz > 0.0 && (multiple - multiple.round()).abs() <= RESONATOR_REACH
}

/// The loudest harmonic of a snore can pass for a lone tone.
fn is_in_snore(tone: &Event, sounds: &[Event]) -> bool {
    let later = &sounds[sounds.partition_point(|sound| sound.end_s <= tone.start_s)..];
    later
        .iter()
        .take_while(|sound| sound.start_s < tone.end_s)
        .any(|sound| sound.kind == EventKind::Snore)
}

/// The phase that holds the tone's middle.
fn phase_of(tone: &Event, phases: &[Span<Phase>]) -> Option<Phase> {
    let middle_s = tone.start_s.midpoint(tone.end_s);
    let phase = phases.get(phases.partition_point(|phase| phase.end_s <= middle_s))?;
    (phase.start_s <= middle_s).then_some(phase.kind)
}

/// The tones that start within `reach_s` of one, itself included.
fn near<'a>(tone: &Event, tones: &'a [Event], reach_s: f64) -> impl Iterator<Item = &'a Event> {
    let index = |time_s: f64| tones.partition_point(|other| other.start_s < time_s);
    tones[index(tone.start_s - reach_s)..index(tone.start_s + reach_s)].iter()
}

fn is_beep(tone: &Event, tones: &[Event]) -> bool {
    let (count, reach_s, reach_hz) = BEEPING;
    let is_same = |other: &&Event| {
        other
            .pitch_hz
            .zip(tone.pitch_hz)
            .is_some_and(|(a, b)| (a - b).abs() <= reach_hz)
    };
    near(tone, tones, reach_s).filter(is_same).count() >= count
}

/// Whether it belongs to a breath, and comes back in others.
fn recurs(tone: &Event, tones: &[Event]) -> bool {
    let (count, reach_s, pitch_ratio) = RECURRING;
    let is_alike = |other: &&Event| {
        other.phase == tone.phase
            && other
                .pitch_hz
                .zip(tone.pitch_hz)
                .is_some_and(|(a, b)| a.max(b) <= pitch_ratio * a.min(b))
    };
    let alike = near(tone, tones, reach_s).filter(is_alike);
    let mut starts_s: Vec<f64> = alike.map(|other| other.start_s).collect();
    starts_s.dedup_by(|later_s, earlier_s| *later_s - *earlier_s < SHORTEST_BREATH_S);
    tone.phase.is_some() && starts_s.len() >= count
}
