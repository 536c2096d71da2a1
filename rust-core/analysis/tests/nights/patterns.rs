//! Snores, flattened breaths, Cheyne-Stokes breathing, wake, and the resonator.

use std::ops::Range;

use nares_analysis::*;
use nares_simulate::{Acoustics, Plan, Shape, Trouble};

use crate::support::*;

fn snoring(during_s: Range<f64>) -> Acoustics {
    troubled([(Trouble::Snoring(10.0, 90.0), during_s)])
}

#[test]
fn each_snore_is_found_with_its_pitch_even_all_night() {
    let night = Plan::calm(1, 900.0).breathe();
    for during_s in [400.0..700.0, 0.0..900.0] {
        let breaths = (during_s.end - during_s.start) * 14.0 / 60.0;
        let findings = score(&hear(&night, &snoring(during_s)));

        let found = findings.snoring.unwrap();
        assert_near(f64::from(found.snores) / breaths, 1.0, 0.05);
        assert_near(found.pitch_hz.unwrap(), 90.0, 4.0);
        assert_eq!(findings.rei, Some(0.0));
        assert_eq!(findings.unusable, []);
    }
}

#[test]
fn a_snore_is_no_airflow() {
    let night = disturbed(2);
    let expected = truth(&night);
    for during_s in [300.0..1200.0, 0.0..1200.0] {
        let airflow = hear(&night, &snoring(during_s));
        let found = respiratory(&airflow);
        // In rough sound a deep hypopnea can pass for an apnea, but never the other way.
        let is_rough = airflow.acoustics.unwrap().rough;
        assert_eq!(found.len(), expected.len(), "{found:?}\n{expected:?}");
        for (found, expected) in found.iter().zip(&expected) {
            let looks_deeper = is_rough && found.kind == EventKind::Apnea;
            assert!(found.kind == expected.kind || looks_deeper, "{found:?}");
            assert_near(found.end_s, expected.end_s, 6.0);
        }
    }
}

/// A noise of this length again and again, from 240 s to 600 s.
fn noise_every(period_s: f64, length_s: f64) -> Acoustics {
    let numbers = (240.0 / period_s) as u32..(600.0 / period_s) as u32;
    let starts_s = numbers.map(|i| f64::from(i) * period_s);
    troubled(starts_s.map(|start_s| (Trouble::Noise(8.0), start_s..start_s + length_s)))
}

#[test]
fn coughs_a_clock_speech_and_a_fan_are_no_snores() {
    let night = Plan::calm(3, 600.0).breathe();
    for (name, acoustics) in [
        ("coughs", noise_every(17.0, 0.5)),
        ("a clock", noise_every(1.0, 0.05)),
        ("a noise near the breathing rate", noise_every(3.1, 1.0)),
        ("speech", troubled([(Trouble::Babble(-5.0), 200.0..400.0)])),
        ("a fan", troubled([(Trouble::Noise(-10.0), 200.0..400.0)])),
    ] {
        let findings = score(&hear(&night, &acoustics));
        assert_eq!(findings.events_of(EventKind::Snore).count(), 0, "{name}");
    }
}

#[test]
fn flat_and_round_breaths_are_told_apart_through_sound() {
    let mut plan = Plan::calm(4, 1800.0);
    let starts_s = (0..6).map(|i| f64::from(i) * 300.0 + 100.0);
    plan.flattened = starts_s.map(|start_s| start_s..start_s + 120.0).collect();
    let night = plan.breathe();
    let is_flattened = |breath: &Inspiration| {
        plan.flattened
            .iter()
            .any(|during_s| during_s.contains(&breath.start_s))
    };

    for exponent in [1.4, 1.9, 2.4] {
        let acoustics = Acoustics {
            exponent,
            margin_db: 50.0,
            ..Acoustics::default()
        };
        let airflow = hear(&night, &acoustics);

        for is_flat in [true, false] {
            let mut breaths = airflow.inspirations();
            breaths.retain(|breath| is_flattened(breath) == is_flat);
            let all = breaths.len();
            breaths.retain(|breath| (breath.shape != Outline::Round) == is_flat);
            let right = breaths.len();
            assert!(all > 150, "{exponent}, flat {is_flat}: {all}");
            assert!(
                10 * right >= 9 * all,
                "{exponent}, flat {is_flat}: {right} of {all}"
            );
        }

        let found = score(&airflow).flow_limitation.unwrap();
        assert_near(found.share_pct.unwrap(), 39.0, 6.0);
    }
}

#[test]
fn shapes_are_named_and_a_faint_inspiration_has_none() {
    for (shape, outline) in [
        (Shape::Flat, Outline::Flat),
        (Shape::TwoLobes, Outline::TwoLobes),
        (Shape::EarlyLobe, Outline::EarlyLobe),
    ] {
        let mut plan = Plan::calm(5, 300.0);
        plan.shape = shape;
        let breaths = measure(&plan.breathe().flow).inspirations();
        let named = breaths.iter().filter(|breath| breath.shape == outline);
        assert!(named.count() > breaths.len() / 2, "{:?}", &breaths[..5]);
    }

    let faint = Acoustics {
        expiration_louder_db: 36.0,
        ..Acoustics::default()
    };
    let findings = score(&hear(&Plan::calm(5, 300.0).breathe(), &faint));
    assert!(!findings.flow_limitation.unwrap().measurable);
}

#[test]
fn cheyne_stokes_is_found_and_obstructive_cycles_are_not() {
    for cycle_s in [40.0, 55.0, 80.0, 120.0] {
        let mut plan = Plan::calm(6, 3000.0);
        plan.periodic = Some((300.0..2700.0, cycle_s));
        let night = plan.breathe();
        for airflow in [measure(&night.flow), hear(&night, &Acoustics::default())] {
            let findings = score(&airflow);
            let found_s: f64 = findings
                .events_of(EventKind::CheyneStokes)
                .map(|period| period.end_s.min(2700.0) - period.start_s.max(300.0))
                .sum();
            assert!(found_s >= 0.9 * 2400.0, "{cycle_s}: {found_s}");
            assert_near(findings.cheyne_stokes.unwrap().cycle_s, cycle_s, 4.0);
        }

        let obstructive = eventful(6, 3000.0, 3600.0 / cycle_s, MIXED);
        let findings = score(&hear(&obstructive, &Acoustics::default()));
        assert_eq!(findings.cheyne_stokes, None);
    }
}

#[test]
fn quick_breathing_at_the_start_is_taken_for_wake() {
    let mut awake = Plan::calm(7, 1800.0);
    awake.rate_bpm = 17.0;
    let asleep = Plan::calm(8, 7200.0);
    let flow = [awake.breathe().flow, asleep.breathe().flow].concat();

    let findings = score(&measure(&flow));
    let stages: Vec<Stage> = findings.stages.iter().map(|stage| stage.kind).collect();
    assert_eq!(stages, [Stage::Wake, Stage::Nrem]);
    assert_near(findings.estimated_sleep_s.unwrap(), 7200.0, 300.0);
    assert_eq!(findings.monitoring_s, 9000.0);
}

fn as_apneas(mut events: Vec<Event>) -> Vec<Event> {
    for event in &mut events {
        event.kind = EventKind::Apnea;
    }
    events
}

#[test]
fn a_resonator_is_found_and_beats_room_noise() {
    let night = disturbed(9);
    // The noise hides what little air a deep hypopnea has, so kinds are not compared.
    let agreement =
        |airflow: &Airflow| f1(&as_apneas(truth(&night)), &as_apneas(respiratory(airflow)));

    for hz in [240.0, 300.0, 410.0] {
        let acoustics = Acoustics {
            resonator_hz: Some(hz),
            expiration_louder_db: 0.0,
            ..troubled([(Trouble::Babble(0.0), 0.0..1200.0)])
        };
        let airflow = listen(night.sound(&acoustics), 8_000, Pickup::Resonator);

        let as_resonator = agreement(&airflow);
        let as_cannula = agreement(&hear(&night, &acoustics));
        assert!(as_resonator >= 0.9, "{hz} Hz: {as_resonator}");
        assert!(as_resonator > as_cannula, "{hz} Hz: {as_cannula}");

        let phases = phases_right(&night, &airflow);
        assert!(phases > 0.9, "{hz} Hz: {phases}");
    }
}
