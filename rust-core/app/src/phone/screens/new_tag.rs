//! A tag in the user's own words.

use std::rc::Rc;

use crate::model::{Night, Result, Tag};
use crate::phone::context::Context;
use crate::phone::page::{Event, Next, Page, Route};
use crate::phone::surface::ButtonKind::Primary;
use crate::phone::view::View;
use crate::words::say;

pub struct NewTag {
    night: Rc<Night>,
    text: String,
}

pub enum Action {
    Save,
}

impl NewTag {
    pub fn new(night: Rc<Night>) -> Self {
        Self {
            night,
            text: String::new(),
        }
    }
}

impl Page for NewTag {
    type Action = Action;

    const NAME: &str = "new_tag";

    fn view(&self, _: &Context) -> Result<View<Action>> {
        let mut view = View::new();
        view.name_field("tag", say!("field-tag"), &self.text);
        view.button(Primary, "save", Action::Save);
        Ok(view)
    }

    fn act(&mut self, Action::Save: Action, context: &mut Context) -> Result<Next> {
        let known = Tag::offered(context.app.tagged_nights(self.night.person_id)?.keys());
        let tag = Tag::typed(&self.text, &known)?;
        if let Some(id) = self.night.id {
            context.app.set_tag(id, &tag, true)?;
        }
        Ok(Next::Go(Route::Result(self.night.clone())))
    }

    fn on(&mut self, event: Event, _: &mut Context) -> Result<Next> {
        if let Event::Named(text) = event {
            self.text = text;
        }
        Ok(Next::Stay)
    }

    fn back(&self, _: &Context) -> Option<Route> {
        Some(Route::Result(self.night.clone()))
    }
}
