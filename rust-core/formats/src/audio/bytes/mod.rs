//! Getting at a file's bytes.

mod fields;
mod slice;
mod window;

pub use fields::{big_endian, little_endian};
pub use slice::Slice;
pub use window::Window;
