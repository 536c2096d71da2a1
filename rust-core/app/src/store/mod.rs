//! The data folder: a SQLite database, and the clips beside it. It keeps things and analyses nothing.

mod clips;
mod database;
mod fault;
mod fingerprint;
mod folder;
mod journal;
mod listing;
mod nights;
mod people;
mod rescue;
mod schema;
mod settings;
mod traces;

pub use clips::{Clip, Shelf};
pub use database::Store;
pub use folder::Folder;
pub use listing::Listing;
pub use settings::Setting;
