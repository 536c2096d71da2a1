//! The figures that a night is reported in. The terminal, the phones, the reports, FHIR and the review page all read
//! the one list in `table.rs`.

pub mod counts;
mod figure;
mod lines;
mod table;
mod units;

pub use figure::{Figure, Group, Standing};
pub use lines::{Change, Line, changes, changes_since_signing, line, lines};
pub use table::{REI, all};
