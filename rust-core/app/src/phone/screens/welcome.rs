//! What Nares is and is not. It comes first, and later from the home screen.

use crate::model::Result;
use crate::phone::context::Context;
use crate::phone::page::{Next, Page, Route};
use crate::phone::surface::ButtonKind::{Plain, Primary};
use crate::phone::surface::TextRole::{Body, Warning};
use crate::phone::view::View;
use crate::store::Setting;
use crate::words::say;

pub struct Welcome;

pub enum Action {
    Accept,
    ShowLicences,
}

impl Page for Welcome {
    type Action = Action;

    const NAME: &str = "welcome";

    fn view(&self, _: &Context) -> Result<View<Action>> {
        let mut view = View::new();
        view.words(Body, say!("welcome-what"));
        view.words(Body, say!("welcome-limits"));
        view.words(Body, say!("welcome-safety"));
        view.words(Warning, say!("disclaimer"));
        view.button(Primary, "accept", Action::Accept);
        view.button(Plain, "licences", Action::ShowLicences);
        Ok(view)
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<Next> {
        match action {
            Action::ShowLicences => Ok(Next::Go(Route::Licences)),
            Action::Accept => {
                context.app.store.set(Setting::Welcomed, &true)?;
                Ok(Next::Go(Route::Questions))
            }
        }
    }

    fn back(&self, _: &Context) -> Option<Route> {
        None
    }
}
