//! The people who share a device, each with their own answers and nights.

mod advice;
mod alarm;
mod form;
mod pooling;
mod sections;
mod stop_bang;

use crate::model::{Answers, Form, Person, Question};
use crate::{App, Night, NightEntry, Origin, Result};
pub use advice::Advice;
pub use alarm::Alarm;
pub use pooling::{Pooled, Trend};
pub(crate) use stop_bang::ITEMS;
pub use stop_bang::{Risk, StopBang};

impl Person {
    /// The sleeper of a simulated night, so that no real person's name or answers appear beside it.
    fn simulated() -> Self {
        let mut form = Form::default();
        for (question, typed) in Question::ALL
            .into_iter()
            .zip(["yes", "yes", "", "no", "yes", "54", "178", "96", "43"])
        {
            let _ = form.answer(question, typed);
        }
        Self {
            id: 0,
            name: say!("person-simulated"),
            form: Some(form),
        }
    }
}

impl App {
    /// One person's nights, in the order in which they were kept.
    pub fn nights_of(&self, person_id: i64) -> Result<Vec<NightEntry>> {
        Ok(self
            .nights()?
            .into_iter()
            .filter(|entry| entry.person_id == person_id)
            .collect())
    }

    /// Whose night it is, and the nights that may be read beside it.
    pub(crate) fn company(&self, night: &Night) -> Result<(Person, Vec<NightEntry>)> {
        let mut entries = self.nights_of(night.person_id)?;
        if night.origin == Origin::Simulated {
            entries.retain(|entry| Some(entry.id) == night.id);
            return Ok((Person::simulated(), entries));
        }
        entries.retain(|entry| entry.origin != Origin::Simulated);
        Ok((
            self.people()?
                .into_iter()
                .find(|person| person.id == night.person_id)
                .unwrap_or_default(),
            entries,
        ))
    }

    /// The advice after a stored night, from it, its sleeper's other nights and their answers.
    pub fn advice_after(&self, night: &Night) -> Result<Advice> {
        let (person, entries) = self.company(night)?;
        let anchor = entries.iter().find(|entry| Some(entry.id) == night.id);
        let tonight = crate::summary::remedy(&night.findings);
        Ok(advice::advise(
            &entries,
            anchor,
            &Alarm::of(&night.findings),
            person.answers(),
            tonight,
        ))
    }

    /// The advice for a person now, from their nights and their answers.
    pub fn advice(&self, person: &Person) -> Result<Advice> {
        let mut entries = self.nights_of(person.id)?;
        entries.retain(|entry| entry.origin != Origin::Simulated);
        let latest = entries
            .iter()
            .filter(|entry| entry.is_good())
            .max_by_key(|entry| entry.when().utc);
        Ok(advice::advise(
            &entries,
            latest,
            &[],
            person.answers(),
            None,
        ))
    }
}
