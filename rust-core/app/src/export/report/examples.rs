//! The stretches of waveform that let a clinician check the scoring.

use std::ops::Range;

use nares_analysis::{Event, EventKind, Reason};

use crate::model::{Night, is_unscored};
use crate::words::{about, duration, say};

const STRIP_S: f64 = 120.0;
/// A long event is shown with this much beside it, both sides together.
const CONTEXT_S: f64 = 60.0;
const LEAST_CALM_S: f64 = 10.0;
const MOST_LOSSES: usize = 2;

pub struct Example {
    pub caption: String,
    pub span_s: Range<f64>,
}

/// Typical and longest events, normal breathing, and what was excluded.
pub fn choose(night: &Night) -> Vec<Example> {
    // Where no events were looked for, no stretch is known to be without them.
    if night.airflow.flow.is_empty() || is_unscored(&night.findings) {
        return Vec::new();
    }
    let mut examples = of_kind(night, EventKind::Apnea);
    examples.extend(of_kind(night, EventKind::Hypopnea));
    examples.extend(normal_breathing(night));
    for (reason, _) in night.findings.losses_s().into_iter().take(MOST_LOSSES) {
        examples.extend(longest_loss(night, reason));
    }
    examples
}

fn of_kind(night: &Night, kind: EventKind) -> Vec<Example> {
    let mut events: Vec<&Event> = night.findings.events_of(kind).collect();
    events.sort_by(|a, b| a.length_s().total_cmp(&b.length_s()));
    let mut examples = Vec::new();
    if events.len() > 1 {
        let median = events[(events.len() - 1) / 2];
        examples.push(of_event(night, median, say!("example-typical")));
    }
    if let Some(longest) = events.last() {
        examples.push(of_event(night, longest, say!("example-longest")));
    }
    examples
}

fn of_event(night: &Night, event: &Event, which: String) -> Example {
    let caption = say!(
        "example-event",
        which = which,
        kind = about("event", event.kind).to_lowercase(),
        s = event.length_s().round(),
        drop = event.drop_pct.map_or("none".into(), |pct| pct.to_string()),
        clock = night.clock(event.start_s, true)
    );
    let middle_s = event.start_s.midpoint(event.end_s);
    let length_s = STRIP_S.max(event.length_s() + CONTEXT_S);
    Example {
        caption,
        span_s: around(night, middle_s, length_s),
    }
}

/// From the longest stretch with neither an event nor a loss.
fn normal_breathing(night: &Night) -> Option<Example> {
    let end_s = night.findings.recording_s;
    let mut busy_s = vec![0.0..0.0, end_s..end_s];
    busy_s.extend(
        night
            .respiratory_events()
            .map(|event| event.start_s..event.end_s),
    );
    busy_s.extend(
        night
            .findings
            .unusable
            .iter()
            .map(|lost| lost.start_s..lost.end_s),
    );
    busy_s.sort_by(|a, b| a.start.total_cmp(&b.start).then(a.end.total_cmp(&b.end)));

    let calms_s = busy_s.windows(2).map(|pair| pair[0].end..pair[1].start);
    let calm_s = longest(calms_s).filter(|calm_s| length_s(calm_s) >= LEAST_CALM_S)?;
    let middle_s = calm_s.start.midpoint(calm_s.end);
    Some(Example {
        caption: say!("example-normal"),
        span_s: around(night, middle_s, STRIP_S.min(length_s(&calm_s))),
    })
}

/// Its edge is shown, where the signal went or came.
fn longest_loss(night: &Night, reason: Reason) -> Option<Example> {
    let losses = night.findings.unusable.iter();
    let alike = losses.filter(|lost| lost.reason == reason);
    let lost_s = longest(alike.map(|lost| lost.start_s..lost.end_s))?;
    let edge_s = if lost_s.start > 0.0 {
        lost_s.start
    } else {
        lost_s.end
    };
    Some(Example {
        caption: say!(
            "example-lost",
            length = duration(length_s(&lost_s)),
            reason = about("reason", reason)
        ),
        span_s: around(night, edge_s, STRIP_S),
    })
}

/// A stretch with this middle, moved or cut to lie within the night.
fn around(night: &Night, middle_s: f64, length_s: f64) -> Range<f64> {
    let recording_s = night.findings.recording_s;
    let start_s = (middle_s - length_s / 2.0)
        .min(recording_s - length_s)
        .max(0.0);
    start_s..(start_s + length_s).min(recording_s)
}

fn longest(spans_s: impl Iterator<Item = Range<f64>>) -> Option<Range<f64>> {
    spans_s.max_by(|a, b| length_s(a).total_cmp(&length_s(b)))
}

fn length_s(span_s: &Range<f64>) -> f64 {
    span_s.end - span_s.start
}
