//! Atoms, each of which is a size, a name and a body.

use crate::audio::bytes::{Window, big_endian};

const LONGEST_HEADER_BYTES: usize = 16;
/// As a size, this means that a wider one follows the name.
const WIDE: u64 = 1;
const TO_THE_END: u64 = 0;

#[derive(Clone, Copy)]
pub struct Atom {
    pub name: [u8; 4],
    header_bytes: u64,
    pub bytes: u64,
}

impl Atom {
    pub fn read(file: &mut Window, at: u64) -> Option<Self> {
        let left_bytes = file.size().saturating_sub(at);
        Self::parse(file.at(at, LONGEST_HEADER_BYTES), left_bytes)
    }

    fn parse(bytes: &[u8], left_bytes: u64) -> Option<Self> {
        let name = *bytes.get(4..)?.first_chunk()?;
        let (header_bytes, size) = match big_endian(bytes, 0, 4)? {
            WIDE => (16, big_endian(bytes, 8, 8)?),
            TO_THE_END => (8, left_bytes),
            size => (8, size),
        };
        (size >= header_bytes).then_some(Self {
            name,
            header_bytes,
            bytes: size,
        })
    }

    pub fn body<'a>(&self, file: &'a mut Window, at: u64) -> &'a [u8] {
        file.at(
            at + self.header_bytes,
            (self.bytes - self.header_bytes) as usize,
        )
    }
}

/// The bodies of the atoms of this name.
pub fn children<'a>(mut bytes: &'a [u8], name: &'a [u8; 4]) -> impl Iterator<Item = &'a [u8]> {
    std::iter::from_fn(move || {
        loop {
            let atom = Atom::parse(bytes, bytes.len() as u64)?;
            let whole = bytes.split_off(..usize::try_from(atom.bytes).ok()?)?;
            if atom.name == *name {
                return whole.get(atom.header_bytes as usize..);
            }
        }
    })
}

pub fn descend<'a>(bytes: &'a [u8], path: &[&'a [u8; 4]]) -> Option<&'a [u8]> {
    path.iter()
        .try_fold(bytes, |parent, name| children(parent, name).next())
}

/// The fields of an atom that begins with a version and flags, in turn.
pub struct Fields<'a> {
    rest: &'a [u8],
    is_wide: bool,
    flags: u64,
}

impl<'a> Fields<'a> {
    pub fn new(body: &'a [u8]) -> Option<Self> {
        Some(Self {
            flags: big_endian(body, 1, 3)?,
            is_wide: body[0] == 1,
            rest: &body[4..],
        })
    }

    /// The fields that follow the times of creation and change.
    pub fn after_dates(body: &'a [u8]) -> Option<Self> {
        let mut fields = Self::new(body)?;
        fields.time()?;
        fields.time()?;
        Some(fields)
    }

    pub fn has(&self, flag: u64) -> bool {
        self.flags & flag != 0
    }

    pub fn number(&mut self, width: usize) -> Option<u64> {
        big_endian(self.rest.split_off(..width)?, 0, width)
    }

    pub fn word(&mut self) -> Option<u64> {
        self.number(4)
    }

    /// `None`, with nothing taken, unless the flag is set.
    pub fn word_if(&mut self, flag: u64) -> Option<u64> {
        if self.has(flag) { self.word() } else { None }
    }

    /// Its width depends on the version.
    pub fn time(&mut self) -> Option<u64> {
        self.number(if self.is_wide { 8 } else { 4 })
    }

    /// A time of all ones means "none".
    pub fn is_all_ones(&self, time: u64) -> bool {
        time == if self.is_wide {
            u64::MAX
        } else {
            u32::MAX.into()
        }
    }
}
