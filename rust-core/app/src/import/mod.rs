//! From files to a kept night. The engine reads recordings, and `night_file` reads what another Nares has kept.

mod demo;
mod keep;
mod night_file;
mod options;
mod read;
pub mod refusal;
mod repeat;
mod similarity;

pub use demo::demo_night;
pub use keep::{attach_oximetry, import, import_demo};
pub use options::ReadOptions;
pub use read::{analyze, read};
pub use refusal::{ImportError, refusal};
