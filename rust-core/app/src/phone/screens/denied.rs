//! The user has refused the microphone.

use nares_analysis::Pickup;

use crate::model::Result;
use crate::phone::context::Context;
use crate::phone::page::{Next, Page, Route};
use crate::phone::surface::ButtonKind::{Plain, Primary};
use crate::phone::surface::Request;
use crate::phone::surface::TextRole::Body;
use crate::phone::view::View;
use crate::words::say;

pub struct Denied;

pub enum Action {
    OpenSettings,
    TryAgain,
}

impl Page for Denied {
    type Action = Action;

    const NAME: &str = "denied";

    fn view(&self, _: &Context) -> Result<View<Action>> {
        let mut view = View::new();
        view.words(Body, say!("denied-explanation"));
        view.button(Primary, "settings", Action::OpenSettings);
        view.button(Plain, "record", Action::TryAgain);
        Ok(view)
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<Next> {
        match action {
            Action::OpenSettings => {
                context.request(Request::OpenSettings);
                Ok(Next::Stay)
            }
            Action::TryAgain => Ok(Next::Go(match context.app.record_options()?.pickup {
                // A room needs no clip and no check.
                Pickup::Room => Route::Night,
                _ => Route::Placement,
            })),
        }
    }
}
