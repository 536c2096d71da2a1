//! The files of a night, unpacked if they came packed.

use std::path::{Path, PathBuf};

use nares_formats::Kind;
use nares_formats::packed::{Unpacked, unpack};

use crate::model::{Error, Options, Result, unreadable};

/// One file.
pub struct Input {
    /// As the user gave it, which is how a refusal names it.
    pub given: PathBuf,
    /// By its content.
    pub kind: Kind,
    unpacked: Option<Unpacked>,
}

impl Input {
    /// What is unpacked goes into a file without a name in `temporary_folder`.
    pub fn open(path: &Path, temporary_folder: &Path) -> Result<Self> {
        let unpacked = unpack(path, temporary_folder).map_err(unreadable(path))?;
        let content = unpacked.as_ref().map_or(path, Unpacked::path);
        Ok(Self {
            given: path.to_owned(),
            kind: nares_formats::kind_of(content).map_err(unreadable(path))?,
            unpacked,
        })
    }

    /// Likewise for several.
    pub fn open_all(paths: &[impl AsRef<Path>], temporary_folder: &Path) -> Result<Vec<Self>> {
        let inputs = paths
            .iter()
            .map(|path| Self::open(path.as_ref(), temporary_folder));
        inputs.collect()
    }

    /// Where to read it.
    pub fn content(&self) -> &Path {
        self.unpacked.as_ref().map_or(&self.given, Unpacked::path)
    }

    /// Its name, which may hold its start. For a packed file, the name inside comes first.
    pub fn name(&self) -> String {
        let outer = self.given.file_name().unwrap_or_default().to_string_lossy();
        match &self.unpacked {
            Some(unpacked) if !outer.contains(unpacked.name()) => {
                format!("{} {outer}", unpacked.name())
            }
            Some(unpacked) if !unpacked.name().is_empty() => unpacked.name().to_owned(),
            _ => outer.into_owned(),
        }
    }
}

/// Every file that the options name.
pub struct Inputs {
    /// The recording's own, in order. There is at least one.
    pub parts: Vec<Input>,
    /// A second microphone's.
    pub second: Option<Input>,
    /// An oximeter's.
    pub oximetry: Vec<Input>,
}

impl Inputs {
    /// As `Input::open`.
    pub fn open(first: &Path, options: &Options, temporary_folder: &Path) -> Result<Self> {
        let second = options.second.as_ref();
        let parts = [&[first.to_owned()], &options.join[..]].concat();
        Ok(Self {
            parts: Input::open_all(&parts, temporary_folder)?,
            second: second
                .map(|path| Input::open(path, temporary_folder))
                .transpose()?,
            oximetry: Input::open_all(&options.oximetry, temporary_folder)?,
        })
    }

    /// Of the recording's own files.
    pub fn identity(&self) -> Result<i64> {
        let checksum = nares_formats::checksum(self.parts.iter().map(Input::content));
        let unreadable =
            |error| Error::in_file(&self.parts[0].given, nares_formats::Error::Io(error));
        Ok(checksum.map_err(unreadable)?.cast_signed())
    }

    /// Of the first file.
    pub fn kind(&self) -> Kind {
        self.parts[0].kind
    }
}
