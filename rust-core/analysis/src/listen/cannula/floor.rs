//! The steady noise under the breathing, band by band.

use super::bands::{FREEDOM, average, each, sum};
use crate::math::{around, db, quantile_in};
use crate::model::{BANDS, Bands, LEAST_POWER};
use crate::model::{Frame, Reason, frames_in};

/// The floor is constant over a block: long enough to hold a rest between breaths, short enough to follow a fan.
pub const BLOCK: usize = frames_in(10.0);
/// The share of a block's frames taken to be free of breath.
const QUIET_SHARE: f32 = 0.04;
/// Frames this close to the quiet ones differ from them by chance.
const CHANCE_DB: f32 = 0.3;
/// Blocks within this reach and this level share their estimates.
const POOL_BLOCKS: usize = 6;
const POOL_DB: f32 = 1.0;
/// Breathing without rests hides the floor, so a quieter block this near shows it better.
const HIDDEN_BLOCKS: usize = 2;

/// Gain control is looked for in stretches of this length.
pub const PUMPING: usize = frames_in(1.0);
/// It lifts the noise by at least this, and by the same in every band within this.
const PUMPED_DB: f32 = 4.0;
const EVEN_DB: f32 = 1.2;

struct Estimate {
    bands: Bands,
    level_db: f32,
    frames: f32,
}

/// The mean level of the bands, each counting by its freedom.
fn level_db(bands: &Bands) -> f32 {
    sum(each(|b| FREEDOM[b] * db(bands[b]))) / sum(FREEDOM)
}

/// One floor for each block of `frames`.
pub fn floors(frames: &[Frame]) -> Vec<Bands> {
    let estimates: Vec<Option<Estimate>> = frames.chunks(BLOCK).map(estimate).collect();
    let near = |i: usize, reach: usize| {
        estimates[around(i..i + 1, reach, estimates.len())]
            .iter()
            .flatten()
    };
    // The lowest nearby, then the highest of those: bumps go, and a lasting step stays where it is.
    let lowest: Vec<f32> = (0..estimates.len())
        .map(|i| {
            near(i, HIDDEN_BLOCKS)
                .map(|e| e.level_db)
                .fold(f32::MAX, f32::min)
        })
        .collect();
    let floor = |i: usize| {
        let own_db = estimates[i].as_ref()?.level_db;
        let target_db = lowest[around(i..i + 1, HIDDEN_BLOCKS, lowest.len())]
            .iter()
            .fold(f32::MIN, |a, &b| a.max(b))
            .min(own_db);
        let alike = near(i, POOL_BLOCKS).filter(|e| (e.level_db - target_db).abs() <= POOL_DB);
        let frames: f32 = alike.clone().map(|e| e.frames).sum();
        Some(alike.fold([0.0; BANDS], |total, e| {
            each(|b| total[b] + e.bands[b] * e.frames / frames)
        }))
    };
    (0..estimates.len())
        .map(|i| floor(i).unwrap_or([LEAST_POWER; BANDS]))
        .collect()
}

fn estimate(block: &[Frame]) -> Option<Estimate> {
    let is_live = |i: usize| {
        block[around(i..i + 1, 2, block.len())]
            .iter()
            .all(|f| matches!(f.fault, None | Some(Reason::Clipping)))
    };
    let levels: Vec<f32> = block.iter().map(|frame| level_db(&frame.bands)).collect();
    let live: Vec<usize> = (1..block.len().saturating_sub(1))
        .filter(|&i| is_live(i))
        .collect();
    // Judged by its neighbours, a frame is not chosen for its own lucky dip, which would set the floor too low.
    let beside = |i: usize| (levels[i - 1] + levels[i + 1]) / 2.0;
    let limit_db = quantile_in(
        &mut live.iter().map(|&i| beside(i)).collect::<Vec<_>>(),
        QUIET_SHARE,
    )? + CHANCE_DB;
    let quiet: Vec<usize> = live
        .into_iter()
        .filter(|&i| beside(i) <= limit_db && levels[i] <= limit_db + 3.0)
        .collect();
    let bands = average(quiet.iter().map(|&i| &block[i].bands))?;
    Some(Estimate {
        bands,
        level_db: level_db(&bands),
        frames: quiet.len() as f32,
    })
}

/// Whether some frames hold the floor's own noise, turned up. Breath lifts some bands more than others.
pub fn is_pumped(frames: &[Frame], floor: &Bands) -> bool {
    let Some(heard) = average(frames.iter().map(|frame| &frame.bands)) else {
        return false;
    };
    let rises_db = each(|b| db(heard[b] / floor[b]));
    let rise_db = sum(rises_db) / BANDS as f32;
    let spread_db = (sum(each(|b| (rises_db[b] - rise_db).powi(2))) / BANDS as f32).sqrt();
    rise_db >= PUMPED_DB && spread_db <= EVEN_DB
}
