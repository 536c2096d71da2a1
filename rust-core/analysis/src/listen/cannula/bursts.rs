//! Cuts the sound into bursts: each is an inspiration, an expiration, or something else.

use std::ops::Range;

use super::bands::{FREEDOM, average, each, sum};
use super::window::Window;
use crate::math::{db, moving_mean, peak, power, runs};
use crate::model::{BANDS, Bands};
use crate::model::{FRAME_HZ, frames_in};

/// Sound is present where half a second of it stands this many of the noise's own deviations above the floor.
const PRESENT_SD: f32 = 1.2;
/// A dip parts two bursts when it is this deep, or half the smaller one's height if that is less,
/// and in any case more than this many of the noise's deviations.
const PARTING_DB: f32 = 6.0;
const PARTING_SD: f32 = 3.5;
/// A burst's body is the part within this much of its peak: about 40 % of its peak flow.
const BODY_DB: f32 = 15.0;
/// Few single phases are wider than this.
const TWO_PHASES_S: f32 = 2.0;
const SHORTEST_S: f64 = 0.15;

#[derive(Debug, Clone)]
pub struct Burst {
    pub frames: Range<usize>,
    /// The start and end of its body, in seconds within the window.
    pub body_s: (f32, f32),
    /// The frames within 9 dB of its peak, first to last.
    loud: Range<usize>,
    /// The mean spectrum of its loud part, and the floor under it.
    pub heard: Bands,
    pub floor: Bands,
    /// How many frames `heard` averages.
    pub count: f32,
    /// Its peak over the floor.
    pub height_db: f32,
    /// Where its weight lies within its body, from 0 to 1. Expiration rises fast and dies away, so it lies early.
    pub centre: f32,
    /// The share of its loud part that foreign sound covers.
    pub covered: f32,
}

impl Burst {
    pub fn width_s(&self) -> f32 {
        self.body_s.1 - self.body_s.0
    }

    /// The burst with the `foreign` frames left out of its spectrum.
    fn without(&self, window: &Window, foreign: &[bool]) -> Self {
        let clean = self.loud.clone().filter(|&i| !foreign[i]);
        let count = clean.clone().count();
        let mut burst = Self {
            covered: 1.0 - count as f32 / self.loud.len() as f32,
            ..self.clone()
        };
        if (3..self.loud.len()).contains(&count) {
            burst.heard = average(clean.map(|i| &window.frames[i].bands)).unwrap_or(self.heard);
            burst.count = count as f32;
        }
        burst
    }

    /// The spectrum with the floor taken off.
    pub fn excess(&self) -> Bands {
        each(|b| (self.heard[b] - self.floor[b]).max(0.002 * self.floor[b]))
    }
}

/// Each band's part in the height over the floor: its freedom, less where the breath does not reach it.
pub fn band_weights(window: &Window) -> Bands {
    let mut reached = [1e-6; BANDS];
    for i in (0..window.frames.len()).step_by(3) {
        let (heard, floor) = (&window.frames[i].bands, window.floor(i));
        reached = each(|b| reached[b] + (heard[b] / floor[b] - 1.0).clamp(-1.0, 4.0));
    }
    let most = peak(&reached).max(1e-6);
    let weights = each(|b| FREEDOM[b] * (reached[b] / most).max(0.01));
    let total = sum(weights);
    each(|b| weights[b] / total)
}

/// How far a spectrum stands over the floor.
#[inline(always)]
pub fn height_db(heard: &Bands, floor: &Bands, weights: &Bands) -> f32 {
    sum(each(|b| weights[b] * db(heard[b] / floor[b])))
}

/// Cuts one window.
pub struct Cutter<'a> {
    window: &'a Window<'a>,
    /// The height over the floor, smoothed a little for dips and more for presence.
    fine_db: Vec<f32>,
    coarse_db: Vec<f32>,
    noise_sd_db: f32,
}

impl<'a> Cutter<'a> {
    /// `heights_db` has one value a frame.
    pub fn new(window: &'a Window, heights_db: &[f32], weights: &Bands) -> Self {
        Self {
            window,
            fine_db: moving_mean(heights_db, 1)
                .iter()
                .zip(heights_db)
                .map(|(mean, own)| 0.75 * mean + 0.25 * own)
                .collect(),
            coarse_db: moving_mean(heights_db, frames_in(0.2)),
            noise_sd_db: 4.34 * sum(each(|b| weights[b] * weights[b] / FREEDOM[b])).sqrt(),
        }
    }

    fn describe(&self, span: Range<usize>) -> Option<Burst> {
        describe(self.window, &self.fine_db, span, self.noise_sd_db)
    }

    pub fn bursts(&self) -> Vec<Burst> {
        let mut bursts = Vec::new();
        for run in runs(self.fine_db.len(), |i| {
            self.coarse_db[i] > PRESENT_SD * self.noise_sd_db
        }) {
            let mut start = run.start;
            for end in partings(&self.fine_db, run.clone(), PARTING_SD * self.noise_sd_db)
                .into_iter()
                .chain([run.end])
            {
                bursts.extend(self.describe(start..end));
                start = end;
            }
        }
        bursts
    }

    /// The bursts with the `foreign` frames left out of their spectra. A snore fills the dip before the expiration,
    /// so a burst that opens with foreign sound, or is wide enough to be two, is cut where that sound ends.
    pub fn apart_from(&self, bursts: &[Burst], foreign: &[bool]) -> Vec<Burst> {
        let mut parted = Vec::with_capacity(bursts.len());
        for burst in bursts {
            let Range { start, end } = burst.frames;
            let cut = burst.loud.clone().find(|&i| foreign[i]).and_then(|first| {
                (first..end).find(|&i| !foreign[i..(i + 3).min(end)].contains(&true))
            });
            let opens = |cut: &usize| {
                foreign[start..*cut].iter().filter(|&&f| f).count()
                    >= frames_in(0.4).max((cut - start) / 3)
                    || (burst.width_s() > TWO_PHASES_S
                        && (start + frames_in(1.0)..end).contains(cut))
            };
            let halves = cut.filter(opens).and_then(|cut| {
                Some([
                    self.describe(start..cut)?,
                    self.describe(cut..end)
                        .filter(|rest| rest.width_s() >= 0.5)?,
                ])
            });
            let parts = halves
                .as_ref()
                .map_or(std::slice::from_ref(burst), |halves| &halves[..]);
            parted.extend(parts.iter().map(|part| part.without(self.window, foreign)));
        }
        parted
    }
}

fn partings(height_db: &[f32], run: Range<usize>, least_db: f32) -> Vec<usize> {
    let mut found = Vec::new();
    let (mut top, mut dip) = (run.start, run.start);
    for i in run {
        let lower_top = height_db[top].min(height_db[i]);
        if height_db[i] < height_db[dip] {
            dip = i;
        } else if lower_top - height_db[dip] >= (lower_top / 2.0).min(PARTING_DB).max(least_db) {
            found.push(dip);
            (top, dip) = (i, i);
        } else if height_db[i] > height_db[top] {
            (top, dip) = (i, i);
        }
    }
    found
}

fn describe(
    window: &Window,
    height_db: &[f32],
    span: Range<usize>,
    noise_sd_db: f32,
) -> Option<Burst> {
    let present = |i: &usize| height_db[*i] > noise_sd_db;
    let frames = span.clone().find(present)?..span.clone().rfind(present)? + 1;
    if frames.len() < frames_in(SHORTEST_S) {
        return None;
    }
    // Roughly the flow: the floor taken off, and the fourth root of the power.
    let size: Vec<f32> = height_db[frames.clone()]
        .iter()
        .map(|&h| (power(h) - 1.0).max(0.0).sqrt().sqrt())
        .collect();
    let top = peak(&size);
    let edge = top * power(-BODY_DB / 4.0);
    let body = size.iter().position(|&s| s >= edge)?..size.iter().rposition(|&s| s >= edge)? + 1;
    let over = || {
        body.clone()
            .map(|i| (i - body.start, (size[i] - edge).max(0.0) + 1e-9))
    };
    let centre = over().map(|(i, s)| (i as f32 + 0.5) * s).sum::<f32>()
        / over().map(|(_, s)| s).sum::<f32>();
    let is_loud = |i: &usize| size[i - frames.start] >= 0.6 * top;
    let loud = frames.clone().find(is_loud)?..frames.clone().rfind(is_loud)? + 1;
    let at_s = |i: usize| (frames.start + i) as f32 / FRAME_HZ as f32;
    Some(Burst {
        body_s: (at_s(body.start), at_s(body.end)),
        heard: average(window.frames[loud.clone()].iter().map(|frame| &frame.bands))?,
        floor: *window.floor(frames.start + body.start),
        count: loud.len() as f32,
        height_db: peak(&height_db[frames.clone()]),
        centre: centre / body.len() as f32,
        covered: 0.0,
        loud,
        frames,
    })
}
