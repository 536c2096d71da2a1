//! Nights, advice and answers as words and shapes. The terminal, the apps and the report all show these.

mod advice;
mod entry;
pub mod method;
mod picture;
pub mod questionnaire;
mod section;
mod summary;

pub use advice::Advice;
pub use section::{Figure, Section, Tone, figure};
pub use summary::{Summary, sleeper_label};
