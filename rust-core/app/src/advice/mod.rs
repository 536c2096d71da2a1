//! What a person should do next. It is decided here on values alone, and put into words in `present`.

mod alarm;
pub mod contrast;
mod decision;
mod entry;
mod history;
mod measures;
mod outlook;
mod pooling;
pub mod remedy;
mod stop_bang;
mod typed;
mod urgency;

pub use alarm::Alarm;
pub use decision::Decision;
pub use entry::{NightEntry, entries, entries_of};
pub use history::PersonHistory;
pub use pooling::{Pooled, Trend};
pub use stop_bang::{Item, Risk, StopBang};
pub use urgency::Urgency;
