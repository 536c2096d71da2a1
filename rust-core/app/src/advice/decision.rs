//! One piece of advice from a person's nights and questionnaire together.

use std::collections::BTreeSet;

use nares_analysis::{Findings, Inconclusive, POSITIVE_REI, Verdict};

use super::alarm::Alarm;
use super::entry::NightEntry;
use super::outlook::Outlook;
use super::pooling::{self, Pooled};
use super::remedy::Remedy;
use crate::model::{Answers, EarlierScorer};

/// The advice, before it has words.
#[derive(Debug)]
pub struct Decision {
    /// `None` only for a night that is judged alone and gave no result.
    pub outlook: Option<Outlook>,
    pub pooled: Option<Pooled>,
    /// From all of the person's nights, the gravest first.
    pub alarms: Vec<Alarm>,
    /// Those of the night that the advice is shown with.
    pub own_alarms: Vec<Alarm>,
    pub remedy: Option<Remedy>,
    /// The earliest that a pooled night rests on.
    pub earlier_scorer: Option<EarlierScorer>,
}

impl Decision {
    /// From all of a person's `entries`, with the good ones near `anchor` pooled. `shown` is the night that the
    /// advice is shown with, if any.
    pub(super) fn new(
        entries: &[NightEntry],
        anchor: Option<&NightEntry>,
        shown: Option<&Findings>,
        answers: Option<&Answers>,
    ) -> Self {
        let nights = anchor.map_or(Vec::new(), |anchor| pooling::near(entries, anchor));
        let pooled = Pooled::of(&nights);
        let has_positive_night = nights
            .iter()
            .any(|night| night.verdict == Verdict::Positive);

        let own_alarms = shown.map_or(Vec::new(), Alarm::of);
        let mut alarms = lasting_alarms(entries, anchor);
        alarms.extend(&own_alarms);
        Self {
            outlook: Some(Outlook::of(pooled.as_ref(), has_positive_night, answers)),
            pooled,
            alarms: alarms.into_iter().collect(),
            own_alarms,
            remedy: shown.and_then(Remedy::of),
            earlier_scorer: nights.iter().filter_map(|night| night.earlier_scorer).min(),
        }
    }

    /// By one night and nothing else.
    pub fn of_night(findings: &Findings) -> Self {
        let alarms = Alarm::of(findings);
        Self {
            outlook: Outlook::of_night(findings),
            pooled: None,
            own_alarms: alarms.clone(),
            alarms,
            remedy: Remedy::of(findings),
            earlier_scorer: None,
        }
    }

    pub fn needs_a_doctor(&self) -> bool {
        !self.alarms.is_empty() || self.outlook.is_some_and(Outlook::needs_a_doctor)
    }

    /// The alarms that the outlook does not already stand for.
    pub fn alarms_to_say(&self) -> Vec<Alarm> {
        let is_positive = self.outlook.is_some_and(Outlook::is_positive);
        let mut alarms = self.alarms.clone();
        alarms.retain(|alarm| !(is_positive && alarm.goes_with_a_positive()));
        alarms
    }

    /// Nothing reassuring follows a warning.
    pub fn outlook_to_say(&self) -> Option<Outlook> {
        self.outlook
            .filter(|outlook| outlook.needs_a_doctor() || self.alarms_to_say().is_empty())
    }
}

/// What no later night takes back.
fn lasting_alarms(entries: &[NightEntry], anchor: Option<&NightEntry>) -> BTreeSet<Alarm> {
    let mut alarms = BTreeSet::new();
    for entry in entries {
        alarms.extend(&entry.alarms);
        // Borderline nights speak through the pool, and must not fall silent once they have left it.
        let is_pooled = anchor.is_some_and(|anchor| pooling::is_near(entry, anchor));
        let is_borderline = entry.inconclusive_reason == Some(Inconclusive::Borderline);
        if !is_pooled && is_borderline && entry.rei >= Some(POSITIVE_REI) {
            alarms.insert(Alarm::FrequentEvents);
        }
    }
    alarms
}
