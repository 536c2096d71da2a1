//! Which of a night's events go on a reel.

use nares_analysis::Event;

use super::reel::Reel;
use crate::clips::choice::{room_stretch, telling};
use crate::model::{Error, Night, Result};
use crate::scoring::sleepers;
use crate::store::{Clip, ClipFolder, Store};
use crate::words::say;

/// A reel holds this many of the most telling events, in the order of the night.
const REEL_EVENTS: usize = 5;

/// The most telling of a night's apneas and hypopneas, or the one with this number, counted from 0.
pub fn event_reel(store: &Store, night: &Night, number: Option<usize>) -> Result<Reel> {
    let mut events: Vec<&Event> = night.respiratory_events().collect();
    if events.is_empty() {
        return Err(Error::Input(say!("error-nothing-to-play")));
    }
    if let Some(number) = number {
        let missing = || Error::Input(say!("error-no-such-event", count = events.len()));
        events = vec![events.get(number).ok_or_else(missing)?];
    }
    events.sort_by(|a, b| telling(b).total_cmp(&telling(a)));
    events.truncate(REEL_EVENTS);
    events.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
    Ok(Reel::new(night, &events, &clips(store, night)))
}

/// A typical half minute of one sleeper.
pub fn sleeper_reel(store: &Store, night: &Night, number: usize) -> Result<Reel> {
    let sleeper = sleepers::numbered(night, number)?;
    let stretch = room_stretch(sleeper.typical_s);
    Ok(Reel::new(night, &[&stretch], &clips(store, night)))
}

/// Half a minute from any moment.
pub fn stretch_reel(store: &Store, night: &Night, start_s: f64) -> Reel {
    let last_start_s = night.findings.recording_s - room_stretch(0.0).end_s;
    let start_s = start_s.min(last_start_s).max(0.0);
    let reel = Reel::new(night, &[&room_stretch(start_s)], &clips(store, night));
    reel.titled(say!("play-from", clock = night.clock(start_s, true)))
}

fn clips(store: &Store, night: &Night) -> Vec<Clip> {
    match night.id {
        Some(id) => ClipFolder::of(&store.folder, id).clips(),
        None => Vec::new(),
    }
}
