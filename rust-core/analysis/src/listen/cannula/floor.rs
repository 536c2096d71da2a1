//! The steady noise under the breathing, band by band.

use super::bands::{FREEDOM, average, each, sum};
use crate::math::{around, db, quantile};
use crate::model::{BANDS, Bands, Frame, LEAST_POWER, Reason, frames_in};

/// The floor is constant over a block: long enough to hold a rest between breaths, short enough to follow a fan.
pub const BLOCK: usize = frames_in(10.0);
/// The share of a block's frames taken to be free of breath.
const QUIET_SHARE: f32 = 0.04;
/// Frames this close to the quiet ones differ from them by chance.
const CHANCE_DB: f32 = 0.3;
/// A frame this much louder than the quiet ones is a click, however quiet its neighbours are.
const CLICK_DB: f32 = 3.0;
/// Blocks within this reach and this level share their estimates.
const POOL_BLOCKS: usize = 6;
const POOL_DB: f32 = 1.0;
/// Breathing without rests hides the floor, so a quieter block this near shows it better.
const HIDDEN_BLOCKS: usize = 2;

/// One block's quiet frames.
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
    let len = estimates.len();

    // The lowest nearby, then the highest of those: bumps go, and a lasting step stays where it is.
    let mut lowest_db = Vec::with_capacity(len);
    for block in 0..len {
        let levels_db = near(&estimates, block, HIDDEN_BLOCKS).map(|each| each.level_db);
        lowest_db.push(levels_db.fold(f32::MAX, f32::min));
    }

    let mut floors = vec![[LEAST_POWER; BANDS]; len];
    for (block, own) in estimates.iter().enumerate() {
        if let Some(own) = own {
            let nearby_db = &lowest_db[around(block..block + 1, HIDDEN_BLOCKS, len)];
            let target_db = nearby_db.iter().copied().fold(f32::MIN, f32::max);
            floors[block] = pooled(&estimates, block, target_db.min(own.level_db));
        }
    }
    floors
}

fn near(
    estimates: &[Option<Estimate>],
    block: usize,
    reach: usize,
) -> impl Iterator<Item = &Estimate> + Clone {
    estimates[around(block..block + 1, reach, estimates.len())]
        .iter()
        .flatten()
}

/// The mean of the estimates near a block that lie at the target level.
fn pooled(estimates: &[Option<Estimate>], block: usize, target_db: f32) -> Bands {
    let is_alike = |estimate: &&Estimate| (estimate.level_db - target_db).abs() <= POOL_DB;
    let alike = near(estimates, block, POOL_BLOCKS).filter(is_alike);
    let frames: f32 = alike.clone().map(|estimate| estimate.frames).sum();

    let mut floor = [0.0; BANDS];
    for estimate in alike {
        floor = each(|b| floor[b] + estimate.bands[b] * estimate.frames / frames);
    }
    floor
}

fn estimate(block: &[Frame]) -> Option<Estimate> {
    let levels_db: Vec<f32> = block.iter().map(|frame| level_db(&frame.bands)).collect();
    let inner = 1..block.len().saturating_sub(1);
    let mut quiet: Vec<usize> = inner.filter(|&i| is_live(block, i)).collect();

    // Judged by its neighbours, a frame is not chosen for its own lucky dip, which would set the floor too low.
    let beside_db = |i: usize| (levels_db[i - 1] + levels_db[i + 1]) / 2.0;
    let limit_db = quantile(quiet.iter().copied().map(beside_db), QUIET_SHARE)? + CHANCE_DB;
    quiet.retain(|&i| beside_db(i) <= limit_db && levels_db[i] <= limit_db + CLICK_DB);

    let bands = average(quiet.iter().map(|&i| &block[i].bands))?;
    Some(Estimate {
        bands,
        level_db: level_db(&bands),
        frames: quiet.len() as f32,
    })
}

/// A frame's spectrum reaches into its neighbours, so they must have sound too.
fn is_live(block: &[Frame], frame: usize) -> bool {
    let near = &block[around(frame..frame + 1, 2, block.len())];
    near.iter()
        .all(|frame| matches!(frame.fault, None | Some(Reason::Clipping)))
}
