//! Whose night a night file's becomes.

use crate::import::repeat;
use crate::model::night_file::Contents;
use crate::model::{Caution, Night, Origin, Person, Result, tidy_name};
use crate::store::{Store, fingerprint_of};
use crate::words::{isolated, say};

/// The person who has been chosen, or else the one that the file names. What they lack is filled in from the file.
/// Where the file is someone else's, the night gets a caution, nothing is filled in, and `advice/history.rs` pools
/// it with no other.
pub fn settle(store: &Store, contents: &Contents, night: &mut Night) -> Result<()> {
    if night.origin == Origin::Simulated {
        night.person_id = store.present_person()?.id;
        return Ok(());
    }
    let sleeper = described(contents, night)?;
    let mut person = match store.chosen_id() {
        Some(id) => store.person(id)?,
        None if sleeper.name.is_empty() => for_the_nameless(store, &sleeper, night)?,
        None => find_or_add(store, &sleeper)?,
    };
    night.person_id = person.id;

    let has_other_name =
        !contents.name.is_empty() && sleeper.name.to_lowercase() != person.name.to_lowercase();
    if store.chosen_id().is_some() && (has_other_name || person.contradicts(&sleeper)) {
        let mut facts = vec![isolated(&sleeper.label())];
        facts.extend(sleeper.born().map(String::from));
        facts.extend(sleeper.patient_number().map(isolated));
        let who = Some(facts.join(", "));
        night.add_cautions([Caution::OtherPerson { who }]);
        return Ok(());
    }
    person.form = person.form.or(sleeper.form);
    person.born = person.born.or(sleeper.born);
    person.patient_number = person.patient_number.or(sleeper.patient_number);
    store.save_person(&person)
}

fn described(contents: &Contents, night: &Night) -> Result<Person> {
    let mut person = Person {
        name: tidy_name(&contents.name)?,
        form: contents.form.clone(),
        ..Person::default()
    };
    person.set_born(contents.born.as_deref().unwrap_or_default())?;
    person.set_patient_number(contents.patient_number.as_deref().unwrap_or_default())?;
    if contents.anonymous {
        // Two anonymous nights may be anyone's, so they are never pooled.
        person.name = say!("person-anonymous", mark = mark_of(night));
    }
    Ok(person)
}

fn mark_of(night: &Night) -> String {
    format!(
        "{:08x}",
        fingerprint_of(&night.airflow).unwrap_or_default() as u32
    )
}

/// Two files without a name may be two people's, so only the same recording or patient number joins them.
fn for_the_nameless(store: &Store, sleeper: &Person, night: &Night) -> Result<Person> {
    if let Some(copy) = repeat::copies_of(store, night)?.first() {
        return store.person(copy.person_id);
    }
    let people = store.people()?;
    let has_the_number = |person: &&Person| {
        sleeper.patient_number.is_some()
            && person.patient_number == sleeper.patient_number
            && !person.contradicts(sleeper)
    };
    if let Some(person) = people.iter().find(has_the_number) {
        return Ok(person.clone());
    }
    let is_first =
        store.listings()?.is_empty() && people.iter().all(|person| person.form.is_none());
    if is_first {
        return find_or_add(store, sleeper);
    }
    store.find_or_add_person(&say!("person-nameless", mark = mark_of(night)))
}

/// A namesake with another birth date or number is someone else, and gets a number after the name.
fn find_or_add(store: &Store, sleeper: &Person) -> Result<Person> {
    let mut person = store.find_or_add_person(&sleeper.name)?;
    let mut number = 1;
    while person.contradicts(sleeper) {
        number += 1;
        person = store.find_or_add_person(&format!("{} ({number})", sleeper.label()))?;
    }
    Ok(person)
}
