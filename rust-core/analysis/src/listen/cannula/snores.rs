//! Which foreign sounds are this sleeper's snores. A snore belongs to a breath: it comes at the same point of
//! inspiration after inspiration, which a cough, a clock, speech or a fan does not.

use std::ops::Range;

use super::bands::{average, each, sum};
use super::window::Window;
use crate::math::{db, join, median, rounded, runs};
use crate::model::{BANDS, Bands};
use crate::model::{Event, EventKind, frames_in, seconds_at};

const LENGTHS_S: (f64, f64) = (0.2, 3.5);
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
/// Like sounds keep step with the breath when this share of them lead it by the same time, within this.
const IN_STEP: (f32, f64) = (0.55, 0.6);
/// This many like, pitched sounds that do not keep step are someone else's snores.
const OTHER_SNORES: usize = 4;
/// A lone snore counts if it is pitched like one and ends a pause of this length.
const GASP_PAUSE_S: f64 = 7.0;
const HIGHEST_PITCH_HZ: f32 = 300.0;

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
        other.frames.start.abs_diff(self.frames.start) <= frames_in(NEAR_S)
            && sum(each(|b| (other.shape_db[b] - self.shape_db[b]).powi(2)))
                < BANDS as f32 * ALIKE_DB * ALIKE_DB
    }
}

fn describe(
    window: &Window,
    run: Range<usize>,
    out_starts: &[usize],
    inspiration_db: Option<f32>,
) -> Option<Sound> {
    let level_db = |i: usize| window.frames[i].level_db();
    let top_db = run.clone().map(level_db).fold(f32::MIN, f32::max);
    let is_core = |i: &usize| level_db(*i) >= top_db - CORE_DB;
    let frames = run.clone().find(is_core)?..run.clone().rfind(is_core)? + 1;
    let (heard, floor) = (
        average(
            window.frames[frames.clone()]
                .iter()
                .map(|frame| &frame.bands),
        )?,
        window.floor(frames.start),
    );
    // Bands far below the strongest hold the breath, not this sound.
    let levels_db = each(|b| db(heard[b] + 0.002 * sum(heard)));
    let pitches: Vec<f32> = window.frames[frames.clone()]
        .iter()
        .map(|frame| frame.pitch_hz)
        .filter(|&hz| hz > 0.0)
        .collect();
    let middle = frames.start.midpoint(frames.end);
    let breath = out_starts.partition_point(|&start| start <= middle);
    let is_low = heard[..LOW_BANDS].iter().sum::<f32>() > 0.5 * sum(heard);
    // Without either sign, it could be a plain inspiration that the voices have missed.
    let vibrates = median(
        window.frames[frames.clone()]
            .iter()
            .map(|frame| frame.vibration),
    ) >= Some(1.0);
    let is_loud = inspiration_db.is_some_and(|usual_db| {
        crate::math::quantile(frames.clone().map(level_db), 0.6) > Some(usual_db + LOUDER_DB)
    });
    let lead_s = out_starts
        .get(breath)
        .filter(|_| {
            (vibrates || is_loud)
                && is_low
                && (LENGTHS_S.0..=LENGTHS_S.1).contains(&seconds_at(frames.len()))
        })
        .map(|start| seconds_at(start - middle));
    let is_sound = db(sum(heard) / sum(*floor)) >= LEAST_HEIGHT_DB;
    is_sound.then(|| Sound {
        shape_db: each(|b| levels_db[b] - sum(levels_db) / BANDS as f32),
        level_db: db(sum(heard)),
        pitch_hz: median(pitches.iter().copied()).filter(|_| 4 * pitches.len() >= frames.len()),
        lead_s: lead_s.filter(|lead_s| LEADS_S.contains(lead_s)),
        frames,
        breath,
    })
}

/// `out_starts` are the frames at which expirations are first heard clearly. Times are within the window.
/// Beside the snores, it marks the frames of like sounds that keep coming out of step: someone else's.
pub fn find(
    window: &Window,
    foreign: &[bool],
    flow: &[f32],
    out_starts: &[usize],
    inspiration_db: Option<f32>,
) -> (Vec<Event>, Vec<bool>) {
    let runs = join(runs(foreign.len(), |i| foreign[i]), 2);
    let sounds: Vec<Sound> = runs
        .into_iter()
        .filter_map(|run| describe(window, run, out_starts, inspiration_db))
        .collect();
    let is_snore = |sound: &&Sound| {
        let Some(lead_s) = sound.lead_s else {
            return false;
        };
        let alike = sounds.iter().filter(|other| sound.is_like(other));
        let in_step = alike.clone().filter(|other| {
            other
                .lead_s
                .is_some_and(|other_s| (other_s - lead_s).abs() <= IN_STEP.1)
        });
        let follows = in_step
            .clone()
            .any(|other| other.breath.abs_diff(sound.breath) == 1);
        let in_step = in_step.count();
        let pause = sound
            .frames
            .start
            .checked_sub(frames_in(GASP_PAUSE_S))
            .map(|from| &flow[from..sound.frames.start - frames_in(1.0)]);
        let usual = flow
            .iter()
            .skip(sound.frames.end)
            .take(frames_in(3.0))
            .fold(0.0, |size, f| f.abs().max(size));
        let is_gasp = sound.pitch_hz.is_some_and(|hz| hz < HIGHEST_PITCH_HZ)
            && pause.is_some_and(|flow| flow.iter().all(|f| f.abs() < 0.2 * usual));
        let alike = alike.count();
        ((in_step >= 3 && follows) || (is_gasp && alike == in_step))
            && in_step as f32 >= IN_STEP.0 * alike as f32
    };
    let event = |sound: &Sound| Event {
        pitch_hz: sound.pitch_hz.map(|hz| rounded(hz, 0)),
        level_db: Some(rounded(sound.level_db, 1)),
        ..Event::new(
            EventKind::Snore,
            seconds_at(sound.frames.start),
            seconds_at(sound.frames.end),
        )
    };
    let (own, rest): (Vec<&Sound>, Vec<&Sound>) = sounds.iter().partition(is_snore);
    let mut others = vec![false; foreign.len()];
    for sound in rest.iter().filter(|sound| {
        sound.pitch_hz.is_some_and(|hz| hz < HIGHEST_PITCH_HZ)
            && !own.iter().any(|snore| snore.is_like(sound))
    }) {
        others[sound.frames.clone()]
            .fill(rest.iter().filter(|other| sound.is_like(other)).count() >= OTHER_SNORES);
    }
    (own.into_iter().map(event).collect(), others)
}
