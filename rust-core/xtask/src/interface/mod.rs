//! What generated Kotlin or Swift offers the shells: its public declarations, without bodies or comments.

mod comments;
mod declaration;
mod outline;

pub use outline::{of_kotlin, of_swift};
