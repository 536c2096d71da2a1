//! The nights, the most urgent first.

use std::collections::BTreeMap;

use askama::Template;
use axum::Extension;
use axum::extract::{Query, State};
use nares_app::{Alarm, NightEntry, Person, ReviewState, Urgency};
use serde::Deserialize;

use crate::clinic::state::Shared;
use crate::clinic::tables::local_time;
use crate::clinic::tables::uploads::{self, Upload};
use crate::web::answer::{Answer, blocking, page};
use crate::web::visitor::Visitor;

const MOST_ROWS: usize = 500;

#[derive(Template)]
#[template(path = "inbox.html")]
struct Inbox {
    visitor: Visitor,
    filter: Filter,
    rows: Vec<Row>,
    left_out: usize,
    uploads: Vec<Upload>,
}

struct Row {
    urgency: Urgency,
    entry: NightEntry,
    person: Person,
}

#[derive(Deserialize, Default)]
#[serde(default)]
pub struct Filter {
    signed: bool,
    /// Part of a name or a patient number.
    find: String,
}

pub async fn show(
    State(clinic): Shared,
    Extension(visitor): Extension<Visitor>,
    Query(filter): Query<Filter>,
) -> Answer {
    blocking(move || {
        let people: BTreeMap<i64, Person> = clinic
            .app
            .people()?
            .into_iter()
            .map(|person| (person.id, person))
            .collect();
        let row = |entry: NightEntry| {
            let person = people.get(&entry.person_id).cloned().unwrap_or_default();
            Row {
                urgency: Urgency::of(&entry, &person),
                person,
                entry,
            }
        };
        let mut rows: Vec<Row> = clinic.app.nights()?.into_iter().map(row).collect();
        rows.retain(|row| filter.lets_through(row));
        if filter.signed {
            rows.reverse();
        } else {
            // Among equals, the one that has waited longest stays first.
            rows.sort_by_key(|row| row.urgency);
        }
        let left_out = rows.len().saturating_sub(MOST_ROWS);
        rows.truncate(MOST_ROWS);
        let uploads = clinic.tables.with(uploads::unsettled)?;
        page(&Inbox {
            visitor,
            filter,
            rows,
            left_out,
            uploads,
        })
    })
    .await
}

impl Filter {
    fn lets_through(&self, row: &Row) -> bool {
        let who = format!(
            "{} {}",
            row.person.name,
            row.person.patient_number().unwrap_or_default()
        );
        let is_signed = row.entry.review == ReviewState::Signed;
        is_signed == self.signed
            && who
                .to_lowercase()
                .contains(&self.find.trim().to_lowercase())
    }
}

impl Row {
    fn index(&self) -> String {
        match self.entry.rei.zip(self.entry.rei_range) {
            Some((rei, [low, high])) => format!("{rei:.1} ({low:.1} to {high:.1})"),
            None => "none".into(),
        }
    }

    fn alarms(&self) -> String {
        let name = |alarm: &Alarm| match alarm {
            Alarm::FrequentEvents => Some("frequent events"),
            Alarm::LongApneas => Some("long apneas"),
            Alarm::LongSilences => Some("long silences"),
            Alarm::Oxygen => Some("low oxygen or frequent dips"),
            Alarm::CheyneStokes => Some("periodic breathing"),
            Alarm::Pulse => Some("extreme pulse"),
            _ => None,
        };
        self.entry
            .alarms
            .iter()
            .filter_map(name)
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn stop_bang(&self) -> String {
        match self
            .person
            .answers()
            .map(|answers| answers.stop_bang().score)
        {
            Some([low, high]) if low == high => low.to_string(),
            Some([low, high]) => format!("{low} to {high}"),
            None => "not answered".into(),
        }
    }

    fn state(&self) -> &'static str {
        match self.entry.review {
            ReviewState::Signed => "Signed off",
            ReviewState::Begun => "In review",
            _ => "New",
        }
    }
}
