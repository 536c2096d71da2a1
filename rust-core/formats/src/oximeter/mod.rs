//! What oximeters export: a table of times and SpO2, or a Viatom ring's own file.

mod columns;
mod dates;
mod day;
mod encoding;
mod file;
mod layout;
mod log;
mod ring;
mod stamp;
mod table;
mod timeline;
mod times;

pub(crate) use encoding::decode;
pub(crate) use file::{has_signature, is_export};
pub use file::{read, read_named};
pub use log::{Log, Reading};
