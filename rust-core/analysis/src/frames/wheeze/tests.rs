use std::f32::consts::TAU;

use fastrand::Rng;
use nares_simulate::{Acoustics, Plan};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn light(sound: &[f32], rate_hz: u32, pickup: Pickup, chunk: usize) -> Search {
    let mut search = Search::new(rate_hz as f32, pickup);
    sound.chunks(chunk).for_each(|chunk| search.push(chunk));
    search
}

/// Computes every line, and looks for tracks everywhere.
fn full(sound: &[f32], rate_hz: u32, pickup: Pickup) -> Search {
    let mut search = Search::new(rate_hz as f32, pickup);
    let (lines, mut all) = (&mut search.lines, Vec::new());
    lines.push(sound);
    while lines.reach(all.len() as u64 + 1) {
        let line = all.len() as u64 + 1;
        all.push(if line.is_multiple_of(lines.criteria.shortest) {
            lines.probe(line)
        } else {
            lines.peaks(line)
        });
    }
    search.mark(1, &all);
    search
}

/// Noise with one clear tone and many that are barely long, loud or steady enough. The last second is noise alone.
fn tones_in_noise(seed: u64, rate_hz: u32) -> Vec<f32> {
    let (mut rng, second) = (Rng::with_seed(seed), rate_hz as usize);
    let mut sound: Vec<f32> = (0..20 * second).map(|_| 0.01 * (rng.f32() - 0.5)).collect();
    let mut add = |start: usize, len: usize, size: f32, hz: f32, glide_hz_per_s: f32| {
        for (i, x) in sound[start..][..len].iter_mut().enumerate() {
            let time_s = i as f32 / rate_hz as f32;
            *x += size * (TAU * time_s * (hz + glide_hz_per_s * time_s / 2.0)).sin();
        }
    };
    add(3 * second, second / 2, 0.05, 500.0, 50.0);
    for _ in 0..40 {
        let (start, len) = (
            rng.usize(4 * second..18 * second),
            rng.usize(second / 20..second / 2),
        );
        add(
            start,
            len,
            0.03 * rng.f32().powi(2),
            140.0 + 700.0 * rng.f32(),
            1500.0 * (rng.f32() - 0.5),
        );
    }
    sound
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn it_finds_just_what_a_full_spectrogram_finds(
        seed: u64, rate_hz in 2_000..16_000u32, chunk in 1..5_000usize, pickup in prop::sample::select(Pickup::ALL)
    ) {
        let sound = tones_in_noise(seed, rate_hz);
        let expected = full(&sound, rate_hz, pickup).pitches_hz;
        prop_assert!(!expected.is_empty());
        prop_assert_eq!(light(&sound, rate_hz, pickup, chunk).pitches_hz, expected);
    }
}

#[test]
fn wheeze_free_sound_takes_fewer_lines() {
    let sound = Plan::calm(1, 300.0)
        .breathe()
        .sound(&Acoustics::default())
        .samples();
    let [cannula, chest] = [Pickup::Cannula, Pickup::Chest].map(|pickup| {
        full(&sound, 8_000, pickup).lines.computed as f64
            / light(&sound, 8_000, pickup, 400).lines.computed as f64
    });
    println!("times fewer lines, for the cannula: {cannula:.2}, for the chest: {chest:.2}");
    assert!(cannula >= 4.0);
    // Loud breath sound often passes the chest's looser test of one line, which starts a walk.
    assert!(chest > 1.0);
}
