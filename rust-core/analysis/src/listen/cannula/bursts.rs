//! Cuts the sound into bursts: each is an inspiration, an expiration, or something else.

use std::ops::Range;

use super::bands::{FREEDOM, average, each, sum};
use super::window::Window;
use crate::math::{db, first_to_last, moving_mean, peak, power, runs};
use crate::model::{BANDS, Bands, FRAME_HZ, frames_in};

/// Sound is present where half a second of it stands this many of the noise's own deviations above the floor.
const PRESENT_SD: f32 = 1.2;
/// A dip parts two bursts when it is this deep, or half the smaller one's height if that is less,
/// and in any case more than this many of the noise's deviations.
const PARTING_DB: f32 = 6.0;
const PARTING_SD: f32 = 3.5;
/// A burst's body is the part within this much of its peak: about 40 % of its peak flow.
const BODY_DB: f32 = 15.0;
/// Its loud part is over this share of its peak flow: within 9 dB.
const LOUD_SHARE: f32 = 0.6;
/// Anything shorter is a click.
const SHORTEST_S: f64 = 0.15;
/// Fewer frames than this give no spectrum, and show no end of a foreign sound.
const LEAST_CLEAN_FRAMES: usize = 3;
/// A burst opens with foreign sound if there is this much, and a third of all up to its end.
const OPENING_S: f64 = 0.4;
/// Few single phases are wider than this.
const TWO_PHASES_S: f32 = 2.0;
/// Cut in two, such a burst must leave this much before the cut. Any burst must leave this much after it.
const FIRST_HALF_S: f64 = 1.0;
const SECOND_HALF_S: f32 = 0.5;
/// No band of a burst is taken to have less than this share of its floor, so that ratios exist.
const LEAST_EXCESS: f32 = 0.002;
/// A frame's dip under the floor is chance or a fault, and counts for no more than this.
const LOWEST_HEIGHT_DB: f32 = -1.0;
/// A small relative change of power, in decibels.
const DB_PER_RATIO: f32 = 4.34;

#[derive(Debug, Clone)]
pub struct Burst {
    pub frames: Range<usize>,
    /// In seconds within the window.
    pub body_s: Range<f32>,
    /// The frames of its loud part, first to last.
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
        self.body_s.end - self.body_s.start
    }

    /// The rest between an earlier burst and this one.
    pub fn gap_s(&self, earlier: &Self) -> f32 {
        self.body_s.start - earlier.body_s.end
    }

    /// Whether foreign sound leaves most of it free.
    pub fn is_mostly_clean(&self) -> bool {
        self.covered < 0.5
    }

    /// The spectrum with the floor taken off.
    pub fn excess(&self) -> Bands {
        each(|b| (self.heard[b] - self.floor[b]).max(LEAST_EXCESS * self.floor[b]))
    }

    /// The level of that.
    pub fn level_db(&self) -> f32 {
        db(sum(self.excess()))
    }

    /// The burst with the `foreign` frames left out of its spectrum.
    fn without(mut self, window: &Window, foreign: &[bool]) -> Self {
        let clean = self.loud.clone().filter(|&i| !foreign[i]);
        let count = clean.clone().count();
        self.covered = 1.0 - count as f32 / self.loud.len() as f32;
        if (LEAST_CLEAN_FRAMES..self.loud.len()).contains(&count) {
            self.heard = average(clean.map(|i| &window.frames[i].bands)).unwrap_or(self.heard);
            self.count = count as f32;
        }
        self
    }
}

/// Each band's part in the height over the floor: its freedom, less where the breath does not reach it.
pub fn band_weights(window: &Window) -> Bands {
    let mut reached = [1e-6; BANDS];
    for i in (0..window.frames.len()).step_by(3) {
        let heard = &window.frames[i].bands;
        let floor = window.floor(i);
        // Held to a few times the floor, so that one bang does not choose the bands.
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

/// The same for each frame.
pub fn heights_db(window: &Window, weights: &Bands) -> Vec<f32> {
    let of_frame = |i: usize| height_db(&window.frames[i].bands, window.floor(i), weights);
    (0..window.frames.len())
        .map(|i| of_frame(i).max(LOWEST_HEIGHT_DB))
        .collect()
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
        let fine_db = moving_mean(heights_db, 1)
            .iter()
            .zip(heights_db)
            .map(|(mean, own)| 0.75 * mean + 0.25 * own)
            .collect();
        let noise_variance = sum(each(|b| weights[b] * weights[b] / FREEDOM[b]));
        Self {
            window,
            fine_db,
            coarse_db: moving_mean(heights_db, frames_in(0.2)),
            noise_sd_db: DB_PER_RATIO * noise_variance.sqrt(),
        }
    }

    pub fn bursts(&self) -> Vec<Burst> {
        let is_present = |i: usize| self.coarse_db[i] > PRESENT_SD * self.noise_sd_db;
        let mut bursts = Vec::new();
        for run in runs(self.coarse_db.len(), is_present) {
            let mut start = run.start;
            for parting in self.partings(run.clone()) {
                bursts.extend(self.describe(start..parting));
                start = parting;
            }
            bursts.extend(self.describe(start..run.end));
        }
        bursts
    }

    /// The bursts with the `foreign` frames left out of their spectra.
    pub fn apart_from(&self, bursts: &[Burst], foreign: &[bool]) -> Vec<Burst> {
        let mut parted = Vec::with_capacity(bursts.len());
        for burst in bursts {
            match self.halves(burst, foreign) {
                Some(halves) => {
                    parted.extend(halves.map(|half| half.without(self.window, foreign)))
                }
                None => parted.push(burst.clone().without(self.window, foreign)),
            }
        }
        parted
    }

    /// A snore fills the dip before the expiration, so a burst that opens with foreign sound, or is wide enough to
    /// be two, is cut where that sound ends.
    fn halves(&self, burst: &Burst, foreign: &[bool]) -> Option<[Burst; 2]> {
        let Range { start, end } = burst.frames;
        let is_clean_from =
            |&i: &usize| !foreign[i..(i + LEAST_CLEAN_FRAMES).min(end)].contains(&true);
        let first_foreign = burst.loud.clone().find(|&i| foreign[i])?;
        let cut = (first_foreign..end).find(is_clean_from)?;

        let covered = (start..cut).filter(|&i| foreign[i]).count();
        let opens_foreign = covered >= frames_in(OPENING_S).max((cut - start) / 3);
        let could_be_two = burst.width_s() > TWO_PHASES_S && cut >= start + frames_in(FIRST_HALF_S);
        if !opens_foreign && !could_be_two {
            return None;
        }

        let first = self.describe(start..cut)?;
        let second = self.describe(cut..end)?;
        (second.width_s() >= SECOND_HALF_S).then_some([first, second])
    }

    /// The dips within a run of sound that are deep enough to part it.
    fn partings(&self, run: Range<usize>) -> Vec<usize> {
        let height_db = &self.fine_db;
        let least_db = PARTING_SD * self.noise_sd_db;
        let mut found = Vec::new();
        let mut top = run.start;
        let mut dip = run.start;
        for i in run {
            let lower_top_db = height_db[top].min(height_db[i]);
            let needed_db = (lower_top_db / 2.0).min(PARTING_DB).max(least_db);
            if height_db[i] < height_db[dip] {
                dip = i;
            } else if lower_top_db - height_db[dip] >= needed_db {
                found.push(dip);
                top = i;
                dip = i;
            } else if height_db[i] > height_db[top] {
                top = i;
                dip = i;
            }
        }
        found
    }

    fn describe(&self, span: Range<usize>) -> Option<Burst> {
        let frames = first_to_last(span, |i| self.fine_db[i] > self.noise_sd_db)?;
        if frames.len() < frames_in(SHORTEST_S) {
            return None;
        }
        let heights_db = &self.fine_db[frames.clone()];
        let size: Vec<f32> = heights_db.iter().copied().map(rough_flow).collect();
        let top = peak(&size);
        let edge = top * power(-BODY_DB / 4.0);

        let body = first_to_last(0..size.len(), |i| size[i] >= edge)?;
        let loud = first_to_last(frames.clone(), |i| {
            size[i - frames.start] >= LOUD_SHARE * top
        })?;
        let time_s = |i: usize| (frames.start + i) as f32 / FRAME_HZ as f32;
        Some(Burst {
            body_s: time_s(body.start)..time_s(body.end),
            heard: self.window.mean_spectrum(loud.clone())?,
            floor: *self.window.floor(frames.start + body.start),
            count: loud.len() as f32,
            height_db: peak(heights_db),
            centre: centre(&size[body], edge),
            covered: 0.0,
            loud,
            frames,
        })
    }
}

/// The floor taken off, and the fourth root of the power.
fn rough_flow(height_db: f32) -> f32 {
    (power(height_db) - 1.0).max(0.0).sqrt().sqrt()
}

/// From 0 to 1: where the weight of what stands over the `edge` lies.
fn centre(body: &[f32], edge: f32) -> f32 {
    let mut moment = 0.0;
    let mut total = 0.0;
    for (i, size) in body.iter().enumerate() {
        let weight = (size - edge).max(0.0) + 1e-9;
        moment += (i as f32 + 0.5) * weight;
        total += weight;
    }
    moment / total / body.len() as f32
}
