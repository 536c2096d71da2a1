//! Oxygen, effort, the pulse wave and posture.

use nares_analysis::*;
use nares_simulate::{Effort, FLOW_HZ, Night, Plan};

use crate::support::*;

/// Of the candidate that ends near this time.
fn probability(findings: &Findings, end_s: f64) -> f64 {
    let event = candidates(findings).find(|event| (event.end_s - end_s).abs() < 5.0);
    event.unwrap().probability.unwrap()
}

#[test]
fn the_oxygen_raises_or_lowers_each_probability_and_leaves_it_where_the_oximeter_was_off() {
    let night = Plan::calm(1, 3000.0)
        .with_dips(100.0, 2950.0, 40.0, &[0.55])
        .breathe();
    let mut airflow = measure(&night.flow);
    let by_flow = score(&airflow);

    let mut spo2 = night.spo2(|i| i % 2 == 0);
    let off_from_s = night.dips[20].start_s as usize - 5;
    spo2[off_from_s..].fill(127.0);
    airflow.body.spo2_pct = clean_spo2(&spo2);
    let findings = score(&airflow);

    for (i, dip) in night.dips.iter().enumerate() {
        let change = probability(&findings, dip.end_s) - probability(&by_flow, dip.end_s);
        match i {
            20.. => assert_eq!(change, 0.0),
            _ if i % 2 == 0 => assert!(change > 0.0, "{i}: {change}"),
            _ => assert!(change < -0.2, "{i}: {change}"),
        }
    }
    assert_eq!(findings.hypopnea_rule, Some(Rule::Desaturation));
    assert_eq!(findings.events_of(EventKind::Desaturation).count(), 10);
    assert_eq!(findings.oximetry.unwrap().valid_s, off_from_s as f64);
}

#[test]
fn the_oxygen_figures_are_those_of_a_known_trace() {
    let mut spo2 = vec![96.0; 3600];
    spo2[600..640].fill(93.0);
    spo2[1200..1260].fill(88.0);
    spo2[2000..2003].fill(70.0); // a jolt
    let mut airflow = Airflow::absent(Source::Oximeter, 3600.0, &spo2);
    airflow.body.spo2_pct = clean_spo2(&spo2);
    let findings = score(&airflow);

    let found = findings.oximetry.unwrap();
    assert_eq!(found.odi_3, Some(2.0));
    assert_eq!(found.odi_4, Some(1.0));
    assert_eq!(found.t90_s, 60.0);
    assert_eq!(found.lowest_pct, 88.0);
    assert_eq!(found.mean_pct, 95.8);
    assert_eq!(findings.rei, None);
    assert_eq!(findings.verdict, Verdict::Inconclusive);
}

#[test]
fn hypoxic_burden_is_the_area_of_the_events_dips() {
    let apnea_s = 600.0..632.0;
    let size = |time_s| if apnea_s.contains(&time_s) { 0.02 } else { 1.0 };
    let is_low = |second| (625..655).contains(&second) || (1200..1230).contains(&second);
    let mut airflow = measure(&exact_flow(1800, size));
    airflow.body.spo2_pct = spo2_with_lows(1800, 90.0, is_low);

    // 6 % for half a minute, in half an hour; the dip with no event does not count.
    assert_eq!(score(&airflow).oximetry.unwrap().hypoxic_burden, Some(6.0));
}

#[test]
fn a_wrong_clock_is_found_and_another_night_is_not() {
    let night = eventful(2, 14_400.0, 25.0, MIXED);
    let events = respiratory(&measure(&night.flow));
    let spo2 = night.spo2(|_| true);
    assert_eq!(align(&events, &spo2, 0, 10_800), Some(0));

    let late_start_s = align(&events, &spo2[400..], 4000, 10_800).unwrap();
    assert!((late_start_s - 400).abs() <= 10);

    let other_spo2 = eventful(3, 14_400.0, 25.0, MIXED).spo2(|_| true);
    assert_eq!(align(&events, &other_spo2, 0, 10_800), None);
}

/// The share of the apneas that get their type, when they are obstructive, central and mixed in turn.
fn types_right(night: &Night, effort: &[f32], from_pleth: bool) -> f64 {
    let mut airflow = measure(&night.flow);
    airflow.body.sensors.effort_from_pleth = from_pleth;
    airflow.body.set_effort(effort);

    let types = [ApneaType::Obstructive, ApneaType::Central, ApneaType::Mixed];
    let apneas = respiratory(&airflow);
    let right = (0..apneas.len()).filter(|&i| apneas[i].apnea_type == Some(types[i % 3]));
    right.count() as f64 / night.dips.len() as f64
}

#[test]
fn apneas_are_typed_once_vessel_tone_is_taken_off_and_not_by_a_low_pass_alone() {
    let night = eventful(4, 5400.0, 40.0, &[0.0]);
    let effort = night.effort(&[Effort::Obstructive, Effort::Central, Effort::Mixed]);
    let wave = signal(&night.pleth(&effort), FLOW_HZ as f64, PLETH_HZ);
    let pleth = Pleth::new(&wave.into_values());

    let by_belt = types_right(&night, &belt(&effort), false);
    let by_pleth = types_right(&night, &pleth.effort, true);
    let by_low_pass = types_right(&night, &pleth.slow, true);
    assert!(by_belt >= 0.95, "{by_belt}");
    assert!(by_pleth >= 0.9, "{by_pleth}");
    assert!(by_low_pass < 0.6, "{by_low_pass}");
    assert_near(pleth.breathing_rate_bpm().unwrap(), 14.0, 1.0);
    assert_near(pleth.pulse_bpm[500].into(), 72.0, 2.0);

    let mut rng = fastrand::Rng::with_seed(1);
    let noise: Vec<f32> = pleth.effort.iter().map(|_| rng.f32()).collect();
    let by_noise = types_right(&night, &noise, true);
    assert_eq!(by_noise, 0.0, "a sensor that shows nothing types nothing");
}

#[test]
fn a_short_central_apnea_stays_central_while_the_belt_settles() {
    let starts_s = (0..20).map(|i| 120.0 + 80.0 * f64::from(i));
    let night = with_dips(5, 1800.0, starts_s.map(|at_s| dip(at_s..at_s + 13.0, 0.0)));
    let mut effort = belt(&night.effort(&[Effort::Central]));
    let usual_peak = effort.iter().copied().fold(0.0, f32::max);
    for dip in &night.dips {
        let settling = &mut effort[dip.start_s as usize * EFFORT_HZ..][..30 * EFFORT_HZ];
        for (i, value) in settling.iter_mut().enumerate() {
            *value += usual_peak * (-(i as f32) / (4 * EFFORT_HZ) as f32).exp();
        }
    }
    let mut airflow = measure(&night.flow);
    airflow.body.set_effort(&effort);

    let types: Vec<_> = respiratory(&airflow)
        .iter()
        .filter_map(|event| event.apnea_type)
        .collect();
    assert!(types.len() >= 15, "{types:?}");
    assert!(
        types.iter().all(|&kind| kind == ApneaType::Central),
        "{types:?}"
    );
}

fn light(level: f32, pulsing_share: f32) -> Vec<f32> {
    let pulse = (0..3000).map(|i| (i as f32 / 7.0).sin());
    pulse
        .map(|pulse| level * (1.0 + pulsing_share * pulse))
        .collect()
}

#[test]
fn spo2_comes_from_red_and_infrared() {
    let red = light(900.0, 0.012);
    let infrared = light(2000.0, 0.02);
    assert_near(spo2_from_light(&red, &infrared)[30].into(), 95.0, 0.2);
}

/// An hour of one axis of an accelerometer, with a turn after half of it.
fn axis(before: f32, after: f32) -> Vec<f32> {
    let mut axis = vec![before; 18_005];
    axis.resize(36_000, after);
    axis
}

#[test]
fn the_index_is_split_by_posture() {
    let night = Plan::calm(5, 3600.0)
        .with_dips(100.0, 1800.0, 40.0, &[0.0])
        .breathe();
    let mut airflow = measure(&night.flow);
    airflow
        .body
        .set_motion([&axis(0.0, 1.0), &axis(0.1, 0.1), &axis(1.0, 0.0)]);

    let found = score(&airflow).positions.unwrap();
    assert_near(
        found.supine_rei.unwrap(),
        2.0 * night.dips.len() as f64,
        0.1,
    );
    assert_eq!(found.other_rei, Some(0.0));
    assert_eq!(found.movements, 1);
}

#[test]
fn nasal_pressure_is_rooted_and_an_inverted_signal_is_turned_over() {
    let night = Plan::calm(6, 1200.0)
        .with_dips(90.0, 1200.0, 50.0, &[0.0, 0.3, 0.82])
        .breathe();
    let pressure: Vec<f32> = night
        .flow
        .iter()
        .map(|flow| 5.0 - flow * flow.abs())
        .collect();
    let (airflow, was_inverted) =
        Airflow::measured(signal(&pressure, FLOW_HZ as f64, FRAME_HZ), true);

    assert!(was_inverted);
    assert!(phases_right(&night, &airflow) > 0.99);
    assert!(f1(&respiratory(&measure(&night.flow)), &respiratory(&airflow)) > 0.95);
}
