use std::f64::consts::TAU;

use nares_simulate::Trouble;

use super::*;

fn troubled(trouble: Trouble) -> Acoustics {
    Acoustics {
        troubles: vec![(trouble, 60.0..120.0)],
        ..Default::default()
    }
}

fn findings(samples: &[f32], rate_hz: u32, pickup: Pickup) -> Findings {
    score(&listen(samples.chunks(4_000), rate_hz, pickup))
}

/// Adds a tone to 8 kHz sound whenever it `is_on`.
fn with_tone(mut samples: Vec<f32>, hz: f64, is_on: impl Fn(f64) -> bool) -> Vec<f32> {
    for (i, x) in samples
        .iter_mut()
        .enumerate()
        .filter(|(i, _)| is_on(*i as f64 / 8_000.0))
    {
        *x += 0.05 * (TAU * hz * i as f64 / 8_000.0).sin() as f32;
    }
    samples
}

#[test]
fn a_wheeze_has_its_time_pitch_and_phase() {
    let night = Plan::calm(1, 240.0).breathe();
    for rate_hz in [8_000, 22_050] {
        let airflow = hear(
            &night,
            &Acoustics {
                rate_hz,
                ..troubled(Trouble::Wheezing(0.0, 600.0))
            },
        );
        let findings = score(&airflow);
        let wheezing = findings.wheezing.unwrap();
        let is_wheezy =
            |i: usize| (60 * FLOW_HZ..120 * FLOW_HZ).contains(&i) && night.flow[i] < -0.4;
        let true_pct = 100.0 * (0..night.flow.len()).filter(|&i| is_wheezy(i)).count() as f64
            / night.flow.len() as f64;
        assert!(
            (wheezing.rate_pct / true_pct - 1.0).abs() < 0.2,
            "{wheezing:?} against {true_pct}"
        );
        for wheeze in findings.events_of(EventKind::Wheeze) {
            assert!(
                is_wheezy((wheeze.start_s.midpoint(wheeze.end_s) * FLOW_HZ as f64) as usize),
                "{wheeze:?}"
            );
            assert!(
                (550.0..680.0).contains(&wheeze.pitch_hz.unwrap()),
                "{wheeze:?}"
            );
            assert_eq!(wheeze.phase, Some(Phase::Expiration));
        }
        assert_eq!(
            score(&Airflow::behind(&findings)).wheezing,
            findings.wheezing
        );
    }
}

#[test]
fn stored_frames_keep_the_wheezes() {
    let samples = Plan::calm(2, 130.0)
        .breathe()
        .sound(&troubled(Trouble::Wheezing(0.0, 600.0)))
        .samples();
    let (mut framer, mut frames) = (Framer::new(8_000, Pickup::Cannula).unwrap(), Vec::new());
    framer.push(&samples, &mut frames);
    framer.finish(&mut frames);
    let mut listener = Listener::new(Pickup::Cannula);
    listener.push(
        &frames
            .iter()
            .map(|frame| Frame::from_bytes(&frame.to_bytes()))
            .collect::<Vec<_>>(),
    );
    let wheezes = |findings: Findings| findings.wheezing.unwrap().wheezes;
    assert_eq!(
        wheezes(score(&listener.finish(130.0))),
        wheezes(findings(&samples, 8_000, Pickup::Cannula))
    );
}

#[test]
fn the_chest_needs_no_breathing_to_report_a_wheeze() {
    for rate_hz in [2_000, 8_000, 44_100] {
        let mut rng = fastrand::Rng::with_seed(1);
        let sample = |i: u32| {
            let since_s = f64::from(i) / f64::from(rate_hz) - 3.0;
            let size = if (0.0..0.4).contains(&since_s) {
                0.03
            } else {
                0.0
            };
            (size * (TAU * since_s * (300.0 + 100.0 * since_s)).sin() + 0.01 * (rng.f64() - 0.5))
                as f32
        };
        let findings = findings(
            &(0..6 * rate_hz).map(sample).collect::<Vec<_>>(),
            rate_hz,
            Pickup::Chest,
        );
        let [wheeze] = &findings.events[..] else {
            panic!("{:?}", findings.events)
        };
        assert!(
            (wheeze.start_s - 3.0).abs() < 0.08 && (wheeze.end_s - 3.4).abs() < 0.08,
            "{wheeze:?}"
        );
        assert!(
            (wheeze.pitch_hz.unwrap() - 340.0).abs() < 15.0,
            "{wheeze:?}"
        );
    }
}

#[test]
fn other_tones_are_not_wheezes() {
    let night = Plan::calm(3, 180.0).breathe();
    let voiced = |acoustics: Acoustics| night.sound(&acoustics).samples();
    let plain = || voiced(Acoustics::default());
    let mut wrong = Vec::new();
    for (name, samples) in [
        (
            "alarm",
            with_tone(plain(), 880.0, |time_s| time_s > 60.0 && time_s % 1.0 < 0.4),
        ),
        (
            "beeps",
            with_tone(plain(), 1000.0, |time_s| {
                time_s > 60.0 && time_s % 0.5 < 0.12
            }),
        ),
        (
            "hum",
            with_tone(with_tone(plain(), 180.0, |_| true), 420.0, |time_s| {
                time_s > 60.0
            }),
        ),
        ("low snore", voiced(troubled(Trouble::Snoring(6.0, 70.0)))),
        ("snore", voiced(troubled(Trouble::Snoring(6.0, 120.0)))),
        ("high snore", voiced(troubled(Trouble::Snoring(6.0, 190.0)))),
    ] {
        let (tube, chest) = (
            findings(&samples, 8_000, Pickup::Cannula),
            findings(&samples, 8_000, Pickup::Chest),
        );
        // Broad breath sound alone passes the chest's looser criteria now and then.
        if tube.wheezing.is_some()
            || chest
                .wheezing
                .is_some_and(|wheezing| wheezing.rate_pct > 1.0)
        {
            wrong.push((name, tube.wheezing, chest.wheezing));
        }
    }
    assert_eq!(wrong, []);
    let resonant = voiced(Acoustics {
        resonator_hz: Some(380.0),
        ..Default::default()
    });
    assert_eq!(findings(&resonant, 8_000, Pickup::Resonator).wheezing, None);
}
