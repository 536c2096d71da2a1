//! Scorer 2's reviews. Their night files hold only the edits, so what was signed must be worked out as it was then.

use crate::math::rounded;
use crate::model::{
    ApneaType, Body, Event, FRAME_HZ, Findings, Severity, Unusable, Verdict, frames_in, laid_over,
    sort_by_start, usable_frames,
};
use crate::score::index::per_hour;
use crate::score::summarise::{apneas, oximetry, positions};
use crate::score::verdict::{Grounds, judge};
use crate::score::{Mark, Revision};

impl Revision<'_> {
    /// What a sign-off gave with scorer 2, where most figures still covered the time that was left out.
    #[doc(hidden)]
    pub fn as_first_signed(&self, body: &Body) -> Findings {
        let automatic = self.automatic;
        let mut findings = automatic.clone();
        findings.unusable = laid_over(&automatic.unusable, &self.left_out);
        if findings.unusable == automatic.unusable && self.marks().iter().all(Mark::is_open) {
            return findings;
        }
        let events = |that_count: bool| -> Vec<Event> {
            let marks = self
                .marks()
                .iter()
                .filter(|mark| mark.counts() == that_count);
            marks.map(|mark| mark.event.clone()).collect()
        };
        let counted = events(true);
        self.recount_index(&mut findings, counted.len());

        findings.long_apneas = apneas::long(&counted);
        findings.longest_apnea_s = apneas::longest_s(&counted);
        findings.positions = positions::figures(body, &counted, &usable_seconds(&findings));
        let body_that_counts = without_marked_oxygen(body, automatic, &findings);
        if let Some(oxygen) = &mut findings.oximetry
            && oxygen.hypoxic_burden.is_some()
        {
            let recounted = oximetry::figures(&body_that_counts, &[], Some(&counted));
            oxygen.hypoxic_burden = recounted.and_then(|oxygen| oxygen.hypoxic_burden);
        }
        if let Some(periodic) = &mut findings.cheyne_stokes {
            periodic.by_effort &= 2 * central(&counted) >= central(&automatic.events);
        }
        if findings.pulse.is_some_and(|pulse| pulse.rise_bpm.is_some()) {
            findings.pulse = oximetry::pulse(&body.pulse_bpm, &counted);
        }

        findings.uncounted = events(false);
        findings.events.retain(|event| !event.is_respiratory());
        findings.events.extend(counted);
        sort_by_start(&mut findings.events);
        findings
    }

    fn recount_index(&self, findings: &mut Findings, counted: usize) {
        let lost_s = |all: &[Unusable]| all.iter().map(Unusable::length_s).sum::<f64>();
        let marked_s = lost_s(&findings.unusable) - lost_s(&self.automatic.unusable);
        let monitoring_s = rounded((findings.monitoring_s - marked_s).max(0.0), 3);
        let rei = per_hour(counted, monitoring_s);
        let ranges = self.ranges(monitoring_s);
        let verdict = judge(&Grounds {
            recording_s: findings.recording_s,
            monitoring_s,
            rei,
            ranges,
            doubts: &findings.doubts,
            unusable: &self.automatic.unusable,
            long_silences: findings.long_silences,
        });

        findings.monitoring_s = monitoring_s;
        findings.rei = rei;
        findings.rei_range = ranges.stated;
        findings.rei_3pct = None;
        findings.rei_4pct = None;
        findings.verdict = verdict.unwrap_or(Verdict::Inconclusive);
        findings.inconclusive_reason = verdict.err();
        findings.severity = rei.filter(|_| verdict.is_ok()).map(Severity::of);
    }
}

fn without_marked_oxygen(body: &Body, automatic: &Findings, reviewed: &Findings) -> Body {
    let mut body = body.clone();
    let frames = body.spo2_pct.len() * FRAME_HZ;
    let before = usable_frames(frames, &automatic.unusable);
    let now = usable_frames(frames, &reviewed.unusable);
    for (second, pct) in body.spo2_pct.iter_mut().enumerate() {
        if before[second * FRAME_HZ] && !now[second * FRAME_HZ] {
            *pct = 0.0;
        }
    }
    body
}

fn central(events: &[Event]) -> usize {
    let is_central = |event: &&Event| event.apnea_type == Some(ApneaType::Central);
    events.iter().filter(is_central).count()
}

fn usable_seconds(findings: &Findings) -> Vec<bool> {
    let frames = usable_frames(frames_in(findings.recording_s), &findings.unusable);
    frames.into_iter().step_by(FRAME_HZ).collect()
}
