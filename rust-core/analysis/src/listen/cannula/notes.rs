//! What is noted about each frame, for the night's losses and doubts.

use super::bands::{average, each, sum};
use super::bursts::height_db;
use super::floor::BLOCK;
use super::labelling::Labelling;
use super::voices::Voice;
use super::window::Window;
use crate::listen::heard::Note;
use crate::math::{db, power};
use crate::model::{BANDS, Bands, Frame, frames_in};

/// Below this height over the floor, a breath of half the usual flow cannot be told from no breath.
const LEAST_MARGIN_DB: f32 = 1.2;
/// Gain control is looked for in stretches of this many frames.
const PUMPING: usize = frames_in(1.0);
/// It lifts the noise by at least this, and by the same in every band within this.
const PUMPED_DB: f32 = 4.0;
const EVEN_DB: f32 = 1.2;

pub fn of(window: &Window, labelling: &Labelling, someone_else: &[bool]) -> Vec<Note> {
    let floors = window.floors.iter();
    let drowned: Vec<bool> = floors.map(|floor| drowns(floor, labelling)).collect();
    let stretches = window.frames.chunks(PUMPING).enumerate();
    let pumped: Vec<bool> = stretches
        .map(|(i, frames)| is_pumped(frames, window.floor(i * PUMPING)))
        .collect();

    let foreign = &labelling.comparison.foreign;
    let note = |i: usize| Note {
        fault: window.frames[i].fault,
        foreign: foreign[i],
        vibrating: labelling.vibrating[i],
        pumped: pumped[i / PUMPING] && foreign[i],
        drowned: drowned[i / BLOCK],
        someone_else: someone_else[i],
    };
    (0..window.frames.len()).map(note).collect()
}

/// Whether a usual breath of every voice would stand too little over this floor.
fn drowns(floor: &Bands, labelling: &Labelling) -> bool {
    let is_drowned = |voice: &Voice| {
        let level = power(voice.level_db);
        let usual_breath = each(|b| floor[b] + level * voice.timbre[b]);
        height_db(&usual_breath, floor, &labelling.weights) < LEAST_MARGIN_DB
    };
    !labelling.voices.is_empty() && labelling.voices.iter().all(is_drowned)
}

/// Whether some frames hold the floor's own noise, turned up. Breath lifts some bands more than others.
fn is_pumped(frames: &[Frame], floor: &Bands) -> bool {
    let Some(heard) = average(frames.iter().map(|frame| &frame.bands)) else {
        return false;
    };
    let rises_db = each(|b| db(heard[b] / floor[b]));
    let rise_db = sum(rises_db) / BANDS as f32;
    let variance = sum(each(|b| (rises_db[b] - rise_db).powi(2))) / BANDS as f32;
    rise_db >= PUMPED_DB && variance.sqrt() <= EVEN_DB
}
