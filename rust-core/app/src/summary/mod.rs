//! A night in plain words. The terminal, the apps and the report all show these same sections.

mod body;
mod other;

use nares_analysis::{Doubt, EventKind, Findings, Inconclusive, Rule, Severity, Source, Verdict};

use crate::words::{about, duration, range_per_hour};
use crate::{Alarm, Night, Origin};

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
        let caution = matches!(
            self.origin,
            Origin::Simulated | Origin::Interrupted | Origin::Recording
        );
        let (headline, tone) = match (findings.verdict, findings.severity) {
            (Verdict::Positive, _) => (say!("headline-positive"), Tone::Concern),
            (Verdict::Negative, Some(Severity::Normal)) => (say!("headline-negative"), Tone::Calm),
            (Verdict::Negative, _) => (say!("headline-mild"), Tone::Calm),
            _ if findings.sleepers.is_some() => {
                (say!("headline-room", n = findings.sleepers), Tone::Unknown)
            }
            _ if is_borderline(findings) => (say!("headline-borderline"), Tone::Unknown),
            (Verdict::Inconclusive, _) => (say!("headline-inconclusive"), Tone::Unknown),
        };
        let mut cautions: Vec<String> = caution
            .then(|| about("caution", self.origin))
            .into_iter()
            .collect();
        cautions.extend(
            (self.has_first_score() && findings.rei.is_some()).then(|| say!("first-scorer")),
        );
        cautions.extend(
            findings
                .doubts
                .contains(&Doubt::Unchecked)
                .then(|| say!("warning-sound-unchecked")),
        );
        cautions.extend(self.warnings.clone());
        Summary {
            cautions,
            headline,
            tone,
            explanation: explanation(findings),
            sections: [
                breathing(self),
                Some(recording(self)),
                body::oxygen(findings),
            ]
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
            let share = |start_s: f64, end_s: f64| {
                (end_s.min(to_s) - start_s.max(from_s)).max(0.0) / step_s
            };
            let lost: f64 = self
                .findings
                .unusable
                .iter()
                .map(|lost| share(lost.start_s, lost.end_s))
                .sum();
            let events = self
                .findings
                .events
                .iter()
                .filter(|event| event.is_respiratory());
            let in_events: f64 = events.map(|event| share(event.start_s, event.end_s)).sum();
            let height = (in_events * 14.0).ceil() as usize;
            if lost < 0.5 {
                ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'][height.min(7)]
            } else {
                '·'
            }
        };
        ((0..width).map(cell).collect(), say!("picture-key"))
    }
}

fn is_borderline(findings: &Findings) -> bool {
    findings.inconclusive_reason == Some(Inconclusive::Borderline)
}

fn is_adequate(findings: &Findings) -> bool {
    findings.verdict != Verdict::Inconclusive || is_borderline(findings)
}

/// Whether the sound showed no airflow, so that no events were looked for.
pub(crate) fn is_unscored(findings: &Findings) -> bool {
    findings.source.measures_airflow() && findings.hypopnea_rule.is_none() && findings.scorer > 1
}

fn explanation(findings: &Findings) -> String {
    let rei = format!("{:.1}", findings.rei.unwrap_or(0.0));
    let [low, high] = findings
        .rei_range
        .unwrap_or_default()
        .map(|rei| format!("{rei:.1}"));
    if let Some(severity) = findings.severity {
        return say!(
            "explanation-index",
            rei = rei,
            band = about("severity", severity)
        );
    }
    let cause = findings
        .losses_s()
        .first()
        .map(|loss| about("reason", loss.0))
        .unwrap_or_default();
    match findings.inconclusive_reason {
        Some(Inconclusive::NoAirflow) => about("no_airflow", findings.source),
        Some(Inconclusive::Fragmented) => say!("explanation-fragmented", cause = cause),
        Some(Inconclusive::Borderline) => {
            say!("explanation-borderline", rei = rei, low = low, high = high)
        }
        Some(reason) if is_about_the_sound(reason) => about("heard", reason),
        _ if mostly_lost(findings) => say!(
            "explanation-lost",
            usable = duration(findings.monitoring_s),
            length = duration(findings.recording_s),
            cause = cause
        ),
        _ => say!("explanation-short", length = duration(findings.recording_s)),
    }
}

fn is_about_the_sound(reason: Inconclusive) -> bool {
    use Inconclusive::{GainControl, MouthBreathing, NoCannula, NoiseGate, WeakFlow};
    matches!(
        reason,
        NoCannula | WeakFlow | MouthBreathing | GainControl | NoiseGate
    )
}

/// Whether lost time, more than a short recording, is what to put right.
fn mostly_lost(findings: &Findings) -> bool {
    findings.inconclusive_reason != Some(Inconclusive::TooShort)
        || findings.monitoring_s < findings.recording_s / 2.0
}

/// What to do next, by this night alone.
fn next_step(findings: &Findings) -> String {
    let mut sentences: Vec<String> =
        Alarm::to_say(&Alarm::of(findings), findings.verdict == Verdict::Positive)
            .map(|alarm| about("alarm", alarm))
            .collect();
    sentences.extend(match (findings.verdict, findings.severity) {
        (Verdict::Positive, _) => Some(say!("advice-positive")),
        (Verdict::Negative, Some(Severity::Normal)) => {
            sentences.is_empty().then(|| say!("advice-negative_once"))
        }
        (Verdict::Negative, _) => Some(say!("advice-mild")),
        _ if is_borderline(findings) => Some(say!("advice-borderline")),
        _ => remedy(findings),
    });
    sentences.join(" ")
}

/// What to put right tonight, if something kept this night from a result.
pub(crate) fn remedy(findings: &Findings) -> Option<String> {
    if findings.verdict != Verdict::Inconclusive || is_borderline(findings) {
        return None;
    }
    let has_pauses = findings
        .room
        .iter()
        .flat_map(|room| &room.sleepers)
        .any(|sleeper| sleeper.pauses >= 5);
    Some(
        match (findings.inconclusive_reason, findings.losses_s().first()) {
            _ if has_pauses => say!("next-pauses"),
            _ if !findings.source.measures_airflow() => say!("next-cannula"),
            (Some(reason), _) if is_about_the_sound(reason) => about("tonight", reason),
            _ if findings.source == Source::Flow && mostly_lost(findings) => say!("next-sensor"),
            (_, Some(&(reason, _))) if mostly_lost(findings) => about("tonight", reason),
            _ => say!("next-longer"),
        },
    )
}

/// How the night was scored and what that cannot show, for a clinician.
pub(crate) fn method(findings: &Findings) -> String {
    let mut parts = vec![about("method", findings.source)];
    let rule = findings.hypopnea_rule.unwrap_or(Rule::FlowOnly);
    if findings.source.measures_airflow() && !is_unscored(findings) {
        parts.push(say!("method-apnea"));
        if findings.scorer == 1 {
            parts.push(about("first_method", rule));
        } else {
            parts.extend([say!("method-events"), about("method", rule)]);
        }
        parts.extend(
            (findings.has_effort && findings.sensors.effort_from_pleth)
                .then(|| say!("method-pleth-types")),
        );
        parts.push(say!("method-limits"));
    }
    parts.join(" ")
}

fn breathing(night: &Night) -> Option<Section> {
    let findings = &night.findings;
    let mut figures = Vec::new();
    if let (Some(rei), Some([low, high])) = (findings.rei, findings.rei_range) {
        let rei = format!("{rei:.1}");
        let is_result = is_adequate(findings);
        figures.push(figure(
            say!("label-rei"),
            if is_result {
                say!("per-hour", n = rei)
            } else {
                say!("per-hour-unsure", n = rei)
            },
        ));
        let label = if night.has_first_score() {
            say!("label-first-range")
        } else {
            say!("label-range")
        };
        let range = range_per_hour([low, high]);
        figures.extend(is_result.then(|| figure(label, range)));
    }
    if findings.source.measures_airflow() && !is_unscored(findings) && findings.monitoring_s >= 10.0
    {
        for kind in [EventKind::Apnea, EventKind::Hypopnea] {
            let lengths_s: Vec<f64> = findings
                .events_of(kind)
                .map(|event| event.length_s())
                .collect();
            let mean_s = lengths_s.iter().sum::<f64>() / lengths_s.len().max(1) as f64;
            let longest_s = lengths_s.iter().copied().fold(0.0, f64::max);
            figures.push(figure(
                about("events", kind),
                say!(
                    "event-lengths",
                    n = lengths_s.len(),
                    mean = mean_s.round(),
                    longest = longest_s.round()
                ),
            ));
        }
    }
    figures.extend(body::apnea_types(findings));
    let rate = findings.breathing_rate_bpm.map(|rate| {
        say!(
            "breathing-rate",
            rate = format!("{rate:.1}"),
            breaths = findings.breaths
        )
    });
    figures.extend(rate.map(|rate| figure(say!("label-rate"), rate)));
    let meaning = if findings.source.measures_airflow() {
        say!("meaning-breathing")
    } else {
        String::new()
    };
    (!figures.is_empty()).then(|| Section {
        title: say!("section-breathing"),
        figures,
        meaning,
    })
}

fn recording(night: &Night) -> Section {
    let findings = &night.findings;
    let mut figures = vec![figure(
        say!("label-source"),
        about("source", findings.source),
    )];
    if let Some(start) = &night.started {
        let when = format!(
            "{} – {}",
            start.local(0.0).strftime("%Y-%m-%d %H:%M"),
            night.clock(findings.recording_s, false)
        );
        figures.push(figure(say!("label-when"), when));
    }
    figures.push(figure(
        say!("label-recording"),
        duration(findings.recording_s),
    ));
    figures.push(figure(
        say!("label-monitoring"),
        duration(findings.monitoring_s),
    ));
    if findings.source.measures_airflow() {
        let adequacy = if is_adequate(findings) {
            say!("adequate")
        } else {
            say!("inadequate")
        };
        figures.push(figure(say!("label-adequacy"), adequacy));
        figures.extend(
            findings
                .doubts
                .iter()
                .map(|doubt| figure(say!("label-doubt"), about("widened", doubt))),
        );
    }
    figures.extend(findings.someone_else_s.map(|length_s| {
        figure(
            say!("label-someone-else"),
            say!("someone-else", length = duration(length_s)),
        )
    }));
    let second_s = findings.room.as_ref().and_then(|room| room.second_offset_s);
    figures.extend(
        second_s.map(|offset_s| figure(say!("label-second"), say!("second-offset", s = offset_s))),
    );
    let losses = findings.losses_s().into_iter().filter(|loss| loss.1 >= 1.0);
    figures.extend(losses.map(|(reason, lost_s)| {
        figure(
            say!("label-lost"),
            format!("{}: {}", duration(lost_s), about("reason", reason)),
        )
    }));
    Section {
        title: say!("section-recording"),
        figures,
        meaning: say!("meaning-recording"),
    }
}
