//! The night's totals of wheezes and of stridor.

use crate::math::{median, rounded, within};
use crate::model::{Event, EventKind, Phase, Source, Span, Stridor, Unusable, Wheezing};

/// None without wheezes. `events` are of any kind.
pub fn figures(
    source: Source,
    events: &[Event],
    phases: &[Span<Phase>],
    unusable: &[Unusable],
    monitoring_s: f64,
) -> Option<Wheezing> {
    let Source::Sound(pickup) = source else {
        return None;
    };
    let wheezes: Vec<&Event> = events
        .iter()
        .filter(|event| event.kind == EventKind::Wheeze)
        .collect();
    let wheeze_s: f64 = wheezes.iter().map(|wheeze| wheeze.length_s()).sum();
    let pitches_hz = wheezes.iter().filter_map(|wheeze| wheeze.pitch_hz);

    let lost_but_audible_s: f64 = unusable
        .iter()
        .filter(|lost| pickup.hears_wheezes_despite(lost.reason))
        .map(Unusable::length_s)
        .sum();
    let listened_s = monitoring_s + lost_but_audible_s;

    (wheeze_s > 0.0).then(|| Wheezing {
        wheezes: wheezes.len() as u32,
        rate_pct: rounded(100.0 * wheeze_s / listened_s.max(wheeze_s), 2),
        per_breath_pct: per_breath_pct(&wheezes, phases),
        pitch_hz: median(pitches_hz.map(|hz| hz as f32)).map(|hz| rounded(hz, 0)),
    })
}

/// The whole night's rate would dilute a short attack.
fn per_breath_pct(wheezes: &[&Event], phases: &[Span<Phase>]) -> Option<f64> {
    let inspirations = phases
        .iter()
        .filter(|phase| phase.kind == Phase::Inspiration);
    let starts_s: Vec<f64> = inspirations.map(|phase| phase.start_s).collect();
    let share_pct = |breath_s: &[f64]| {
        let own = within(wheezes, breath_s[0]..breath_s[1], |wheeze| {
            wheeze.start_s.midpoint(wheeze.end_s)
        });
        let wheeze_s: f64 = own.iter().map(|wheeze| wheeze.length_s()).sum();
        let share = (wheeze_s / (breath_s[1] - breath_s[0])).min(1.0);
        (share > 0.0).then_some(100.0 * share as f32)
    };
    median(starts_s.windows(2).filter_map(share_pct)).map(|pct| rounded(pct, 0))
}

/// None without any.
pub fn stridor(events: &[Event]) -> Option<Stridor> {
    let breaths = events
        .iter()
        .filter(|event| event.kind == EventKind::Stridor);
    let pitches_hz: Vec<f32> = breaths
        .map(|breath| breath.pitch_hz.unwrap_or(0.0) as f32)
        .collect();
    Some(Stridor {
        breaths: pitches_hz.len() as u32,
        pitch_hz: Some(rounded(median(pitches_hz)?, 0)),
    })
}
