//! The container of a night file: a signature, a version, and named parts that each have a checksum.
//! `docs/night-file.md` gives the layout, and what the parts hold.

use std::io::{self, Read};

use flate2::Crc;

use crate::error::{Error, Result};

/// How every night file begins.
pub const SIGNATURE: &[u8] = b"Nares night file\n";
/// A reader takes this version and every earlier one.
const VERSION: u32 = 2;
/// The JSON of 36 hours of snoring is half of this.
const MOST_PART_BYTES: u32 = 32 << 20;
/// 36 hours have at most 13,000 events with a clip each.
const MOST_PARTS: usize = 20_000;
/// 36 hours with all of their sound are half of this.
const MOST_BYTES: u64 = 2 << 30;

/// One named piece of a night file.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// Of 1 to 255 bytes.
    pub name: String,
    /// What it holds.
    pub bytes: Vec<u8>,
}

/// Puts a night file together.
#[derive(Debug)]
pub struct Writer(Vec<u8>);

impl Default for Writer {
    fn default() -> Self {
        Self([SIGNATURE, &VERSION.to_le_bytes()].concat())
    }
}

impl Writer {
    /// Refuses a part that no reader would take.
    pub fn add(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        let name_bytes = u8::try_from(name.len()).map_err(|_| too_large())?;
        if bytes.len() > MOST_PART_BYTES as usize
            || (self.0.len() + bytes.len()) as u64 > MOST_BYTES
        {
            return Err(too_large());
        }
        self.0.push(name_bytes);
        self.0.extend(name.as_bytes());
        self.0.extend((bytes.len() as u32).to_le_bytes());
        self.0.extend(bytes);
        self.0
            .extend(checksum(name.as_bytes(), bytes).to_le_bytes());
        Ok(())
    }

    /// The whole file.
    pub fn finish(mut self) -> Vec<u8> {
        self.0.push(0);
        self.0
    }
}

/// Reads one part at a time.
#[derive(Debug)]
pub struct Reader<R> {
    source: R,
    parts: usize,
}

impl<R: Read> Reader<R> {
    /// `length` is that of the whole file.
    pub fn new(source: R, length: u64) -> Result<Self> {
        if length > MOST_BYTES {
            return Err(too_large());
        }
        let mut reader = Self { source, parts: 0 };
        if reader.bytes(SIGNATURE.len() as u32)? != SIGNATURE {
            return Err(Error::Unsupported("it is no night file".into()));
        }
        match reader.number()? {
            1..=VERSION => Ok(reader),
            _ => Err(Error::Unsupported(
                "it is a night file from a newer Nares, so update this one".into(),
            )),
        }
    }

    /// `None` at the end, after which it must not be called again.
    pub fn next_part(&mut self) -> Result<Option<Part>> {
        let name_bytes = self.bytes(1)?[0];
        if name_bytes == 0 {
            // Otherwise one damaged byte could end the night early, unseen.
            let is_at_end = self.source.read(&mut [0])? == 0;
            return if is_at_end { Ok(None) } else { Err(damaged()) };
        }
        self.parts += 1;
        if self.parts > MOST_PARTS {
            return Err(too_large());
        }
        let name = self.bytes(name_bytes.into())?;
        let length = self.number()?;
        if length > MOST_PART_BYTES {
            return Err(damaged());
        }
        let bytes = self.bytes(length)?;
        if self.number()? != checksum(&name, &bytes) {
            return Err(damaged());
        }
        let name = String::from_utf8(name).map_err(|_| damaged())?;
        Ok(Some(Part { name, bytes }))
    }

    fn number(&mut self) -> Result<u32> {
        let bytes = self.bytes(4)?.try_into().map_err(|_| damaged())?;
        Ok(u32::from_le_bytes(bytes))
    }

    /// Memory is taken as the bytes arrive, and not on the file's word.
    fn bytes(&mut self, count: u32) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        io::copy(&mut self.source.by_ref().take(count.into()), &mut bytes)?;
        if bytes.len() < count as usize {
            return Err(Error::Malformed(
                "it is a night file, but cut short, so have it sent again".into(),
            ));
        }
        Ok(bytes)
    }
}

/// For a night file whose content cannot be right.
pub fn damaged() -> Error {
    Error::Malformed("it is a night file, but damaged, so have it sent again".into())
}

fn too_large() -> Error {
    Error::TooLarge("it is larger than any night file".into())
}

fn checksum(name: &[u8], bytes: &[u8]) -> u32 {
    let mut crc = Crc::new();
    crc.update(name);
    crc.update(bytes);
    crc.sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(file: &[u8]) -> Result<Vec<Part>> {
        let mut reader = Reader::new(file, file.len() as u64)?;
        std::iter::from_fn(|| reader.next_part().transpose()).collect()
    }

    #[test]
    fn any_cut_and_any_changed_byte_is_noticed() {
        let mut writer = Writer::default();
        writer.add("night", b"{}").unwrap();
        writer.add("trace/flow", &[1, 2, 3, 4]).unwrap();
        let file = writer.finish();
        assert_eq!(parts(&file).unwrap()[1].bytes, [1, 2, 3, 4]);

        for at in 0..file.len() {
            assert!(parts(&file[..at]).is_err(), "cut at {at}");
            for byte in (0..=255).filter(|&byte| byte != file[at]) {
                let mut changed = file.clone();
                changed[at] = byte;
                // Every version has the same layout, so an earlier one's number changes nothing that is read.
                let is_earlier = at == SIGNATURE.len() && (1..VERSION).contains(&byte.into());
                assert_eq!(parts(&changed).is_ok(), is_earlier, "{byte} at {at}");
            }
        }
    }
}
