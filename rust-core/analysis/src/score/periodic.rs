//! Cheyne-Stokes breathing: cycles that wax and wane smoothly. An obstructive cycle ends abruptly, in its largest breath.

use super::events::apnea_type::at_breathing_rates;
use super::excursion::{Excursion, STEP_HZ};
use super::limitation::share_pct;
use super::traces::Traces;
use crate::math::{around, median, moving_mean, peak, rounded};
use crate::model::{ApneaType, CheyneStokes, EFFORT_HZ, Event, EventKind};

/// A little wider than the 40 to 120 s of the definition, since single cycles vary.
const CYCLES_S: std::ops::RangeInclusive<usize> = 34..=140;
/// The definition asks for three events in a row. Without effort to show that they are central, three smooth cycles
/// turn up by chance in a healthy night.
const LEAST_CYCLES: usize = 4;
/// Each trough is under this share of the peaks beside it.
const DEPTH: f32 = 0.55;
/// Neighbouring cycles differ in length by less than this factor.
const REGULAR: f32 = 1.5;
/// The rise is timed between these shares of the way from trough to peak.
const RISE: (f32, f32) = (0.2, 0.85);
/// A smooth rise takes at least this share of the cycle, this many breaths, and this share of the fall's time.
const SMOOTH: (f32, f32, f32) = (0.1, 1.2, 0.5);
/// This share of a period's cycles must be smooth.
const SMOOTH_SHARE: f32 = 0.7;

/// With a belt: this many central events in a row, and this many of them within this long, which is five an hour.
const LEAST_IN_A_ROW: usize = 3;
const LEAST_IN_WINDOW: usize = 10;
const WINDOW_S: usize = 7200;
const SHORTEST_CYCLE_S: f32 = 40.0;
/// In a central hypopnea the effort fades as the flow does, to under this share of that at the peak.
const CENTRAL_EFFORT: f32 = 0.5;
/// The effort at a trough or a peak is judged over this long on each side.
const EFFORT_REACH_S: usize = 5;

/// The periods of Cheyne-Stokes breathing in a night.
pub struct Periodic {
    pub periods: Vec<Event>,
    by_effort: bool,
}

impl Periodic {
    pub fn figures(&self, monitoring_s: f64) -> Option<CheyneStokes> {
        let cycle_s = median(
            self.periods
                .iter()
                .filter_map(|period| Some(period.cycle_s? as f32)),
        )?;
        Some(CheyneStokes {
            periods: self.periods.len() as u32,
            share_pct: share_pct(self.periods.iter(), monitoring_s),
            cycle_s: cycle_s.into(),
            by_effort: self.by_effort,
        })
    }
}

/// From one trough to the next, in seconds.
#[derive(Clone, Copy)]
struct Cycle {
    start: usize,
    top: usize,
    end: usize,
    is_smooth: bool,
}

/// Alternating troughs and peaks of the size, starting with a trough. A flat trough is given by its middle.
fn turns(size: &[f32]) -> Vec<usize> {
    let (mut found, mut extreme) = (Vec::new(), 0);
    for i in 0..size.len() {
        let seeks_trough = found.len() % 2 == 0;
        if (size[i] < size[extreme]) == seeks_trough && size[i] != size[extreme] {
            extreme = i;
        } else if seeks_trough
            && DEPTH * size[i] > size[extreme]
            && size[i] > 0.3 * peak(&size[around(i..i, 60, size.len())])
        {
            let level = size[extreme] + 0.05 * peak(&size[i..(i + 30).min(size.len())]);
            let low = (found.last().copied().unwrap_or(0)..i).filter(|&j| size[j] <= level);
            found.push(
                low.clone()
                    .next()
                    .unwrap_or(extreme)
                    .midpoint(low.into_iter().next_back().unwrap_or(extreme)),
            );
            extreme = i;
        } else if !seeks_trough && size[i] < DEPTH * size[extreme] {
            found.push(extreme);
            extreme = i;
        }
    }
    found
}

fn cycles(excursion: &Excursion) -> Vec<Cycle> {
    let size = moving_mean(
        &excursion
            .breathing
            .iter()
            .copied()
            .step_by(STEP_HZ)
            .collect::<Vec<_>>(),
        1,
    );
    let cycle = |three: &[usize]| {
        let &[start, top, end] = three else {
            return None;
        };
        let level = |trough: usize, share: f32| size[trough] + share * (size[top] - size[trough]);
        let rise_s = (start..top)
            .take_while(|&i| size[i] < level(start, RISE.1))
            .filter(|&i| size[i] > level(start, RISE.0))
            .count() as f32;
        let fall_s = (top..end)
            .rev()
            .take_while(|&i| size[i] < level(end, RISE.1))
            .filter(|&i| size[i] > level(end, RISE.0))
            .count() as f32;
        let least_s =
            (SMOOTH.0 * (end - start) as f32).max(SMOOTH.1 * excursion.period_s[top * STEP_HZ]);
        let is_smooth = rise_s >= least_s.max(SMOOTH.2 * fall_s) && fall_s >= least_s;
        let is_usable = excursion.usable[start * STEP_HZ..end * STEP_HZ]
            .iter()
            .all(|&usable| usable);
        (is_usable && CYCLES_S.contains(&(end - start))).then_some(Cycle {
            start,
            top,
            end,
            is_smooth,
        })
    };
    turns(&size)
        .windows(3)
        .step_by(2)
        .filter_map(cycle)
        .collect()
}

impl Cycle {
    fn length_s(&self) -> f32 {
        (self.end - self.start) as f32
    }

    fn leads_to(&self, next: &Self) -> bool {
        self.end == next.start && (self.length_s() / next.length_s()).ln().abs() < REGULAR.ln()
    }
}

/// A series of cycles as an event, if its cycle is as long as `shortest_s`.
fn period(series: &[Cycle], shortest_s: f32) -> Option<Event> {
    let cycle_s =
        median(series.iter().map(Cycle::length_s)).filter(|&cycle_s| cycle_s >= shortest_s)?;
    let event = Event::new(
        EventKind::CheyneStokes,
        series.first()?.start as f64,
        series.last()?.end as f64,
    );
    Some(Event {
        cycle_s: Some(rounded(cycle_s, 0)),
        ..event
    })
}

/// The part of a series from its first smooth cycle to its last, if enough of that is smooth.
fn smooth_part(series: &[Cycle], least_cycles: usize) -> Option<&[Cycle]> {
    let first = series.iter().position(|cycle| cycle.is_smooth)?;
    let last = series.iter().rposition(|cycle| cycle.is_smooth)?;
    let part = &series[first..=last];
    let smooth = part.iter().filter(|cycle| cycle.is_smooth).count();
    (smooth >= least_cycles && smooth as f32 >= SMOOTH_SHARE * part.len() as f32).then_some(part)
}

/// `events` are the apneas and hypopneas. Without a belt, the pattern can only be suspected.
pub fn cheyne_stokes(traces: &Traces, events: &[Event]) -> Periodic {
    let body = &traces.airflow.body;
    let by_effort = body.efforts().next().is_some() && !body.sensors.effort_from_pleth;
    let cycles = cycles(&traces.excursion);
    let periods = if by_effort {
        by_the_rule(traces, events, cycles)
    } else {
        suspected(&cycles)
    };
    Periodic { periods, by_effort }
}

fn suspected(cycles: &[Cycle]) -> Vec<Event> {
    let series = cycles
        .chunk_by(Cycle::leads_to)
        .filter_map(|series| smooth_part(series, LEAST_CYCLES));
    series
        .filter_map(|series| period(series, SHORTEST_CYCLE_S - 2.0))
        .collect()
}

/// The AASM's rule.
fn by_the_rule(traces: &Traces, events: &[Event], mut cycles: Vec<Cycle>) -> Vec<Event> {
    let belts: Vec<Vec<f32>> = traces
        .airflow
        .body
        .efforts()
        .map(at_breathing_rates)
        .collect();
    cycles.retain(|cycle| {
        [cycle.start, cycle.end]
            .iter()
            .all(|&at| is_central(at, cycle.top, events, &belts))
    });
    let mut periods = Vec::new();
    let mut troughs_s = Vec::new();
    // A cycle lies between two events, so there is one event more than there are cycles.
    for series in cycles
        .chunk_by(Cycle::leads_to)
        .filter_map(|series| smooth_part(series, LEAST_IN_A_ROW - 1))
    {
        if let Some(period) = period(series, SHORTEST_CYCLE_S) {
            periods.push(period);
            troughs_s.push(series[0].start);
            troughs_s.extend(series.iter().map(|cycle| cycle.end));
        }
    }
    let is_frequent = troughs_s
        .windows(LEAST_IN_WINDOW)
        .any(|some| some[LEAST_IN_WINDOW - 1] - some[0] <= WINDOW_S);
    if is_frequent && traces.monitoring_s() >= WINDOW_S as f64 {
        periods
    } else {
        Vec::new()
    }
}

/// Whether a trough is a central apnea or hypopnea.
fn is_central(trough_s: usize, top_s: usize, events: &[Event], belts: &[Vec<f32>]) -> bool {
    let reach_s = EFFORT_REACH_S as f64;
    let next = events.get(events.partition_point(|event| event.end_s < trough_s as f64 - reach_s));
    let Some(event) = next.filter(|event| event.start_s <= trough_s as f64 + reach_s) else {
        return false;
    };
    let effort = |belt: &[f32], at_s: usize| {
        let near = around(
            at_s * EFFORT_HZ..at_s * EFFORT_HZ,
            EFFORT_REACH_S * EFFORT_HZ,
            belt.len(),
        );
        belt[near].iter().map(|value| value.abs()).sum::<f32>()
    };
    match event.apnea_type {
        Some(kind) => kind == ApneaType::Central,
        None => belts
            .iter()
            .all(|belt| effort(belt, trough_s) < CENTRAL_EFFORT * effort(belt, top_s)),
    }
}
