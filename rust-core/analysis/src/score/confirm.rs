//! Hypopneas by the AASM's oxygen rules, where an oximeter was on.

use crate::Event;
use crate::body::oxygen::{Dip, NADIR_LAG_S};

/// The oximeter counts as on for an event when this share of the time in which its dip would come has readings.
const LEAST_COVER: f64 = 0.8;
/// A dip's lowest point comes at least this long after its event starts.
const LEAST_LAG_S: f64 = 12.0;

/// A recovery breath stands in for an arousal only with a dip of this much, within this long of the event's end.
const LESSER_DIP: (f32, f64) = (1.95, 25.0);

pub fn has_lesser_dip(event: &Event, spo2_pct: &[f32]) -> bool {
    let readings = spo2_pct.iter().take((event.end_s + LESSER_DIP.1) as usize).skip(event.start_s as usize);
    let mut highest = 0.0;
    readings.filter(|&&value| value > 0.0).any(|&value| {
        highest = value.max(highest);
        highest - value >= LESSER_DIP.0
    })
}

fn is_covered(event: &Event, spo2_pct: &[f32]) -> bool {
    let span = event.start_s as usize..(event.end_s + NADIR_LAG_S) as usize;
    span.clone().filter(|&i| spo2_pct.get(i).is_some_and(|&value| value > 0.0)).count() as f64
        >= LEAST_COVER * span.len() as f64
}

/// The `reductions` that a dip of `least_pct` follows, and the `flow_only` hypopneas where the oximeter was off.
/// Each dip confirms one event, and an apnea has the first claim.
pub fn hypopneas(
    reductions: &[Event],
    flow_only: &[Event],
    apneas: &[Event],
    spo2_pct: &[f32],
    dips: &[Dip],
    least_pct: f64,
) -> Vec<Event> {
    let mut found: Vec<Event> = flow_only.iter().filter(|event| !is_covered(event, spo2_pct)).cloned().collect();
    let fallbacks = found.clone();
    let (mut claimed_s, mut confirmed_s) = (-1.0, -1.0);
    for dip in dips.iter().filter(|dip| dip.drop_pct >= least_pct) {
        let nadir_s = dip.nadir as f64;
        let cause = |events: &[Event], after_s: f64| {
            let started = &events[..events.partition_point(|event| event.start_s <= nadir_s - LEAST_LAG_S)];
            let near = started
                .iter()
                .rev()
                .take_while(|event| event.end_s + NADIR_LAG_S >= nadir_s && event.start_s > after_s);
            near.max_by(|a, b| a.drop_pct.unwrap_or(0.0).total_cmp(&b.drop_pct.unwrap_or(0.0))).cloned()
        };
        if let Some(apnea) = cause(apneas, claimed_s) {
            claimed_s = apnea.start_s;
        } else if let Some(event) = cause(reductions, confirmed_s) {
            confirmed_s = event.start_s;
            let is_new = !fallbacks.iter().any(|other| other.start_s < event.end_s && event.start_s < other.end_s);
            found.extend(is_new.then_some(Event { desaturation_pct: Some(dip.drop_pct), ..event }));
        }
    }
    found
}
