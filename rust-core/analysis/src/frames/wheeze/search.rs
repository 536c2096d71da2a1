//! Probes every Nth line, and walks from a probe that has peaks.

use std::collections::BTreeMap;

use super::lines::Lines;
use super::peaks::{Criteria, Peak};
use super::track;
use crate::model::Pickup;

/// A pitch is settled at most this long after its sound.
pub const LOOK_AHEAD_S: f64 = 0.5;

/// Sound in, and out the pitch of any wheeze at each moment.
pub struct Search {
    pub(super) lines: Lines,
    next_probe: u64,
    /// The lines after the last probe that its walk computed, which the next walk may need again.
    ahead: Vec<Vec<Peak>>,
    /// The pitch in each line that holds a wheeze and has not been passed yet.
    pub(super) pitches_hz: BTreeMap<u64, f32>,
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
        while let Some(first) = self.pitches_hz.first_entry()
            && *first.key() < line
        {
            first.remove();
        }
        let is_settled = line + self.shortest() <= self.next_probe;
        is_settled.then(|| self.pitches_hz.get(&line).copied().unwrap_or(0.0))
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

        let shortest = self.shortest();
        let behind = walk(&peaks, shortest, |step| {
            let from_last_probe = shortest - step;
            match known.get(from_last_probe as usize - 1) {
                Some(line) => line.clone(),
                None => self.lines.peaks(probe - step),
            }
        });
        self.ahead = walk(&peaks, shortest, |step| self.lines.peaks(probe + step));

        let first = probe - behind.len() as u64;
        let mut stretch = behind;
        stretch.reverse();
        stretch.push(peaks);
        stretch.extend_from_slice(&self.ahead);
        self.mark(first, &stretch);
    }

    /// Notes every wheeze in a stretch of lines that starts with line `first`.
    pub(super) fn mark(&mut self, first: u64, stretch: &[Vec<Peak>]) {
        let shortest_wheezes = stretch.windows(self.shortest() as usize);
        for (start, lines) in (first..).zip(shortest_wheezes) {
            if let Some(pitches_hz) = track::best(lines, self.lines.criteria.track_db) {
                self.pitches_hz.extend((start..).zip(pitches_hz));
            }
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
    let mut lines = Vec::new();
    for step in 1..shortest {
        let line = line_at(step);
        ends = track::carried_on(&ends, &line);
        if ends.is_empty() {
            break;
        }
        lines.push(line);
    }
    lines
}
