//! The European Data Format of sleep labs: EDF, EDF+ and BDF.

mod header;
mod read;
mod write;

pub use header::{Header, MOST_SIGNALS, Signal};
pub use read::{Annotation, Reader, Record};
pub use write::{Channel, Recording};

pub(crate) fn has_signature(head: &[u8]) -> bool {
    head.starts_with(b"0       ") || head.starts_with(b"\xffBIOSEMI")
}
