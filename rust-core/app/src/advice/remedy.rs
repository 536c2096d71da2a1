//! What kept a night from a result, and so what to put right tonight.

use nares_analysis::{Findings, Inconclusive, Reason, Source};

use crate::model::is_adequate;

/// A snorer in the room who pauses this often should try the cannula soon.
const WORRYING_PAUSES: u32 = 5;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Remedy {
    /// Use the cannula, since someone in the room seemed to stop breathing.
    CannulaForPauses,
    /// Use the cannula, since this source shows no airflow.
    Cannula,
    /// Put right what this reason names.
    Named(Inconclusive),
    /// See to the flow sensor.
    Sensor,
    /// Prevent the largest loss.
    Loss(Reason),
    /// Record for longer.
    Longer,
}

impl Remedy {
    /// `None` if the night gave a result.
    pub fn of(findings: &Findings) -> Option<Self> {
        if is_adequate(findings.verdict, findings.inconclusive_reason) {
            return None;
        }
        let mut sleepers = findings.room.iter().flat_map(|room| &room.sleepers);
        if sleepers.any(|sleeper| sleeper.pauses >= WORRYING_PAUSES) {
            return Some(Self::CannulaForPauses);
        }
        if !findings.source.measures_airflow() {
            return Some(Self::Cannula);
        }
        if let Some(reason) = findings.inconclusive_reason
            && has_its_own_remedy(reason)
        {
            return Some(Self::Named(reason));
        }
        if !is_mostly_lost(findings) {
            return Some(Self::Longer);
        }
        if findings.source == Source::Flow {
            return Some(Self::Sensor);
        }
        Some(largest_loss(findings).map_or(Self::Longer, Self::Loss))
    }
}

/// Whether the reason says by itself what was wrong, and what to do about it.
pub fn has_its_own_remedy(reason: Inconclusive) -> bool {
    use Inconclusive::{Borderline, Fragmented, NoAirflow, TooLittleUsable, TooShort};
    !matches!(
        reason,
        NoAirflow | TooShort | TooLittleUsable | Fragmented | Borderline
    )
}

/// Whether lost time, more than a short recording, is what to put right.
pub fn is_mostly_lost(findings: &Findings) -> bool {
    findings.inconclusive_reason != Some(Inconclusive::TooShort)
        || findings.monitoring_s < findings.recording_s / 2.0
}

pub fn largest_loss(findings: &Findings) -> Option<Reason> {
    findings.losses_s().first().map(|&(reason, _)| reason)
}
