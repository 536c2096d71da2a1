use std::ops::Range;

use nares_analysis::Reason;
use nares_simulate::{Acoustics, Dip, Plan, Trouble};

use super::*;
use crate::capture::{Job, Moment, Sink};
use crate::clips::Shelf;
use crate::{App, Origin};

/// A session fed by hand from a quarter of an hour with apneas at about 100, 400 and 700 s.
struct Rig {
    folder: tempfile::TempDir,
    session: Session,
    seconds: Vec<Vec<f32>>,
    dips: Vec<Dip>,
}

impl Rig {
    fn new(start: &str, troubles: Vec<(Trouble, Range<f64>)>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut store = Store::open(folder.path()).unwrap();
        store.lock().unwrap();
        let session = Session::begin(
            store,
            &RecordOptions::default(),
            1,
            start.parse::<ZonedDateTime>().unwrap().into(),
        )
        .unwrap();
        let dips = [100.0, 400.0, 700.0]
            .map(|start_s| Dip {
                start_s,
                end_s: start_s + 30.0,
                left: 0.0,
            })
            .to_vec();
        let night = Plan {
            dips,
            ..Plan::calm(1, 900.0)
        }
        .breathe();
        Self {
            folder,
            session,
            seconds: night
                .sound(&Acoustics {
                    troubles,
                    ..Acoustics::default()
                })
                .collect(),
            dips: night.dips,
        }
    }

    fn plain() -> Self {
        Self::new("2026-01-10T23:00[UTC]", Vec::new())
    }

    fn feed(&mut self, seconds: Range<usize>, watched: bool) -> Vec<Live> {
        let second = |second: usize| {
            self.session.sound(&self.seconds[second], 8_000);
            self.session.tick(Moment {
                now_s: second as f64,
                watched,
                stalled: false,
            })
        };
        seconds.map(second).collect()
    }

    fn clips(&self) -> usize {
        Shelf::of(&self.session.store.folder, 1).clips().len()
    }
}

#[test]
fn a_pause_shows_within_15_s_and_is_counted_once_it_ends() {
    let mut rig = Rig::plain();
    let states = rig.feed(0..460, true);
    let shown: Vec<usize> = (0..460)
        .filter(|&second| states[second].pause_s.is_some())
        .collect();
    for dip in &rig.dips[..2] {
        assert!(
            shown.contains(&((dip.start_s + 14.0) as usize)),
            "{shown:?}"
        );
    }
    assert!(
        shown.iter().all(|&s| rig
            .dips
            .iter()
            .any(|dip| (dip.start_s..dip.end_s + 2.0).contains(&(s as f64)))),
        "{shown:?}"
    );
    let last = &states[459];
    assert_eq!(
        (
            last.events,
            last.problem,
            last.flow.len(),
            last.status().as_str()
        ),
        (2, None, 600, "14 breaths a minute")
    );
}

#[test]
fn zeros_after_the_screen_locks_are_lost_signal_and_no_pause() {
    let mut rig = Rig::new(
        "2026-01-10T23:00[UTC]",
        vec![(Trouble::Muted, 200.0..300.0)],
    );
    rig.feed(0..210, false);
    assert!(
        rig.feed(210..230, true)
            .iter()
            .all(|live| live.problem == Some(Reason::NoSignal) && live.pause_s.is_none())
    );
    rig.feed(230..900, false);
    let findings = rig.session.finish().findings;
    assert_eq!(
        (findings.losses_s(), findings.events.len()),
        (vec![(Reason::NoSignal, 100.0)], 3)
    );
}

#[test]
fn an_event_after_a_gap_keeps_its_true_time_through_the_end_of_daylight_saving() {
    let mut rig = Rig::new("2026-10-25T02:50+02:00[Europe/Berlin]", Vec::new());
    rig.feed(0..250, false);
    rig.session.gap(Reason::Interruption, 70.0);
    rig.feed(320..900, false);
    rig.session.finish();
    let night = App::open(rig.folder.path()).unwrap().night(1).unwrap();
    assert_eq!(
        (night.findings.recording_s, night.findings.losses_s()),
        (900.0, vec![(Reason::Interruption, 70.0)])
    );
    assert!((night.findings.events[2].end_s - rig.dips[2].end_s).abs() < 1.0);
    assert_eq!(
        [0.0, 599.0, 900.0].map(|at_s| night.clock(at_s, false)),
        ["02:50", "02:59", "02:05"]
    );
}

#[test]
fn the_wake_alarm_is_a_normal_end() {
    let mut rig = Rig::plain();
    rig.feed(0..300, false);
    rig.session.gap(Reason::Interruption, 900.0);
    let night = rig.session.finish();
    assert_eq!(
        (
            night.origin,
            night.findings.recording_s,
            night.findings.unusable
        ),
        (Origin::Recorded, 300.0, vec![])
    );
}

#[test]
fn a_full_disk_costs_the_clips_and_not_the_night() {
    let mut rig = Rig::plain();
    rig.feed(0..300, false);
    assert_eq!(rig.clips(), 1);
    rig.session.store.freeze_size(true);
    assert!(rig.feed(300..380, false)[79].unsaved);
    assert_eq!(
        (rig.clips(), rig.folder.path().join("reserve").exists()),
        (0, false)
    );
    rig.session.store.freeze_size(false);
    assert!(!rig.feed(380..900, false)[519].unsaved);
    drop(rig.session);
    let night = App::open(rig.folder.path()).unwrap().night(1).unwrap();
    assert_eq!(
        (
            night.origin,
            night.findings.events.len(),
            night.findings.unusable
        ),
        (Origin::Interrupted, 3, vec![])
    );
    assert!(night.findings.recording_s > 890.0);
}

#[test]
fn a_disk_that_stays_full_still_gives_the_result() {
    let mut rig = Rig::plain();
    rig.session.store.freeze_size(true);
    rig.feed(0..900, false);
    let night = rig.session.finish();
    assert_eq!(night.findings.events.len(), 3);
    assert!(
        night
            .warnings
            .iter()
            .any(|warning| warning.contains("could not be stored"))
    );
}
