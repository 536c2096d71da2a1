//! Every source's airflow reaches the scorer on one scale.

use nares_analysis::*;
use nares_simulate::{FLOW_HZ, Night, Phone};

use crate::support::*;

fn night() -> Night {
    eventful(1, 1200.0, 30.0, &[0.4])
}

fn pressure(night: &Night) -> impl Iterator<Item = f32> {
    night.flow.iter().map(|flow| flow * flow.abs())
}

/// The mean size of the flow in the dips, against that outside them.
fn share_left(night: &Night, flow: &[f32], rate_hz: usize) -> f64 {
    let mut air = [0.0; 2];
    let mut count = [0.0; 2];
    for (i, flow) in flow.iter().enumerate() {
        let time_s = i as f64 / rate_hz as f64;
        let mut dips = night.dips.iter();
        let side = usize::from(dips.any(|dip| (dip.start_s..dip.end_s).contains(&time_s)));
        air[side] += f64::from(flow.abs());
        count[side] += 1.0;
    }
    (air[1] / count[1]) / (air[0] / count[0])
}

/// As an ApneaLink stores it.
fn rooted(night: &Night, offset: f32) -> Airflow {
    let root = |pressure: f32| (pressure + offset).abs().sqrt().copysign(pressure + offset);
    let mut signal = Signal::of_root(FLOW_HZ as f64, FRAME_HZ);
    signal.push(&pressure(night).map(root).collect::<Vec<_>>());
    Airflow::measured(signal, true).0
}

#[test]
fn a_dip_is_as_deep_from_every_source() {
    let night = night();
    let with_offset: Vec<f32> = pressure(&night).map(|value| value + 0.3).collect();
    let by_pressure = Airflow::measured(signal(&with_offset, FLOW_HZ as f64, FRAME_HZ), true).0;
    let sources = [
        ("flow", measure(&night.flow)),
        ("pressure", by_pressure),
        ("root", rooted(&night, 0.0)),
        ("root with an offset", rooted(&night, 0.25)),
        ("wave", hear_through(&night, &sealed([]), &Phone::default())),
        (
            "loudness",
            hear_through(&night, &sealed([]), &Phone::for_speech()),
        ),
    ];

    let true_share = share_left(&night, &night.flow, FLOW_HZ);
    for (name, airflow) in sources {
        let share = share_left(&night, &airflow.flow, FRAME_HZ);
        assert!((share - true_share).abs() < 0.06, "{name}: {share}");
    }
}

#[test]
fn a_recorders_offset_leaves_a_pause_flat_and_the_two_phases_equal() {
    let night = eventful(2, 1200.0, 30.0, &[0.0]);
    let airflow = rooted(&night, 0.25);
    assert_eq!(events_right(&night, &airflow), 1.0);

    let air = |sign: f32| airflow.flow.iter().map(move |flow| (sign * flow).max(0.0));
    let ratio = air(1.0).sum::<f32>() / air(-1.0).sum::<f32>();
    assert_near(ratio.into(), 1.0, 0.1);
}

#[test]
fn a_recorders_night_that_was_stored_rooted_twice_is_rescored_as_a_new_one() {
    let night = night();
    let mut old = measure(&night.flow);
    for flow in &mut old.flow {
        *flow *= (1.05 / (flow.abs() + 0.05)).sqrt();
    }
    old.front_end = FrontEnd::FIRST;
    old.flow_sensor = Some(FlowSensor::new("Resp nasal", true));
    assert_eq!(events_right(&night, &old), 1.0);
}
