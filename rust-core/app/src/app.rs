//! The app's front door: the stored nights, and the ways to add one.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use crate::error::lock;
use crate::store::Store;
use crate::{Error, Microphone, Night, NightEntry, Origin, Progress, ReadOptions, RecordOptions, Recorder, Result};

/// One data folder. Any number of these may read it, and one may record.
pub struct App {
    folder: PathBuf,
    store: Mutex<Store>,
}

impl App {
    /// Opens or makes the folder, and scores any night that was cut off.
    pub fn open(folder: &Path) -> Result<Self> {
        let app = Self { folder: folder.to_owned(), store: Mutex::new(Store::open(folder)?) };
        app.recover()?;
        Ok(app)
    }

    pub(crate) fn store(&self) -> MutexGuard<'_, Store> {
        lock(&self.store)
    }

    fn recover(&self) -> Result<()> {
        let mut store = self.store();
        let unfinished = store.unfinished()?;
        let Some(_lock) = (if unfinished.is_empty() { None } else { store.folder.try_lock()? }) else { return Ok(()) };
        for id in unfinished {
            let mut night = store.replay(id, Origin::Interrupted)?;
            let saved = match store.save(&mut night) {
                Err(Error::DiskFull(_)) if store.folder.release_reserve() => store.save(&mut night),
                result => result,
            };
            // If it cannot be saved, the journal is still there, and reading the night scores it again.
            store.notices.extend(saved.err().map(|error| error.to_string()));
            store.notices.push(say!(
                "notice-interrupted",
                id = id.to_string(),
                length = crate::words::duration(night.findings.recording_s)
            ));
        }
        Ok(())
    }

    /// What the user should be told since the last call: a night recovered, or a damaged database set aside.
    pub fn take_notices(&self) -> Vec<String> {
        std::mem::take(&mut self.store().notices)
    }

    /// The stored nights, in the order in which they were kept.
    pub fn nights(&self) -> Result<Vec<NightEntry>> {
        self.store().entries()
    }

    /// The id of the night kept last.
    pub fn last_id(&self) -> Result<i64> {
        self.store().last_id()?.ok_or_else(|| Error::Input(say!("error-no-nights")))
    }

    /// A stored night. One that is being recorded is scored as far as it goes.
    pub fn night(&self, id: i64) -> Result<Night> {
        let mut store = self.store();
        let night = store.night(id)?;
        if night.origin != Origin::Recording {
            return Ok(night);
        }
        let origin = if store.folder.try_lock()?.is_some() { Origin::Interrupted } else { Origin::Recording };
        store.replay(id, origin)
    }

    /// Scores a file and keeps the night.
    pub fn import(&self, path: &Path, options: &ReadOptions, progress: Progress) -> Result<Night> {
        let mut night = crate::analyze(path, options, progress)?;
        self.store().save(&mut night)?;
        Ok(night)
    }

    /// Scores a simulated night and keeps it, in place of an earlier simulated one.
    pub fn import_demo(&self, progress: Progress) -> Result<Night> {
        let mut night = crate::demo_night(progress)?;
        for earlier in self.nights()?.iter().filter(|entry| entry.origin == Origin::Simulated) {
            self.delete(earlier.id)?;
        }
        self.store().save(&mut night)?;
        Ok(night)
    }

    /// Starts recording a night.
    pub fn record(&self, microphone: Microphone, options: &RecordOptions) -> Result<Recorder> {
        self.recover()?;
        Recorder::start(Store::open(&self.folder)?, microphone, options)
    }

    /// Removes a night and its audio for good.
    pub fn delete(&self, id: i64) -> Result<()> {
        let mut store = self.store();
        if store.unfinished()?.contains(&id) && store.folder.try_lock()?.is_none() {
            return Err(Error::Busy(say!("error-delete-while-recording")));
        }
        store.delete(id)
    }
}
