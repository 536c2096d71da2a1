//! All that an export may say. This is the one place where what identifies a person is taken out.

use crate::advice::{Company, NightEntry};
use crate::model::{Answers, Night, Result};
use crate::present::Advice;
use crate::store::Store;

pub struct Subject {
    pub night: Night,
    pub name: Option<String>,
    pub answers: Option<Answers>,
    pub advice: Advice,
    /// The person's nights, this one included.
    pub entries: Vec<NightEntry>,
    /// If so, the dates of `entries` and the measurements in `answers` must not be shown.
    pub is_anonymous: bool,
}

impl Subject {
    pub fn of(store: &Store, night: &Night, is_anonymous: bool) -> Result<Self> {
        let company = Company::of_night(store, night)?;
        let mut subject = Self {
            night: night.clone(),
            advice: Advice::worded(company.decide_after(night)),
            answers: company.person.answers().cloned(),
            name: Some(company.person.name).filter(|name| !name.is_empty()),
            entries: company.entries,
            is_anonymous,
        };
        if is_anonymous {
            subject.forget_who_and_when();
        }
        Ok(subject)
    }

    fn forget_who_and_when(&mut self) {
        self.name = None;
        self.night.started = None;
        if let Some(room) = &mut self.night.findings.room {
            for sleeper in &mut room.sleepers {
                sleeper.name = None;
            }
        }
    }
}
