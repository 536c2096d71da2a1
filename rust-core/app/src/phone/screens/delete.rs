//! Asks before a night is removed.

use std::rc::Rc;

use crate::model::{Night, Result};
use crate::phone::context::Context;
use crate::phone::page::{Next, Page, Route};
use crate::phone::surface::ButtonKind::Danger;
use crate::phone::surface::TextRole::Body;
use crate::phone::view::View;
use crate::words::say;

pub struct Delete {
    pub night: Rc<Night>,
}

pub enum Action {
    Confirm,
}

impl Page for Delete {
    type Action = Action;

    const NAME: &str = "delete";

    fn view(&self, context: &Context) -> Result<View<Action>> {
        let mut view = View::new();
        if let Some(id) = self.night.id {
            view.words(
                Body,
                say!("delete-which", night = context.app.describe(id)?),
            );
        }
        view.words(Body, say!("delete-explanation"));
        view.button(Danger, "confirm-delete", Action::Confirm);
        Ok(view)
    }

    fn act(&mut self, Action::Confirm: Action, context: &mut Context) -> Result<Next> {
        if let Some(id) = self.night.id {
            context.app.delete(id)?;
        }
        context.forget_shared_files();
        Ok(Next::Go(Route::Home))
    }

    fn back(&self, _: &Context) -> Option<Route> {
        Some(Route::Result(self.night.clone()))
    }
}
