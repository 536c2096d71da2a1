//! A night in plain words. The terminal, the apps and the report all show these same sections.

mod body;
mod other;

use nares_analysis::{EventKind, Findings, Inconclusive, POSITIVE_REI, Rule, Severity, Verdict};

use crate::words::{about, duration};
use crate::{Night, Origin};

/// How a result should look.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, uniffi::Enum)]
#[serde(rename_all = "snake_case")]
pub enum Tone {
    /// Nothing to act on.
    Calm,
    /// Worth a doctor's attention.
    Concern,
    /// No answer.
    Unknown,
}

/// One labelled value.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
pub struct Figure {
    /// What it is.
    pub label: String,
    /// The value, with its unit.
    pub value: String,
}

/// The figures of one finding.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
#[uniffi(name = "FigureGroup")]
pub struct Section {
    /// Its heading.
    pub title: String,
    /// Its values.
    pub figures: Vec<Figure>,
    /// What they mean.
    pub meaning: String,
}

/// What to tell a person about a night.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Summary {
    /// What must be known before the result, such as that the night is simulated.
    pub cautions: Vec<String>,
    /// The result in a few words.
    pub headline: String,
    /// How it should look.
    pub tone: Tone,
    /// The result in a sentence or two.
    pub explanation: String,
    /// The figures, a section a finding.
    pub sections: Vec<Section>,
    /// More sections, of findings that the verdict does not rest on.
    pub other_findings: Vec<Section>,
    /// What to do next.
    pub next_step: String,
    /// What Nares is not.
    pub disclaimer: String,
}

pub(crate) fn figure(label: String, value: String) -> Figure {
    Figure { label, value }
}

impl Night {
    /// The night in plain words.
    pub fn summary(&self) -> Summary {
        let findings = &self.findings;
        let caution = matches!(self.origin, Origin::Simulated | Origin::Interrupted | Origin::Recording);
        let (headline, tone) = match (findings.verdict, findings.severity) {
            (Verdict::Positive, _) => (say!("headline-positive"), Tone::Concern),
            (Verdict::Negative, Some(Severity::Normal)) => (say!("headline-negative"), Tone::Calm),
            (Verdict::Negative, _) => (say!("headline-mild"), Tone::Calm),
            _ if findings.sleepers.is_some() => (say!("headline-room", n = findings.sleepers), Tone::Unknown),
            (Verdict::Inconclusive, _) => (say!("headline-inconclusive"), Tone::Unknown),
        };
        Summary {
            cautions: caution.then(|| about("caution", self.origin)).into_iter().chain(self.warnings.clone()).collect(),
            headline,
            tone,
            explanation: explanation(findings),
            sections: [breathing(findings), Some(recording(self)), body::oxygen(findings)]
                .into_iter()
                .flatten()
                .chain(other::sleepers(findings))
                .collect(),
            other_findings: other::sections(findings),
            next_step: next_step(findings),
            disclaimer: say!("disclaimer"),
        }
    }

    /// The night as one line of `width` characters, and a key to them.
    pub fn picture(&self, width: usize) -> (String, String) {
        let step_s = self.findings.recording_s / width as f64;
        let cell = |i: usize| {
            let (from_s, to_s) = (i as f64 * step_s, (i + 1) as f64 * step_s);
            let share = |start_s: f64, end_s: f64| (end_s.min(to_s) - start_s.max(from_s)).max(0.0) / step_s;
            let lost: f64 = self.findings.unusable.iter().map(|lost| share(lost.start_s, lost.end_s)).sum();
            let events = self.findings.events.iter().filter(|event| event.is_respiratory());
            let in_events: f64 = events.map(|event| share(event.start_s, event.end_s)).sum();
            let height = (in_events * 14.0).ceil() as usize;
            if lost < 0.5 { ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'][height.min(7)] } else { '·' }
        };
        ((0..width).map(cell).collect(), say!("picture-key"))
    }
}

fn explanation(findings: &Findings) -> String {
    if let (Some(severity), Some(rei)) = (findings.severity, findings.rei) {
        let result = say!("explanation-index", rei = format!("{rei:.1}"), band = about("severity", severity));
        let borderline =
            findings.rei_range.is_some_and(|[strict, loose]| strict < POSITIVE_REI && loose >= POSITIVE_REI);
        return if borderline { format!("{result} {}", say!("explanation-borderline")) } else { result };
    }
    let cause = findings.losses_s().first().map(|loss| about("reason", loss.0)).unwrap_or_default();
    match findings.inconclusive_reason {
        Some(Inconclusive::NoAirflow) => about("no_airflow", findings.source),
        Some(Inconclusive::Fragmented) => say!("explanation-fragmented", cause = cause),
        _ if mostly_lost(findings) => say!(
            "explanation-lost",
            usable = duration(findings.monitoring_s),
            length = duration(findings.recording_s),
            cause = cause
        ),
        _ => say!("explanation-short", length = duration(findings.recording_s)),
    }
}

/// Whether lost time, more than a short recording, is what to put right.
fn mostly_lost(findings: &Findings) -> bool {
    findings.inconclusive_reason != Some(Inconclusive::TooShort) || findings.monitoring_s < findings.recording_s / 2.0
}

pub(crate) use body::oxygen_concern;

pub(crate) fn next_step(findings: &Findings) -> String {
    if let Some(concern) = oxygen_concern(findings).filter(|_| findings.verdict != Verdict::Positive) {
        return concern;
    }
    match (findings.verdict, findings.severity, findings.losses_s().first()) {
        (Verdict::Positive, ..) => say!("next-positive"),
        (Verdict::Negative, Some(Severity::Normal), _) => say!("next-negative"),
        (Verdict::Negative, ..) => say!("next-mild"),
        _ if findings.room.iter().flat_map(|room| &room.sleepers).any(|sleeper| sleeper.pauses >= 5) => {
            say!("next-pauses")
        }
        _ if !findings.source.measures_airflow() => say!("next-cannula"),
        (.., Some(&(reason, _))) if mostly_lost(findings) => about("tonight", reason),
        _ => say!("next-longer"),
    }
}

/// How the night was scored and what that cannot show, for a clinician.
pub(crate) fn method(findings: &Findings) -> String {
    let mut parts = vec![about("method", findings.source)];
    if findings.source.measures_airflow() {
        parts.extend([
            say!("method-events"),
            about("method", findings.hypopnea_rule.unwrap_or(Rule::FlowOnly)),
            say!("method-limits"),
        ]);
    }
    parts.join(" ")
}

fn breathing(findings: &Findings) -> Option<Section> {
    let mut figures = Vec::new();
    if let (Some(rei), Some([strict, loose])) = (findings.rei, findings.rei_range) {
        let (rei, is_result) = (format!("{rei:.1}"), findings.verdict != Verdict::Inconclusive);
        figures.push(figure(
            say!("label-rei"),
            if is_result { say!("per-hour", n = rei) } else { say!("per-hour-unsure", n = rei) },
        ));
        let range = say!("range-per-hour", low = format!("{strict:.1}"), high = format!("{loose:.1}"));
        figures
            .extend(is_result.then(|| figure(about("range", findings.hypopnea_rule.unwrap_or(Rule::FlowOnly)), range)));
    }
    if findings.source.measures_airflow() && findings.monitoring_s > 0.0 {
        for kind in [EventKind::Apnea, EventKind::Hypopnea] {
            let lengths_s: Vec<f64> = findings.events_of(kind).map(|event| event.length_s()).collect();
            let mean_s = lengths_s.iter().sum::<f64>() / lengths_s.len().max(1) as f64;
            let longest_s = lengths_s.iter().copied().fold(0.0, f64::max);
            figures.push(figure(
                about("events", kind),
                say!("event-lengths", n = lengths_s.len(), mean = mean_s.round(), longest = longest_s.round()),
            ));
        }
    }
    figures.extend(body::apnea_types(findings));
    let rate = findings
        .breathing_rate_bpm
        .map(|rate| say!("breathing-rate", rate = format!("{rate:.1}"), breaths = findings.breaths));
    figures.extend(rate.map(|rate| figure(say!("label-rate"), rate)));
    let meaning = if findings.source.measures_airflow() { say!("meaning-breathing") } else { String::new() };
    (!figures.is_empty()).then(|| Section { title: say!("section-breathing"), figures, meaning })
}

fn recording(night: &Night) -> Section {
    let findings = &night.findings;
    let mut figures = vec![figure(say!("label-source"), about("source", findings.source))];
    if let Some(start) = &night.started {
        let when =
            format!("{} – {}", start.local(0.0).strftime("%Y-%m-%d %H:%M"), night.clock(findings.recording_s, false));
        figures.push(figure(say!("label-when"), when));
    }
    figures.push(figure(say!("label-recording"), duration(findings.recording_s)));
    figures.push(figure(say!("label-monitoring"), duration(findings.monitoring_s)));
    if findings.source.measures_airflow() {
        let is_adequate = findings.verdict != Verdict::Inconclusive;
        figures.push(figure(say!("label-adequacy"), if is_adequate { say!("adequate") } else { say!("inadequate") }));
    }
    figures.extend(
        findings
            .someone_else_s
            .map(|length_s| figure(say!("label-someone-else"), say!("someone-else", length = duration(length_s)))),
    );
    let second_s = findings.room.as_ref().and_then(|room| room.second_offset_s);
    figures.extend(second_s.map(|offset_s| figure(say!("label-second"), say!("second-offset", s = offset_s))));
    let losses = findings.losses_s().into_iter().filter(|loss| loss.1 >= 1.0);
    figures.extend(losses.map(|(reason, lost_s)| {
        figure(say!("label-lost"), format!("{}: {}", duration(lost_s), about("reason", reason)))
    }));
    Section { title: say!("section-recording"), figures, meaning: say!("meaning-recording") }
}
