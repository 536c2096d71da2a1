//! The people who share a device, each with their own answers and nights.

mod advice;
mod alarm;
mod form;
mod pooling;
mod sections;
mod stop_bang;

use crate::model::{Answers, Form, Person, Question, tidy_name};
use crate::{App, Error, Night, NightEntry, Origin, Result};
pub use advice::Advice;
pub use alarm::Alarm;
pub use pooling::{Pooled, Trend};
pub(crate) use stop_bang::ITEMS;
pub use stop_bang::{Risk, StopBang};

const CHOSEN_SETTING: &str = "person";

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
    /// Everyone, in the order in which they were added. There is always someone.
    pub fn people(&self) -> Result<Vec<Person>> {
        self.store().people()
    }

    /// Whose nights are being added: the one chosen for now, or else the one remembered, or else the first.
    pub fn person(&self) -> Result<Person> {
        let remembered = self.store().setting(CHOSEN_SETTING)?;
        let (chosen, people) = (
            crate::system::sync::lock(&self.chosen).or(remembered),
            self.people()?,
        );
        Ok(people
            .iter()
            .find(|person| Some(person.id) == chosen)
            .or(people.first())
            .cloned()
            .unwrap_or_default())
    }

    /// The person of this name, in any case.
    pub fn find_person(&self, name: &str) -> Result<Person> {
        let (wanted, people) = (tidy_name(name)?.to_lowercase(), self.people()?);
        let known = people
            .iter()
            .map(Person::label)
            .collect::<Vec<_>>()
            .join(", ");
        let found = people.into_iter().find(|person| {
            [&person.name, &person.label()]
                .iter()
                .any(|name| name.to_lowercase() == wanted)
        });
        found.ok_or_else(|| Error::Input(say!("error-no-such-person", known = known)))
    }

    /// The person of this name, added if need be.
    pub fn add_person(&self, name: &str) -> Result<Person> {
        if let Ok(person) = self.find_person(name) {
            return Ok(person);
        }
        let mut person = Person {
            name: tidy_name(name)?,
            ..Person::default()
        };
        person.id = self.store().add_person(&person.name)?;
        Ok(person)
    }

    /// Makes this the person whose nights are added, for now or until another is remembered.
    pub fn choose_person(&self, id: i64, remember: bool) -> Result<()> {
        *crate::system::sync::lock(&self.chosen) = Some(id);
        if remember {
            self.store().set(CHOSEN_SETTING, &id)
        } else {
            Ok(())
        }
    }

    /// Stores a person's name and answers.
    pub fn save_person(&self, person: &Person) -> Result<()> {
        if self
            .find_person(&person.name)
            .is_ok_and(|other| other.id != person.id)
        {
            return Err(Error::Input(say!("error-name-taken")));
        }
        self.store().save_person(&Person {
            name: tidy_name(&person.name)?,
            ..person.clone()
        })
    }

    /// Removes a person with their answers and all their nights.
    pub fn delete_person(&self, id: i64) -> Result<()> {
        self.nights_of(id)?
            .iter()
            .try_for_each(|entry| self.delete(entry.id))?;
        self.store().delete_person(id)
    }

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
