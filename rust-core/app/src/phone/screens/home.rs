//! The present advice, and the way to everything else.

use std::path::Path;

use nares_analysis::Pickup;

use crate::app::App;
use crate::import::ReadOptions;
use crate::model::{Night, Result};
use crate::phone::context::Context;
use crate::phone::page::{Event, Next, Page, Route};
use crate::phone::preferences::{self, Choice};
use crate::phone::surface::ButtonKind::{Plain, Primary};
use crate::phone::surface::Request;
use crate::phone::surface::TextRole::Warning;
use crate::phone::view::View;
use crate::words::say;

pub struct Home;

pub enum Action {
    Record,
    History,
    Import,
    Demo,
    Questions,
    People,
    About,
}

impl Page for Home {
    type Action = Action;

    const NAME: &str = "home";

    fn view(&self, context: &Context) -> Result<View<Action>> {
        let person = context.app.person()?;
        let advice = context.app.advice(&person)?;
        let headline = if person.name.is_empty() {
            say!("home-advice")
        } else {
            say!("home-advice-for", name = person.name)
        };

        let mut view = View::new();
        view.outcome(headline, advice.text, advice.tone);
        if let Some(notice) = preferences::record_options(&context.app.store)?.notice() {
            view.words(Warning, notice);
        }
        view.button(Primary, "record", Action::Record);
        view.button(Plain, "history", Action::History);
        view.button(Plain, "import", Action::Import);
        view.button(Plain, "demo", Action::Demo);
        view.button(Plain, "questions", Action::Questions);
        view.button(Plain, "people", Action::People);
        view.button(Plain, "about", Action::About);
        view.add(context.choice(Choice::Pickup)?);
        view.add(context.choice(Choice::Keep)?);
        Ok(view)
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<Next> {
        Ok(match action {
            Action::Record => Next::Go(towards_a_night(context)?),
            Action::History => Next::Go(Route::History),
            Action::Import => {
                context.request(Request::PickFile);
                Next::Stay
            }
            Action::Demo => Next::Go(Route::Result(context.working(App::import_demo)?.into())),
            Action::Questions => Next::Go(Route::Questions),
            Action::People => Next::Go(Route::People),
            Action::About => Next::Go(Route::Welcome),
        })
    }

    fn on(&mut self, event: Event, context: &mut Context) -> Result<Next> {
        match event {
            Event::FilePicked(path) => Ok(Next::Go(Route::Result(import(path, context)?.into()))),
            _ => Ok(Next::Stay),
        }
    }

    fn back(&self, _: &Context) -> Option<Route> {
        None
    }
}

/// The first step of recording. A room needs no clip and no check.
pub fn towards_a_night(context: &Context) -> Result<Route> {
    Ok(match preferences::pickup(&context.app.store)? {
        Pickup::Room => Route::Night,
        _ => Route::Placement,
    })
}

fn import(path: &Path, context: &Context) -> Result<Night> {
    let options = ReadOptions {
        pickup: preferences::pickup(&context.app.store)?,
        keep_audio: preferences::keep_audio(&context.app.store)?,
        ..ReadOptions::default()
    };
    context.working(|app, progress| app.import(path, &options, progress))
}
