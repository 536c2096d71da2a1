//! Telling a packed file by its first bytes.

pub const GZIP_MARK: &[u8] = b"\x1f\x8b\x08";
/// An entry, the end of an empty zip, and the two marks of one that was made to be split.
const ZIP_MARKS: [&[u8]; 4] = [b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08", b"PK00PK"];

#[derive(Clone, Copy)]
pub enum Packer {
    Gzip,
    Zip,
}

impl Packer {
    pub fn of_head(head: &[u8]) -> Option<Self> {
        if head.starts_with(GZIP_MARK) {
            Some(Self::Gzip)
        } else if ZIP_MARKS.iter().any(|mark| head.starts_with(mark)) {
            Some(Self::Zip)
        } else {
            None
        }
    }
}
