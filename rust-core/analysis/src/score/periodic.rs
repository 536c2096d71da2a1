//! Cheyne-Stokes breathing: cycles that wax and wane smoothly. An obstructive cycle ends abruptly, in its largest breath.

use super::excursion::{Excursion, STEP_HZ};
use crate::series::{around, median, moving_mean, peak, rounded};
use crate::{Event, EventKind};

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

/// From one trough to the next, in seconds.
struct Cycle {
    start: usize,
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
            found.push(low.clone().next().unwrap_or(extreme).midpoint(low.into_iter().next_back().unwrap_or(extreme)));
            extreme = i;
        } else if !seeks_trough && size[i] < DEPTH * size[extreme] {
            found.push(extreme);
            extreme = i;
        }
    }
    found
}

pub fn cheyne_stokes(excursion: &Excursion) -> Vec<Event> {
    let size = moving_mean(&excursion.breathing.iter().copied().step_by(STEP_HZ).collect::<Vec<_>>(), 1);
    let cycle = |three: &[usize]| {
        let &[start, top, end] = three else { return None };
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
        let least_s = (SMOOTH.0 * (end - start) as f32).max(SMOOTH.1 * excursion.period_s[top * STEP_HZ]);
        let is_smooth = rise_s >= least_s.max(SMOOTH.2 * fall_s) && fall_s >= least_s;
        let is_usable = excursion.usable[start * STEP_HZ..end * STEP_HZ].iter().all(|&usable| usable);
        (is_usable && CYCLES_S.contains(&(end - start))).then_some(Cycle { start, end, is_smooth })
    };
    let cycles: Vec<Cycle> = turns(&size).windows(3).step_by(2).filter_map(cycle).collect();
    let length_s = |cycle: &Cycle| (cycle.end - cycle.start) as f32;
    let follows = |a: &Cycle, b: &Cycle| a.end == b.start && (length_s(a) / length_s(b)).ln().abs() < REGULAR.ln();
    let period = |series: &[Cycle]| {
        let series = &series
            [series.iter().position(|cycle| cycle.is_smooth)?..=series.iter().rposition(|cycle| cycle.is_smooth)?];
        let smooth = series.iter().filter(|cycle| cycle.is_smooth).count();
        let cycle_s = median(series.iter().map(length_s)).filter(|&cycle_s| cycle_s >= 38.0)?;
        let event = Event::new(EventKind::CheyneStokes, series[0].start as f64, series[series.len() - 1].end as f64);
        (smooth >= LEAST_CYCLES && smooth as f32 >= SMOOTH_SHARE * series.len() as f32)
            .then(|| Event { cycle_s: Some(rounded(cycle_s, 0)), ..event })
    };
    cycles.chunk_by(follows).filter_map(period).collect()
}
