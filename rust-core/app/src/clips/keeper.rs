//! Holds the last few minutes of sound, and cuts clips from it as events become known.

use std::collections::VecDeque;
use std::ops::Range;

use nares_analysis::{Decimator, Event};
use nares_formats::audio::flac_bytes;

use super::{Clip, KeepAudio, Shelf, telling, with_margins};
use crate::store::Folder;

const BUDGET_BYTES: u64 = 60_000_000;
/// No clip is written with less free space than this: scoring the night comes first.
const LEAST_FREE_BYTES: u64 = 100 << 20;
/// An event is known at most this long after its clip starts: two windows of the listener, the event and its margin.
const HELD_S: f64 = 540.0;
/// The whole night is kept in pieces of this length.
const PIECE_S: f64 = 60.0;

/// Unbroken sound at one rate.
struct Run {
    source_hz: u32,
    decimator: Decimator,
    start_s: f64,
    /// How many samples have been let go from the front.
    dropped: usize,
    samples: VecDeque<i16>,
}

impl Run {
    fn index(&self, at_s: f64) -> usize {
        (((at_s - self.start_s) * self.decimator.rate_hz()).round() as usize)
            .saturating_sub(self.dropped)
            .min(self.samples.len())
    }

    fn time_s(&self, index: usize) -> f64 {
        self.start_s + (self.dropped + index) as f64 / self.decimator.rate_hz()
    }
}

pub struct Keeper {
    folder: Folder,
    shelf: Shelf,
    keep: KeepAudio,
    pub budget_bytes: u64,
    runs: VecDeque<Run>,
    clips: Vec<Clip>,
    /// Everything before this has been kept or passed over.
    decided_s: f64,
    /// Whether audio was given up for want of space.
    pub gave_up: bool,
}

impl Keeper {
    pub fn new(folder: &Folder, night_id: i64, keep: KeepAudio) -> Self {
        let (shelf, runs, clips) = (Shelf::of(folder, night_id), VecDeque::new(), Vec::new());
        Self {
            folder: folder.clone(),
            shelf,
            keep,
            budget_bytes: BUDGET_BYTES,
            runs,
            clips,
            decided_s: 0.0,
            gave_up: false,
        }
    }

    /// Takes sound that starts at `at_s`.
    pub fn push(&mut self, at_s: f64, samples: &[f32], rate_hz: u32) {
        if self.keep == KeepAudio::Nothing {
            return;
        }
        let continues = |run: &Run| {
            run.source_hz == rate_hz && (at_s - run.time_s(run.samples.len())).abs() < 0.05
        };
        if !self.runs.back().is_some_and(continues) {
            let decimator = Decimator::for_rate(rate_hz);
            let samples = VecDeque::with_capacity(((HELD_S + 2.0) * decimator.rate_hz()) as usize);
            self.runs
                .iter_mut()
                .last()
                .into_iter()
                .for_each(|run| run.samples.shrink_to_fit());
            self.runs.push_back(Run {
                source_hz: rate_hz,
                decimator,
                start_s: at_s,
                dropped: 0,
                samples,
            });
        }
        let mut decimated = Vec::new();
        if let Some(run) = self.runs.back_mut() {
            run.decimator.push(samples, &mut decimated);
            run.samples.extend(
                decimated
                    .iter()
                    .map(|x| (x * 32768.0 + 0.5f32.copysign(*x)) as i16),
            );
        }
        if self.keep == KeepAudio::All && at_s >= self.decided_s + PIECE_S {
            self.cut(self.decided_s..at_s - 1.0);
        }
        for run in &mut self.runs {
            let old = run.index(at_s - HELD_S);
            run.samples.drain(..old);
            run.dropped += old;
        }
        while self.runs.len() > 1 && self.runs.front().is_some_and(|run| run.samples.is_empty()) {
            self.runs.pop_front();
        }
    }

    /// Keeps the clips that end by `known_s`. `events` are all those so far, in order.
    pub fn keep_events(&mut self, events: &[Event], known_s: f64) {
        let from = events.partition_point(|event| with_margins(event).end <= self.decided_s);
        for event in events[from..]
            .iter()
            .take_while(|event| {
                self.keep == KeepAudio::Events && with_margins(event).end <= known_s
            })
            .collect::<Vec<_>>()
        {
            let is_full = self.bytes() > self.budget_bytes - self.budget_bytes / 50;
            if is_full
                && self
                    .clips
                    .iter()
                    .all(|clip| clip.worth(events) >= telling(event))
            {
                self.decided_s = with_margins(event).end;
                continue;
            }
            self.cut(with_margins(event));
            while self.bytes() > self.budget_bytes && self.drop_least(events) {}
        }
    }

    fn bytes(&self) -> u64 {
        self.clips.iter().map(|clip| clip.bytes).sum()
    }

    /// Removes the least telling clip, and says whether there was one.
    pub fn drop_least(&mut self, events: &[Event]) -> bool {
        let worths = self.clips.iter().map(|clip| clip.worth(events)).enumerate();
        worths
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(least, _)| self.clips.remove(least).remove())
            .is_some()
    }

    fn cut(&mut self, span_s: Range<f64>) {
        self.decided_s = span_s.end;
        for run in &self.runs {
            let part = run.index(span_s.start)..run.index(span_s.end);
            if part.len() < 64 {
                continue;
            }
            let samples: Vec<i16> = run.samples.range(part.clone()).copied().collect();
            let flac = flac_bytes(&samples, run.decimator.rate_hz().round() as u32)
                .ok()
                .filter(|_| self.folder.free_bytes() >= LEAST_FREE_BYTES);
            let clip = flac.and_then(|flac| {
                self.shelf
                    .add(run.time_s(part.start)..run.time_s(part.end), &flac)
                    .ok()
            });
            self.gave_up |= clip.is_none();
            self.clips.extend(clip);
        }
    }

    /// Keeps what is left to keep, and removes the clips that the final score has no event for.
    pub fn finish(&mut self, events: &[Event]) {
        if self.keep == KeepAudio::All {
            return self.cut(self.decided_s..f64::from(u32::MAX));
        }
        self.keep_events(events, f64::MAX);
        self.clips
            .retain(|clip| clip.worth(events) > 0.0 || !clip.remove());
    }
}

#[cfg(test)]
mod tests {
    use nares_analysis::EventKind;
    use nares_simulate::{Acoustics, Plan};

    use super::*;

    fn kept(keep: KeepAudio, budget_bytes: u64) -> Vec<Range<f64>> {
        let temporary = tempfile::tempdir().unwrap();
        let mut keeper = Keeper {
            budget_bytes,
            ..Keeper::new(&Folder::create(temporary.path()).unwrap(), 1, keep)
        };
        let events = [
            (EventKind::Apnea, 50.0, 12.0),
            (EventKind::Apnea, 150.0, 30.0),
            (EventKind::Hypopnea, 250.0, 30.0),
            (EventKind::Apnea, 700.0, 25.0),
        ];
        let events =
            events.map(|(kind, start_s, length_s)| Event::new(kind, start_s, start_s + length_s));
        for (second, block) in Plan::calm(1, 800.0)
            .breathe()
            .sound(&Acoustics::default())
            .enumerate()
        {
            keeper.push(second as f64, &block, 8_000);
            keeper.keep_events(&events, second as f64 - 200.0);
        }
        keeper.finish(&events);
        keeper
            .shelf
            .clips()
            .into_iter()
            .map(|clip| clip.span_s)
            .collect()
    }

    #[test]
    fn events_are_kept_with_their_breaths_and_the_most_telling_stay_within_the_budget() {
        assert_eq!(
            kept(KeepAudio::Events, BUDGET_BYTES),
            [40.0..72.0, 140.0..190.0, 240.0..290.0, 690.0..735.0]
        );
        assert_eq!(
            kept(KeepAudio::Events, 850_000),
            [140.0..190.0, 690.0..735.0]
        );
    }

    #[test]
    fn all_or_nothing_can_be_kept() {
        let pieces = kept(KeepAudio::All, 0);
        assert!(
            pieces.windows(2).all(|pair| pair[0].end == pair[1].start) && pieces[0].start == 0.0
        );
        assert!(pieces.last().unwrap().end > 799.9);
        assert_eq!(kept(KeepAudio::Nothing, 0), []);
    }
}
