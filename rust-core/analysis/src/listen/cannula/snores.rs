//! Which foreign sounds are this sleeper's snores. A snore belongs to a breath: it comes at the same point of
//! inspiration after inspiration, which a cough, a clock, speech or a fan does not.

use std::ops::{Range, RangeInclusive};

use super::bands::{each, sum};
use super::labelling::Labelling;
use super::window::Window;
use crate::listen::heard::HeardPhase;
use crate::math::{db, first_to_last, join, median, peak_size, quantile, rounded, runs};
use crate::model::{BANDS, Bands, Event, EventKind, Frame, Phase, frames_in, seconds_at};

/// A snore lasts no longer than an inspiration.
const LENGTHS_S: RangeInclusive<f64> = 0.2..=3.5;
/// A sound's extent is the part within this of its peak.
const CORE_DB: f32 = 18.0;
/// It must stand this far over the floor.
const LEAST_HEIGHT_DB: f32 = 8.0;
/// Most of a snore's power is in these bands, below 2.25 kHz.
const LOW_BANDS: usize = 10;
/// A snore that does not vibrate clearly is at least this much louder than a plain inspiration.
const LOUDER_DB: f32 = 3.0;
/// From a snore's middle to the start of the expiration after it.
const LEADS_S: Range<f64> = 0.05..2.2;
/// Sounds are compared with those this near in time, and are alike when their spectra differ by less than this.
const NEAR_S: f64 = 22.0;
const ALIKE_DB: f32 = 5.5;
/// Bands under this share of a sound's power hold the breath, not the sound.
const LEAST_BAND_SHARE: f32 = 0.002;
/// Like sounds are in step when they lead the expiration by the same time, within this.
const IN_STEP_S: f64 = 0.6;
/// They are snores when this many of them are in step, and this share.
const LEAST_IN_STEP: usize = 3;
const IN_STEP_SHARE: f32 = 0.55;
/// This many like, pitched sounds that do not keep step are someone else's snores.
const OTHER_SNORES: usize = 4;
/// A lone snore counts if it is pitched like one and ends a pause of this length.
const GASP_PAUSE_S: f64 = 7.0;
/// The pause is judged up to this long before the snore, which may begin softly.
const GASP_ONSET_S: f64 = 1.0;
/// Its flow stays under this share of the peak that follows within this long.
const GASP_PAUSE_SHARE: f32 = 0.2;
const GASP_AFTER_S: f64 = 3.0;
/// A snore's pitch is lower than this.
const HIGHEST_PITCH_HZ: f32 = 300.0;

pub struct Snores {
    /// Times are within the window.
    pub own: Vec<Event>,
    /// For each frame, whether it holds one of some like sounds that keep coming out of step.
    pub someone_else: Vec<bool>,
}

struct Sound {
    frames: Range<usize>,
    /// Its spectrum in dB, less its mean.
    shape_db: Bands,
    level_db: f32,
    pitch_hz: Option<f32>,
    /// None unless it is as long and as low as a snore, and sits where an inspiration would.
    lead_s: Option<f64>,
    /// The number of the expiration after it.
    breath: usize,
}

impl Sound {
    fn is_like(&self, other: &Self) -> bool {
        let is_near = other.frames.start.abs_diff(self.frames.start) <= frames_in(NEAR_S);
        let squares = each(|b| (other.shape_db[b] - self.shape_db[b]).powi(2));
        is_near && sum(squares) < BANDS as f32 * ALIKE_DB * ALIKE_DB
    }

    fn has_snore_pitch(&self) -> bool {
        self.pitch_hz.is_some_and(|hz| hz < HIGHEST_PITCH_HZ)
    }

    fn leads_by(&self, lead_s: f64) -> bool {
        self.lead_s
            .is_some_and(|own_s| (own_s - lead_s).abs() <= IN_STEP_S)
    }

    fn is_snore(&self, all: &[Self], flow: &[f32]) -> bool {
        let Some(lead_s) = self.lead_s else {
            return false;
        };
        let alike: Vec<&Self> = all.iter().filter(|other| self.is_like(other)).collect();
        let mut in_step = alike.clone();
        in_step.retain(|other| other.leads_by(lead_s));

        let has_neighbour = in_step
            .iter()
            .any(|other| other.breath.abs_diff(self.breath) == 1);
        let is_in_series = in_step.len() >= LEAST_IN_STEP && has_neighbour;
        let is_lone_gasp = in_step.len() == alike.len() && self.is_gasp(flow);
        let keeps_step = in_step.len() as f32 >= IN_STEP_SHARE * alike.len() as f32;
        (is_in_series || is_lone_gasp) && keeps_step
    }

    fn is_gasp(&self, flow: &[f32]) -> bool {
        let Range { start, end } = self.frames;
        let Some(pause_start) = start.checked_sub(frames_in(GASP_PAUSE_S)) else {
            return false;
        };
        let pause = &flow[pause_start..start - frames_in(GASP_ONSET_S)];
        let after = &flow[end..(end + frames_in(GASP_AFTER_S)).min(flow.len())];
        let limit = GASP_PAUSE_SHARE * peak_size(after);
        self.has_snore_pitch() && pause.iter().all(|value| value.abs() < limit)
    }

    fn event(&self) -> Event {
        Event {
            pitch_hz: self.pitch_hz.map(|hz| rounded(hz, 0)),
            level_db: Some(rounded(self.level_db, 1)),
            ..Event::new(
                EventKind::Snore,
                seconds_at(self.frames.start),
                seconds_at(self.frames.end),
            )
        }
    }
}

pub fn find(window: &Window, labelling: &Labelling, flow: &[f32], phases: &[HeardPhase]) -> Snores {
    let foreign = &labelling.comparison.foreign;
    let out_starts = expiration_starts(phases, foreign);
    let inspiration_db = labelling.inspiration().map(|voice| voice.level_db);
    let sounds: Vec<Sound> = join(runs(foreign.len(), |i| foreign[i]), 2)
        .into_iter()
        .filter_map(|run| describe(window, run, &out_starts, inspiration_db))
        .collect();

    let (own, rest): (Vec<&Sound>, Vec<&Sound>) = sounds
        .iter()
        .partition(|sound| sound.is_snore(&sounds, flow));
    let mut someone_else = vec![false; foreign.len()];
    for sound in &rest {
        if is_someone_elses(sound, &own, &rest) {
            someone_else[sound.frames.clone()].fill(true);
        }
    }
    Snores {
        own: own.into_iter().map(Sound::event).collect(),
        someone_else,
    }
}

fn is_someone_elses(sound: &Sound, own: &[&Sound], rest: &[&Sound]) -> bool {
    sound.has_snore_pitch()
        && !own.iter().any(|snore| snore.is_like(sound))
        && rest.iter().filter(|other| sound.is_like(other)).count() >= OTHER_SNORES
}

/// The frames at which expirations are first heard clearly.
fn expiration_starts(phases: &[HeardPhase], foreign: &[bool]) -> Vec<usize> {
    phases
        .iter()
        .filter(|phase| phase.kind == Phase::Expiration && phase.clear_db > 0.0)
        .filter_map(|phase| phase.frames.clone().find(|&i| !foreign[i]))
        .collect()
}

fn describe(
    window: &Window,
    run: Range<usize>,
    out_starts: &[usize],
    inspiration_db: Option<f32>,
) -> Option<Sound> {
    let level_db = |i: usize| window.frames[i].level_db();
    let top_db = run.clone().map(level_db).fold(f32::MIN, f32::max);
    let core = first_to_last(run, |i| level_db(i) >= top_db - CORE_DB)?;
    let heard = window.mean_spectrum(core.clone())?;
    if db(sum(heard) / sum(*window.floor(core.start))) < LEAST_HEIGHT_DB {
        return None;
    }

    let frames = &window.frames[core.clone()];
    let middle = core.start.midpoint(core.end);
    let breath = out_starts.partition_point(|&start| start <= middle);
    let lead_s = out_starts
        .get(breath)
        .map(|start| seconds_at(start - middle))
        .filter(|lead_s| {
            LEADS_S.contains(lead_s) && could_be_snore(frames, &heard, inspiration_db)
        });
    Some(Sound {
        frames: core,
        shape_db: shape_db(&heard),
        level_db: db(sum(heard)),
        pitch_hz: pitch_hz(frames),
        lead_s,
        breath,
    })
}

fn could_be_snore(frames: &[Frame], spectrum: &Bands, inspiration_db: Option<f32>) -> bool {
    let has_length = LENGTHS_S.contains(&seconds_at(frames.len()));
    let is_low = spectrum[..LOW_BANDS].iter().sum::<f32>() > 0.5 * sum(*spectrum);
    // Without either of these signs, it could be a plain inspiration that the voices have missed.
    let vibrates = median(frames.iter().map(|frame| frame.vibration)) >= Some(1.0);
    let level_db = quantile(frames.iter().map(Frame::level_db), 0.6);
    let is_loud = inspiration_db.is_some_and(|usual_db| level_db > Some(usual_db + LOUDER_DB));
    has_length && is_low && (vibrates || is_loud)
}

fn shape_db(spectrum: &Bands) -> Bands {
    let least = LEAST_BAND_SHARE * sum(*spectrum);
    let levels_db = each(|b| db(spectrum[b] + least));
    let mean_db = sum(levels_db) / BANDS as f32;
    each(|b| levels_db[b] - mean_db)
}

/// None unless a quarter of the frames have a pitch.
fn pitch_hz(frames: &[Frame]) -> Option<f32> {
    let pitches_hz = frames
        .iter()
        .map(|frame| frame.pitch_hz)
        .filter(|&hz| hz > 0.0);
    let is_pitched = 4 * pitches_hz.clone().count() >= frames.len();
    median(pitches_hz).filter(|_| is_pitched)
}
