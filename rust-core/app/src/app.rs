//! The app's front door: the stored nights, and the ways to add one.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use nares_analysis::{Source, score};

use crate::KeepAudio;
use crate::clips::{Keeper, Shelf};
use crate::store::Store;
use crate::system::sync::lock;
use crate::{
    Error, Microphone, Night, NightEntry, Origin, Progress, ReadOptions, RecordOptions, Recorder,
    Result,
};

/// Enough for the demo's reel.
const DEMO_AUDIO_BYTES: u64 = 4_000_000;

/// One data folder. Any number of these may read it, and one may record.
pub struct App {
    folder: PathBuf,
    store: Mutex<Store>,
    /// The person chosen for as long as this is open.
    pub(crate) chosen: Mutex<Option<i64>>,
}

impl App {
    /// Opens or makes the folder, and scores any night that was cut off.
    pub fn open(folder: &Path) -> Result<Self> {
        let app = Self::open_unrecovered(folder)?;
        app.recover()?;
        Ok(app)
    }

    /// The quick half of `open`.
    pub(crate) fn open_unrecovered(folder: &Path) -> Result<Self> {
        Ok(Self {
            folder: folder.to_owned(),
            store: Mutex::new(Store::open(folder)?),
            chosen: Mutex::default(),
        })
    }

    pub(crate) fn store(&self) -> MutexGuard<'_, Store> {
        lock(&self.store)
    }

    pub(crate) fn recover(&self) -> Result<()> {
        let mut store = self.store();
        let unfinished = store.unfinished()?;
        let Some(_lock) = (if unfinished.is_empty() {
            None
        } else {
            store.folder.try_lock()?
        }) else {
            return Ok(());
        };
        for id in unfinished {
            let mut night = store.replay(id, Origin::Interrupted)?;
            let saved = match store.save(&mut night) {
                Err(Error::DiskFull(_)) if store.folder.release_reserve() => store.save(&mut night),
                result => result,
            };
            // If it cannot be saved, the journal is still there, and reading the night scores it again.
            store
                .notices
                .extend(saved.err().map(|error| error.to_string()));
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

    /// The id of the night kept last; of the chosen person's, if one has been chosen.
    pub fn last_id(&self) -> Result<i64> {
        let chosen = *lock(&self.chosen);
        let last = self
            .nights()?
            .into_iter()
            .rfind(|entry| chosen.is_none_or(|id| id == entry.person_id));
        last.map(|entry| entry.id)
            .ok_or_else(|| Error::Input(say!("error-no-nights")))
    }

    /// A stored night. One that is being recorded is scored as far as it goes.
    pub fn night(&self, id: i64) -> Result<Night> {
        let mut night = self.stored_night(id)?;
        self.recognise(&mut night)?;
        Ok(night)
    }

    fn stored_night(&self, id: i64) -> Result<Night> {
        let mut store = self.store();
        let night = store.night(id)?;
        if night.origin != Origin::Recording {
            return Ok(night);
        }
        let origin = if store.folder.try_lock()?.is_some() {
            Origin::Interrupted
        } else {
            Origin::Recording
        };
        store.replay(id, origin)
    }

    /// Scores a file and keeps the night.
    pub fn import(&self, path: &Path, options: &ReadOptions, progress: Progress) -> Result<Night> {
        let mut night = crate::analyze(path, options, &|share| progress(0.7 * share))?;
        night.person_id = self.person()?.id;
        let id = self.store().save(&mut night)?;
        if matches!(night.findings.source, Source::Sound(_)) {
            let keeper = Keeper::new(&self.store().folder, id, options.keep_audio);
            keep_clips(
                keeper,
                &mut night,
                &mut crate::input::blocks(path, options),
                progress,
            );
        }
        Ok(night)
    }

    /// Adds an oximeter's file to a stored night, in place of any earlier one, and scores the night again.
    pub fn attach_oximetry(&self, id: i64, path: &Path) -> Result<Night> {
        let mut night = self.night(id)?;
        if night.origin == Origin::Recording {
            return Err(Error::Busy(say!("error-delete-while-recording")));
        }
        crate::input::attach(&mut night, path)?;
        self.store().save(&mut night)?;
        Ok(night)
    }

    /// Scores a stored night again from its traces, with this release's scorer, and keeps that score.
    pub fn rescore(&self, id: i64) -> Result<Night> {
        let mut night = self.night(id)?;
        if night.origin == Origin::Recording {
            return Err(Error::Busy(say!("error-delete-while-recording")));
        }
        night.findings = score(&night.airflow);
        self.store().save(&mut night)?;
        Ok(night)
    }

    /// Scores a simulated night and keeps it, in place of an earlier simulated one.
    pub fn import_demo(&self, progress: Progress) -> Result<Night> {
        let mut night = crate::demo_night(&|share| progress(0.7 * share))?;
        night.person_id = self.person()?.id;
        for earlier in self
            .nights()?
            .iter()
            .filter(|entry| entry.origin == Origin::Simulated)
        {
            self.delete(earlier.id)?;
        }
        let id = self.store().save(&mut night)?;
        let mut keeper = Keeper::new(&self.store().folder, id, KeepAudio::Events);
        keeper.budget_bytes = DEMO_AUDIO_BYTES;
        crate::demo::with_sound(|blocks| keep_clips(keeper, &mut night, blocks, progress));
        Ok(night)
    }

    /// Starts recording a night.
    pub fn record(&self, microphone: Microphone, options: &RecordOptions) -> Result<Recorder> {
        self.recover()?;
        Recorder::start(
            Store::open(&self.folder)?,
            microphone,
            options,
            self.person()?.id,
        )
    }

    /// Removes a night and its audio for good.
    pub fn delete(&self, id: i64) -> Result<()> {
        let mut store = self.store();
        if store.unfinished()?.contains(&id) && store.folder.try_lock()?.is_none() {
            return Err(Error::Busy(say!("error-delete-while-recording")));
        }
        // The audio goes first: that frees space, and no clip is ever left without its night.
        Shelf::of(&store.folder, id).remove()?;
        store.delete(id)?;
        drop(store);
        self.forget_sleepers_if_unheard()
    }
}

/// Goes through a scored night's sound again, to cut its clips.
fn keep_clips(
    mut keeper: Keeper,
    night: &mut Night,
    blocks: &mut dyn Iterator<Item = (Vec<f32>, u32)>,
    progress: Progress,
) {
    let events = night.kept_events();
    let mut at_s = 0.0;
    for (block, rate_hz) in blocks {
        keeper.push(at_s, &block, rate_hz);
        keeper.keep_events(&events, at_s);
        at_s += block.len() as f64 / f64::from(rate_hz);
        progress(0.7 + 0.3 * at_s / night.findings.recording_s);
    }
    keeper.finish(&events);
    night
        .warnings
        .extend(keeper.gave_up.then(|| say!("warning-audio-given-up")));
}
