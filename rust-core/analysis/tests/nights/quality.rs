//! Faults are lost time, and never events.

use std::ops::Range;

use nares_analysis::*;
use nares_simulate::{Acoustics, FLOW_HZ, Night, Plan, Trouble};

use crate::support::*;

fn with_troubles(
    night: &Night,
    troubles: impl IntoIterator<Item = (Trouble, Range<f64>)>,
) -> Findings {
    let acoustics = Acoustics {
        level_db: -45.0,
        ..troubled(troubles)
    };
    score(&hear(night, &acoustics))
}

#[test]
fn each_fault_is_unusable_for_its_reason_and_never_an_event() {
    let night = Plan::calm(1, 1200.0).breathe();
    for (trouble, during_s, reason) in [
        (Trouble::Muted, 400.0..420.0, Reason::NoSignal),
        (Trouble::Off, 400.0..700.0, Reason::CannulaOff),
        (Trouble::Off, 1140.0..1200.0, Reason::CannulaOff),
        (Trouble::Level(55.0), 400.0..700.0, Reason::Clipping),
        (Trouble::Noise(28.0), 400.0..430.0, Reason::Noise),
        (Trouble::Noise(30.0), 400.0..800.0, Reason::Noise),
    ] {
        let trouble_s = during_s.end - during_s.start;
        let findings = with_troubles(&night, [(trouble, during_s)]);
        assert_eq!(
            findings.rei,
            Some(0.0),
            "{trouble:?}: {:?}",
            findings.events
        );

        let case = format!("{trouble:?}: {:?}", findings.unusable);
        let lost_s = findings.recording_s - findings.monitoring_s;
        assert_eq!(loss_reasons(&findings).first(), Some(&reason), "{case}");
        assert!((lost_s / trouble_s - 1.05).abs() < 0.15, "{case}");
    }
}

#[test]
fn an_empty_room_has_no_monitoring_time() {
    let starts_s = (1..40).map(|i| f64::from(i) * 29.0);
    let knocks = starts_s.map(|start_s| (Trouble::Noise(0.0), start_s..start_s + 1.0));
    let nobody = (Trouble::Off, 0.0..1200.0);

    let findings = with_troubles(&Plan::calm(2, 1200.0).breathe(), knocks.chain([nobody]));
    assert_eq!(findings.monitoring_s, 0.0);
    assert_eq!(findings.rei, None);
    assert_eq!(findings.events, []);
}

#[test]
fn a_short_noise_neither_splits_an_apnea_nor_shrinks_the_breaths_after_it() {
    let night = with_dips(3, 700.0, [dip(300.0..332.0, 0.0)]);
    let starts_s = [318.0, 450.0, 462.0, 475.0, 490.0];
    let knocks = starts_s.map(|start_s| (Trouble::Noise(20.0), start_s..start_s + 1.2));

    let findings = with_troubles(&night, knocks);
    assert_eq!(findings.events.len(), 1, "{:?}", findings.events);
    assert_eq!(f1(&truth(&night), &findings.events), 1.0);
    assert!(findings.events[0].length_s() > 28.0);
}

#[test]
fn silence_that_runs_into_lost_signal_is_no_apnea() {
    let night = with_dips(4, 700.0, [dip(300.0..340.0, 0.0)]);
    let findings = with_troubles(&night, [(Trouble::Muted, 325.0..400.0)]);
    assert_eq!(findings.events, []);
}

#[test]
fn a_sensor_that_is_stuck_off_or_all_noise_is_unusable() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut flow = Plan::calm(5, 1500.0).breathe().flow;
    let mid_breath = (200 * FLOW_HZ..).find(|&i| flow[i] > 0.8).unwrap();
    flow[mid_breath..][..30 * FLOW_HZ].fill(0.0);
    flow[600 * FLOW_HZ..900 * FLOW_HZ].fill_with(|| 0.01 * rng.f32());
    let findings = score(&measure(&flow));
    assert_eq!(findings.events, []);
    assert_eq!(
        loss_reasons(&findings),
        [Reason::CannulaOff, Reason::NoSignal]
    );

    flow.fill_with(|| rng.f32());
    assert_eq!(score(&measure(&flow)).monitoring_s, 0.0);
}
