//! The night's total of wheezes.

use crate::math::{median, rounded};
use crate::model::{Event, EventKind, Source, Unusable, Wheezing};

/// None without wheezes. `events` are of any kind.
pub fn figures(
    source: Source,
    events: &[Event],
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
        pitch_hz: median(pitches_hz.map(|hz| hz as f32)).map(|hz| rounded(hz, 0)),
    })
}
