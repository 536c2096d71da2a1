//! How nights are recorded.

use crate::model::Result;
use crate::phone::context::Context;
use crate::phone::page::{Next, Page, Route};
use crate::phone::preferences::Choice;
use crate::phone::view::View;

pub struct Options;

impl Page for Options {
    type Action = Route;

    const NAME: &str = "options";

    fn view(&self, context: &Context) -> Result<View<Route>> {
        let mut view = View::new();
        view.timing_row(context.app.schedule()?, Route::timing(Route::Options));
        view.add(context.choice(Choice::Pickup)?);
        view.add(context.choice(Choice::Keep)?);
        view.warnings(context.app.record_options()?.notice());
        Ok(view)
    }

    fn act(&mut self, route: Route, _: &mut Context) -> Result<Next> {
        Ok(Next::Go(route))
    }
}
