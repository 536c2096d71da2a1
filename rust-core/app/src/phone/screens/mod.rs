//! A file for each screen, with its state, its view and its actions.

mod check;
mod delete;
mod delete_person;
mod denied;
mod history;
mod home;
mod licences;
mod move_night;
mod night;
mod people;
mod placement;
mod playback;
mod questions;
mod result;
mod share;
mod welcome;

use super::context::Context;
use super::page::{self, Open, Route};
use crate::model::Result;
pub use questions::YES_NO;

pub fn open(route: Route, context: &Context) -> Result<Box<dyn Open>> {
    Ok(match route {
        Route::Welcome => page::open(welcome::Welcome),
        Route::Licences => page::open(licences::Licences),
        Route::Questions => page::open(questions::Questions::new(context)?),
        Route::Home => home(),
        Route::People => page::open(people::People::default()),
        Route::DeletePerson => page::open(delete_person::DeletePerson),
        Route::Placement => page::open(placement::PlaceClip::default()),
        Route::Check => page::open(check::BedsideCheck::default()),
        Route::Denied => page::open(denied::Denied),
        Route::Night => page::open(night::Recording),
        Route::History => page::open(history::History),
        Route::Result(night) => page::open(result::NightResult::new(night)),
        Route::Playback { night, event } => {
            page::open(playback::Playback::new(night, event, context)?)
        }
        Route::Share(night) => page::open(share::Share { night }),
        Route::Move(night) => page::open(move_night::MoveNight { night }),
        Route::Delete(night) => page::open(delete::Delete { night }),
    })
}

/// The one screen that cannot fail to open.
pub fn home() -> Box<dyn Open> {
    page::open(home::Home)
}
