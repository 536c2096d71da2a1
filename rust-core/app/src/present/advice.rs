//! The words for what `advice` has decided.

use serde::Serialize;

use super::section::{Section, Tone};
use crate::advice::remedy::Remedy;
use crate::advice::{Alarm, Decision, Pooled};
use crate::model::EarlierScorer;
use crate::words::{about, duration, per_hour, range_per_hour, say};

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

impl Advice {
    pub(crate) fn worded(decision: Decision) -> Self {
        Self {
            see_a_doctor: decision.needs_a_doctor(),
            text: sentences(&decision).join(" "),
            tone: tone(&decision),
            alarms: decision.alarms,
            pooled: decision.pooled,
        }
    }

    /// The pooled figures, where they say more than one night does.
    pub(crate) fn pooled_section(&self) -> Option<Section> {
        let several = self.pooled.as_ref().filter(|pooled| pooled.nights > 1);
        several.map(Pooled::section)
    }
}

fn sentences(decision: &Decision) -> Vec<String> {
    let mut sentences = Vec::new();
    for alarm in decision.alarms_to_say() {
        sentences.push(if decision.own_alarms.contains(&alarm) {
            about("alarm", alarm)
        } else {
            about("alarm_elsewhere", alarm)
        });
    }
    if let Some(outlook) = decision.outlook_to_say() {
        sentences.push(about("advice", outlook));
    }
    if let Some(remedy) = decision.remedy {
        sentences.push(tonight(remedy));
    }
    sentences.extend(decision.earlier_scorer.map(|scorer| match scorer {
        EarlierScorer::First => say!("advice-first-scorer"),
        EarlierScorer::Second => say!("advice-second-scorer"),
    }));
    sentences
}

fn tonight(remedy: Remedy) -> String {
    match remedy {
        Remedy::CannulaForPauses => say!("next-pauses"),
        Remedy::Cannula => say!("next-cannula"),
        Remedy::Named(reason) => about("tonight", reason),
        Remedy::Sensor => say!("next-sensor"),
        Remedy::Loss(reason) => about("tonight", reason),
        Remedy::Longer => say!("next-longer"),
    }
}

fn tone(decision: &Decision) -> Tone {
    let is_open = decision.outlook.is_none_or(|outlook| outlook.is_open());
    if is_open && decision.alarms.is_empty() {
        Tone::Unknown
    } else if decision.needs_a_doctor() {
        Tone::Concern
    } else {
        Tone::Calm
    }
}

impl Pooled {
    /// The pooled figures.
    pub fn section(&self) -> Section {
        let mut section = Section::about("pooled");
        let nights = format!("{} ({})", self.nights, duration(self.monitoring_s));
        section.add(say!("label-pooled-nights"), nights);
        section.add(say!("label-pooled-rei"), per_hour(self.rei));
        section.add(say!("label-range"), range_per_hour(self.rei_range));
        section.add(say!("label-together"), about("together", self.verdict));
        section.add(say!("label-spread"), range_per_hour(self.spread));
        if let Some(trend) = self.trend {
            section.add(say!("label-trend"), about("trend", trend));
        }
        section
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::advice::{NightEntry, PersonHistory};
    use crate::model::{Answers, Form, Person};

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
        let entries = nights
            .iter()
            .map(|&(day, rei)| NightEntry::example(day, rei, 0.25 * rei));
        let form = Form {
            answers: answers.clone(),
            ..Form::default()
        };
        let history = PersonHistory {
            person: Person {
                form: Some(form),
                ..Person::default()
            },
            entries: entries.collect(),
        };
        Advice::worded(history.decide())
    }

    #[test]
    fn no_night_reassures_someone_who_is_or_may_be_at_high_risk() {
        let high_risk = Answers {
            snoring: Some(true),
            pressure: Some(true),
            male: Some(true),
            ..low_risk()
        };
        let tired = Answers {
            tired: Some(true),
            ..low_risk()
        };
        for nights in [&[][..], &[(1, 0.5)], &[(1, 0.5), (2, 1.0), (3, 0.0)]] {
            for answers in [&high_risk, &Answers::default(), &tired] {
                let advice = advice(nights, answers);
                assert!(advice.see_a_doctor, "{advice:?}");
                assert!(advice.text.contains("doctor"), "{advice:?}");
            }
            assert!(!advice(nights, &low_risk()).see_a_doctor);
        }
    }

    #[test]
    fn a_low_risk_does_not_outweigh_a_mild_or_a_positive_night() {
        let one_among_many = [(1, 21.0), (2, 0.1), (3, 0.2), (4, 0.3), (5, 0.1)];
        for nights in [&[(1, 7.0)][..], &one_among_many, &[(1, 40.0)]] {
            assert!(advice(nights, &low_risk()).see_a_doctor);
        }
    }

    #[test]
    fn a_positive_night_is_never_forgotten() {
        let advice = advice(&[(1, 40.0), (400, 1.0), (401, 1.0)], &low_risk());
        assert!(advice.see_a_doctor);
        assert_eq!(advice.tone, Tone::Concern);
        assert_eq!(advice.pooled.unwrap().nights, 2);
        assert!(advice.text.starts_with("One of your nights was positive"));
        assert!(!advice.text.contains("no alarm"));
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
