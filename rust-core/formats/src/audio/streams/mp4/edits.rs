//! The edit list, by which an editor trims a recording without coding it again.

use super::atom::Fields;
use crate::audio::refusal;
use crate::audio::stream::Edit;
use crate::error::Result;

/// A cut or pause up to this long at either end is the encoder's lead-in or padding, and is ignored.
const LONGEST_LEAD_IN_S: f64 = 0.3;

pub struct Clocks {
    pub movie_tick_s: f64,
    pub track_tick_s: f64,
    /// The time of the first packet.
    pub start_s: f64,
    /// Unknown for a file in fragments, whose list was written before them.
    pub length_s: Option<f64>,
}

pub fn parse(list: &[u8], clocks: &Clocks) -> Result<Vec<Edit>> {
    let mut edits = entries(list, clocks).unwrap_or_default();
    if let Some(first) = edits.first_mut() {
        first.pause_s = unless_slight(first.pause_s);
        first.start_s = unless_slight(first.start_s);
    }
    if let Some(last) = edits.last_mut()
        && clocks
            .length_s
            .is_none_or(|length_s| length_s - last.end_s <= LONGEST_LEAD_IN_S)
    {
        last.end_s = f64::INFINITY;
    }

    let steps_back = |pair: &[Edit]| pair[1].start_s < pair[0].end_s - LONGEST_LEAD_IN_S;
    if edits.windows(2).any(steps_back) {
        return Err(refusal::of_kind("edited to repeat or reorder its parts"));
    }
    Ok(edits)
}

fn unless_slight(length_s: f64) -> f64 {
    if length_s > LONGEST_LEAD_IN_S {
        length_s
    } else {
        0.0
    }
}

fn entries(list: &[u8], clocks: &Clocks) -> Option<Vec<Edit>> {
    let mut fields = Fields::new(list)?;
    let mut edits = Vec::new();
    let mut pause_s = 0.0;
    let count = fields.word()?;
    for number in 1..=count {
        let length_ticks = fields.time()?;
        let start_ticks = fields.time()?;
        let _speed = fields.word()?;

        let mut length_s = length_ticks as f64 * clocks.movie_tick_s;
        if fields.is_all_ones(start_ticks) {
            pause_s += length_s;
            continue;
        }
        if number == count && length_ticks == 0 {
            length_s = f64::INFINITY;
        }
        let start_s = (start_ticks as f64 * clocks.track_tick_s - clocks.start_s).max(0.0);
        edits.push(Edit {
            pause_s: std::mem::take(&mut pause_s),
            start_s,
            end_s: start_s + length_s,
        });
    }
    Some(edits)
}
