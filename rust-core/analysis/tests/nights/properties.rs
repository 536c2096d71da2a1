//! What must hold for any input.

use nares_analysis::*;
use nares_simulate::{Acoustics, Plan};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;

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
    let size = prop_oneof![
        any::<f32>(),
        -1f32..1.0,
        Just(f32::NAN),
        Just(f32::INFINITY)
    ];
    let stretch = (size, any::<bool>(), 0..6000usize);
    prop::collection::vec(stretch, 0..30).prop_map(|stretches| {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut samples = Vec::new();
        for (size, is_noisy, len) in stretches {
            for _ in 0..len {
                let share = if is_noisy { rng.f32() - 0.5 } else { 1.0 };
                samples.push(size * share);
            }
        }
        samples
    })
}

fn is_sane(airflow: &Airflow) -> bool {
    let findings = score(airflow);
    let mut traces = airflow.flow.iter().chain(&airflow.loudness_db);
    traces.all(|value| value.is_finite())
        && (0.0..=findings.recording_s).contains(&findings.monitoring_s)
        && findings.breathing_rate_bpm.is_none_or(f64::is_finite)
}

/// In chunks of these sizes in turn.
fn cut<'a>(mut samples: &'a [f32], sizes: &[usize]) -> Vec<&'a [f32]> {
    let mut chunks = Vec::new();
    for &size in sizes.iter().cycle() {
        if samples.is_empty() {
            break;
        }
        let (chunk, rest) = samples.split_at(size.min(samples.len()));
        chunks.push(chunk);
        samples = rest;
    }
    chunks
}

fn at_rate(rate_hz: u32) -> Acoustics {
    Acoustics {
        rate_hz,
        ..Acoustics::default()
    }
}

fn events_at_gain(seed: u64, gain_db: f32) -> Vec<Event> {
    let acoustics = Acoustics {
        level_db: -42.0 + gain_db,
        margin_db: 35.0,
        ..Acoustics::default()
    };
    let mut samples = disturbed(seed).sound(&acoustics).samples();
    // Rounded to 16 bits, which is what makes a gain matter.
    for sample in &mut samples {
        *sample = (*sample * 32768.0).round() / 32768.0;
    }
    respiratory(&listen(samples.chunks(8_000), 8_000, Pickup::Cannula))
}

proptest! {
    #![proptest_config(cases(6))]

    #[test]
    fn chunk_size_changes_nothing(
        seed: u64,
        sizes in prop::collection::vec(1..30_000usize, 1..6),
        rate_hz in prop::sample::select(vec![4_500, 16_000, 22_050]),
    ) {
        let night = Plan::calm(seed, 420.0).with_dips(60.0, 420.0, 60.0, MIXED).breathe();
        let samples = night.sound(&at_rate(rate_hz)).samples();
        let in_chunks = listen(cut(&samples, &sizes), rate_hz, Pickup::Cannula);
        let at_once = listen([&samples], rate_hz, Pickup::Cannula);
        prop_assert!(in_chunks == at_once);
    }

    #[test]
    fn gain_leaves_the_events_alike(seed: u64, gain_db in -20f32..20.0) {
        let expected = events_at_gain(seed, 0.0);
        let found = events_at_gain(seed, gain_db);
        prop_assert!(f1(&expected, &found) >= 0.95);
    }

    #[test]
    fn sample_rate_leaves_the_events_alike(seed: u64, rate_hz in 8_000..=48_000u32) {
        let night = disturbed(seed);
        let expected = respiratory(&hear(&night, &at_rate(16_000)));
        let found = respiratory(&hear(&night, &at_rate(rate_hz)));
        prop_assert!(f1(&expected, &found) >= 0.95);
    }
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn no_sound_panics(
        samples in wild_samples(),
        rate_hz in prop_oneof![2_000..4_000u32, SAMPLE_RATES_HZ],
        pickup in prop::sample::select(Pickup::ALL),
    ) {
        prop_assert!(is_sane(&listen([samples], rate_hz, pickup)));
    }

    #[test]
    fn no_flow_panics(samples in wild_samples(), rate_hz in 20f64..600.0, is_pressure: bool) {
        let (mut airflow, _) = Airflow::measured(signal(&samples, rate_hz, FRAME_HZ), is_pressure);
        let pleth = Pleth::new(&signal(&samples, rate_hz, PLETH_HZ).into_values());
        let spo2: Vec<f32> = samples.iter().step_by(20).map(|x| 90.0 + 20.0 * x).collect();
        airflow.body.set_effort(&pleth.effort);
        airflow.body.spo2_pct = clean_spo2(&spo2);

        prop_assert!(is_sane(&airflow));
        prop_assert!(pleth.breathing_rate_bpm().is_none_or(f64::is_finite));
    }
}
