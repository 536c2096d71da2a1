//! Where a review stands, for the page that a clinician works in.

use nares_analysis::{Class, Findings, Mark, Revision, Standing, Unusable};
use serde::Serialize;

use super::summary::{headline, signature};
use crate::model::{LogEntry, Result};
use crate::review::{Replay, signed_findings};
use crate::store::Store;
use crate::words::{about, duration, per_hour, range_per_hour, say};

/// A review as it stands, with all its words. Its JSON is for Nares's own page, and may change in any release.
#[derive(Debug, Serialize)]
pub struct ReviewSheet {
    steps: usize,
    edits: usize,
    /// Who signed it off and when, if anyone has.
    signed: Option<String>,
    /// Who made the last edit that holds, and when.
    last_edit: Option<String>,
    note: String,
    automatic: Figures,
    reviewed: Figures,
    marks: Vec<ShownMark>,
    losses: Vec<ShownLoss>,
}

#[derive(Debug, Serialize)]
struct Figures {
    headline: String,
    rei: String,
    range: String,
    monitoring: String,
}

#[derive(Debug, Serialize)]
struct ShownMark {
    start_s: f64,
    end_s: f64,
    class: Class,
    standing: Standing,
    counts: bool,
    is_left_out: bool,
    probability: Option<f64>,
    drop_pct: Option<f64>,
    desaturation_pct: Option<f64>,
}

#[derive(Debug, Serialize)]
struct ShownLoss {
    start_s: f64,
    end_s: f64,
    name: String,
}

pub fn sheet(store: &Store, id: i64) -> Result<ReviewSheet> {
    let night = store.night(id)?;
    let log = store.review_log(id)?;
    let replay = Replay::of(&log);
    let signed = signed_findings(store, id, &night)?;
    let reviewed = signed.unwrap_or_else(|| replay.findings(&night));
    let mut revision = replay.revision(&night.findings);
    // The log says which marks the reviewer settled, but only while it still leads to what was signed.
    if !counts_the_same(&revision, &reviewed) {
        revision = Revision::of(&reviewed);
    }
    let by = |entry: &LogEntry| signature(&entry.reviewer, entry.at.as_ref());
    Ok(ReviewSheet {
        steps: log.len(),
        edits: replay.edits.len(),
        signed: replay.last_sign_off.filter(|_| replay.is_signed).map(by),
        last_edit: replay.edits.last().map(|(_, entry)| by(entry)),
        note: replay.note().into(),
        automatic: figures(&night.findings),
        reviewed: figures(&reviewed),
        marks: revision.marks().iter().map(mark).collect(),
        losses: reviewed.unusable.iter().map(loss).collect(),
    })
}

fn counts_the_same(revision: &Revision, findings: &Findings) -> bool {
    let counted = revision.marks().iter().filter(|mark| mark.counts());
    let events = findings
        .events
        .iter()
        .filter(|event| event.is_respiratory());
    counted.map(|mark| &mark.event).eq(events)
}

fn figures(findings: &Findings) -> Figures {
    Figures {
        headline: headline(findings),
        rei: findings.rei.map_or(say!("no-index"), per_hour),
        range: findings.rei_range.map(range_per_hour).unwrap_or_default(),
        monitoring: duration(findings.monitoring_s),
    }
}

fn mark(mark: &Mark) -> ShownMark {
    let event = &mark.event;
    ShownMark {
        start_s: event.start_s,
        end_s: event.end_s,
        class: Class::of(event),
        standing: mark.standing,
        counts: mark.counts(),
        is_left_out: mark.is_left_out,
        probability: event.probability,
        drop_pct: event.drop_pct,
        desaturation_pct: event.desaturation_pct,
    }
}

fn loss(lost: &Unusable) -> ShownLoss {
    ShownLoss {
        start_s: lost.start_s,
        end_s: lost.end_s,
        name: about("reason", lost.reason),
    }
}
