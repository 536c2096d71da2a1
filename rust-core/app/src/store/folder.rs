//! The files in the data folder, all readable by their owner alone.

use std::fs::{DirBuilder, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use fs4::{FileExt, TryLockError};

use crate::{Error, Result};

/// Space held back for a full disk: enough to journal and score a long night.
const RESERVE_BYTES: u64 = 32 << 20;

#[derive(Debug, Clone)]
pub struct Folder(PathBuf);

/// The system lets go of it when the process dies, however it dies.
pub struct RecorderLock(File);

impl Drop for RecorderLock {
    fn drop(&mut self) {
        // Closing alone would leave it held by a child process that is between fork and exec.
        let _ = FileExt::unlock(&self.0);
    }
}

impl Folder {
    pub fn create(path: &Path) -> Result<Self> {
        Self::private_folder(path).map_err(|error| {
            match Error::from(io::Error::from(error.kind())) {
                Error::Storage(_) => Error::Storage(say!(
                    "error-folder",
                    folder = path.display().to_string(),
                    cause = error.kind().to_string()
                )),
                other => other,
            }
        })?;
        Ok(Self(path.to_owned()))
    }

    pub fn private_folder(path: &Path) -> io::Result<()> {
        let mut builder = DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(path)
    }

    /// Opens a file for writing, making it if need be and leaving its content as it is.
    pub fn private_file(path: &Path) -> io::Result<File> {
        let mut options = OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        options.write(true).create(true).truncate(false).open(path)
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn database(&self) -> PathBuf {
        self.0.join("nares.db")
    }

    /// The folder that holds a folder of clips for each night.
    pub fn audio(&self) -> PathBuf {
        self.0.join("audio")
    }

    /// Unknown space counts as plenty: a failed write is handled anyway.
    pub fn free_bytes(&self) -> u64 {
        fs4::available_space(&self.0).unwrap_or(u64::MAX)
    }

    /// Sets space aside, if there is as much again beside it.
    pub fn hold_reserve(&self) {
        if self.free_bytes() > 2 * RESERVE_BYTES
            && let Err(error) = Self::private_file(&self.0.join("reserve"))
                .and_then(|file| FileExt::allocate(&file, RESERVE_BYTES))
        {
            log::warn!("no reserve: {error}");
        }
    }

    /// Frees the space set aside, and says whether there was any.
    pub fn release_reserve(&self) -> bool {
        std::fs::remove_file(self.0.join("reserve")).is_ok()
    }

    /// `None` while a recorder holds the folder.
    pub fn try_lock(&self) -> Result<Option<RecorderLock>> {
        let file = Self::private_file(&self.0.join("recorder.lock"))?;
        match FileExt::try_lock(&file) {
            Ok(()) => Ok(Some(RecorderLock(file))),
            Err(TryLockError::WouldBlock) => Ok(None),
            Err(TryLockError::Error(error)) => Err(error.into()),
        }
    }

    /// Waits a moment, since a reader holds the lock while it scores an interrupted night.
    pub fn lock_patiently(&self) -> Result<RecorderLock> {
        for _ in 0..20 {
            if let Some(lock) = self.try_lock()? {
                return Ok(lock);
            }
            std::thread::sleep(Duration::from_millis(100));
        }
        Err(Error::Busy(say!("error-already-recording")))
    }
}
