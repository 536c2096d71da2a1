//! The patterns as a review leaves them.

use std::ops::Range;

use super::found::Patterns;
use super::periodic::{LEAST_IN_A_ROW, LEAST_IN_WINDOW};
use crate::model::{
    ApneaType, Event, EventKind, Findings, SHORTEST_EVENT_S, Span, Unusable, outside,
};

impl Patterns {
    /// The scorer's, without the time that is left out. `counted` are the reviewer's apneas and hypopneas.
    pub fn revised(automatic: &Findings, left_out: &[Unusable], counted: &[Event]) -> Self {
        let mut stages = Vec::new();
        for stage in &automatic.stages {
            for Range { start, end } in outside(stage.start_s..stage.end_s, left_out) {
                stages.push(Span {
                    kind: stage.kind,
                    start_s: start,
                    end_s: end,
                });
            }
        }
        let cut = |kind| {
            let events = automatic.events_of(kind);
            events
                .flat_map(|event| pieces(event, left_out))
                .collect::<Vec<_>>()
        };
        let periods = cut(EventKind::CheyneStokes);
        let was_by_effort = automatic.cheyne_stokes.is_some_and(|found| found.by_effort);
        let is_cut = !automatic.events_of(EventKind::CheyneStokes).eq(&periods);

        Self {
            stages,
            runs: cut(EventKind::FlowLimitation),
            is_by_effort: was_by_effort
                && (!is_cut || has_enough_events(&periods))
                && 2 * central(counted, &periods) >= central(&automatic.events, &periods),
            periods,
        }
    }
}

/// What is left of a run or a period, where that is still long enough to be one.
fn pieces(whole: &Event, left_out: &[Unusable]) -> Vec<Event> {
    let least_cycles = (LEAST_IN_A_ROW - 1) as f64;
    let shortest_s = whole
        .cycle_s
        .map_or(SHORTEST_EVENT_S, |cycle_s| least_cycles * cycle_s);
    let piece = |span_s: Range<f64>| Event {
        start_s: span_s.start,
        end_s: span_s.end,
        recovery: whole
            .recovery
            .map(|recovers| recovers && span_s.end == whole.end_s),
        ..whole.clone()
    };
    let all = outside(whole.start_s..whole.end_s, left_out)
        .into_iter()
        .map(piece);
    all.filter(|piece| piece == whole || piece.length_s() >= shortest_s)
        .collect()
}

/// A cycle lies between two events.
fn has_enough_events(periods: &[Event]) -> bool {
    let events = |period: &Event| Some((period.length_s() / period.cycle_s?).round() + 1.0);
    periods.iter().filter_map(events).sum::<f64>() >= LEAST_IN_WINDOW as f64
}

/// How many central apneas lie in the periods. Without them, the breathing is only periodic.
fn central(events: &[Event], periods: &[Event]) -> usize {
    let is_within = |event: &Event| {
        let next = periods.get(periods.partition_point(|period| period.end_s <= event.start_s));
        next.is_some_and(|period| period.start_s < event.end_s)
    };
    let is_central =
        |event: &&Event| event.apnea_type == Some(ApneaType::Central) && is_within(event);
    events.iter().filter(is_central).count()
}
