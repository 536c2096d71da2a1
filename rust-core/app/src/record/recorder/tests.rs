use std::ops::Range;
use std::path::Path;

use jiff::ZonedDateTime;
use nares_analysis::Reason;
use nares_simulate::{Acoustics, Dip, Plan, Trouble};

use super::*;
use crate::model::Origin;
use crate::record::capture::{Job, Moment, Sink};
use crate::scoring::stored;
use crate::store::ClipFolder;

const WINTER_NIGHT: &str = "2026-01-10T23:00[UTC]";

/// A session fed by hand from a quarter of an hour with apneas at about 100, 400 and 700 s.
struct Rig {
    folder: tempfile::TempDir,
    session: Session,
    seconds: Vec<Vec<f32>>,
    dips: Vec<Dip>,
}

impl Rig {
    fn new(start: &str, troubles: Vec<(Trouble, Range<f64>)>) -> Self {
        Self::with_options(start, troubles, &RecordOptions::default())
    }

    fn with_options(
        start: &str,
        troubles: Vec<(Trouble, Range<f64>)>,
        options: &RecordOptions,
    ) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut store = Store::open(folder.path()).unwrap();
        store.become_recorder().unwrap();
        let started = start.parse::<ZonedDateTime>().unwrap().into();
        let session = Session::begin(store, options, 1, started).unwrap();

        let mut plan = Plan::calm(1, 900.0);
        for start_s in [100.0, 400.0, 700.0] {
            plan.dips.push(Dip {
                start_s,
                end_s: start_s + 30.0,
                left: 0.0,
            });
        }
        let night = plan.breathe();
        let acoustics = Acoustics {
            troubles,
            ..Acoustics::default()
        };
        Self {
            folder,
            session,
            seconds: night.sound(&acoustics).collect(),
            dips: night.dips,
        }
    }

    fn plain() -> Self {
        Self::new(WINTER_NIGHT, Vec::new())
    }

    /// The state after each second.
    fn feed(&mut self, seconds: Range<usize>, is_watched: bool) -> Vec<Live> {
        let mut states = Vec::new();
        for second in seconds {
            self.session.sound(&self.seconds[second], 8_000);
            let moment = Moment {
                now_s: second as f64,
                is_watched,
                is_stalled: false,
            };
            states.push(self.session.tick(moment));
        }
        states
    }

    fn clips(&self) -> usize {
        ClipFolder::of(&self.session.store.folder, 1).clips().len()
    }
}

/// The night as the next start of the app finds it.
fn reopened(folder: &Path) -> Night {
    let store = Store::open(folder).unwrap();
    recovery::recover_all(&store).unwrap();
    stored::night(&store, 1).unwrap()
}

#[test]
fn a_pause_shows_within_15_s_and_is_counted_once_it_ends() {
    let mut rig = Rig::plain();
    let states = rig.feed(0..460, true);
    for dip in &rig.dips[..2] {
        assert!(states[(dip.start_s + 14.0) as usize].pause_s.is_some());
    }
    for (second, live) in states.iter().enumerate() {
        let holds_it = |dip: &Dip| (dip.start_s..dip.end_s + 2.0).contains(&(second as f64));
        assert!(
            live.pause_s.is_none() || rig.dips.iter().any(holds_it),
            "{second}"
        );
    }
    let last = &states[459];
    assert_eq!(last.events, 2);
    assert_eq!(last.problem, None);
    assert_eq!(last.flow.len(), 600);
    assert_eq!(last.status(), "14 breaths a minute");
}

#[test]
fn zeros_after_the_screen_locks_are_lost_signal_and_no_pause() {
    let mut rig = Rig::new(WINTER_NIGHT, vec![(Trouble::Muted, 200.0..300.0)]);
    rig.feed(0..210, false);
    for live in rig.feed(210..230, true) {
        assert_eq!(live.problem, Some(Reason::NoSignal));
        assert_eq!(live.pause_s, None);
    }
    rig.feed(230..900, false);
    let findings = rig.session.finish().findings;
    assert_eq!(findings.losses_s(), [(Reason::NoSignal, 100.0)]);
    assert_eq!(findings.events.len(), 3);
}

#[test]
fn an_event_after_a_gap_keeps_its_true_time_through_the_end_of_daylight_saving() {
    let mut rig = Rig::new("2026-10-25T02:50+02:00[Europe/Berlin]", Vec::new());
    rig.feed(0..250, false);
    rig.session.gap(Reason::Interruption, 70.0);
    rig.feed(320..900, false);
    rig.session.finish();

    let night = reopened(rig.folder.path());
    assert_eq!(night.findings.recording_s, 900.0);
    assert_eq!(night.findings.losses_s(), [(Reason::Interruption, 70.0)]);
    assert!((night.findings.events[2].end_s - rig.dips[2].end_s).abs() < 1.0);
    let clocks = [0.0, 599.0, 900.0].map(|at_s| night.clock(at_s, false));
    assert_eq!(clocks, ["02:50", "02:59", "02:05"]);
}

#[test]
fn a_microphone_that_is_lost_for_good_is_told_with_its_time_and_cause() {
    let mut rig = Rig::plain();
    rig.feed(0..300, false);
    rig.session.gap(Reason::DeviceLost, 2.0);
    rig.session.gap_cause("It was unplugged.");
    rig.session.gap(Reason::DeviceLost, 898.0);
    rig.session.tick(Moment {
        now_s: 1200.0,
        is_watched: false,
        is_stalled: true,
    });
    drop(rig.session);

    let night = reopened(rig.folder.path());
    assert_eq!(night.findings.recording_s, 1200.0);
    assert_eq!(night.findings.losses_s(), [(Reason::DeviceLost, 900.0)]);
    let cautions = night.summary().cautions.concat();
    assert!(
        cautions.contains("stopped at 23:05 and did not come back"),
        "{cautions}"
    );
    assert!(cautions.contains("after 5 min") && cautions.contains("It was unplugged."));
}

#[test]
fn a_room_s_sound_reaches_no_file_while_the_night_goes_on() {
    let options = RecordOptions {
        pickup: nares_analysis::Pickup::Room,
        ..RecordOptions::default()
    };
    let mut rig = Rig::with_options(
        WINTER_NIGHT,
        vec![(Trouble::Snoring(8.0, 110.0), 0.0..900.0)],
        &options,
    );
    rig.feed(0..900, false);
    assert_eq!(rig.clips(), 0);

    let clip_folder = ClipFolder::of(&rig.session.store.folder, 1);
    let night = rig.session.finish();
    assert_eq!(night.sleepers().len(), 1);
    assert_eq!(clip_folder.clips().len(), 1);
    assert!(options.notice().unwrap().contains("talk"));
}

#[test]
fn a_full_disk_costs_the_clips_and_not_the_night() {
    let mut rig = Rig::plain();
    rig.feed(0..300, false);
    assert_eq!(rig.clips(), 1);

    rig.session.store.freeze_size(true);
    assert!(rig.feed(300..380, false)[79].unsaved);
    assert_eq!(rig.clips(), 0);
    assert!(!rig.folder.path().join("reserve").exists());

    rig.session.store.freeze_size(false);
    assert!(!rig.feed(380..900, false)[519].unsaved);
    drop(rig.session);

    let night = reopened(rig.folder.path());
    assert_eq!(night.origin, Origin::Interrupted);
    assert_eq!(night.findings.events.len(), 3);
    assert_eq!(night.findings.unusable, []);
    assert!(night.findings.recording_s > 890.0);
}

#[test]
fn a_disk_that_stays_full_still_gives_the_result() {
    let mut rig = Rig::plain();
    rig.session.store.freeze_size(true);
    rig.feed(0..900, false);
    let night = rig.session.finish();
    assert_eq!(night.findings.events.len(), 3);
    assert!(night.warnings.concat().contains("could not be stored"));
}

#[test]
fn half_minutes_that_the_first_release_left_of_a_room_go_when_the_night_is_recovered() {
    let options = RecordOptions {
        pickup: nares_analysis::Pickup::Room,
        ..RecordOptions::default()
    };
    let mut rig = Rig::with_options(WINTER_NIGHT, Vec::new(), &options);
    rig.feed(0..100, false);
    let clip_folder = ClipFolder::of(&rig.session.store.folder, 1);
    clip_folder.write(300.0..330.0, b"talk").unwrap();
    drop(rig.session);

    reopened(rig.folder.path());
    assert_eq!(clip_folder.clips().len(), 0);
}

#[test]
fn a_start_delay_drops_its_sound_and_moves_the_start() {
    let options = RecordOptions {
        delay_s: 300.0,
        limit_s: Some(500.0),
        ..RecordOptions::default()
    };
    let mut rig = Rig::with_options(WINTER_NIGHT, Vec::new(), &options);
    assert_eq!(rig.feed(0..100, false)[99].waiting_s, 200.0);
    rig.session.gap(Reason::Interruption, 50.5);
    rig.feed(150..900, false);

    let night = rig.session.finish();
    assert_eq!(night.clock(0.0, true), "23:05:00");
    assert!((night.findings.recording_s - 500.0).abs() < 0.1);
    assert_eq!(night.findings.unusable, []);
    let starts_s: Vec<f64> = night
        .respiratory_events()
        .map(|event| event.start_s)
        .collect();
    assert_eq!(starts_s.len(), 2);
    assert!((starts_s[0] + 300.0 - rig.dips[1].start_s).abs() < 3.0);
}

#[test]
fn a_night_that_resumed_only_in_the_morning_tells_its_story() {
    let mut rig = Rig::plain();
    rig.feed(0..300, false);
    rig.session.gap(Reason::Interruption, 7.0 * 3600.0);
    rig.feed(300..320, false);
    let cautions = rig.session.finish().summary().cautions.join(" ");
    assert!(
        cautions.contains("to 06:05: the system took the microphone"),
        "{cautions}"
    );
}
