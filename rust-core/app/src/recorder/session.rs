//! The worker's side of a recording: sound in, frames committed, a night out.

use nares_analysis::{Event, Frame, Pickup, Reason, Source, frames_in, seconds_at};
use nares_formats::LONGEST_S;

use super::RecordOptions;
use super::live::{Live, Monitor};
use crate::bedtime::{meter, primer};
use crate::capture::{Job, Moment, Sink};
use crate::clips::Keeper;
use crate::store::{Journal, Store};
use crate::timeline::Timeline;
use crate::{Error, Night, Origin, Result, Start};

/// Frames are committed once this many wait. With the worker's nap and the write, under 10 s is ever at risk.
const COMMIT: usize = frames_in(6.0);
/// After a failed commit the next one waits this long, since it grows while the disk stays full.
const RETRY_S: f64 = 30.0;
/// A watching screen gets a new trace this often.
const LOOK_S: f64 = 0.5;

pub struct Session {
    pub(super) store: Store,
    id: i64,
    keeper: Keeper,
    begun: Night,
    limit_s: f64,
    timeline: Timeline,
    journal: Journal,
    monitor: Monitor,
    uncommitted: Vec<Frame>,
    committed: usize,
    retry_at_s: f64,
    /// The clock time and the frame count of the last up-to-date look, and the settled frames at the last other one.
    looked: (f64, usize),
    looked_settled: usize,
}

impl Session {
    pub fn begin(
        mut store: Store,
        options: &RecordOptions,
        person_id: i64,
        started: Start,
    ) -> Result<Self> {
        let mut begun = Night {
            origin: Origin::Recording,
            person_id,
            started: Some(started),
            ..Night::default()
        };
        begun.findings.source = Source::Sound(options.pickup);
        let primer = primer(&mut store);
        let id = match store.begin(&mut begun, &primer) {
            Err(Error::DiskFull(_)) if store.folder.release_reserve() => {
                store.begin(&mut begun, &primer)
            }
            result => result,
        }?;
        store.folder.hold_reserve();
        Ok(Self {
            keeper: Keeper::new(&store.folder, id, options.keep_audio),
            store,
            id,
            begun,
            limit_s: options.limit_s.unwrap_or(LONGEST_S).min(LONGEST_S),
            timeline: Timeline::new(options.pickup),
            journal: Journal::new(options.pickup, &primer),
            monitor: Monitor::default(),
            uncommitted: Vec::new(),
            committed: 0,
            retry_at_s: f64::MIN,
            looked: (f64::MIN, 0),
            looked_settled: 0,
        })
    }

    fn take_frames(&mut self) {
        let frames = self.timeline.take();
        self.journal.push(&frames);
        self.monitor.live.level = frames
            .last()
            .map_or(self.monitor.live.level, |frame| meter(frame.level_db()));
        self.uncommitted.extend(frames);
        if self.journal.listener.settled_frames() > self.looked_settled {
            self.looked_settled = self.journal.listener.settled_frames();
            self.monitor.look(&self.journal.listener, false);
            let (known_s, is_room) = (
                seconds_at(self.looked_settled),
                self.begun.findings.source == Source::Sound(Pickup::Room),
            );
            self.keeper.keep_events(
                &if is_room {
                    crate::sleepers::candidates(known_s)
                } else {
                    self.monitor.events.clone()
                },
                known_s,
            );
        }
    }

    fn commit(&mut self, now_s: f64) {
        let result = insist(
            &mut self.store,
            &mut self.keeper,
            &self.monitor.events,
            |store| store.append(self.id, self.committed, &self.uncommitted),
        );
        self.monitor.live.unsaved = result.is_err();
        match result {
            Ok(()) => self.committed += std::mem::take(&mut self.uncommitted).len(),
            Err(error) => {
                log::warn!("{error}");
                self.retry_at_s = now_s + RETRY_S;
            }
        }
    }

    /// The night is given even if it cannot be stored, with a warning.
    pub fn finish(mut self) -> Night {
        self.timeline.close();
        self.take_frames();
        self.commit(0.0);
        let mut night = self.journal.finish(&self.begun, Origin::Recorded);
        let events = night.kept_events();
        self.keeper.finish(&events);
        night
            .warnings
            .extend(self.keeper.gave_up.then(|| say!("warning-audio-given-up")));
        if let Err(error) = insist(&mut self.store, &mut self.keeper, &events, |store| {
            store.save(&mut night)
        }) {
            night
                .warnings
                .push(say!("warning-not-saved", cause = error.to_string()));
        }
        night.warnings.append(&mut self.store.notices);
        night
    }
}

/// On a full disk, gives up the clips one by one and then the reserve, until the write succeeds.
fn insist<T>(
    store: &mut Store,
    keeper: &mut Keeper,
    events: &[Event],
    mut write: impl FnMut(&mut Store) -> Result<T>,
) -> Result<T> {
    loop {
        match write(store) {
            Err(Error::DiskFull(_)) if keeper.drop_least(events) => keeper.gave_up = true,
            Err(Error::DiskFull(_)) if store.folder.release_reserve() => {}
            result => return result,
        }
    }
}

impl Sink for Session {
    fn sound(&mut self, samples: &[f32], rate_hz: u32) {
        let wanted =
            ((self.limit_s - self.timeline.seconds()) * f64::from(rate_hz)).ceil() as usize;
        let samples = &samples[..wanted.min(samples.len())];
        self.keeper.push(self.timeline.seconds(), samples, rate_hz);
        // The ring has refused any rate that this would.
        let _ = self.timeline.sound(samples, rate_hz);
        self.take_frames();
    }

    fn gap(&mut self, reason: Reason, length_s: f64) {
        self.timeline.gap(
            reason,
            length_s
                .min(self.limit_s - self.timeline.seconds())
                .max(0.0),
        );
        self.take_frames();
    }
}

impl Job for Session {
    type State = Live;

    fn tick(&mut self, moment: Moment) -> Live {
        if self.uncommitted.len() >= COMMIT && moment.now_s >= self.retry_at_s {
            self.commit(moment.now_s);
        }
        let frames = self.journal.listener.frames();
        if moment.watched && moment.now_s >= self.looked.0 + LOOK_S && frames > self.looked.1 {
            self.looked = (moment.now_s, frames);
            self.monitor.look(&self.journal.listener, true);
        }
        let gap = self
            .journal
            .open_gap()
            .or(moment.stalled.then_some(Reason::DeviceLost));
        let live = Live {
            elapsed_s: self.timeline.seconds(),
            ..self.monitor.live.clone()
        };
        if gap.is_some() {
            Live {
                problem: gap,
                pause_s: None,
                level: 0.0,
                ..live
            }
        } else {
            live
        }
    }

    fn is_done(&self) -> bool {
        self.timeline.seconds() >= self.limit_s - 1e-9
    }
}
