//! The edges of the scoring rules.

use nares_analysis::*;
use nares_simulate::{Acoustics, Effort, FLOW_HZ, Night, Plan};

use crate::support::*;

fn with_noise(flow: &[f32]) -> Vec<f32> {
    let mut rng = fastrand::Rng::with_seed(1);
    flow.iter()
        .map(|flow| flow + 0.02 * (rng.f32() - 0.5))
        .collect()
}

/// Twenty minutes, with no flow from 500 s until `end_s`.
fn one_pause(end_s: f64) -> Night {
    with_dips(1, 1200.0, [dip(500.0..end_s, 0.0)])
}

fn straining(night: &Night) -> Vec<f32> {
    belt(&night.effort(&[Effort::Obstructive]))
}

#[test]
fn a_pause_of_over_two_minutes_is_an_apnea_if_the_oxygen_falls_through_it() {
    let night = one_pause(632.0);
    let falling: Vec<f32> = (0..1200)
        .map(|second| match second {
            520..650 => 96.0 - 20.0 * (second - 520) as f32 / 130.0,
            _ => 96.0,
        })
        .collect();
    let steady = vec![96.0; 1200];
    let dipping_again_and_again: Vec<f32> = (0..1200)
        .map(|second| 86.0 + 10.0 * (second as f32 / 8.0).cos())
        .collect();

    for mut airflow in [
        measure(&night.flow),
        measure(&with_noise(&night.flow)),
        hear(&night, &Acoustics::default()),
    ] {
        airflow.body.set_effort(&straining(&night));
        airflow.body.spo2_pct = falling.clone();
        let findings = score(&airflow);
        let apneas: Vec<&Event> = findings.events_of(EventKind::Apnea).collect();
        assert_eq!(apneas.len(), 1);
        assert!(apneas[0].length_s() > 128.0, "{apneas:?}");
        assert_eq!(apneas[0].apnea_type, Some(ApneaType::Obstructive));
        assert_eq!(findings.long_apneas, 1);
        assert_eq!(findings.unusable, []);

        for no_proof in [&steady, &dipping_again_and_again] {
            airflow.body.spo2_pct = no_proof.clone();
            let findings = score(&airflow);
            assert_eq!(findings.events_of(EventKind::Apnea).count(), 0);
            assert!(!findings.unusable.is_empty());
        }
    }
}

#[test]
fn a_dropout_is_no_apnea_though_it_eases_in_or_has_a_blip() {
    let mut flow = one_pause(628.0).flow;
    flow[520 * FLOW_HZ..][..30].fill(0.3);
    let with_blip = measure(&flow);

    let night = one_pause(540.0);
    let dropout_s = night.dips[0].start_s - 1.0..night.dips[0].end_s;
    let mut eased_in = measure(&night.flow);
    eased_in.body.spo2_pct =
        spo2_with_lows(1200, 0.0, |second| dropout_s.contains(&(second as f64)));

    for airflow in [with_blip, eased_in] {
        let findings = score(&airflow);
        assert_eq!(findings.rei, Some(0.0));
        assert_eq!(loss_reasons(&findings)[0], Reason::NoSignal);
    }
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
        let is_reduced = |time_s: f64| (120.0..144.0).contains(&(time_s % 180.0));
        let is_low = |second: usize| (150..165).contains(&(second % 180));
        let flow = exact_flow(3600, |time_s| if is_reduced(time_s) { left } else { 1.0 });
        let mut airflow = measure(&flow);
        airflow.body.spo2_pct = spo2_with_lows(3600, 96.0 - dip_pct, is_low);

        let findings = score(&airflow);
        [findings.rei_3pct, findings.rei_4pct].map(Option::unwrap)
    };
    assert_eq!(indices(0.67, 4.0), [20.0, 20.0]);
    assert_eq!(indices(0.67, 3.0), [20.0, 0.0]);
    assert_eq!(indices(0.67, 2.0), [0.0, 0.0]);
    assert_eq!(indices(0.72, 4.0), [0.0, 0.0]);
}

/// A belt that shows this share of an obstructive apnea's effort.
fn belt_with_share(night: &Night, share: f32) -> Vec<f32> {
    let mut effort = night.effort(&[Effort::Central]);
    for (still, strain) in effort.iter_mut().zip(night.effort(&[Effort::Obstructive])) {
        *still += share * (strain - *still);
    }
    belt(&effort)
}

#[test]
fn effort_in_either_belt_is_effort_however_small_or_opposed() {
    let night = eventful(3, 1800.0, 40.0, &[0.0]);
    let types = |chest_share: f32, abdomen_share: f32| {
        let chest = belt_with_share(&night, chest_share);
        let abdomen = belt_with_share(&night, abdomen_share);
        let mut airflow = measure(&night.flow);
        airflow.body.set_belts(&chest, &abdomen);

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

/// With periodic breathing from 600 s on, and a belt that follows the flow and perhaps strains throughout.
fn cheyne_stokes_by_effort(periodic_s: f64, length_s: f64, strains: bool) -> Option<bool> {
    let mut plan = Plan::calm(6, length_s);
    plan.periodic = Some((600.0..600.0 + periodic_s, 60.0));
    let night = plan.breathe();

    let mut effort = night.flow.clone();
    if strains {
        for (i, effort) in effort.iter_mut().enumerate() {
            *effort += 0.5 * (i as f32 / 68.0).sin();
        }
    }
    let mut airflow = measure(&night.flow);
    airflow.body.set_effort(&belt(&effort));
    Some(score(&airflow).cheyne_stokes?.by_effort)
}

#[test]
fn with_a_belt_cheyne_stokes_needs_central_events_five_times_an_hour_for_two_hours() {
    assert_eq!(cheyne_stokes_by_effort(900.0, 7500.0, false), Some(true));

    let obstructive = cheyne_stokes_by_effort(900.0, 7500.0, true);
    let too_few_events = cheyne_stokes_by_effort(360.0, 7500.0, false);
    let too_short_a_recording = cheyne_stokes_by_effort(900.0, 3600.0, false);
    assert_eq!(obstructive, None);
    assert_eq!(too_few_events, None);
    assert_eq!(too_short_a_recording, None);
}

#[test]
fn silences_of_minutes_that_keep_ending_by_themselves_are_no_negative() {
    let starts_s = (1..=12).map(|i| f64::from(i) * 1200.0);
    let silences = starts_s.map(|start_s| dip(start_s..start_s + 135.0, 0.0));
    let night = with_dips(1, 18_000.0, silences);

    let findings = score(&measure(&with_noise(&night.flow)));
    assert_eq!(findings.long_silences, 12);
    assert_eq!(findings.inconclusive_reason, Some(Inconclusive::Fragmented));
}

#[test]
fn an_oximeter_that_fails_in_an_apnea_does_not_erase_it_while_the_belt_moves() {
    let night = one_pause(540.0);
    let mut airflow = measure(&night.flow);
    airflow.body.spo2_pct = spo2_with_lows(1200, 0.0, |second| (499..545).contains(&second));
    airflow.body.set_effort(&straining(&night));
    assert_eq!(score(&airflow).events_of(EventKind::Apnea).count(), 1);
}

#[test]
fn frequent_dips_that_the_flow_does_not_explain_are_no_negative() {
    let mut airflow = measure(&exact_flow(14_700, |_| 1.0));
    airflow.body.spo2_pct = spo2_with_lows(14_700, 92.0, |second| second % 120 > 100);

    let findings = score(&airflow);
    assert_eq!(findings.rei, Some(0.0));
    assert_eq!(findings.verdict, Verdict::Inconclusive);
}
