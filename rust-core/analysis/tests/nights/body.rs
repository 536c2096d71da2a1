use nares_simulate::Effort;

use super::*;

#[test]
fn the_oxygen_raises_or_lowers_each_probability_and_leaves_it_where_the_oximeter_was_off() {
    let night = Plan::calm(1, 3000.0)
        .with_dips(100.0, 2950.0, 40.0, &[0.4])
        .breathe();
    let (mut airflow, mut spo2) = (measure(&night.flow), night.spo2(|i| i % 2 == 0));
    let off_from = night.dips[20].start_s as usize - 5;
    spo2[off_from..].fill(127.0);
    let by_flow = score(&airflow);
    airflow.body.spo2_pct = clean_spo2(&spo2);
    let findings = score(&airflow);
    let probability = |findings: &Findings, end_s: f64| {
        let mut all = findings
            .events
            .iter()
            .chain(&findings.uncounted)
            .filter(|event| event.is_respiratory());
        all.find(|event| (event.end_s - end_s).abs() < 5.0)
            .unwrap()
            .probability
            .unwrap()
    };
    for (i, dip) in night.dips.iter().enumerate() {
        let change = probability(&findings, dip.end_s) - probability(&by_flow, dip.end_s);
        match i {
            20.. => assert_eq!(change, 0.0),
            _ if i % 2 == 0 => assert!(change > 0.0, "{i}: {change}"),
            _ => assert!(change < -0.2, "{i}: {change}"),
        }
    }
    assert_eq!(findings.hypopnea_rule, Some(Rule::Desaturation));
    assert_eq!(
        (
            findings.events_of(EventKind::Desaturation).count(),
            findings.oximetry.unwrap().valid_s
        ),
        (10, off_from as f64)
    );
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
    assert_eq!(
        (
            found.odi_3,
            found.odi_4,
            found.t90_s,
            found.lowest_pct,
            found.mean_pct
        ),
        (Some(2.0), Some(1.0), 60.0, 88.0, 95.8)
    );
    assert_eq!(
        (findings.rei, findings.verdict),
        (None, Verdict::Inconclusive)
    );
}

#[test]
fn hypoxic_burden_is_the_area_of_the_events_dips() {
    let mut airflow = measure(&exact_flow(1800, |s| {
        if (600.0..632.0).contains(&s) {
            0.02
        } else {
            1.0
        }
    }));
    airflow.body.spo2_pct = (0..1800)
        .map(|s| {
            if (625..655).contains(&s) || (1200..1230).contains(&s) {
                90.0
            } else {
                96.0
            }
        })
        .collect();
    // 6 % for half a minute, in half an hour; the dip with no event does not count.
    assert_eq!(score(&airflow).oximetry.unwrap().hypoxic_burden, Some(6.0));
}

#[test]
fn a_wrong_clock_is_found_and_another_night_is_not() {
    let [night, other] = [2, 3].map(|seed| {
        Plan::calm(seed, 14_400.0)
            .with_dips(100.0, 14_400.0, 25.0, MIXED)
            .breathe()
    });
    let (events, spo2) = (respiratory(&measure(&night.flow)), night.spo2(|_| true));
    assert_eq!(align(&events, &spo2, 0, 10_800), Some(0));
    assert!((align(&events, &spo2[400..], 4000, 10_800).unwrap() - 400).abs() <= 10);
    assert_eq!(align(&events, &other.spo2(|_| true), 0, 10_800), None);
}

#[test]
fn apneas_are_typed_once_vessel_tone_is_taken_off_and_not_by_a_low_pass_alone() {
    let night = Plan::calm(4, 5400.0)
        .with_dips(100.0, 5400.0, 40.0, &[0.0])
        .breathe();
    let kinds = [Effort::Obstructive, Effort::Central, Effort::Mixed];
    let effort = night.effort(&kinds);
    let pleth = Pleth::new(&signal(&night.pleth(&effort), FLOW_HZ as f64, PLETH_HZ).into_values());
    let right_by = |effort: &[f32], from_pleth: bool| {
        let mut airflow = measure(&night.flow);
        airflow.body.sensors.effort_from_pleth = from_pleth;
        airflow.body.set_effort(effort);
        let truth = [ApneaType::Obstructive, ApneaType::Central, ApneaType::Mixed]
            .into_iter()
            .cycle();
        respiratory(&airflow)
            .iter()
            .zip(truth)
            .filter(|(apnea, kind)| apnea.apnea_type == Some(*kind))
            .count() as f64
            / night.dips.len() as f64
    };
    let right = |effort: &[f32]| right_by(effort, true);
    let shares = [
        right_by(
            &signal(&effort, FLOW_HZ as f64, EFFORT_HZ).into_values(),
            false,
        ),
        right(&pleth.effort),
        right(&pleth.slow),
    ];
    assert!(
        shares[0] >= 0.95 && shares[1] >= 0.9 && shares[2] < 0.6,
        "belt, pleth, low-pass: {shares:?}"
    );
    assert!(
        (pleth.breathing_rate_bpm().unwrap() - 14.0).abs() < 1.0
            && (pleth.pulse_bpm[500] - 72.0).abs() < 2.0
    );
    let mut rng = fastrand::Rng::with_seed(1);
    assert_eq!(
        right(&pleth.effort.iter().map(|_| rng.f32()).collect::<Vec<_>>()),
        0.0,
        "a sensor that shows nothing types nothing"
    );
}

#[test]
fn spo2_comes_from_red_and_infrared() {
    let wave = |level: f32, share: f32| {
        (0..3000)
            .map(|i| level * (1.0 + share * (i as f32 / 7.0).sin()))
            .collect::<Vec<_>>()
    };
    assert!((spo2_from_light(&wave(900.0, 0.012), &wave(2000.0, 0.02))[30] - 95.0).abs() < 0.2);
}

#[test]
fn the_index_is_split_by_posture() {
    let night = Plan::calm(5, 3600.0)
        .with_dips(100.0, 1800.0, 40.0, &[0.0])
        .breathe();
    let axis = |first: f32, second: f32| {
        (0..36_000)
            .map(|i| if i < 18_005 { first } else { second })
            .collect::<Vec<f32>>()
    };
    let mut airflow = measure(&night.flow);
    airflow
        .body
        .set_motion([&axis(0.0, 1.0), &axis(0.1, 0.1), &axis(1.0, 0.0)]);
    let found = score(&airflow).positions.unwrap();
    assert!((found.supine_rei.unwrap() - 2.0 * night.dips.len() as f64).abs() < 0.1);
    assert_eq!((found.other_rei, found.movements), (Some(0.0), 1));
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
    assert!(was_inverted && events::phases_right(&night, &airflow) > 0.99);
    assert!(f1(&respiratory(&measure(&night.flow)), &respiratory(&airflow)) > 0.95);
}
