//! The stretches of waveform that let a clinician check the scoring.

use std::ops::Range;

use nares_analysis::{Event, EventKind};

use crate::Night;
use crate::words::{about, duration};

const STRIP_S: f64 = 120.0;
const MOST_LOSSES: usize = 2;

/// Captions and stretches: typical and longest events, normal breathing, and what was excluded.
pub fn choose(night: &Night) -> Vec<(String, Range<f64>)> {
    let findings = &night.findings;
    let around = |middle_s: f64, length_s: f64| {
        let start_s = (middle_s - length_s / 2.0)
            .min(findings.recording_s - length_s)
            .max(0.0);
        start_s..(start_s + length_s).min(findings.recording_s)
    };
    let mut chosen = Vec::new();
    for kind in [EventKind::Apnea, EventKind::Hypopnea] {
        let mut events: Vec<&Event> = findings.events_of(kind).collect();
        events.sort_by(|a, b| a.length_s().total_cmp(&b.length_s()));
        let typical = events
            .get(events.len().saturating_sub(1) / 2)
            .filter(|_| events.len() > 1);
        for (which, event) in [
            (say!("example-typical"), typical),
            (say!("example-longest"), events.last()),
        ] {
            chosen.extend(event.map(|event| {
                let (kind, drop) = (
                    about("event", kind).to_lowercase(),
                    event.drop_pct.unwrap_or(0.0),
                );
                let caption = say!(
                    "example-event",
                    which = which,
                    kind = kind,
                    s = event.length_s().round(),
                    drop = drop,
                    clock = night.clock(event.start_s, true)
                );
                (
                    caption,
                    around(
                        event.start_s.midpoint(event.end_s),
                        STRIP_S.max(event.length_s() + 60.0),
                    ),
                )
            }));
        }
    }
    chosen.extend(longest_calm_s(night).map(|calm_s| {
        (
            say!("example-normal"),
            around(
                calm_s.start.midpoint(calm_s.end),
                STRIP_S.min(calm_s.end - calm_s.start),
            ),
        )
    }));
    for (reason, _) in findings.losses_s().into_iter().take(MOST_LOSSES) {
        let losses = findings
            .unusable
            .iter()
            .filter(|lost| lost.reason == reason);
        chosen.extend(
            losses
                .max_by(|a, b| (a.end_s - a.start_s).total_cmp(&(b.end_s - b.start_s)))
                .map(|lost| {
                    let caption = say!(
                        "example-lost",
                        length = duration(lost.end_s - lost.start_s),
                        reason = about("reason", reason)
                    );
                    (
                        caption,
                        around(
                            if lost.start_s > 0.0 {
                                lost.start_s
                            } else {
                                lost.end_s
                            },
                            STRIP_S,
                        ),
                    )
                }),
        );
    }
    // Where no events were looked for, no stretch is known to be without them.
    if night.airflow.flow.is_empty() || crate::model::is_unscored(findings) {
        Vec::new()
    } else {
        chosen
    }
}

/// The longest stretch with neither an event nor a loss.
fn longest_calm_s(night: &Night) -> Option<Range<f64>> {
    let findings = &night.findings;
    let events = findings
        .events
        .iter()
        .filter(|event| event.is_respiratory())
        .map(|event| (event.start_s, event.end_s));
    let mut busy: Vec<(f64, f64)> = events
        .chain(
            findings
                .unusable
                .iter()
                .map(|lost| (lost.start_s, lost.end_s)),
        )
        .collect();
    busy.extend([(0.0, 0.0), (findings.recording_s, findings.recording_s)]);
    busy.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let calms = busy
        .windows(2)
        .map(|pair| pair[0].1..pair[1].0)
        .filter(|calm_s| calm_s.end - calm_s.start >= 10.0);
    calms.max_by(|a, b| (a.end - a.start).total_cmp(&(b.end - b.start)))
}
