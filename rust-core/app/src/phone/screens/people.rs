//! Who is sleeping: choosing, adding and removing a person.

use crate::model::Result;
use crate::phone::context::Context;
use crate::phone::page::{Event, Next, Page, Route};
use crate::phone::surface::ButtonKind::{Danger, Plain, Primary};
use crate::phone::view::{Button, View};
use crate::words::say;

#[derive(Default)]
pub struct People {
    new_name: String,
}

pub enum Action {
    Choose { id: i64 },
    Add,
    Delete,
}

impl Page for People {
    type Action = Action;

    const NAME: &str = "people";

    fn view(&self, context: &Context) -> Result<View<Action>> {
        let present_id = context.app.person()?.id;
        let mut view = View::new();
        for person in context.app.people()? {
            let id = person.id;
            let mut button = Button::plain(format!("person:{id}"), person.label());
            if id == present_id {
                button.kind = Primary;
            }
            view.labelled_button(button, Action::Choose { id });
        }
        view.name_field("name", say!("field-new-person"), &self.new_name);
        view.button(Plain, "add-person", Action::Add);
        view.button(Danger, "delete-person", Action::Delete);
        Ok(view)
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<Next> {
        let app = &context.app;
        Ok(match action {
            Action::Choose { id } => {
                app.choose_person(id, true)?;
                Next::Go(Route::Home)
            }
            Action::Add if self.new_name.trim().is_empty() => Next::Stay,
            Action::Add => {
                let person = app.add_person(&self.new_name)?;
                app.choose_person(person.id, true)?;
                Next::Go(Route::Questions)
            }
            Action::Delete => Next::Go(Route::DeletePerson),
        })
    }

    fn on(&mut self, event: Event, _: &mut Context) -> Result<Next> {
        if let Event::Named(name) = event {
            self.new_name = name;
        }
        Ok(Next::Stay)
    }
}
