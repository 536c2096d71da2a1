//! Oxygen saturation: what to trust, its dips, and the night's figures.

use crate::math::{around, mean, median, peak, quantile, quantile_in, rounded, runs};
use crate::model::{Body, Event, EventKind, Oximetry};

/// Outside these, a value is a device's mark for "no reading", or a probe that has slipped.
const SPO2_PCT: std::ops::RangeInclusive<f32> = 50.0..=100.0;
const PULSE_BPM: std::ops::RangeInclusive<f32> = 25.0..=220.0;
/// A sleeping pulse lies within these, even in an athlete.
const SLEEPING_PULSE_BPM: std::ops::RangeInclusive<f32> = 35.0..=120.0;
/// Blood cannot change by more than this between readings a second apart. The seconds on both sides go with it.
const JUMP_PCT: f32 = 9.0;
/// Each further second between two readings allows this much more, as after a deep apnea.
const JUMP_PCT_PER_S: f32 = 4.0;
/// No oximeter that is worn at night reads less often.
const LONGEST_INTERVAL_S: f32 = 4.0;
const JUMP_REACH_S: usize = 4;
/// Good readings that last less than this between bad ones are part of the artefact.
const SHORTEST_GOOD_S: usize = 10;
pub const LEAST_DROP_PCT: f64 = 3.0;
/// A dip falls from the highest value within this long, and ends when it has risen by this much or waited this long.
const FALL_S: usize = 45;
const RISE_PCT: f32 = 2.0;
const LONGEST_TROUGH_S: usize = 60;
/// An event's own dip has its lowest point within this long of the event's end.
pub const NADIR_LAG_S: f64 = 45.0;
/// Hypoxic burden takes each event's baseline from this long before its end (Azarbarzin 2019).
const BURDEN_BASELINE_S: usize = 100;

fn in_tenths(value: f32, range: &std::ops::RangeInclusive<f32>) -> f32 {
    let tenths = f32::from((value * 10.0).round() as i16) * 0.1;
    if range.contains(&tenths) { tenths } else { 0.0 }
}

/// The time between the device's own readings. A slower device's values are held, so they change no more often.
fn interval_s(readings: &[f32]) -> f32 {
    let holds_s = readings
        .chunk_by(|a, b| a == b)
        .map(|held| held.len() as f32);
    quantile(holds_s, 0.1)
        .unwrap_or(1.0)
        .min(LONGEST_INTERVAL_S)
}

/// From readings at one a second: sentinels, gaps and motion artefacts become zero.
pub fn clean_spo2(readings: &[f32]) -> Vec<f32> {
    let raw: Vec<f32> = readings
        .iter()
        .map(|&value| in_tenths(value, &SPO2_PCT))
        .collect();
    let mut clean = raw.clone();
    let jump_pct = JUMP_PCT + JUMP_PCT_PER_S * (interval_s(&raw) - 1.0);
    for i in (1..raw.len())
        .filter(|&i| raw[i].min(raw[i - 1]) > 0.0 && (raw[i] - raw[i - 1]).abs() > jump_pct)
    {
        clean[around(i..i, JUMP_REACH_S, raw.len())].fill(0.0);
    }
    for run in runs(clean.len(), |i| clean[i] > 0.0)
        .into_iter()
        .filter(|run| run.len() < SHORTEST_GOOD_S.min(raw.len()))
    {
        clean[run].fill(0.0);
    }
    clean
}

/// Likewise for the pulse rate.
pub fn clean_pulse(readings: &[f32]) -> Vec<f32> {
    readings
        .iter()
        .map(|&value| in_tenths(value, &PULSE_BPM))
        .collect()
}

/// A dip of 3 % or more, in seconds.
#[derive(Debug, Clone, Copy)]
pub struct Dip {
    pub start: usize,
    pub nadir: usize,
    pub end: usize,
    pub drop_pct: f64,
}

impl Dip {
    pub fn event(&self) -> Event {
        Event {
            drop_pct: Some(self.drop_pct),
            ..Event::new(EventKind::Desaturation, self.start as f64, self.end as f64)
        }
    }
}

/// The median of five seconds, so that one odd reading is no dip.
fn steadied(spo2: &[f32]) -> Vec<f32> {
    let mut near = Vec::new();
    let each = (0..spo2.len()).map(|i| {
        near.clear();
        near.extend(
            spo2[around(i..i + 1, 2, spo2.len())]
                .iter()
                .filter(|&&value| value > 0.0 && spo2[i] > 0.0),
        );
        quantile_in(&mut near, 0.5).unwrap_or(0.0)
    });
    each.collect()
}

pub fn dips(spo2: &[f32]) -> Vec<Dip> {
    let (spo2, mut found) = (steadied(spo2), Vec::new());
    for run in runs(spo2.len(), |i| spo2[i] > 0.0) {
        let (mut from, mut i) = (run.start, run.start);
        while i < run.end {
            let start = (from.max(i.saturating_sub(FALL_S))..=i)
                .max_by(|&a, &b| spo2[a].total_cmp(&spo2[b]))
                .unwrap_or(i);
            if f64::from(spo2[start] - spo2[i]) >= LEAST_DROP_PCT - 0.01 {
                let mut nadir = i;
                while i + 1 < run.end
                    && spo2[i] - spo2[nadir] < RISE_PCT - 0.01
                    && i - nadir < LONGEST_TROUGH_S
                {
                    i += 1;
                    nadir = if spo2[i] < spo2[nadir] { i } else { nadir };
                }
                found.push(Dip {
                    start,
                    nadir,
                    end: i,
                    drop_pct: rounded(spo2[start] - spo2[nadir], 1),
                });
                from = i;
            }
            i += 1;
        }
    }
    found
}

/// The area under each event's baseline, from its start to where its dip has passed, in percent times minutes.
fn burden(spo2: &[f32], events: &[&Event]) -> f64 {
    let mut counted = 0;
    let area = |event: &&Event| {
        let end = (event.end_s as usize).min(spo2.len());
        let baseline = peak(&spo2[end.saturating_sub(BURDEN_BASELINE_S)..end]);
        let span = (event.start_s as usize).max(counted).min(spo2.len())
            ..(end + NADIR_LAG_S as usize).min(spo2.len());
        counted = span.end;
        spo2.get(span)
            .unwrap_or_default()
            .iter()
            .filter(|&&value| value > 0.0)
            .map(|value| f64::from(baseline - value).max(0.0))
            .sum::<f64>()
    };
    events.iter().map(area).sum::<f64>() / 60.0 + 0.0
}

/// `events` are the apneas and hypopneas, or none if they cannot be matched to the oxygen.
pub fn figures(body: &Body, dips: &[Dip], events: Option<&[&Event]>) -> Option<Oximetry> {
    let spo2 = steadied(&body.spo2_pct);
    let good: Vec<f32> = spo2.iter().copied().filter(|&value| value > 0.0).collect();
    let hours = good.len() as f64 / 3600.0;
    let per_hour = |least_pct: f64| {
        (good.len() >= 300).then(|| {
            rounded(
                dips.iter().filter(|dip| dip.drop_pct >= least_pct).count() as f64 / hours,
                1,
            )
        })
    };
    let t90_s = good.iter().filter(|&&value| value < 89.95).count() as f64;
    Some(Oximetry {
        lowest_pct: rounded(good.iter().copied().reduce(f32::min)?, 1),
        mean_pct: rounded(mean(&good), 1),
        valid_s: good.len() as f64,
        odi_3: per_hour(3.0),
        odi_4: per_hour(4.0),
        t90_s,
        t90_pct: rounded(100.0 * t90_s / good.len() as f64, 1),
        hypoxic_burden: events
            .filter(|_| good.len() >= 300)
            .map(|events| rounded(burden(&spo2, events) / hours, 1)),
    })
}

/// The lowest, median and highest pulse rate, without the odd extreme second.
pub fn pulse(body: &Body) -> Option<crate::model::Pulse> {
    let mut good: Vec<f32> = steadied(&body.pulse_bpm)
        .into_iter()
        .filter(|&value| value > 0.0)
        .collect();
    let median_bpm = rounded(median(good.iter().copied())?, 0);
    let [lowest_bpm, highest_bpm] =
        [0.002, 0.998].map(|share| rounded(quantile_in(&mut good, share).unwrap_or(0.0), 0));
    let extreme_s = good
        .iter()
        .filter(|bpm| !SLEEPING_PULSE_BPM.contains(bpm))
        .count() as f64;
    Some(crate::model::Pulse {
        lowest_bpm,
        median_bpm,
        highest_bpm,
        extreme_s,
    })
}
