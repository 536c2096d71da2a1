//! Cheyne-Stokes breathing: cycles that wax and wane smoothly. An obstructive cycle ends abruptly, in its largest breath.

mod cycles;

use crate::math::{around, first_to_last, median, rounded};
use crate::model::{ApneaType, Body, EFFORT_HZ, Event, EventKind};
use crate::score::night::Night;
use crate::sensors::at_breathing_rates;
use cycles::Cycle;

/// This share of a period's cycles must be smooth.
const SMOOTH_SHARE: f32 = 0.7;
/// The definition's shortest cycle. Without a belt, one measured a little shorter is still suspected.
const SHORTEST_CYCLE_S: f32 = 40.0;
const SHORTEST_SUSPECTED_S: f32 = 38.0;
/// The definition asks for three events in a row. Without effort to show that they are central, three smooth cycles
/// turn up by chance in a healthy night.
const LEAST_SUSPECTED_CYCLES: usize = 4;

/// With a belt: this many central events in a row, and this many of them within this long, which is five an hour.
pub const LEAST_IN_A_ROW: usize = 3;
pub const LEAST_IN_WINDOW: usize = 10;
const WINDOW_S: usize = 7200;
/// In a central hypopnea the effort fades as the flow does, to under this share of that at the peak.
const CENTRAL_EFFORT: f32 = 0.5;
/// Where the last shallow breaths move next to no air, the trough passes for an obstructive apnea. It is central all
/// the same if the effort fades to this share.
const FADED_EFFORT: f32 = 0.33;
/// The effort at a trough or a peak is judged over this long on each side.
const EFFORT_REACH_S: usize = 5;

/// `events` are the apneas and hypopneas. Without a belt, the pattern can only be suspected.
pub fn periods(night: &Night, events: &[Event], has_belt: bool) -> Vec<Event> {
    let cycles = cycles::find(&night.traces.excursion);
    if has_belt {
        by_the_rule(
            &only_central(cycles, night.body, events),
            night.traces.monitoring_s,
        )
    } else {
        suspected(&cycles)
    }
}

fn suspected(cycles: &[Cycle]) -> Vec<Event> {
    smooth_series(cycles, LEAST_SUSPECTED_CYCLES)
        .filter_map(|series| period(series, SHORTEST_SUSPECTED_S))
        .collect()
}

/// The AASM's rule.
fn by_the_rule(central_cycles: &[Cycle], monitoring_s: f64) -> Vec<Event> {
    let mut periods = Vec::new();
    let mut troughs_s = Vec::new();
    // A cycle lies between two events, so there is one event more than there are cycles.
    for series in smooth_series(central_cycles, LEAST_IN_A_ROW - 1) {
        if let Some(period) = period(series, SHORTEST_CYCLE_S) {
            periods.push(period);
            troughs_s.push(series[0].start_s);
            troughs_s.extend(series.iter().map(|cycle| cycle.end_s));
        }
    }

    let is_frequent = troughs_s
        .windows(LEAST_IN_WINDOW)
        .any(|some| some[LEAST_IN_WINDOW - 1] - some[0] <= WINDOW_S);
    if is_frequent && monitoring_s >= WINDOW_S as f64 {
        periods
    } else {
        Vec::new()
    }
}

fn smooth_series(cycles: &[Cycle], least_cycles: usize) -> impl Iterator<Item = &[Cycle]> {
    cycles
        .chunk_by(Cycle::leads_to)
        .filter_map(move |series| smooth_part(series, least_cycles))
}

/// The part of a series from its first smooth cycle to its last, if enough of that is smooth.
fn smooth_part(series: &[Cycle], least_cycles: usize) -> Option<&[Cycle]> {
    let part = &series[first_to_last(0..series.len(), |i| series[i].is_smooth)?];
    let smooth = part.iter().filter(|cycle| cycle.is_smooth).count();
    let is_enough = smooth >= least_cycles && smooth as f32 >= SMOOTH_SHARE * part.len() as f32;
    is_enough.then_some(part)
}

/// A series of cycles as an event, if its cycle is as long as `shortest_s`.
fn period(series: &[Cycle], shortest_s: f32) -> Option<Event> {
    let cycle_s = median(series.iter().map(Cycle::length_s))?;
    let start_s = series.first()?.start_s as f64;
    let end_s = series.last()?.end_s as f64;
    (cycle_s >= shortest_s).then(|| Event {
        cycle_s: Some(rounded(cycle_s, 0)),
        ..Event::new(EventKind::CheyneStokes, start_s, end_s)
    })
}

/// The cycles with a central event at each end.
fn only_central(mut cycles: Vec<Cycle>, body: &Body, events: &[Event]) -> Vec<Cycle> {
    let belts: Vec<Vec<f32>> = body.efforts().map(at_breathing_rates).collect();
    cycles.retain(|cycle| {
        is_central(cycle.start_s, cycle.top_s, events, &belts)
            && is_central(cycle.end_s, cycle.top_s, events, &belts)
    });
    cycles
}

/// Whether a trough is a central apnea or hypopnea.
fn is_central(trough_s: usize, top_s: usize, events: &[Event], belts: &[Vec<f32>]) -> bool {
    let from_s = trough_s as f64 - EFFORT_REACH_S as f64;
    let to_s = trough_s as f64 + EFFORT_REACH_S as f64;
    let next = events.get(events.partition_point(|event| event.end_s < from_s));
    let Some(event) = next.filter(|event| event.start_s <= to_s) else {
        return false;
    };
    let most = match event.apnea_type {
        Some(ApneaType::Central) => return true,
        Some(_) => FADED_EFFORT,
        None if event.mouth_air => FADED_EFFORT,
        None => CENTRAL_EFFORT,
    };
    belts
        .iter()
        .all(|belt| effort_at(trough_s, belt) < most * effort_at(top_s, belt))
}

fn effort_at(time_s: usize, belt: &[f32]) -> f32 {
    let sample = time_s * EFFORT_HZ;
    let near = around(sample..sample, EFFORT_REACH_S * EFFORT_HZ, belt.len());
    belt[near].iter().map(|value| value.abs()).sum()
}
