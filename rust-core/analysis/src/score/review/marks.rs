//! The events and the lost time of a night, as its edits leave them.

use std::ops::Range;

use serde::Serialize;

use super::edit::{Edit, Refusal};
use crate::model::{Event, EventKind, Findings, Reason, SHORTEST_EVENT_S, Unusable, laid_over};

/// Times that have passed through JSON are the same within this.
const SAME_S: f64 = 0.001;

/// What the reviewer has made of an event.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Standing {
    /// Nothing yet, and the scorer counted it.
    Counted,
    /// Nothing yet, and the scorer did not.
    Uncounted,
    /// Accepted, changed or added.
    Accepted,
    /// Rejected.
    Rejected,
}

/// An apnea, a hypopnea or a candidate for one.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Mark {
    /// As it is now.
    pub event: Event,
    /// What the reviewer has made of it.
    pub standing: Standing,
    /// Whether its middle lies in time that the reviewer has left out. Then it never counts.
    pub is_left_out: bool,
    /// Its place among the scorer's candidates, from the likeliest. An added one has none.
    pub(super) rank: Option<usize>,
    /// Whether its edges or its kind are the reviewer's, so that it must be measured anew.
    pub(super) is_redrawn: bool,
}

/// A night under review.
#[derive(Debug, Clone)]
pub struct Revision<'a> {
    pub(crate) automatic: &'a Findings,
    pub(super) marks: Vec<Mark>,
    /// The time that the reviewer has left out, in order and apart.
    pub(crate) left_out: Vec<Unusable>,
}

impl Mark {
    /// Whether it is in the index.
    pub fn counts(&self) -> bool {
        !self.is_left_out && matches!(self.standing, Standing::Counted | Standing::Accepted)
    }

    /// Whether the reviewer has yet to settle it.
    pub(crate) fn is_open(&self) -> bool {
        matches!(self.standing, Standing::Counted | Standing::Uncounted)
    }

    fn overlaps(&self, span_s: &Range<f64>) -> bool {
        self.event.start_s + SAME_S < span_s.end && self.event.end_s > span_s.start + SAME_S
    }
}

impl<'a> Revision<'a> {
    /// Before any edit.
    pub fn of(automatic: &'a Findings) -> Self {
        let counted = automatic
            .events
            .iter()
            .filter(|event| event.is_respiratory());
        let mut marks = ranked(counted, Standing::Counted, 0);
        marks.extend(ranked(
            automatic.uncounted.iter(),
            Standing::Uncounted,
            marks.len(),
        ));
        let mut revision = Self {
            automatic,
            marks,
            left_out: Vec::new(),
        };
        revision.sort();
        revision
    }

    /// In order of their start.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    /// A refused edit changes nothing.
    pub fn apply(&mut self, edit: Edit) -> Result<(), Refusal> {
        if self.automatic.rei.is_none() {
            return Err(Refusal::Unscored);
        }
        match edit {
            Edit::Reject { at_s } => {
                let number = self.find(at_s)?;
                self.marks[number].standing = Standing::Rejected;
                Ok(())
            }
            Edit::Accept { at_s } => self.change(at_s, |_| {}),
            Edit::Retype { at_s, class } => self.change(at_s, |event| class.give_to(event)),
            Edit::Move {
                at_s,
                start_s,
                end_s,
            } => {
                self.check_event(start_s..end_s)?;
                self.change(at_s, |event| {
                    event.start_s = start_s;
                    event.end_s = end_s;
                })
            }
            Edit::Add {
                class,
                start_s,
                end_s,
            } => {
                self.check_event(start_s..end_s)?;
                let mut event = Event::new(EventKind::Apnea, start_s, end_s);
                class.give_to(&mut event);
                self.accept(event, None)
            }
            Edit::Unusable { start_s, end_s } => self.leave_out(start_s..end_s, Reason::Marked),
            Edit::Awake { start_s, end_s } => self.leave_out(start_s..end_s, Reason::Awake),
        }
    }

    fn find(&self, at_s: f64) -> Result<usize, Refusal> {
        let starts_there = |mark: &Mark| (mark.event.start_s - at_s).abs() < SAME_S;
        self.marks
            .iter()
            .position(starts_there)
            .ok_or(Refusal::NoSuchEvent)
    }

    fn change(&mut self, at_s: f64, change: impl FnOnce(&mut Event)) -> Result<(), Refusal> {
        let number = self.find(at_s)?;
        let mut event = self.marks[number].event.clone();
        change(&mut event);
        self.accept(event, Some(number))
    }

    /// It takes the place of the mark of this number, and of any under it that do not count.
    fn accept(&mut self, event: Event, replaced: Option<usize>) -> Result<(), Refusal> {
        let span_s = event.start_s..event.end_s;
        let mut losses = self.automatic.unusable.iter().chain(&self.left_out);
        if losses.any(|lost| holds_middle(lost, &event)) {
            return Err(Refusal::InLostTime);
        }
        let mut others = self
            .marks
            .iter()
            .enumerate()
            .filter(|(number, _)| Some(*number) != replaced);
        if others.any(|(_, mark)| mark.counts() && mark.overlaps(&span_s)) {
            return Err(Refusal::Overlaps);
        }

        let before = replaced.map(|number| self.marks.remove(number));
        let is_as_found = |mark: &Mark| {
            let was = &mark.event;
            !mark.is_redrawn && was.kind == event.kind && (was.start_s..was.end_s) == span_s
        };
        let is_redrawn = !before.as_ref().is_some_and(is_as_found);
        self.marks.retain(|mark| !mark.overlaps(&span_s));
        self.marks.push(Mark {
            event,
            standing: Standing::Accepted,
            is_left_out: false,
            rank: before.and_then(|mark| mark.rank),
            is_redrawn,
        });
        self.sort();
        Ok(())
    }

    fn leave_out(&mut self, span_s: Range<f64>, reason: Reason) -> Result<(), Refusal> {
        self.check_span(&span_s)?;
        let span = Unusable {
            reason,
            start_s: span_s.start,
            end_s: span_s.end,
        };
        for mark in &mut self.marks {
            mark.is_left_out |= holds_middle(&span, &mark.event);
        }
        self.left_out = laid_over(&self.left_out, &[span]);
        Ok(())
    }

    fn check_span(&self, span_s: &Range<f64>) -> Result<(), Refusal> {
        let is_within = span_s.start >= 0.0 && span_s.end <= self.automatic.recording_s;
        if is_within && !span_s.is_empty() {
            Ok(())
        } else {
            Err(Refusal::OutsideTheNight)
        }
    }

    fn check_event(&self, span_s: Range<f64>) -> Result<(), Refusal> {
        self.check_span(&span_s)?;
        if span_s.end - span_s.start < SHORTEST_EVENT_S - SAME_S {
            return Err(Refusal::TooShort);
        }
        Ok(())
    }

    fn sort(&mut self) {
        self.marks
            .sort_by(|a, b| a.event.start_s.total_cmp(&b.event.start_s));
    }
}

fn ranked<'a>(
    events: impl Iterator<Item = &'a Event>,
    standing: Standing,
    first_rank: usize,
) -> Vec<Mark> {
    let probability = |event: &Event| event.probability.unwrap_or(1.0);
    let mut events: Vec<&Event> = events.collect();
    events.sort_by(|a, b| probability(b).total_cmp(&probability(a)));
    let mark = |(event, rank): (&Event, usize)| Mark {
        event: event.clone(),
        standing,
        is_left_out: false,
        rank: Some(rank),
        is_redrawn: false,
    };
    events.into_iter().zip(first_rank..).map(mark).collect()
}

fn holds_middle(lost: &Unusable, event: &Event) -> bool {
    (lost.start_s..lost.end_s).contains(&event.start_s.midpoint(event.end_s))
}
