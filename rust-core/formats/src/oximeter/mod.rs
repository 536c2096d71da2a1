//! What oximeters export: a table of times and SpO2, or a Viatom ring's own file.

mod body;
mod columns;
mod dates;
mod day;
mod encoding;
mod file;
mod file_name;
mod layout;
mod log;
mod long;
mod named;
mod parts;
mod preamble;
mod profile;
mod ring;
mod sample;
mod stamp;
mod start;
mod table;
mod timeline;
mod times;
mod timing;
mod unnamed;
mod words;

pub(crate) use encoding::decode;
pub(crate) use file::{has_signature, is_export};
pub use file::{read, read_named};
pub use log::{Log, Reading};
