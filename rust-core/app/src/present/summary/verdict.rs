//! The result itself, in a few words and in a sentence.

use nares_analysis::{Findings, Inconclusive, Severity, Verdict};

use crate::advice::remedy::{has_its_own_remedy, is_mostly_lost, largest_loss};
use crate::model::is_borderline;
use crate::words::{about, duration, say};

pub fn headline(findings: &Findings) -> String {
    match findings.verdict {
        Verdict::Positive => say!("headline-positive"),
        Verdict::Negative if findings.severity == Some(Severity::Normal) => {
            say!("headline-negative")
        }
        Verdict::Negative => say!("headline-mild"),
        _ if findings.sleepers.is_some() => say!("headline-room", n = findings.sleepers),
        _ if is_borderline(findings) => say!("headline-borderline"),
        Verdict::Inconclusive => say!("headline-inconclusive"),
    }
}

pub fn explanation(findings: &Findings) -> String {
    let rei = format!("{:.1}", findings.rei.unwrap_or(0.0));
    if let Some(severity) = findings.severity {
        return say!(
            "explanation-index",
            rei = rei,
            band = about("severity", severity)
        );
    }
    let cause = largest_loss(findings).map_or(String::new(), |reason| about("reason", reason));
    let length = duration(findings.recording_s);
    let range = findings.rei_range.unwrap_or_default();
    let [low, high] = range.map(|rei| format!("{rei:.1}"));
    match findings.inconclusive_reason {
        Some(Inconclusive::NoAirflow) => about("no_airflow", findings.source),
        Some(Inconclusive::Fragmented) => say!("explanation-fragmented", cause = cause),
        Some(Inconclusive::Borderline) => {
            say!("explanation-borderline", rei = rei, low = low, high = high)
        }
        Some(Inconclusive::MuchWake) => say!("explanation-much-wake", low = low, high = high),
        Some(reason) if has_its_own_remedy(reason) => about("heard", reason),
        _ if is_mostly_lost(findings) => {
            let usable = duration(findings.monitoring_s);
            say!(
                "explanation-lost",
                usable = usable,
                length = length,
                cause = cause
            )
        }
        _ => say!("explanation-short", length = length),
    }
}
