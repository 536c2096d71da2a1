//! Where the wave has proved itself. The phone must show that it passes one, and then each stretch that it lasted.

use std::ops::Range;

use crate::listen::heard::{BLOCK, Block, WaveSigns, frames_of};
use crate::math::{around, mean_of, median, runs};
use crate::model::frames_in;

/// A block is clear with this agreement and no more than this noise. Rumble that leaks under a phone's corners
/// reaches either, but seldom both.
const CLEAR_AGREEMENT: f32 = 0.7;
const CLEAR_NOISE: f32 = 0.02;
/// A phone passes the wave if this share of the compared blocks are clear, and agree this well. What leaks from
/// snores that start abruptly agrees less.
const LEAST_PROVING_SHARE: f32 = 0.02;
const PROVING_AGREEMENT: f32 = 0.8;

/// A block is judged with those within this reach. Snoring blurs the comparison, so their usual signs may be poorer.
const REACH: usize = frames_in(140.0) / BLOCK;
const LEAST_AGREEMENT: f32 = 0.2;
const MOST_NOISE: f32 = 0.5;
/// When the clip slips, the wave falls far more than the sound. Snores move the two apart by less than this.
const LEAST_SIZE: f32 = 0.4;
/// A stretch gives up this much at each end, in which the wave may have failed unseen.
const MARGIN: usize = frames_in(100.0) / BLOCK;
/// What is left must outlast any event, so that two changes of source cannot make one.
const SHORTEST: usize = frames_in(300.0) / BLOCK;

pub struct Proof {
    /// The blocks in which the wave can be used, in order.
    pub stretches: Vec<Range<usize>>,
    /// Of the last clear block.
    pub signs: WaveSigns,
}

pub fn is_clear(signs: &WaveSigns) -> bool {
    signs.agreement >= Some(CLEAR_AGREEMENT)
        && signs.noise.is_some_and(|noise| noise <= CLEAR_NOISE)
}

/// `by_wave` and `by_loudness` are the two flows, each on a scale of its own.
pub fn find(blocks: &[Block], by_wave: &[f32], by_loudness: &[f32]) -> Option<Proof> {
    let len = blocks.len();
    let clear: Vec<usize> = (0..len)
        .filter(|&i| blocks[i].wave.as_ref().is_some_and(is_clear))
        .collect();
    let agreement = |i: usize| blocks[i].wave?.agreement;
    let compared = (0..len).filter_map(agreement).count();
    let proves = |&&i: &&usize| agreement(i) >= Some(PROVING_AGREEMENT);
    let signs = blocks[*clear.last()?].wave?;
    if (clear.iter().filter(proves).count() as f32) < LEAST_PROVING_SHARE * compared as f32 {
        return None;
    }

    let [wave_air, loud_air] = [by_wave, by_loudness].map(|flow| air_in_blocks(flow, len));
    let usual_ratio = median(clear.iter().map(|&i| wave_air[i] / loud_air[i]))?;
    let holds = |block: usize| {
        let near = around(block..block + 1, REACH, len);
        let all = blocks[near.clone()].iter().filter_map(|block| block.wave);
        let air = |all: &[f32]| all[near.clone()].iter().sum::<f32>();
        blocks[block]
            .wave
            .is_some_and(|own| own.corners == signs.corners)
            && median(all.clone().filter_map(|each| each.agreement)) >= Some(LEAST_AGREEMENT)
            && median(all.filter_map(|each| each.noise)) <= Some(MOST_NOISE)
            && air(&wave_air) >= LEAST_SIZE * usual_ratio * air(&loud_air)
    };

    let mut stretches = runs(len, holds);
    for stretch in &mut stretches {
        stretch.start += if stretch.start > 0 { MARGIN } else { 0 };
        stretch.end = if stretch.end < len {
            stretch.end.saturating_sub(MARGIN)
        } else {
            len
        };
    }
    stretches.retain(|stretch| stretch.len() >= SHORTEST.min(len));
    (!stretches.is_empty()).then_some(Proof { stretches, signs })
}

fn air_in_blocks(flow: &[f32], blocks: usize) -> Vec<f32> {
    let of_block = |i: usize| {
        mean_of(
            flow[frames_of(&(i..i + 1), flow.len())]
                .iter()
                .map(|value| value.abs()),
        )
    };
    (0..blocks).map(of_block).collect()
}
