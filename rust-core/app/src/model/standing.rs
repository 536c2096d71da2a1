//! What kind of score a night has. Advice and wording both ask.

use nares_analysis::{Findings, Inconclusive, Verdict};

/// Whether the night was measured well enough for a result, even if that is too close to call.
pub fn is_adequate(verdict: Verdict, reason: Option<Inconclusive>) -> bool {
    verdict != Verdict::Inconclusive || reason == Some(Inconclusive::Borderline)
}

pub fn is_borderline(findings: &Findings) -> bool {
    findings.inconclusive_reason == Some(Inconclusive::Borderline)
}

/// Whether the score is that of the first scorer, which worked by fixed rules.
pub fn has_first_score(findings: &Findings) -> bool {
    findings.scorer == 1
}

/// Whether the sound showed no airflow, so that no events were looked for.
pub fn is_unscored(findings: &Findings) -> bool {
    findings.source.measures_airflow() && findings.hypopnea_rule.is_none() && findings.scorer > 1
}
