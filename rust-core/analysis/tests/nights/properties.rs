use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn cases(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        max_shrink_iters: 8,
        failure_persistence: None,
        ..Default::default()
    }
}

/// Stretches of silence, noise, constants and values that are no numbers.
fn wild_samples() -> impl Strategy<Value = Vec<f32>> {
    let stretch = (
        prop_oneof![
            any::<f32>(),
            -1f32..1.0,
            Just(f32::NAN),
            Just(f32::INFINITY)
        ],
        any::<bool>(),
        0..6000usize,
    );
    prop::collection::vec(stretch, 0..30).prop_map(|stretches| {
        let mut rng = fastrand::Rng::with_seed(1);
        let expand = |(size, noisy, len): (f32, bool, usize)| {
            (0..len)
                .map(|_| {
                    if noisy {
                        size * (rng.f32() - 0.5)
                    } else {
                        size
                    }
                })
                .collect::<Vec<_>>()
        };
        stretches.into_iter().flat_map(expand).collect()
    })
}

fn is_sane(airflow: &Airflow) -> bool {
    let findings = score(airflow);
    airflow
        .flow
        .iter()
        .chain(&airflow.loudness_db)
        .all(|value| value.is_finite())
        && (0.0..=findings.recording_s).contains(&findings.monitoring_s)
        && findings.breathing_rate_bpm.is_none_or(f64::is_finite)
}

proptest! {
    #![proptest_config(cases(6))]

    #[test]
    fn chunk_size_changes_nothing(seed: u64, sizes in prop::collection::vec(1..30_000usize, 1..6), rate_hz in prop::sample::select(vec![4_500, 16_000, 22_050])) {
        let night = Plan::calm(seed, 420.0).with_dips(60.0, 420.0, 60.0, MIXED).breathe();
        let samples = night.sound(&Acoustics { rate_hz, ..Default::default() }).samples();
        let mut rest = &samples[..];
        let chunks = sizes.iter().cycle().map_while(|&size| rest.split_off(..size.min(rest.len())).filter(|chunk| !chunk.is_empty()));
        prop_assert!(listen(chunks, rate_hz, Pickup::Cannula) == listen([&samples].into_iter(), rate_hz, Pickup::Cannula));
    }

    #[test]
    fn gain_leaves_the_events_alike(seed: u64, gain_db in -20f32..20.0) {
        let night = disturbed(seed);
        let at = |gain_db| {
            let sound = night.sound(&Acoustics { level_db: -42.0 + gain_db, margin_db: 35.0, ..Default::default() });
            let as_16_bits = sound.map(|block| block.iter().map(|x| (x * 32768.0).round() / 32768.0).collect::<Vec<_>>());
            respiratory(&listen(as_16_bits, 8_000, Pickup::Cannula))
        };
        prop_assert!(f1(&at(0.0), &at(gain_db)) >= 0.95);
    }

    #[test]
    fn sample_rate_leaves_the_events_alike(seed: u64, rate_hz in 8_000..=48_000u32) {
        let at = |rate_hz| respiratory(&hear(&disturbed(seed), &Acoustics { rate_hz, ..Default::default() }));
        prop_assert!(f1(&at(16_000), &at(rate_hz)) >= 0.95);
    }
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn no_sound_panics(samples in wild_samples(), rate_hz in prop_oneof![2_000..4_000u32, SAMPLE_RATES_HZ], pickup in prop::sample::select(Pickup::ALL)) {
        prop_assert!(is_sane(&listen([samples].into_iter(), rate_hz, pickup)));
    }

    #[test]
    fn no_flow_panics(samples in wild_samples(), rate_hz in 20f64..600.0, is_pressure: bool) {
        let mut airflow = Airflow::measured(signal(&samples, rate_hz, FRAME_HZ), is_pressure).0;
        let pleth = Pleth::new(&signal(&samples, rate_hz, PLETH_HZ).into_values());
        airflow.body.set_effort(&pleth.effort);
        airflow.body.spo2_pct = clean_spo2(&samples.iter().step_by(20).map(|x| 90.0 + 20.0 * x).collect::<Vec<_>>());
        prop_assert!(is_sane(&airflow) && pleth.breathing_rate_bpm().is_none_or(f64::is_finite));
    }
}
