//! The answer of the screen, or the reason that there is none.

use crate::model::{Acoustics, Doubt, Findings, Inconclusive, Verdict};
use crate::model::{LONGEST_EVENT_S, SHORTEST_EVENT_S};

/// The usable time that a night needs for a verdict.
pub const ADEQUATE_S: f64 = 4.0 * 3600.0;
/// The screen is positive from this many events an hour.
pub const POSITIVE_REI: f64 = 15.0;
/// Lost stretches that could add this many events an hour are more than the usual few.
const HIDDEN_REI: f64 = 5.0;
const REPEATED_SILENCES: u32 = 6;
/// A breath of half the usual flow is about 11 dB quieter, and under this margin it fades into the noise.
const FAINT_MARGIN_DB: f64 = 11.0;
/// Under this one, so does any breath but a large one.
const LEAST_MARGIN_DB: f64 = 6.0;

/// Why the sound shows no airflow that can be scored, if it does not.
pub fn unfit(acoustics: &Acoustics) -> Option<Inconclusive> {
    if acoustics.snores_alone {
        // A gate that snaps open sounds like a snore.
        Some(if acoustics.gated {
            Inconclusive::NoiseGate
        } else {
            Inconclusive::NoCannula
        })
    } else if acoustics.margin_db < LEAST_MARGIN_DB {
        Some(Inconclusive::WeakFlow)
    } else {
        None
    }
}

/// What the sound gives reason to doubt.
pub fn doubts(acoustics: &Acoustics) -> Vec<Doubt> {
    let all = [
        (Doubt::NoiseGate, acoustics.gated),
        // Noise that a gate lets through stands above the gate's silence too.
        (
            Doubt::GainControl,
            acoustics.pumped_s.is_some() && !acoustics.gated,
        ),
        (Doubt::WeakFlow, acoustics.margin_db < FAINT_MARGIN_DB),
        (Doubt::Unchecked, !acoustics.checked),
    ];
    all.into_iter()
        .filter_map(|(doubt, applies)| applies.then_some(doubt))
        .collect()
}

impl Verdict {
    /// The side of 15 that the whole of a range lies on.
    pub fn of_range([low, high]: [f64; 2]) -> Self {
        if low >= POSITIVE_REI {
            Self::Positive
        } else if high < POSITIVE_REI {
            Self::Negative
        } else {
            Self::Inconclusive
        }
    }
}

/// `unfit` is from the function of that name, and `plain_range` is the range before any doubt widened it.
pub fn judge(
    findings: &Findings,
    unfit: Option<Inconclusive>,
    plain_range: Option<[f64; 2]>,
) -> Result<Verdict, Inconclusive> {
    if !findings.source.measures_airflow() {
        return Err(Inconclusive::NoAirflow);
    }
    unfit.map_or(Ok(()), Err)?;
    if findings.recording_s < ADEQUATE_S {
        return Err(Inconclusive::TooShort);
    }
    // A gate or gain control loses time and skews the index, so it is the thing to put right.
    let processing = findings.doubts.iter().find_map(|doubt| match doubt {
        Doubt::NoiseGate => Some(Inconclusive::NoiseGate),
        Doubt::GainControl => Some(Inconclusive::GainControl),
        _ => None,
    });
    by_range(findings, plain_range).map_err(|reason| processing.unwrap_or(reason))
}

fn by_range(findings: &Findings, plain_range: Option<[f64; 2]>) -> Result<Verdict, Inconclusive> {
    let adequate_range = findings
        .rei_range
        .filter(|_| findings.monitoring_s >= ADEQUATE_S);
    let verdict = Verdict::of_range(adequate_range.ok_or(Inconclusive::TooLittleUsable)?);
    if verdict != Verdict::Positive
        && (could_hide_a_positive(findings) || findings.has_repeated_silences())
    {
        return Err(Inconclusive::Fragmented);
    }
    if verdict != Verdict::Inconclusive {
        return Ok(verdict);
    }
    let is_close = plain_range.map(Verdict::of_range) == Some(Verdict::Inconclusive);
    let is_faint = findings
        .doubts
        .iter()
        .any(|doubt| matches!(doubt, Doubt::WeakFlow | Doubt::OnePhase));
    Err(match (is_close, is_faint) {
        (true, _) => Inconclusive::Borderline,
        (false, true) => Inconclusive::WeakFlow,
        (false, false) => Inconclusive::MouthBreathing,
    })
}

impl Findings {
    /// Whether breathing vanished for minutes and came back, more often than a cannula slips.
    pub fn has_repeated_silences(&self) -> bool {
        self.long_silences >= REPEATED_SILENCES
    }
}

/// A noise gate turns every apnea into zeros, and a loud gasp can clip: lost time may be where the events are.
fn could_hide_a_positive(findings: &Findings) -> bool {
    let lengths_s = findings
        .unusable
        .iter()
        .map(|lost| lost.end_s - lost.start_s);
    let hiding = lengths_s
        .filter(|length_s| (SHORTEST_EVENT_S..=LONGEST_EVENT_S).contains(length_s))
        .count();
    let hidden_rei = hiding as f64 * 3600.0 / findings.recording_s;
    hidden_rei >= HIDDEN_REI && findings.rei.unwrap_or(0.0) + hidden_rei >= POSITIVE_REI
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Reason, Unusable};

    fn night(recording_h: f64, monitoring_h: f64, [low, high]: [f64; 2]) -> Findings {
        Findings {
            recording_s: recording_h * 3600.0,
            monitoring_s: monitoring_h * 3600.0,
            rei: Some(low.midpoint(high)),
            rei_range: Some([low, high]),
            ..Findings::default()
        }
    }

    fn judged(findings: &Findings) -> Result<Verdict, Inconclusive> {
        judge(findings, None, findings.rei_range)
    }

    #[test]
    fn a_verdict_needs_the_whole_range_on_one_side() {
        assert_eq!(judged(&night(4.0, 4.0, [2.0, 14.9])), Ok(Verdict::Negative));
        assert_eq!(
            judged(&night(4.0, 4.0, [2.0, 15.0])),
            Err(Inconclusive::Borderline)
        );
        assert_eq!(
            judged(&night(4.0, 4.0, [14.9, 30.0])),
            Err(Inconclusive::Borderline)
        );
        assert_eq!(
            judged(&night(4.0, 4.0, [15.0, 30.0])),
            Ok(Verdict::Positive)
        );
    }

    #[test]
    fn a_doubt_that_costs_the_verdict_is_named() {
        let findings = Findings {
            doubts: vec![Doubt::MouthBreathing],
            ..night(6.0, 6.0, [4.0, 18.0])
        };
        assert_eq!(
            judge(&findings, None, Some([4.0, 9.0])),
            Err(Inconclusive::MouthBreathing)
        );
        assert_eq!(
            judge(&findings, None, Some([4.0, 16.0])),
            Err(Inconclusive::Borderline)
        );
    }

    #[test]
    fn an_inadequate_night_has_its_reason() {
        assert_eq!(
            judged(&night(3.99, 3.99, [55.0, 65.0])),
            Err(Inconclusive::TooShort)
        );
        assert_eq!(
            judged(&night(8.0, 3.99, [0.0, 2.0])),
            Err(Inconclusive::TooLittleUsable)
        );
        let unusable = vec![
            Unusable {
                reason: Reason::NoSignal,
                start_s: 0.0,
                end_s: 20.0
            };
            160
        ];
        assert_eq!(
            judged(&Findings {
                unusable,
                ..night(8.0, 7.0, [1.0, 3.0])
            }),
            Err(Inconclusive::Fragmented)
        );
    }
}
