//! A private file for health data, which should not outlive the process.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

#[derive(Debug)]
pub enum Temporary {
    /// In no folder, so the system frees it even if the process is killed. The path leads to its descriptor.
    Unlinked { file: File, path: PathBuf },
    /// Deleted when dropped.
    Named(NamedTempFile),
}

impl Temporary {
    pub fn new(folder: &Path) -> io::Result<Self> {
        #[cfg(unix)]
        if let Some(unlinked) = Self::unlinked(folder)? {
            return Ok(unlinked);
        }
        NamedTempFile::new_in(folder).map(Self::Named)
    }

    /// `None` where descriptors have no paths, as when `/proc` is not mounted.
    #[cfg(unix)]
    fn unlinked(folder: &Path) -> io::Result<Option<Self>> {
        use std::os::fd::AsRawFd;

        let file = tempfile::tempfile_in(folder)?;
        let descriptor = file.as_raw_fd();
        let path = ["/proc/self/fd", "/dev/fd"]
            .into_iter()
            .map(|descriptors| PathBuf::from(format!("{descriptors}/{descriptor}")))
            .find(|path| File::open(path).is_ok());
        Ok(path.map(|path| Self::Unlinked { file, path }))
    }

    pub fn file(&self) -> &File {
        match self {
            Self::Unlinked { file, .. } => file,
            Self::Named(named) => named.as_file(),
        }
    }

    pub fn path(&self) -> &Path {
        match self {
            Self::Unlinked { path, .. } => path,
            Self::Named(named) => named.path(),
        }
    }
}
