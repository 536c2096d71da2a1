//! A mouth sensor, a belt, an accelerometer and a pulse beside the nasal flow.

use std::f64::consts::TAU;

use nares_analysis::*;

const LENGTH_S: usize = 15_000;
/// There is an event in the last 24 s of each 144, which is 25 an hour.
const CYCLE_S: f64 = 144.0;
const EVENT_S: f64 = 24.0;

fn breathing(rate_hz: usize, outside: f64, inside: f64) -> Vec<f32> {
    let mut random = fastrand::Rng::with_seed(1);
    let sample = |at: usize| {
        let at_s = at as f64 / rate_hz as f64;
        let size = if at_s % CYCLE_S >= CYCLE_S - EVENT_S {
            inside
        } else {
            outside
        };
        (size * (TAU * at_s / 4.0).sin() + 0.02 * (random.f64() - 0.5)) as f32
    };
    (0..LENGTH_S * rate_hz).map(sample).collect()
}

fn night(nasal_share: f64, add: impl FnOnce(&mut Body)) -> Findings {
    let mut flow = Signal::new(FRAME_HZ as f64, FRAME_HZ);
    flow.push(&breathing(FRAME_HZ, 1.0, nasal_share));
    let (mut airflow, _) = Airflow::measured(flow, false);
    add(&mut airflow.body);
    score(&airflow)
}

fn with_mouth(outside: f64, inside: f64) -> Findings {
    night(0.0, |body| {
        body.set_mouth(&breathing(EFFORT_HZ, outside, inside))
    })
}

#[test]
fn air_through_the_mouth_is_no_apnea_and_changes_no_verdict() {
    let nose_alone = night(0.0, |_| {});
    assert_eq!(nose_alone.verdict, Verdict::Positive);
    for (sensor, outside) in [("oronasal", 1.0), ("oral", 0.0)] {
        let findings = with_mouth(outside, 1.0);
        assert_eq!(findings.events_of(EventKind::Apnea).count(), 0, "{sensor}");
        assert!(findings.apneas_with_mouth_air > 100, "{sensor}");
        assert_eq!(
            (findings.rei, findings.verdict),
            (nose_alone.rei, nose_alone.verdict),
            "{sensor}"
        );
    }

    let a_little = with_mouth(1.0, 0.5);
    assert_eq!(a_little.events_of(EventKind::Apnea).count(), 0);
    assert_eq!(a_little.rei, nose_alone.rei);
}

#[test]
fn a_mouth_sensor_that_stops_too_or_holds_only_noise_changes_nothing() {
    let nose_alone = night(0.0, |_| {});
    assert_eq!(with_mouth(1.0, 0.05).events, nose_alone.events);
    assert_eq!(with_mouth(0.0, 0.0).events, nose_alone.events);
}

#[test]
fn a_hypopnea_is_central_if_the_effort_falls_with_the_flow() {
    for (effort_share, expected) in [(0.4, ApneaType::Central), (1.0, ApneaType::Obstructive)] {
        let findings = night(0.4, |body| {
            body.set_effort(&breathing(EFFORT_HZ, 1.0, effort_share))
        });
        let types: Vec<_> = findings
            .events_of(EventKind::Hypopnea)
            .map(|event| event.hypopnea_type)
            .collect();
        assert!(
            types.len() > 90 && types.iter().all(|&found| found == Some(expected)),
            "{types:?}"
        );
    }
    assert!(
        night(0.4, |_| {})
            .events
            .iter()
            .all(|event| event.hypopnea_type.is_none())
    );
}

#[test]
fn a_restless_hour_is_no_sleep_and_a_turn_is_and_the_index_stays() {
    let moving = |is_moving: fn(usize) -> bool| {
        night(0.0, |body| {
            body.moving = (0..LENGTH_S).map(is_moving).collect()
        })
    };
    let still = moving(|_| false);
    let turning = moving(|second| second % 900 < 10);
    let restless = moving(|second| (6000..9600).contains(&second) && second % 40 < 4);
    assert_eq!(turning.estimated_sleep_s, still.estimated_sleep_s);
    let lost_s = still.estimated_sleep_s.unwrap() - restless.estimated_sleep_s.unwrap();
    assert!((3300.0..3900.0).contains(&lost_s), "{lost_s}");
    assert_eq!((restless.rei, restless.verdict), (still.rei, still.verdict));
}

#[test]
fn the_pulse_s_rise_after_events_is_reported() {
    let pulse_bpm = |second: usize| {
        if (3..12).contains(&(second % CYCLE_S as usize)) {
            72.0
        } else {
            60.0
        }
    };
    let findings = night(0.0, |body| {
        body.pulse_bpm = (0..LENGTH_S).map(pulse_bpm).collect()
    });
    assert_eq!(findings.pulse.unwrap().rise_bpm, Some(12.0));
}

#[test]
fn a_hypopnea_with_flat_in_breaths_is_obstructive_though_the_belt_shrinks() {
    let mut values = breathing(FRAME_HZ, 1.0, 1.0);
    for (at, value) in values.iter_mut().enumerate() {
        if (at / FRAME_HZ) as f64 % CYCLE_S >= CYCLE_S - EVENT_S {
            *value = value.clamp(-0.3, 0.3);
        }
    }
    let mut flow = Signal::new(FRAME_HZ as f64, FRAME_HZ);
    flow.push(&values);
    let (mut airflow, _) = Airflow::measured(flow, false);
    airflow.body.set_effort(&breathing(EFFORT_HZ, 1.0, 0.3));
    let findings = score(&airflow);
    let obstructive = findings
        .events
        .iter()
        .filter(|event| event.hypopnea_type == Some(ApneaType::Obstructive));
    assert!(obstructive.count() > 90);
}
