//! The whole app as the phones see it: the only part that UniFFI exports.
//!
//! A thread of the core's own does all the work, so no call waits for it and no panic reaches a shell.

#[cfg(target_os = "android")]
mod android;
mod model;
mod pages;
mod surface;

use std::path::PathBuf;
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::system::sync::lock;
use crate::{App, Error, Inlet};
use model::{Listening, Model};
pub use surface::*;

/// Pushed sound waits this long for room before it is dropped as an overrun.
const PATIENCE_MS: u32 = 5_000;

enum Message {
    Input(Input),
    Refresh,
    /// Dropped once all before it has been done.
    Marker(#[expect(dead_code, reason = "its drop is the signal")] Sender<()>),
}

/// An inlet, and the rate that it takes.
type WayIn = (u32, Inlet);

/// What the core's thread and the shell's threads share.
#[derive(Default)]
struct Shared {
    update: Mutex<Update>,
    /// The check or the night that takes pushed sound, with the way in for its present rate.
    listening: Mutex<Option<(Listening, Option<WayIn>)>>,
    /// Whether a refresh is on its way, so that polls do not pile up behind long work.
    refreshing: std::sync::atomic::AtomicBool,
}

/// One run of the app. Keep one for as long as the process lives.
#[derive(uniffi::Object)]
pub struct Journey {
    messages: Sender<Message>,
    shared: Arc<Shared>,
}

#[uniffi::export]
impl Journey {
    /// `data_folder` keeps the nights and must stay out of cloud backup. `scratch_folder` holds picked and shared
    /// files for a while; the core deletes a picked file after use, and shared ones at the next start.
    #[uniffi::constructor]
    pub fn new(data_folder: String, scratch_folder: String) -> Result<Self, JourneyError> {
        let app = App::open_unrecovered(data_folder.as_ref())?;
        let ((messages, inbox), shared) = (channel(), Arc::new(Shared::default()));
        let mut model = Model::new(app, PathBuf::from(scratch_folder), Arc::clone(&shared));
        let work = move || {
            model.guarded(Model::start);
            for message in inbox {
                match message {
                    Message::Input(input) => model.guarded(|model| model.handle(input)),
                    Message::Refresh => model.guarded(Model::refresh),
                    Message::Marker(_) => {}
                }
            }
        };
        std::thread::Builder::new()
            .name("nares-journey".into())
            .spawn(work)
            .map_err(Error::from)?;
        Ok(Self { messages, shared })
    }

    /// Tells the core what happened. It returns at once.
    pub fn send(&self, input: Input) {
        let _ = self.messages.send(Message::Input(input));
    }

    /// What has changed. It returns at once. Call it ten times a second while the app is in front, and not
    /// otherwise: the core saves power when nobody looks.
    pub fn poll(&self) -> Update {
        if !self
            .shared
            .refreshing
            .swap(true, std::sync::atomic::Ordering::Relaxed)
        {
            let _ = self.messages.send(Message::Refresh);
        }
        std::mem::take(&mut lock(&self.shared.update))
    }

    /// Whether the core still wants sound. A background service may ask now and then, to end itself.
    pub fn is_listening(&self) -> bool {
        lock(&self.shared.listening)
            .as_ref()
            .is_some_and(|(listening, _)| listening.is_running())
    }

    /// Takes mono 16-bit little-endian sound from the shell's reading thread. Sound that nothing is waiting for is
    /// dropped. It waits only if the sound comes faster than real time.
    pub fn push_sound(&self, pcm: Vec<u8>, rate_hz: u32) -> Result<(), JourneyError> {
        let samples: Vec<i16> = pcm
            .as_chunks()
            .0
            .iter()
            .map(|&pair| i16::from_le_bytes(pair))
            .collect();
        for block in samples.chunks(rate_hz.max(1) as usize) {
            for waited_ms in 0..=PATIENCE_MS {
                let mut slot = lock(&self.shared.listening);
                let Some((listening, way_in)) = slot
                    .as_mut()
                    .filter(|(listening, _)| listening.is_running())
                else {
                    return Ok(());
                };
                let inlet = match way_in {
                    Some((open_hz, inlet)) if *open_hz == rate_hz => inlet,
                    _ => &mut way_in.insert((rate_hz, listening.inlet(rate_hz)?)).1,
                };
                if inlet.room() >= block.len() || waited_ms == PATIENCE_MS {
                    inlet.push(block);
                    break;
                }
                listening.hurry();
                drop(slot);
                std::thread::sleep(Duration::from_millis(1));
            }
        }
        Ok(())
    }

    /// Waits until every input so far has been dealt with. For tests and background threads only.
    pub fn settle(&self) {
        let (marker, done) = channel();
        let _ = self.messages.send(Message::Marker(marker));
        let _ = done.recv();
    }
}
