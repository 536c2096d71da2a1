//! A whole night of breath sounds, from what its windows gave to its airflow.

use std::ops::Range;

use super::acoustics::{self, WindowAcoustics};
use super::cannula::signs::{self, Signs};
use super::heard::{HeardFrames, Note};
use super::presence::Presence;
use super::wave::Wave;
use super::wheezes::{Tones, is_a_tone};
use super::{loudness, quality, stridor};
use crate::math::{around, join, runs};
use crate::model::{
    Airflow, Event, FRAME_HZ, Phase, Pickup, Reason, Source, Span, frames_in, scaled, seconds_at,
    sort_by_start,
};

/// A phase that stands this high over the floor proves that the cannula is in place.
const PROOF_DB: f32 = 1.5;
/// Someone else's snores this close together are one bout.
const OTHERS_GAP_S: f64 = 15.0;
/// Their snoring is reported from this length.
const LEAST_OTHER_S: f64 = 120.0;
/// A tone this close to vibration is part of it.
const VIBRATION_REACH: usize = frames_in(0.5);

pub struct Breathing {
    pub pickup: Pickup,
    pub heard: HeardFrames,
    pub tones: Tones,
    pub acoustics: Vec<WindowAcoustics>,
    /// For the chest.
    pub rate_bpm: Option<f64>,
}

impl Breathing {
    pub fn into_airflow(mut self, recording_s: f64) -> Airflow {
        let confidence = acoustics::phase_confidence(&self.acoustics);
        let loudness = loudness::take_flow(&mut self.heard, confidence);
        // Gain control bends the whole wave.
        let is_levelled = signs::pumped_s(&self.heard.notes).is_some();
        let wave = Wave::take(&mut self.heard, &loudness.flow, confidence).filter(|_| !is_levelled);
        let on_wave: Vec<Range<usize>> = wave.iter().flat_map(Wave::frames).collect();
        let presence = self.presence(wave.as_ref(), loudness.is_rough);

        let proving = self.heard.phases_from(PROOF_DB);
        let mut lost = quality::assess(&self.heard, &proving, &on_wave, presence.as_ref());
        if self.rate_bpm.is_some() {
            // The rhythm is proof enough, and there is no cannula to be off.
            quality::forgive(&mut lost, &[Reason::CannulaOff, Reason::Noise]);
        }
        let signs = Signs::of(&self.heard, &proving, &lost, presence.as_ref());
        let acoustics = acoustics::of_night(&self.acoustics, &loudness, wave.as_ref(), signs);

        // In a rough night the phases are too unsure to say that a loud snore is out of step with them.
        let is_surely_other = !loudness.is_rough || !signs::has_near_snores(&self.heard, &proving);

        let source = Source::Sound(self.pickup);
        let mut airflow = match wave {
            None => Airflow::new(source, recording_s, loudness.flow, &lost),
            Some(wave) => Airflow {
                from_wave: each_second(&on_wave, lost.len()),
                flow_by_loudness: scaled(loudness.flow, &lost),
                ..Airflow::new(source, recording_s, wave.flow, &lost)
            },
        };
        airflow.phases = self.phases(&airflow, &lost);
        airflow.sounds = self.sounds(&airflow.phases, &lost, loudness.is_rough);
        Airflow {
            someone_else_s: someone_else_s(&self.heard.notes).filter(|_| is_surely_other),
            loudness_db: self.heard.loudness_db,
            acoustics,
            breathing_rate_bpm: self.rate_bpm,
            ..airflow
        }
    }

    fn presence(&self, wave: Option<&Wave>, is_rough: bool) -> Option<Presence> {
        let by_wave = wave.map_or(&[][..], |wave| &wave.blocks);
        let heard = &self.heard;
        (self.pickup == Pickup::Cannula)
            .then(|| Presence::of(&heard.blocks, by_wave, &heard.loudness_db, is_rough))
    }

    /// The wave has a sign of its own. Elsewhere the voices say.
    fn phases(&self, airflow: &Airflow, lost: &[Option<Reason>]) -> Vec<Span<Phase>> {
        let is_on_wave = |phase: &Span<Phase>| {
            [phase.start_s, phase.end_s].map(|at_s| airflow.is_from_wave(at_s))
        };
        let mut phases = self.heard.phases_from(f32::MIN);
        phases.retain(|phase| {
            lost[frames_in(phase.start_s)].is_none() && is_on_wave(phase) == [false; 2]
        });
        if !airflow.from_wave.is_empty() {
            let by_sign = airflow.phases_by_sign().into_iter();
            phases.extend(by_sign.filter(|phase| is_on_wave(phase) == [true; 2]));
            phases.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        }
        phases
    }

    fn sounds(
        &mut self,
        phases: &[Span<Phase>],
        lost: &[Option<Reason>],
        is_rough: bool,
    ) -> Vec<Event> {
        let mut sounds = std::mem::take(&mut self.heard.sounds);
        sounds.retain(|snore| lost[frames_in(snore.start_s)].is_none());
        let mut tones = std::mem::take(&mut self.tones).wheezes(&sounds, self.pickup, phases, lost);
        // Rough sound hides many snores, and the loudest harmonic of one passes for a tone.
        if is_rough && self.pickup == Pickup::Cannula {
            tones.retain(|tone| !self.vibrates_near(tone));
        }
        // On the chest, the two phases are too often taken for each other.
        if self.pickup != Pickup::Chest {
            stridor::tell_apart(&mut tones);
        }
        sounds.retain(|snore| !is_a_tone(snore, &tones));
        sounds.extend(tones);
        sort_by_start(&mut sounds);
        sounds
    }

    fn vibrates_near(&self, tone: &Event) -> bool {
        let notes = &self.heard.notes;
        let frames = frames_in(tone.start_s)..frames_in(tone.end_s);
        around(frames, VIBRATION_REACH, notes.len()).any(|i| notes[i].vibrating)
    }
}

fn each_second(stretches: &[Range<usize>], frames: usize) -> Vec<bool> {
    let mut flags = vec![false; frames.div_ceil(FRAME_HZ)];
    for stretch in stretches {
        flags[stretch.start / FRAME_HZ..stretch.end.div_ceil(FRAME_HZ)].fill(true);
    }
    flags
}

fn someone_else_s(notes: &[Note]) -> Option<f64> {
    let snores = runs(notes.len(), |i| notes[i].someone_else);
    let bouts = join(snores, frames_in(OTHERS_GAP_S));
    let length_s = seconds_at(bouts.iter().map(|bout| bout.len()).sum());
    (length_s >= LEAST_OTHER_S).then_some(length_s)
}
