//! The present person's nights, and their trend.

use crate::advice::NightEntry;
use crate::model::{Origin, Result};
use crate::phone::context::Context;
use crate::phone::page::{Next, Page, Route};
use crate::phone::surface::TextRole::Body;
use crate::phone::view::{Button, View};
use crate::present::charts::trend_chart;
use crate::words::{per_hour, say};

/// This many of the latest nights are listed.
const MOST_NIGHTS: usize = 200;

pub struct History;

pub enum Action {
    Open { id: i64 },
}

impl Page for History {
    type Action = Action;

    const NAME: &str = "history";

    fn view(&self, context: &Context) -> Result<View<Action>> {
        let person = context.app.person()?;
        let mut entries = context.app.nights_of(person.id)?;
        entries.sort_by_key(|entry| entry.when().utc);
        let mut real = entries.clone();
        real.retain(|entry| entry.origin != Origin::Simulated);

        let mut view = View::new();
        if let Some(trend) = trend_chart(&real, context.chart.width, context.chart.text) {
            view.chart(trend);
        }
        if let Some(pooled) = context.app.advice(&person)?.pooled_section() {
            view.figures(pooled);
        }
        if entries.is_empty() {
            view.words(Body, say!("error-no-nights"));
        }
        for entry in entries.iter().rev().take(MOST_NIGHTS) {
            view.labelled_button(row(entry), Action::Open { id: entry.id });
        }
        Ok(view)
    }

    fn act(&mut self, Action::Open { id }: Action, context: &mut Context) -> Result<Next> {
        let night = context.app.night(id)?;
        Ok(Next::Go(Route::Result(night.into())))
    }
}

fn row(entry: &NightEntry) -> Button {
    let mut details = vec![entry.result()];
    details.extend(entry.rei.map(per_hour));
    details.push(entry.length());
    Button {
        detail: details.join(" · "),
        ..Button::plain(format!("night:{}", entry.id), entry.date())
    }
}
