//! For how long a person was proved to be at the cannula, and when only the room was heard.

use std::ops::Range;

use super::heard::{BLOCK, Block, Overlap, Rhythm, frames_of};
use crate::math::{join, quantile, runs};
use crate::model::frames_in;

/// Snores and events hide the order of the phases for a while, so proof on both sides covers this long.
const BRIDGE: usize = frames_in(900.0) / BLOCK;
/// A steady sound is the room's from this length, if breathing was proved for as long at another time.
const LEAST_ROOM: usize = frames_in(540.0) / BLOCK;
/// It is this far under the breath. A sleeper whose two phases merely sound alike is not.
const ROOM_UNDER_DB: f32 = 6.0;
/// It goes on across this much that is unclear.
const ROOM_GAP: usize = frames_in(360.0) / BLOCK;

/// One person's rests usually fall under this share of the breath's height. Two people's seldom come together.
const FILLED_REST: f32 = 0.2;
/// A stranger in this share of the time is another breath, and perhaps the sleeper's own.
const STRANGER_SHARE: f32 = 0.08;
/// Either must hold in this share of the night.
const OVERLAPPED_SHARE: f32 = 0.4;

pub struct Presence {
    /// In order, in frames, as is the next.
    pub proven: Vec<Range<usize>>,
    pub room: Vec<Range<usize>>,
    pub second_breath: bool,
}

impl Presence {
    /// `by_wave` are the blocks in which the pressure wave agrees with the sound, which no room can imitate.
    pub fn of(
        blocks: &[Block],
        by_wave: &[Range<usize>],
        loudness_db: &[f32],
        is_rough: bool,
    ) -> Self {
        let frames = loudness_db.len();
        let mut rhythms: Vec<Rhythm> = blocks.iter().map(|block| block.rhythm).collect();
        for stretch in by_wave {
            rhythms[stretch.clone()].fill(Rhythm::Breathing);
        }
        let runs_of = |wanted| runs(rhythms.len(), |i| rhythms[i] == wanted);
        let breathing = runs_of(Rhythm::Breathing);
        let has_a_person = breathing.iter().map(Range::len).sum::<usize>() >= LEAST_ROOM;

        let level_db = |runs: &[Range<usize>]| {
            let frames = runs
                .iter()
                .flat_map(|run| frames_of(run, frames))
                .step_by(11);
            quantile(frames.map(|i| loudness_db[i]), 0.9).unwrap_or(f32::MIN)
        };
        let mut room = join(runs_of(Rhythm::Room), ROOM_GAP);
        room.retain(|run| has_a_person && run.len() >= LEAST_ROOM);
        if !room.is_empty() {
            let breath_db = level_db(&breathing);
            room.retain(|run| level_db(std::slice::from_ref(run)) < breath_db - ROOM_UNDER_DB);
        }
        let in_frames =
            |all: Vec<Range<usize>>| all.iter().map(|run| frames_of(run, frames)).collect();
        Self {
            proven: in_frames(join(breathing, BRIDGE)),
            room: in_frames(room),
            second_breath: has_second_breath(blocks, by_wave, is_rough),
        }
    }
}

/// No room reaches the wave. A rough night follows the loudest sound, so there a stranger hides nothing.
fn has_second_breath(blocks: &[Block], by_wave: &[Range<usize>], is_rough: bool) -> bool {
    let is_by_loudness = |i: &usize| !by_wave.iter().any(|stretch| stretch.contains(i));
    let overlaps = (0..blocks.len())
        .filter(is_by_loudness)
        .map(|i| blocks[i].overlap);
    let is_overlapped = |overlap: &Overlap| {
        overlap.rest_filled >= Some(FILLED_REST)
            || (!is_rough && overlap.stranger >= STRANGER_SHARE)
    };
    overlaps.filter(is_overlapped).count() as f32 > OVERLAPPED_SHARE * blocks.len() as f32
}
