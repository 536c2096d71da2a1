//! What a person's nights and answers come to.

use nares_analysis::{Findings, Severity, Verdict};
use serde::Serialize;

use super::pooling::Pooled;
use super::stop_bang::Risk;
use crate::model::{Answers, is_borderline};

/// After this many nights, more of them will hardly settle a close result.
const ENOUGH_NIGHTS: usize = 3;

/// In the order in which they are considered.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Outlook {
    /// The nights together are positive.
    Positive,
    /// One of them is, though together they are not.
    Mixed,
    /// The answers alone show a high risk.
    HighRisk,
    /// Too close to call, and another night may settle it.
    Borderline,
    /// Too close to call after enough nights.
    StillBorderline,
    /// Negative, with more events than normal.
    Mild,
    /// The person is tired by day, or has been seen to stop breathing.
    Symptoms,
    /// The questions that were left open could make the risk high.
    MaybeHighRisk,
    /// No night has given a result.
    NoNight,
    /// Negative, and the questions have not been answered.
    NegativeUnasked,
    /// Negative, on one night.
    NegativeOnce,
    /// Negative on several, with nothing in the answers.
    Clear,
}

impl Outlook {
    pub fn of(
        pooled: Option<&Pooled>,
        has_positive_night: bool,
        answers: Option<&Answers>,
    ) -> Self {
        let risk = answers.map(|answers| answers.stop_bang().risk);
        let has_symptoms = answers
            .is_some_and(|answers| answers.tired == Some(true) || answers.observed == Some(true));
        let is_close = pooled.is_some_and(|pooled| pooled.verdict == Verdict::Inconclusive);
        match (pooled, risk) {
            (Some(pooled), _) if pooled.verdict == Verdict::Positive => Self::Positive,
            _ if has_positive_night => Self::Mixed,
            (_, Some([Risk::High, _])) => Self::HighRisk,
            (Some(pooled), _) if is_close && pooled.nights < ENOUGH_NIGHTS => Self::Borderline,
            _ if is_close => Self::StillBorderline,
            (Some(pooled), _) if Severity::of(pooled.rei) != Severity::Normal => Self::Mild,
            _ if has_symptoms => Self::Symptoms,
            (_, Some([_, Risk::High])) => Self::MaybeHighRisk,
            (None, _) => Self::NoNight,
            (_, None) => Self::NegativeUnasked,
            (Some(Pooled { nights: 1, .. }), _) => Self::NegativeOnce,
            _ => Self::Clear,
        }
    }

    /// By one night and nothing else. `None` if it gave no result.
    pub fn of_night(findings: &Findings) -> Option<Self> {
        match (findings.verdict, findings.severity) {
            (Verdict::Positive, _) => Some(Self::Positive),
            (Verdict::Negative, Some(Severity::Normal)) => Some(Self::NegativeOnce),
            (Verdict::Negative, _) => Some(Self::Mild),
            (Verdict::Inconclusive, _) => is_borderline(findings).then_some(Self::Borderline),
        }
    }

    pub fn needs_a_doctor(self) -> bool {
        !matches!(
            self,
            Self::NoNight | Self::NegativeUnasked | Self::NegativeOnce | Self::Clear
        )
    }

    /// Whether it says that more must be known.
    pub fn is_open(self) -> bool {
        matches!(self, Self::MaybeHighRisk | Self::NoNight)
    }

    pub fn is_positive(self) -> bool {
        matches!(self, Self::Positive | Self::Mixed)
    }
}
