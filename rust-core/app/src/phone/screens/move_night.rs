//! Gives a night to the person whose it really is.

use std::rc::Rc;

use crate::model::{Night, Result};
use crate::phone::context::Context;
use crate::phone::page::{Next, Page, Route};
use crate::phone::surface::TextRole::Body;
use crate::phone::view::{Button, View};
use crate::words::say;

pub struct MoveNight {
    pub night: Rc<Night>,
}

pub enum Action {
    GiveTo { person_id: i64 },
}

impl Page for MoveNight {
    type Action = Action;

    const NAME: &str = "move";

    fn view(&self, context: &Context) -> Result<View<Action>> {
        let mut view = View::new();
        view.words(Body, say!("move-explanation"));
        for person in context.app.people()? {
            let person_id = person.id;
            if person_id != self.night.person_id {
                let button = Button::plain(format!("person:{person_id}"), person.label());
                view.labelled_button(button, Action::GiveTo { person_id });
            }
        }
        Ok(view)
    }

    fn act(&mut self, Action::GiveTo { person_id }: Action, context: &mut Context) -> Result<Next> {
        if let Some(id) = self.night.id {
            context.app.move_night(id, person_id)?;
        }
        Ok(Next::Go(Route::History))
    }

    fn back(&self, _: &Context) -> Option<Route> {
        Some(Route::Result(self.night.clone()))
    }
}
