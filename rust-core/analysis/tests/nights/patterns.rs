use nares_simulate::{Shape, Trouble};

use super::*;

fn snoring(during_s: std::ops::Range<f64>) -> Acoustics {
    Acoustics {
        troubles: vec![(Trouble::Snoring(10.0, 90.0), during_s)],
        ..Default::default()
    }
}

#[test]
fn each_snore_is_found_with_its_pitch_even_all_night() {
    for during_s in [400.0..700.0, 0.0..900.0] {
        let findings = score(&hear(
            &Plan::calm(1, 900.0).breathe(),
            &snoring(during_s.clone()),
        ));
        let (found, expected) = (
            findings.snoring.unwrap(),
            (during_s.end - during_s.start) * 14.0 / 60.0,
        );
        assert!(
            (f64::from(found.snores) / expected - 1.0).abs() < 0.05
                && (found.pitch_hz.unwrap() - 90.0).abs() < 4.0,
            "{found:?}"
        );
        assert_eq!((findings.rei, findings.unusable), (Some(0.0), vec![]));
    }
}

#[test]
fn a_snore_is_no_airflow() {
    let night = disturbed(2);
    for during_s in [300.0..1200.0, 0.0..1200.0] {
        let airflow = hear(&night, &snoring(during_s));
        let found = respiratory(&airflow);
        let ends = |events: &[Event]| {
            events
                .iter()
                .map(|event| (event.kind, event.end_s))
                .collect::<Vec<_>>()
        };
        let (found, expected) = (ends(&found), ends(&truth(&night)));
        let alike = found
            .iter()
            .zip(&expected)
            .all(|(a, b)| a.0 == b.0 && (a.1 - b.1).abs() < 6.0);
        assert!(
            alike && found.len() == expected.len(),
            "{found:?}\n{expected:?}"
        );
    }
}

#[test]
fn coughs_a_clock_speech_and_a_fan_are_no_snores() {
    let every = |step_s: f64, length_s: f64| {
        ((240.0 / step_s) as u32..(600.0 / step_s) as u32).map(move |i| {
            (
                Trouble::Noise(8.0),
                f64::from(i) * step_s..f64::from(i) * step_s + length_s,
            )
        })
    };
    let steady = |trouble| vec![(trouble, 200.0..400.0)];
    for troubles in [
        every(17.0, 0.5).collect(),
        every(1.0, 0.05).collect(),
        every(3.1, 1.0).collect(),
        steady(Trouble::Babble(-5.0)),
        steady(Trouble::Noise(-10.0)),
    ] {
        let findings = score(&hear(
            &Plan::calm(3, 600.0).breathe(),
            &Acoustics {
                troubles: troubles.clone(),
                ..Default::default()
            },
        ));
        assert_eq!(
            findings.events_of(EventKind::Snore).count(),
            0,
            "{:?}",
            troubles.first()
        );
    }
}

#[test]
fn flat_and_round_breaths_are_told_apart_through_sound() {
    let flattened: Vec<_> = (0..6)
        .map(|i| f64::from(i) * 300.0 + 100.0..f64::from(i) * 300.0 + 220.0)
        .collect();
    let night = Plan {
        flattened: flattened.clone(),
        ..Plan::calm(4, 1800.0)
    }
    .breathe();
    for exponent in [1.4, 1.9, 2.4] {
        let airflow = hear(
            &night,
            &Acoustics {
                exponent,
                margin_db: 50.0,
                ..Default::default()
            },
        );
        for is_flat in [true, false] {
            let breaths: Vec<_> = airflow
                .inspirations()
                .into_iter()
                .filter(|b| {
                    flattened
                        .iter()
                        .any(|during_s| during_s.contains(&b.start_s))
                        == is_flat
                })
                .collect();
            let right = breaths
                .iter()
                .filter(|breath| (breath.shape != Outline::Round) == is_flat)
                .count();
            assert!(
                breaths.len() > 150 && 10 * right >= 9 * breaths.len(),
                "{exponent}, flat {is_flat}: {right} of {}",
                breaths.len()
            );
        }
        let found = score(&airflow).flow_limitation.unwrap();
        assert!((found.share_pct.unwrap() - 39.0).abs() < 6.0, "{found:?}");
    }
}

#[test]
fn shapes_are_named_and_a_faint_inspiration_has_none() {
    for (shape, outline) in [
        (Shape::Flat, Outline::Flat),
        (Shape::TwoLobes, Outline::TwoLobes),
        (Shape::EarlyLobe, Outline::EarlyLobe),
    ] {
        let breaths = measure(
            &Plan {
                shape,
                ..Plan::calm(5, 300.0)
            }
            .breathe()
            .flow,
        )
        .inspirations();
        assert!(
            breaths
                .iter()
                .filter(|breath| breath.shape == outline)
                .count()
                > breaths.len() / 2,
            "{:?}",
            &breaths[..5]
        );
    }
    let faint = hear(
        &Plan::calm(5, 300.0).breathe(),
        &Acoustics {
            expiration_louder_db: 36.0,
            ..Default::default()
        },
    );
    assert!(!score(&faint).flow_limitation.unwrap().measurable);
}

#[test]
fn cheyne_stokes_is_found_and_obstructive_cycles_are_not() {
    for cycle_s in [40.0, 55.0, 80.0, 120.0] {
        let night = Plan {
            periodic: Some((300.0..2700.0, cycle_s)),
            ..Plan::calm(6, 3000.0)
        }
        .breathe();
        for airflow in [measure(&night.flow), hear(&night, &Acoustics::default())] {
            let findings = score(&airflow);
            let found_s: f64 = findings
                .events_of(EventKind::CheyneStokes)
                .map(|period| period.end_s.min(2700.0) - period.start_s.max(300.0))
                .sum();
            assert!(
                found_s >= 0.9 * 2400.0
                    && (findings.cheyne_stokes.unwrap().cycle_s - cycle_s).abs() < 4.0,
                "{cycle_s}: {found_s}"
            );
        }
        let obstructive = Plan::calm(6, 3000.0)
            .with_dips(100.0, 3000.0, 3600.0 / cycle_s, MIXED)
            .breathe();
        assert_eq!(
            score(&hear(&obstructive, &Acoustics::default())).cheyne_stokes,
            None
        );
    }
}

#[test]
fn quick_breathing_at_the_start_is_taken_for_wake() {
    let flow = [
        Plan {
            rate_bpm: 17.0,
            ..Plan::calm(7, 1800.0)
        },
        Plan::calm(8, 7200.0),
    ]
    .map(|plan| plan.breathe().flow)
    .concat();
    let findings = score(&measure(&flow));
    assert_eq!(
        findings
            .stages
            .iter()
            .map(|stage| stage.kind)
            .collect::<Vec<_>>(),
        [Stage::Wake, Stage::Nrem]
    );
    assert!(
        (findings.estimated_sleep_s.unwrap() - 7200.0).abs() < 300.0
            && findings.monitoring_s == 9000.0
    );
}

#[test]
fn a_resonator_is_found_and_beats_room_noise() {
    let night = disturbed(9);
    for hz in [240.0, 300.0, 410.0] {
        let troubles = vec![(Trouble::Babble(0.0), 0.0..1200.0)];
        let acoustics = Acoustics {
            resonator_hz: Some(hz),
            expiration_louder_db: 0.0,
            troubles,
            ..Default::default()
        };
        let [with, without] = [Pickup::Resonator, Pickup::Cannula]
            .map(|pickup| listen(night.sound(&acoustics), 8_000, pickup));
        // The noise hides what little air a deep hypopnea has, so kinds are not compared.
        let alike = |events: Vec<Event>| {
            events
                .into_iter()
                .map(|e| Event::new(EventKind::Apnea, e.start_s, e.end_s))
                .collect::<Vec<_>>()
        };
        let scores = [&with, &without]
            .map(|airflow| f1(&alike(truth(&night)), &alike(respiratory(airflow))));
        assert!(
            scores[0] >= 0.9 && scores[0] > scores[1],
            "{hz} Hz: {scores:?}"
        );
        assert!(
            events::phases_right(&night, &with) > 0.9,
            "{hz} Hz: {}",
            events::phases_right(&night, &with)
        );
    }
}
