//! One piece of advice from a person's nights and questionnaire together.

use std::collections::BTreeSet;

use nares_analysis::{Inconclusive, POSITIVE_REI, Severity, Verdict};
use serde::Serialize;

use super::pooling::{self, Pooled};
use super::{Alarm, Answers, Risk};
use crate::words::about;
use crate::{NightEntry, Tone};

/// After this many nights, more of them will hardly settle a close result.
const ENOUGH_NIGHTS: usize = 3;

/// What to do next.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Advice {
    /// Whether to see a doctor.
    pub see_a_doctor: bool,
    /// The advice in words.
    pub text: String,
    /// The nights behind it.
    pub pooled: Option<Pooled>,
    /// What was alarming in any of the person's nights.
    pub alarms: Vec<Alarm>,
    /// How it should look.
    #[serde(skip)]
    pub tone: Tone,
}

/// What the pooled nights and the answers come to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
enum Outlook {
    Positive,
    Mixed,
    HighRisk,
    Borderline,
    StillBorderline,
    Mild,
    Symptoms,
    MaybeHighRisk,
    NoNight,
    NegativeUnasked,
    NegativeOnce,
    Clear,
}

impl Outlook {
    fn of(pooled: Option<&Pooled>, has_positive_night: bool, answers: Option<&Answers>) -> Self {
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

    fn needs_a_doctor(self) -> bool {
        !matches!(
            self,
            Self::NoNight | Self::NegativeUnasked | Self::NegativeOnce | Self::Clear
        )
    }

    fn tone(self) -> Tone {
        match self {
            Self::MaybeHighRisk | Self::NoNight => Tone::Unknown,
            _ if self.needs_a_doctor() => Tone::Concern,
            _ => Tone::Calm,
        }
    }
}

/// From all of a person's `entries`, with the good ones near `anchor` pooled. `subject` has the alarms of the
/// night that the advice is shown with, and `tonight` what to put right after it.
pub fn advise(
    entries: &[NightEntry],
    anchor: Option<&NightEntry>,
    subject: &[Alarm],
    answers: Option<&Answers>,
    tonight: Option<String>,
) -> Advice {
    let nights = anchor
        .map(|anchor| pooling::near(entries, anchor))
        .unwrap_or_default();
    let pooled = Pooled::of(&nights);
    let has_positive_night = nights
        .iter()
        .any(|night| night.verdict == Verdict::Positive);
    let outlook = Outlook::of(pooled.as_ref(), has_positive_night, answers);
    let mut alarms: BTreeSet<Alarm> = entries
        .iter()
        .flat_map(|entry| &entry.alarms)
        .chain(subject)
        .copied()
        .collect();
    // Borderline nights speak through the pool, and must not fall silent once they have left it.
    let mut unpooled = entries
        .iter()
        .filter(|entry| anchor.is_none_or(|anchor| !pooling::is_near(entry, anchor)));
    if unpooled.any(|entry| {
        entry.inconclusive_reason == Some(Inconclusive::Borderline)
            && entry.rei >= Some(POSITIVE_REI)
    }) {
        alarms.insert(Alarm::FrequentEvents);
    }
    let alarms = Vec::from_iter(alarms);
    let is_positive = matches!(outlook, Outlook::Positive | Outlook::Mixed);
    let words = |alarm: Alarm| {
        about(
            if subject.contains(&alarm) {
                "alarm"
            } else {
                "alarm_elsewhere"
            },
            alarm,
        )
    };
    let warnings: Vec<String> = Alarm::to_say(&alarms, is_positive).map(words).collect();
    // Nothing reassuring follows a warning.
    let outlook_words =
        (warnings.is_empty() || outlook.needs_a_doctor()).then(|| about("advice", outlook));
    let caveat = nights
        .iter()
        .any(|night| night.is_from_first_scorer)
        .then(|| say!("advice-first-scorer"));
    let sentences: Vec<String> = warnings
        .into_iter()
        .chain(outlook_words)
        .chain(tonight)
        .chain(caveat)
        .collect();
    Advice {
        see_a_doctor: outlook.needs_a_doctor() || !alarms.is_empty(),
        text: sentences.join(" "),
        tone: if alarms.is_empty() {
            outlook.tone()
        } else {
            Tone::Concern
        },
        alarms,
        pooled,
    }
}

#[cfg(test)]
mod tests {
    use super::pooling::tests::night;
    use super::*;

    fn low_risk() -> Answers {
        let no = Some(false);
        Answers {
            snoring: no,
            tired: no,
            observed: no,
            pressure: no,
            male: no,
            ..Answers::default()
        }
    }

    /// From each night's day and index.
    fn advice(nights: &[(i64, f64)], answers: &Answers) -> Advice {
        let entries: Vec<NightEntry> = nights
            .iter()
            .map(|&(day, rei)| night(day, rei, 0.25 * rei))
            .collect();
        advise(&entries, entries.last(), &[], Some(answers), None)
    }

    #[test]
    fn no_night_reassures_someone_who_is_or_may_be_at_high_risk() {
        let high = Answers {
            snoring: Some(true),
            pressure: Some(true),
            male: Some(true),
            ..low_risk()
        };
        for nights in [&[][..], &[(1, 0.5)], &[(1, 0.5), (2, 1.0), (3, 0.0)]] {
            for answers in [
                &high,
                &Answers::default(),
                &Answers {
                    tired: Some(true),
                    ..low_risk()
                },
            ] {
                let advice = advice(nights, answers);
                assert!(
                    advice.see_a_doctor && advice.text.contains("doctor"),
                    "{advice:?}"
                );
            }
            assert!(!advice(nights, &low_risk()).see_a_doctor);
        }
        for nights in [
            &[(1, 7.0)][..],
            &[(1, 21.0), (2, 0.1), (3, 0.2), (4, 0.3), (5, 0.1)],
            &[(1, 40.0)],
        ] {
            assert!(advice(nights, &low_risk()).see_a_doctor);
        }
    }

    #[test]
    fn a_positive_night_is_never_forgotten() {
        let advice = advice(&[(1, 40.0), (400, 1.0), (401, 1.0)], &low_risk());
        assert_eq!(
            (
                advice.see_a_doctor,
                advice.tone,
                advice.pooled.unwrap().nights
            ),
            (true, Tone::Concern, 2)
        );
        assert!(
            advice.text.starts_with("One of your nights was positive")
                && !advice.text.contains("no alarm")
        );
    }

    #[test]
    fn nor_is_a_borderline_one_over_15() {
        assert_eq!(
            advice(&[(1, 18.0), (60, 1.0)], &low_risk()).alarms,
            [Alarm::FrequentEvents]
        );
        assert_eq!(advice(&[(1, 13.0), (60, 1.0)], &low_risk()).alarms, []);
    }

    #[test]
    fn a_close_result_asks_for_another_night_but_not_for_ever() {
        let once = advice(&[(1, 15.0)], &low_risk());
        let thrice = advice(&[(1, 15.0), (2, 14.0), (3, 16.0)], &low_risk());
        assert!(
            once.see_a_doctor && once.text.contains("Record another"),
            "{once:?}"
        );
        assert!(
            thrice.see_a_doctor && thrice.text.contains("sleep study"),
            "{thrice:?}"
        );
    }
}
