//! The lightweight wheeze search. A wheeze is a track of peaks through at least N lines of the spectrogram, so it
//! must cross one of every Nth line. Only those probes are computed, and their neighbours for as long as
//! a probe's peak carries on in them.

mod lines;
mod peaks;
#[cfg(test)]
mod tests;
mod track;
mod usual;

use std::collections::BTreeMap;

use crate::model::Pickup;
use lines::Lines;
use peaks::{Criteria, Peak};

/// A pitch is settled at most this long after its sound.
pub const LOOK_AHEAD_S: f64 = 0.5;

/// Sound in, and out the pitch of any wheeze at each moment.
pub struct Search {
    lines: Lines,
    next_probe: u64,
    /// The lines after the last probe that its walk computed, which the next walk may need again.
    ahead: Vec<Vec<Peak>>,
    /// The pitch in each line that holds a wheeze and has not been passed yet.
    pitches_hz: BTreeMap<u64, f32>,
}

impl Search {
    pub fn new(rate_hz: f32, pickup: Pickup) -> Self {
        let criteria = Criteria::of(pickup);
        let lines = Lines::new(rate_hz, criteria);
        Self {
            lines,
            next_probe: criteria.shortest,
            ahead: Vec::new(),
            pitches_hz: BTreeMap::new(),
        }
    }

    pub fn push(&mut self, sound: &[f32]) {
        self.lines.push(sound);
        while self.lines.reach(self.next_probe + self.shortest() - 1) {
            self.look_around(self.next_probe);
            self.lines.forget_before(self.next_probe + 1);
            self.next_probe += self.shortest();
        }
    }

    /// The pitch at a sample, zero if there is no wheeze, or `None` until that is settled. Earlier ones are dropped.
    pub fn take_pitch_hz(&mut self, sample: u64) -> Option<f32> {
        let line = (sample + self.lines.hop / 2) / self.lines.hop;
        while self
            .pitches_hz
            .first_key_value()
            .is_some_and(|(&first, _)| first < line)
        {
            self.pitches_hz.pop_first();
        }
        (line + self.shortest() <= self.next_probe)
            .then(|| self.pitches_hz.get(&line).copied().unwrap_or(0.0))
    }

    fn shortest(&self) -> u64 {
        self.lines.criteria.shortest
    }

    fn look_around(&mut self, probe: u64) {
        let known = std::mem::take(&mut self.ahead);
        let peaks = self.lines.probe(probe);
        if peaks.is_empty() {
            return;
        }
        let (shortest, lines) = (self.shortest(), &mut self.lines);
        let mut stretch = walk(&peaks, shortest, |step| {
            known
                .get((shortest - 1 - step) as usize)
                .cloned()
                .unwrap_or_else(|| lines.peaks(probe - step))
        });
        self.ahead = walk(&peaks, shortest, |step| lines.peaks(probe + step));
        let first = probe - stretch.len() as u64;
        stretch.reverse();
        stretch.push(peaks);
        stretch.extend_from_slice(&self.ahead);
        self.mark(first, &stretch);
    }

    /// Notes every wheeze in a stretch of lines that starts with line `first`.
    fn mark(&mut self, first: u64, stretch: &[Vec<Peak>]) {
        for (start, lines) in (first..).zip(stretch.windows(self.shortest() as usize)) {
            self.pitches_hz.extend(
                (start..).zip(track::best(lines, self.lines.criteria.track_db).unwrap_or_default()),
            );
        }
    }
}

/// The lines 1, 2, … steps from a probe, for as long as one of its peaks carries on, and short of the next probe.
fn walk(
    probe: &[Peak],
    shortest: u64,
    mut line_at: impl FnMut(u64) -> Vec<Peak>,
) -> Vec<Vec<Peak>> {
    let mut ends = probe.to_vec();
    let carry_on = |step| {
        let line = line_at(step);
        ends = track::carried_on(&ends, &line);
        (!ends.is_empty()).then_some(line)
    };
    (1..shortest).map_while(carry_on).collect()
}
