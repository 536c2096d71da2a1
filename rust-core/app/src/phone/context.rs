//! What every screen can reach.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use super::listening::Listening;
use super::outbox::Outbox;
use super::preferences::{Choice, Sharing};
use super::surface::{Item, Request, Screen};
use crate::app::App;
use crate::model::{Progress, Result};
use crate::present::charts::ChartSize;
use crate::record::placement::Phone;
use crate::words::say;

/// Until the shell has sent its measures.
const USUAL_CHART: ChartSize = ChartSize {
    width: 328.0,
    text: 11.0,
};

pub struct Context {
    pub app: App,
    pub outbox: Arc<Outbox>,
    pub listening: Arc<Listening>,
    /// Holds picked and shared files for a while.
    pub scratch_folder: PathBuf,
    pub phone: Phone,
    pub chart: ChartSize,
    pub is_battery_restricted: bool,
    /// The input source to ask the shell for. The check moves on from one that gives only zeros.
    pub source: u32,
    pub sharing: Sharing,
}

impl Context {
    pub fn new(app: App, scratch_folder: PathBuf) -> Self {
        Self {
            app,
            outbox: Arc::default(),
            listening: Arc::default(),
            scratch_folder,
            phone: Phone::default(),
            chart: USUAL_CHART,
            is_battery_restricted: false,
            source: 0,
            sharing: Sharing::default(),
        }
    }

    pub fn request(&self, request: Request) {
        self.outbox.request(request);
    }

    pub fn close_microphone(&self) {
        self.listening.stop();
        self.request(Request::CloseMicrophone);
    }

    pub fn choice(&self, choice: Choice) -> Result<Item> {
        choice.item(&self.app.store, &self.sharing)
    }

    pub fn share_folder(&self) -> PathBuf {
        self.scratch_folder.join("share")
    }

    /// A shared report must not outlive its use, nor its night.
    pub fn forget_shared_files(&self) {
        let _ = std::fs::remove_dir_all(self.share_folder());
    }

    /// Runs long work behind a progress bar.
    pub fn working<T>(&self, work: impl FnOnce(&App, Progress) -> T) -> T {
        let outbox = &self.outbox;
        let shown_pct = AtomicU32::new(0);
        outbox.show(progress_screen(0.0));
        work(&self.app, &|share| {
            let pct = (100.0 * share) as u32;
            if shown_pct.swap(pct, Ordering::Relaxed) != pct {
                outbox.show(progress_screen(share));
            }
        })
    }
}

fn progress_screen(share: f64) -> Screen {
    let bar = Item::Meter {
        label: say!("meter-progress"),
        value: share.clamp(0.0, 1.0) as f32,
    };
    Screen {
        page: "working".into(),
        title: say!("page-working"),
        items: vec![bar],
        keep_awake: true,
        ..Screen::default()
    }
}
