//! The clips of a night that is being imported. They wait apart, so that an import that dies leaves none behind.

use std::fs::File;
use std::path::PathBuf;

use fs4::FileExt;
use tempfile::TempDir;

use super::clips::ClipFolder;
use super::folder::Folder;
use crate::model::Result;
use crate::system::files::{private_file, private_folder};

/// Dropping it removes the clips.
pub struct Incoming {
    folder: Folder,
    waiting: TempDir,
    /// Shared among imports. The system lets go of it when the process dies.
    _lock: File,
}

impl Incoming {
    pub fn begin(folder: &Folder) -> Result<Self> {
        let lock = lock_file(folder)?;
        FileExt::lock_shared(&lock)?;
        private_folder(&all_waiting(folder))?;
        Ok(Self {
            folder: folder.clone(),
            waiting: TempDir::new_in(all_waiting(folder))?,
            _lock: lock,
        })
    }

    pub fn clip_folder(&self) -> ClipFolder {
        ClipFolder::at(self.clips_path())
    }

    /// Makes the clips those of a stored night. If there are none, the night keeps any that it has.
    pub fn give_to(self, night_id: i64) -> Result<()> {
        if self.clip_folder().clips().is_empty() {
            return Ok(());
        }
        private_folder(&self.folder.audio())?;
        let clip_folder = ClipFolder::of(&self.folder, night_id);
        Ok(clip_folder.replace_with(&self.clips_path())?)
    }

    fn clips_path(&self) -> PathBuf {
        self.waiting.path().join("clips")
    }
}

/// Removes what dead imports left, unless one is running.
pub fn sweep(folder: &Folder) {
    let waiting = all_waiting(folder);
    if waiting.exists()
        && let Ok(lock) = lock_file(folder)
        && FileExt::try_lock(&lock).is_ok()
    {
        let _ = std::fs::remove_dir_all(waiting);
        // Closing alone would leave it held by a child process that is between fork and exec.
        let _ = FileExt::unlock(&lock);
    }
}

fn all_waiting(folder: &Folder) -> PathBuf {
    folder.path().join("incoming")
}

fn lock_file(folder: &Folder) -> std::io::Result<File> {
    private_file(&folder.path().join("incoming.lock"))
}
