//! Frames to airflow. The frames are heard a window at a time, so memory and look-ahead are bounded.

use super::cannula::learner::Learner;
use super::cannula::window::Window;
use super::cannula::{exponent, signs};
use super::heard::{Heard, HeardPhase};
use super::wheezes::Tones;
use super::workings::Hearing;
use super::{chest, quality, resonator, room};
use crate::math::{median, rounded};
use crate::model::{
    Acoustics, Airflow, Event, Frame, Phase, Pickup, Reason, Source, Span, frames_in, seconds_at,
};

/// Each window settles this many frames, and sees this many more on both sides.
const CORE: usize = frames_in(180.0);
const CONTEXT: usize = frames_in(20.0);
/// A provisional look covers this many settled frames: a window, the longest event and its baseline.
const RECENT: usize = frames_in(480.0);
/// A phase that stands this high over the floor proves that the cannula is in place.
const PROOF_DB: f32 = 1.5;
/// Someone else's snoring is reported from this length.
const LEAST_OTHER_S: f64 = 120.0;
/// From this height, its shape can be measured.
const SHAPE_DB: f32 = 6.0;

/// Turns a stream of frames into airflow, learning the night's acoustics as it goes.
#[derive(Debug, Clone)]
pub struct Listener {
    pickup: Pickup,
    /// The frames not yet settled, after up to `CONTEXT` that are.
    pending: Vec<Frame>,
    learner: Learner,
    settled: Heard,
    acoustics: Vec<Acoustics>,
    chest_rates_bpm: Vec<f32>,
    /// For the room.
    envelopes: room::Envelopes,
    second_offset_s: Option<f64>,
    tones: Tones,
    workings: Option<Hearing>,
}

impl Listener {
    /// A listener at the start of a recording.
    pub fn new(pickup: Pickup) -> Self {
        let (learner, settled, envelopes, second_offset_s, tones) = Default::default();
        Self {
            pickup,
            pending: Vec::new(),
            learner,
            settled,
            envelopes,
            second_offset_s,
            acoustics: Vec::new(),
            chest_rates_bpm: Vec::new(),
            tones,
            workings: None,
        }
    }

    /// How many frames it has been given.
    pub fn frames(&self) -> usize {
        self.settled.flow.len() + self.pending.len() - self.lead()
    }

    /// Takes the next frames.
    pub fn push(&mut self, frames: &[Frame]) {
        for &frame in frames {
            self.tones.push(&frame);
            self.pending.push(frame);
            if self.pending.len() == self.lead() + CORE + CONTEXT {
                self.settle(CORE);
                self.pending.drain(..self.pending.len() - 2 * CONTEXT);
            }
        }
    }

    /// How many of the pending frames are settled already.
    fn lead(&self) -> usize {
        self.settled.flow.len().min(CONTEXT)
    }

    fn settle(&mut self, count: usize) {
        let core = self.lead()..self.lead() + count;
        let heard = match self.pickup {
            Pickup::Resonator => resonator::hear(&self.pending),
            Pickup::Room => {
                self.envelopes.extend(&self.pending[core.clone()]);
                Heard::without_airflow(&self.pending)
            }
            _ => {
                let settled = self.settled.flow.len();
                let workings = self
                    .workings
                    .as_mut()
                    .map(|hearing| (hearing, core.clone(), settled - core.start));
                Window::new(&self.pending).hear(&mut self.learner, workings)
            }
        };
        if let Some(hearing) = &mut self.workings {
            let frames = &self.pending[core.clone()];
            hearing
                .bands_db
                .extend(frames.iter().map(|frame| frame.bands.map(crate::math::db)));
        }
        let shift = self.settled.flow.len() - core.start;
        let phases_before = self.settled.phases.len();
        for phase in heard
            .phases
            .into_iter()
            .filter(|phase| core.contains(&phase.frames.start))
        {
            let start = (phase.frames.start + shift)
                .max(self.settled.phases.last().map_or(0, |last| last.frames.end));
            if start < phase.frames.end + shift {
                self.settled.phases.push(HeardPhase {
                    frames: start..phase.frames.end + shift,
                    ..phase
                });
            }
        }
        let sounds = heard.sounds.into_iter().filter(|sound| {
            core.contains(&frames_in(sound.start_s)) && self.pickup != Pickup::Chest
        });
        let moved = |time_s: f64| seconds_at(frames_in(time_s) + shift);
        self.settled.sounds.extend(sounds.map(|sound| Event {
            start_s: moved(sound.start_s),
            end_s: moved(sound.end_s),
            ..sound
        }));
        self.settled.flow.extend(&heard.flow[core.clone()]);
        self.settled
            .loudness_db
            .extend(&heard.loudness_db[core.clone()]);
        self.settled.notes.extend(&heard.notes[core.clone()]);
        if self.settled.phases.len() > phases_before + count / frames_in(15.0) {
            self.acoustics.push(self.present_acoustics(phases_before));
        }
        if self.pickup == Pickup::Chest {
            let stretches = self.pending[core].chunks(frames_in(chest::STRETCH_S));
            let whole = stretches
                .enumerate()
                .filter(|(i, frames)| *i == 0 || frames.len() > frames_in(chest::STRETCH_S / 2.0));
            self.chest_rates_bpm
                .extend(whole.filter_map(|(_, frames)| chest::rate_bpm(frames)));
        }
    }

    /// By the voices, and by the phases from `first` on.
    fn present_acoustics(&self, first: usize) -> Acoustics {
        let (voices, out) = (&self.learner.voices.0, self.learner.expiration());
        let margin_db = |kind: Phase| {
            let clear = self.settled.phases[first..]
                .iter()
                .filter(|phase| phase.kind == kind && phase.clear_db > 0.0);
            median(clear.map(|phase| phase.clear_db)).map(f64::from)
        };
        // A resonator's shift gives the sign, but it is too rough a measure of size to give a shape.
        let is_resonator = self.pickup == Pickup::Resonator;
        Acoustics {
            exponent: exponent::NOMINAL.into(),
            margin_db: margin_db(Phase::Inspiration)
                .unwrap_or(0.0)
                .max(margin_db(Phase::Expiration).unwrap_or(0.0)),
            inspiration_margin_db: margin_db(Phase::Inspiration).filter(|_| !is_resonator),
            expiration_louder_db: (voices.len() == 2)
                .then(|| (voices[out].level_db - voices[1 - out].level_db).into()),
            phase_confidence: self.learner.confidence().into(),
            checked: false,
            snores_alone: false,
            gated: false,
            pumped_s: None,
        }
    }

    /// Learns the acoustics from other sound of the same set-up, such as the bedside check, before the night starts.
    pub fn prime(&mut self, frames: &[Frame]) {
        Window::new(frames).hear(&mut self.learner, None);
    }

    /// How many frames have their final airflow, but for the exponent. It lags by up to 200 s.
    pub fn settled_frames(&self) -> usize {
        self.settled.flow.len()
    }

    /// A provisional airflow of the last ten minutes or so, and the time at which it starts. It stops at the last
    /// settled frame, unless it is to be `up_to_date`, which costs more.
    pub fn recent(&self, up_to_date: bool) -> (f64, Airflow) {
        let from = self.settled.flow.len().saturating_sub(RECENT);
        let mut tail = Self {
            settled: self.settled.since(from),
            learner: self.learner.clone(),
            ..Self::new(self.pickup)
        };
        if up_to_date {
            tail.pending = self.pending.clone();
            tail.settle(tail.pending.len() - tail.lead());
        }
        let length_s = seconds_at(tail.settled.flow.len());
        (seconds_at(from), tail.assemble(length_s))
    }

    /// The airflow of the whole recording, whose exact length is `recording_s`.
    pub fn finish(mut self, recording_s: f64) -> Airflow {
        self.settle(self.pending.len() - self.lead());
        self.assemble(recording_s)
    }

    /// Keeps what each stage made of the sound, at about 8 MB an hour. Call it before the first frames.
    #[doc(hidden)]
    pub fn keep_workings(&mut self) {
        self.workings.get_or_insert_default();
    }

    /// `finish`, with the workings. They are empty unless they were kept.
    #[doc(hidden)]
    pub fn finish_with_workings(mut self, recording_s: f64) -> (Airflow, Hearing) {
        self.settle(self.pending.len() - self.lead());
        let workings = self.workings.take().unwrap_or_default();
        (self.assemble(recording_s), workings)
    }

    /// For the room: `finish`, with another microphone's recording of the same night. `None` if they do not match.
    pub fn finish_with(mut self, mut other: Self, recording_s: f64) -> Option<Airflow> {
        self.settle(self.pending.len() - self.lead());
        other.settle(other.pending.len() - other.lead());
        self.second_offset_s = Some(self.envelopes.add(&other.envelopes)?);
        Some(self.assemble(recording_s))
    }

    fn assemble_room(self, recording_s: f64) -> Airflow {
        let mut lost = quality::assess(&self.settled.notes, &[]);
        // A quiet room is no fault.
        lost.iter_mut()
            .for_each(|lost| *lost = lost.filter(|&reason| reason != Reason::CannulaOff));
        let (room, sounds) = room::listen(&self.envelopes);
        let room = Some(crate::model::Room {
            second_offset_s: self.second_offset_s,
            ..room
        });
        Airflow {
            loudness_db: self.settled.loudness_db,
            room,
            sounds,
            ..Airflow::new(Source::Sound(self.pickup), recording_s, Vec::new(), &lost)
        }
    }

    fn assemble(self, recording_s: f64) -> Airflow {
        if self.pickup == Pickup::Room {
            return self.assemble_room(recording_s);
        }
        let Heard {
            mut flow,
            loudness_db,
            notes,
            phases,
            mut sounds,
        } = self.settled;
        let clearer_than = |least_db: f32| -> Vec<Span<_>> {
            let span = |p: &HeardPhase| Span {
                kind: p.kind,
                start_s: seconds_at(p.frames.start),
                end_s: seconds_at(p.frames.end),
            };
            phases
                .iter()
                .filter(|phase| phase.clear_db >= least_db)
                .map(span)
                .collect()
        };
        let mut lost = quality::assess(&notes, &clearer_than(PROOF_DB));
        let chest_bpm = median(self.chest_rates_bpm).map(|rate| rounded(rate, 1));
        if chest_bpm.is_some() {
            // The rhythm is proof enough, and there is no cannula to be off.
            lost.iter_mut().for_each(|lost| {
                *lost = lost.filter(|reason| !matches!(reason, Reason::CannulaOff | Reason::Noise))
            });
        }
        let usual = |figure: fn(&Acoustics) -> Option<f64>| {
            median(self.acoustics.iter().filter_map(figure).map(|v| v as f32))
        };
        let confidence = usual(|a| Some(a.phase_confidence)).unwrap_or(0.0);
        let exponent = exponent::estimate(&flow, &clearer_than(SHAPE_DB), confidence);
        flow.iter_mut()
            .filter(|f| **f != 0.0)
            .for_each(|f| *f = f.abs().powf(exponent::NOMINAL / exponent).copysign(*f));
        let acoustics = usual(|a| Some(a.margin_db)).map(|margin_db| Acoustics {
            exponent: rounded(exponent, 2),
            margin_db: rounded(margin_db, 1),
            inspiration_margin_db: usual(|a| a.inspiration_margin_db.or(Some(0.0)))
                .filter(|&db| db > 0.0)
                .map(|db| rounded(db, 1)),
            expiration_louder_db: usual(|a| a.expiration_louder_db)
                .map(|level_db| rounded(level_db, 1)),
            phase_confidence: rounded(confidence, 2),
            checked: true,
            snores_alone: signs::snores_alone(&notes, &clearer_than(PROOF_DB), &loudness_db, &lost),
            gated: signs::is_gated(&notes),
            pumped_s: signs::pumped_s(&notes),
        });
        let mut phases = clearer_than(f32::MIN);
        phases.retain(|phase| lost[frames_in(phase.start_s)].is_none());
        sounds.retain(|sound| lost[frames_in(sound.start_s)].is_none());
        self.tones
            .add_wheezes(&mut sounds, self.pickup, &phases, &lost);
        let others = crate::math::join(
            crate::math::runs(notes.len(), |i| notes[i].someone_else),
            frames_in(15.0),
        );
        let someone_else_s = Some(seconds_at(others.iter().map(ExactSizeIterator::len).sum()))
            .filter(|&length_s| length_s >= LEAST_OTHER_S);
        let airflow = Airflow {
            someone_else_s,
            ..Airflow::new(Source::Sound(self.pickup), recording_s, flow, &lost)
        };
        Airflow {
            loudness_db,
            phases,
            sounds,
            acoustics,
            breathing_rate_bpm: chest_bpm,
            ..airflow
        }
    }
}
