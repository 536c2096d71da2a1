//! Recordings that must clear nobody, and sleepers who must be neither refused nor alarmed.

use nares_analysis::*;
use nares_simulate::{Acoustics, FLOW_HZ, Night, Phone, Plan, Trouble};

use crate::support::*;

fn ill() -> Night {
    eventful(1, NIGHT_S, 40.0, MIXED)
}

#[test]
fn a_rhythm_in_an_empty_room_is_no_proof_of_breathing() {
    for rhythm in [Trouble::Clock(0.0, 1.0), Trouble::Surf(-6.0, 5.0)] {
        let room = troubled([(Trouble::Off, 0.0..NIGHT_S), (rhythm, 0.0..NIGHT_S)]);
        let findings = score(&hear(&ill(), &room));
        assert_eq!(findings.verdict, Verdict::Inconclusive, "{rhythm:?}");
        assert_eq!(findings.rei, None, "{rhythm:?}");
    }
}

#[test]
fn a_cannula_that_falls_off_in_surf_is_lost_from_then_on() {
    let room = troubled([
        (Trouble::Off, 2400.0..NIGHT_S),
        (Trouble::Surf(-15.0, 5.0), 0.0..NIGHT_S),
    ]);
    let findings = score(&hear(&ill(), &room));
    assert_eq!(findings.verdict, Verdict::Inconclusive);
    assert_eq!(loss_reasons(&findings)[0], Reason::CannulaOff);
    assert_near(findings.monitoring_s, 2400.0, 400.0);
}

#[test]
fn a_partners_breathing_that_fills_the_pauses_gives_no_negative() {
    for above_db in [-14.0, -6.0] {
        let room = Acoustics {
            expiration_louder_db: 3.0,
            ..troubled([(Trouble::Breather(above_db, 17.0), 0.0..NIGHT_S)])
        };
        let findings = score(&hear(&ill(), &room));
        assert_ne!(findings.verdict, Verdict::Negative, "{above_db} dB");
    }
}

#[test]
fn the_wave_hears_through_a_partners_breathing() {
    let room = sealed([(Trouble::Breather(-14.0, 17.0), 0.0..NIGHT_S)]);
    let findings = score(&hear_through(&ill(), &room, &Phone::default()));
    assert_eq!(findings.verdict, Verdict::Positive);
}

#[test]
fn clipped_flow_gives_no_negative_and_says_why() {
    let night = eventful(2, NIGHT_S, 30.0, &[0.4]);
    assert_eq!(score(&measure(&night.flow)).verdict, Verdict::Positive);

    let clipped: Vec<f32> = night.flow.iter().map(|x| x.clamp(-0.3, 0.3)).collect();
    let findings = score(&measure(&clipped));
    assert_eq!(findings.inconclusive_reason, Some(Inconclusive::Flattened));
    assert_eq!(findings.flow_limitation.unwrap().share_pct, None);
}

#[test]
fn a_thermistor_alone_clears_nobody_but_can_show_apneas() {
    let by_thermistor = |night: &Night| {
        let mut airflow = measure(&night.flow);
        let mut sensor = FlowSensor::new("Therm", false);
        sensor.is_thermal = true;
        airflow.flow_sensor = Some(sensor);
        score(&airflow)
    };
    let calm = by_thermistor(&Plan::calm(3, NIGHT_S).breathe());
    assert_eq!(calm.inconclusive_reason, Some(Inconclusive::Flattened));
    assert_eq!(by_thermistor(&ill()).verdict, Verdict::Positive);
}

#[test]
fn apneas_that_fill_most_of_the_night_are_positive() {
    for pause_s in [36.0, 55.0] {
        let cycle_s = pause_s + 16.0;
        let starts_s = (0..(NIGHT_S / cycle_s) as usize).map(|n| n as f64 * cycle_s);
        let pauses = starts_s
            .clone()
            .map(|at_s| dip(at_s + 16.0..at_s + cycle_s, 0.0));
        let snorts = starts_s.map(|at_s| (Trouble::Snoring(10.0, 90.0), at_s..at_s + 5.0));
        let findings = score(&hear(&with_dips(4, NIGHT_S, pauses), &troubled(snorts)));

        assert_eq!(findings.verdict, Verdict::Positive, "{pause_s} s");
        assert_near(findings.rei.unwrap(), 3600.0 / cycle_s, 6.0);
    }
}

/// As in a sleeper on treatment: round breaths with long rests, whose size wanders by a third.
#[test]
fn calm_breathing_that_waxes_and_wanes_has_no_events() {
    let breath = |time_s: f64| {
        let turn = (time_s % 5.0 / 3.4).min(1.0) * std::f64::consts::TAU;
        let size = 0.82 + 0.18 * (time_s / 9.0).sin() * (0.8 + 0.2 * (time_s / 47.0).sin());
        (size * turn.sin()) as f32
    };
    let times_s = (0..NIGHT_S as usize * FLOW_HZ).map(|i| i as f64 / FLOW_HZ as f64);
    let findings = score(&measure(&times_s.map(breath).collect::<Vec<_>>()));

    assert!(findings.uncounted.len() > 100, "they are candidates");
    assert!(findings.rei < Some(5.0), "{:?}", findings.rei);
    assert_eq!(findings.verdict, Verdict::Negative);
}

/// Fast and uneven breathing for this share of the night, and then sleep.
fn awake_at_first(share: f64, awake_per_hour: f64, asleep_per_hour: f64) -> Findings {
    let awake_s = share * NIGHT_S;
    let awake = Plan {
        rate_bpm: 19.0,
        ..Plan::calm(5, awake_s)
    };
    let awake = awake.with_dips(100.0, awake_s, awake_per_hour, &[0.35]);
    let asleep = eventful(6, NIGHT_S - awake_s, asleep_per_hour, MIXED);
    score(&measure(&[awake.breathe().flow, asleep.flow].concat()))
}

#[test]
fn events_in_wake_carry_no_verdict() {
    let findings = awake_at_first(0.5, 45.0, 3.0);
    assert!(findings.rei > Some(15.0), "{:?}", findings.rei);
    assert_eq!(findings.inconclusive_reason, Some(Inconclusive::MuchWake));
}

#[test]
fn much_wake_widens_the_range_upwards_and_is_not_called_close() {
    let findings = awake_at_first(0.6, 0.1, 28.0);
    assert!(findings.rei < Some(15.0), "{:?}", findings.rei);
    assert!(findings.rei_range.unwrap()[1] > 28.0);
    assert_eq!(findings.inconclusive_reason, Some(Inconclusive::MuchWake));
}
