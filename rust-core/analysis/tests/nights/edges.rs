//! The edges of the scoring rules.

use nares_simulate::{Dip, Effort};

use super::*;

fn with_dips(length_s: f64, dips: &[(f64, f64, f32)]) -> Night {
    let dips = dips
        .iter()
        .map(|&(start_s, end_s, left)| Dip {
            start_s,
            end_s,
            left,
        })
        .collect();
    Plan {
        dips,
        ..Plan::calm(1, length_s)
    }
    .breathe()
}

fn with_noise(flow: &[f32]) -> Vec<f32> {
    let mut rng = fastrand::Rng::with_seed(1);
    flow.iter()
        .map(|flow| flow + 0.02 * (rng.f32() - 0.5))
        .collect()
}

fn belt(effort: &[f32]) -> Vec<f32> {
    signal(effort, FLOW_HZ as f64, EFFORT_HZ).into_values()
}

#[test]
fn a_pause_of_over_two_minutes_is_an_apnea_if_the_oxygen_falls_through_it() {
    let night = with_dips(1200.0, &[(500.0, 632.0, 0.0)]);
    let falling = |s: usize| {
        if (520..650).contains(&s) {
            96.0 - 20.0 * (s - 520) as f32 / 130.0
        } else {
            96.0
        }
    };
    let dipping_again_and_again = |s: usize| 86.0 + 10.0 * (s as f32 / 8.0).cos();
    for airflow in [
        measure(&night.flow),
        measure(&with_noise(&night.flow)),
        hear(&night, &Acoustics::default()),
    ] {
        let with = |spo2: &dyn Fn(usize) -> f32| {
            let mut airflow = airflow.clone();
            airflow.body.spo2_pct = (0..1200).map(spo2).collect();
            airflow
                .body
                .set_effort(&belt(&night.effort(&[Effort::Obstructive])));
            score(&airflow)
        };
        let findings = with(&falling);
        let apneas: Vec<&Event> = findings.events_of(EventKind::Apnea).collect();
        assert_eq!(
            (apneas.len(), findings.long_apneas, &findings.unusable[..]),
            (1, 1, &[][..])
        );
        assert!(
            apneas[0].length_s() > 128.0 && apneas[0].apnea_type == Some(ApneaType::Obstructive),
            "{apneas:?}"
        );
        for findings in [with(&|_| 96.0), with(&dipping_again_and_again)] {
            assert_eq!(
                (
                    findings.events_of(EventKind::Apnea).count(),
                    findings.unusable.is_empty()
                ),
                (0, false)
            );
        }
    }
}

#[test]
fn a_dropout_is_no_apnea_though_it_eases_in_or_has_a_blip() {
    let mut flow = with_dips(1200.0, &[(500.0, 628.0, 0.0)]).flow;
    flow[520 * FLOW_HZ..][..30].fill(0.3);
    let findings = score(&measure(&flow));
    assert_eq!(
        (findings.rei, findings.losses_s()[0].0),
        (Some(0.0), Reason::NoSignal)
    );

    let night = with_dips(1200.0, &[(500.0, 540.0, 0.0)]);
    let dropout_s = night.dips[0].start_s - 1.0..night.dips[0].end_s;
    let mut airflow = measure(&night.flow);
    airflow.body.spo2_pct = (0..1200)
        .map(|s| {
            if dropout_s.contains(&f64::from(s)) {
                0.0
            } else {
                96.0
            }
        })
        .collect();
    let findings = score(&airflow);
    assert_eq!(
        (findings.rei, findings.losses_s()[0].0),
        (Some(0.0), Reason::NoSignal)
    );
}

#[test]
fn a_ring_that_reads_every_four_seconds_keeps_its_deepest_dips() {
    let cycle = [
        96.0, 96.0, 95.0, 92.0, 88.0, 83.0, 77.0, 72.0, 70.0, 84.0, 95.0, 96.0,
    ];
    let held: Vec<f32> = cycle
        .repeat(20)
        .into_iter()
        .flat_map(|reading| [reading; 4])
        .collect();
    assert_eq!(clean_spo2(&held), held);
    assert!(
        clean_spo2(&cycle.repeat(20)).contains(&0.0),
        "within one second, that rise is an artefact"
    );
}

#[test]
fn the_aasm_indices_need_a_fall_of_30_percent_and_their_own_dip() {
    let indices = |left: f32, dip_pct: f32| {
        // Twenty an hour.
        let mut airflow = measure(&exact_flow(3600, |s| {
            if (120.0..144.0).contains(&(s % 180.0)) {
                left
            } else {
                1.0
            }
        }));
        let is_low = |s: usize| (150..165).contains(&(s % 180));
        airflow.body.spo2_pct = (0..3600)
            .map(|s| if is_low(s) { 96.0 - dip_pct } else { 96.0 })
            .collect();
        let findings = score(&airflow);
        [findings.rei_3pct, findings.rei_4pct].map(Option::unwrap)
    };
    assert_eq!(indices(0.67, 4.0), [20.0, 20.0]);
    assert_eq!(indices(0.67, 3.0), [20.0, 0.0]);
    assert_eq!(indices(0.67, 2.0), [0.0, 0.0]);
    assert_eq!(indices(0.72, 4.0), [0.0, 0.0]);
}

#[test]
fn effort_in_either_belt_is_effort_however_small_or_opposed() {
    let night = Plan::calm(3, 1800.0)
        .with_dips(100.0, 1800.0, 40.0, &[0.0])
        .breathe();
    let still = night.effort(&[Effort::Central]);
    let straining = night.effort(&[Effort::Obstructive]);
    let strain = |share: f32| -> Vec<f32> {
        still
            .iter()
            .zip(&straining)
            .map(|(a, b)| a + share * (b - a))
            .collect()
    };
    let types = |chest: f32, abdomen: f32| {
        let mut airflow = measure(&night.flow);
        airflow
            .body
            .set_belts(&belt(&strain(chest)), &belt(&strain(abdomen)));
        let mut types: Vec<_> = respiratory(&airflow)
            .iter()
            .map(|apnea| apnea.apnea_type)
            .collect();
        types.dedup();
        types
    };
    assert_eq!(types(1.0, -1.0), [Some(ApneaType::Obstructive)]);
    assert_eq!(types(0.0, 0.2), [Some(ApneaType::Obstructive)]);
    assert_eq!(types(0.0, 0.0), [Some(ApneaType::Central)]);
    assert!(
        types(0.04, 0.0).contains(&None),
        "a doubtful apnea has no type"
    );
}

#[test]
fn with_a_belt_cheyne_stokes_needs_central_events_five_times_an_hour_for_two_hours() {
    let found = |periodic_s: f64, length_s: f64, strains: bool| {
        let night = Plan {
            periodic: Some((600.0..600.0 + periodic_s, 60.0)),
            ..Plan::calm(6, length_s)
        }
        .breathe();
        let strain =
            |i: usize, flow: f32| flow + 0.5 * f32::from(strains) * (i as f32 / 68.0).sin();
        let effort: Vec<f32> = night
            .flow
            .iter()
            .enumerate()
            .map(|(i, &flow)| strain(i, flow))
            .collect();
        let mut airflow = measure(&night.flow);
        airflow.body.set_effort(&belt(&effort));
        score(&airflow)
            .cheyne_stokes
            .map(|periodic| periodic.by_effort)
    };
    assert_eq!(found(900.0, 7500.0, false), Some(true));
    assert_eq!(
        found(900.0, 7500.0, true),
        None,
        "the events are obstructive"
    );
    assert_eq!(found(360.0, 7500.0, false), None, "there are too few");
    assert_eq!(
        found(900.0, 3600.0, false),
        None,
        "the recording is too short"
    );
}

#[test]
fn silences_of_minutes_that_keep_ending_by_themselves_are_no_negative() {
    let dips: Vec<_> = (1..=12)
        .map(|i| (f64::from(i) * 1200.0, f64::from(i) * 1200.0 + 135.0, 0.0))
        .collect();
    let findings = score(&measure(&with_noise(&with_dips(18_000.0, &dips).flow)));
    assert_eq!(
        (findings.long_silences, findings.inconclusive_reason),
        (12, Some(Inconclusive::Fragmented))
    );
}

#[test]
fn an_oximeter_that_fails_in_an_apnea_does_not_erase_it_while_the_belt_moves() {
    let night = with_dips(1200.0, &[(500.0, 540.0, 0.0)]);
    let mut airflow = measure(&night.flow);
    airflow.body.spo2_pct = (0..1200)
        .map(|s| if (499..545).contains(&s) { 0.0 } else { 96.0 })
        .collect();
    airflow
        .body
        .set_effort(&belt(&night.effort(&[Effort::Obstructive])));
    assert_eq!(score(&airflow).events_of(EventKind::Apnea).count(), 1);
}

#[test]
fn frequent_dips_that_the_flow_does_not_explain_are_no_negative() {
    let mut airflow = measure(&exact_flow(14_700, |_| 1.0));
    airflow.body.spo2_pct = (0..14_700)
        .map(|s| if s % 120 > 100 { 92.0 } else { 96.0 })
        .collect();
    let findings = score(&airflow);
    assert_eq!(
        (findings.rei, findings.verdict),
        (Some(0.0), Verdict::Inconclusive)
    );
}
