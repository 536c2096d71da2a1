//! Scores the uploads, one at a time. The queue is rows and files, so it outlives the process.

use std::fs::File;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::Duration;

use nares_app::analysis::ADEQUATE_S;
use nares_app::{App, Error, ImportError, Night, ReadOptions, Result};
use tokio::sync::Semaphore;

use super::tables::Tables;
use super::tables::uploads::{self, KEPT, REFUSED, STUCK, Upload};

const MOST_ARRIVING: usize = 32;
/// A file during whose scoring the server ended this often must not end it for ever.
const MOST_TRIES: u32 = 5;
/// A full disk or a busy database is tried again after this long.
const RETRY: Duration = Duration::from_secs(30);
const TOO_SHORT: &str = "Your clinic has this file, but it is shorter than the 4 hours that a result needs. If you meant another, send that.";

pub struct Queue {
    /// Holds a folder for each upload that arrives or waits.
    pub folder: PathBuf,
    pub places_to_arrive: Arc<Semaphore>,
    wake_sender: SyncSender<()>,
}

struct Worker {
    app: App,
    tables: Tables,
    folder: PathBuf,
    /// One server to a data folder. The system lets go of it when the process dies.
    _lock: File,
}

impl Queue {
    pub fn start(data_folder: &Path, tables: Tables) -> Result<Self> {
        let folder = data_folder.join("uploads");
        let worker = Worker {
            app: App::open(data_folder)?,
            _lock: lock(data_folder)?,
            tables,
            folder: folder.clone(),
        };
        worker.sweep()?;
        let (wake_sender, wake_receiver) = sync_channel(1);
        std::thread::Builder::new()
            .name("nares-queue".into())
            .spawn(move || worker.run(&wake_receiver))?;
        Ok(Self {
            folder,
            places_to_arrive: Semaphore::new(MOST_ARRIVING).into(),
            wake_sender,
        })
    }

    pub fn wake(&self) {
        let _ = self.wake_sender.try_send(());
    }
}

impl Worker {
    /// Removes what was cut off before it was acknowledged, and what belonged to a patient who has been deleted.
    fn sweep(&self) -> Result<()> {
        std::fs::create_dir_all(&self.folder)?;
        let mut wanted = self.tables.with(uploads::unsettled)?;
        wanted.retain(|upload| upload.state != REFUSED);
        for entry in self.folder.read_dir()?.flatten() {
            if !wanted
                .iter()
                .any(|upload| entry.file_name() == *upload.folder)
            {
                let _ = std::fs::remove_dir_all(entry.path());
            }
        }
        Ok(())
    }

    fn run(&self, wake_receiver: &Receiver<()>) {
        loop {
            match self.score_next() {
                Ok(true) => continue,
                Ok(false) => {}
                Err(_) => log::warn!("an upload cannot be stored now, and will be tried again"),
            }
            if wake_receiver.recv_timeout(RETRY) == Err(RecvTimeoutError::Disconnected) {
                return;
            }
        }
    }

    /// Says whether there was one.
    fn score_next(&self) -> Result<bool> {
        let Some(upload) = self.tables.with(uploads::take_next)? else {
            return Ok(false);
        };
        let folder = self.folder.join(&upload.folder);
        let settle = |state, problem: &str| {
            self.tables
                .with(|db| uploads::settle(db, upload.id, state, problem))
        };
        if upload.tries > MOST_TRIES {
            settle(
                STUCK,
                "The server failed each time that it tried this file, so the clinic must look at it.",
            )?;
            return Ok(true);
        }
        match self.import(&upload, &folder) {
            Ok(night) if night.findings.recording_s < ADEQUATE_S => settle(KEPT, TOO_SHORT)?,
            Ok(_) => settle(KEPT, "")?,
            Err(Error::Input(sentence)) => settle(REFUSED, &sentence)?,
            // It may come again on every try, and must not hold up the files behind it.
            Err(Error::Internal(_)) => return Ok(true),
            Err(error) => {
                self.tables
                    .with(|db| uploads::forget_tries(db, upload.id))?;
                return Err(error);
            }
        }
        log::info!("upload {} is settled", upload.id);
        let _ = std::fs::remove_dir_all(folder);
        Ok(true)
    }

    /// A recording that is imported twice stays one night, so a try that was cut off does no harm.
    fn import(&self, upload: &Upload, folder: &Path) -> Result<Night> {
        let mut options = ReadOptions::default();
        options.without_review = true;
        self.app.choose_person(upload.person_id, false)?;
        let path = folder.join(&upload.name);
        let import = || {
            self.app
                .import_file(&path, &options, &|_| {})
                .map_err(ImportError::for_a_screen)
        };
        let imported = catch_unwind(AssertUnwindSafe(import));
        self.app.take_notices();
        let fault = || {
            Error::Input(format!(
                "Cannot read {}: Nares met a fault of its own in it.",
                upload.name
            ))
        };
        imported.unwrap_or_else(|_| Err(fault()))
    }
}

fn lock(data_folder: &Path) -> Result<File> {
    let file = File::create(data_folder.join("server.lock"))?;
    let busy = |_| Error::Busy("Another server is already running on this data folder.".into());
    file.try_lock().map_err(busy)?;
    Ok(file)
}
