//! Wheezes, and the tones that are none.

use std::f64::consts::TAU;

use nares_analysis::*;
use nares_simulate::{Acoustics, FLOW_HZ, Night, Plan, Trouble};

use crate::support::*;

const WHEEZING: Trouble = Trouble::Wheezing(0.0, 600.0);

fn in_second_minute(trouble: Trouble) -> Acoustics {
    troubled([(trouble, 60.0..120.0)])
}

fn findings(samples: &[f32], rate_hz: u32, pickup: Pickup) -> Findings {
    score(&listen(samples.chunks(4_000), rate_hz, pickup))
}

/// Adds a tone to 8 kHz sound whenever it `is_on`.
fn with_tone(mut samples: Vec<f32>, hz: f64, is_on: impl Fn(f64) -> bool) -> Vec<f32> {
    for (i, sample) in samples.iter_mut().enumerate() {
        if is_on(i as f64 / 8_000.0) {
            *sample += 0.05 * (TAU * hz * i as f64 / 8_000.0).sin() as f32;
        }
    }
    samples
}

/// With a tone in the second minute, whose pitch follows the flow.
fn with_airway_tone(night: &Night, amplitude: f32, is_on: fn(f32) -> bool) -> Findings {
    let mut samples = night.sound(&Acoustics::default()).samples();
    let mut angle = 0.0;
    let until_its_end = samples.iter_mut().take(120 * 8_000);
    for (i, sample) in until_its_end.enumerate().skip(60 * 8_000) {
        let flow = night.flow[i * FLOW_HZ / 8_000];
        angle += TAU * (700.0 + 60.0 * f64::from(flow.abs())) / 8_000.0;
        if is_on(flow) {
            *sample += amplitude * angle.sin() as f32;
        }
    }
    findings(&samples, 8_000, Pickup::Cannula)
}

#[test]
fn a_wheeze_has_its_time_pitch_and_phase() {
    let night = Plan::calm(1, 240.0).breathe();
    let is_wheezy = |i: usize| (60 * FLOW_HZ..120 * FLOW_HZ).contains(&i) && night.flow[i] < -0.4;
    let wheezy = (0..night.flow.len()).filter(|&i| is_wheezy(i)).count();
    let true_pct = 100.0 * wheezy as f64 / night.flow.len() as f64;

    for rate_hz in [8_000, 22_050] {
        let acoustics = Acoustics {
            rate_hz,
            ..in_second_minute(WHEEZING)
        };
        let findings = score(&hear(&night, &acoustics));
        assert_near(findings.wheezing.unwrap().rate_pct / true_pct, 1.0, 0.2);

        for wheeze in findings.events_of(EventKind::Wheeze) {
            let middle = (wheeze.start_s.midpoint(wheeze.end_s) * FLOW_HZ as f64) as usize;
            let pitch_hz = wheeze.pitch_hz.unwrap();
            assert!(is_wheezy(middle), "{wheeze:?}");
            assert!((550.0..680.0).contains(&pitch_hz), "{wheeze:?}");
            assert_eq!(wheeze.phase, Some(Phase::Expiration));
        }

        let scored_again = score(&Airflow::behind(&findings));
        // Findings hold no phases, and so no breaths.
        let mut expected = findings.wheezing.unwrap();
        expected.per_breath_pct = None;
        assert_eq!(scored_again.wheezing, Some(expected));
    }
}

#[test]
fn a_tone_on_the_in_breath_alone_is_stridor_and_no_wheeze_or_snore() {
    let night = Plan::calm(1, 240.0).breathe();
    let heard = |is_on| with_airway_tone(&night, 0.05, is_on);
    let inward = heard(|flow| flow > 0.4);
    let stridor = inward.stridor.unwrap();
    assert!((11..=16).contains(&stridor.breaths), "{stridor:?}");
    assert_near(stridor.pitch_hz.unwrap(), 750.0, 30.0);
    assert_eq!((inward.wheezing, inward.snoring.unwrap().snores), (None, 0));

    let both_ways = heard(|flow| flow.abs() > 0.4);
    assert_eq!(both_ways.stridor, None);
    let wheezing = both_ways.wheezing.unwrap();
    assert!(
        wheezing.per_breath_pct.unwrap() > 3.0 * wheezing.rate_pct,
        "{wheezing:?}"
    );
    let snoring = score(&hear(
        &night,
        &in_second_minute(Trouble::Snoring(0.0, 90.0)),
    ));
    assert_eq!(snoring.stridor, None);
    assert_near(
        snoring.snoring.unwrap().inspirations_pct.unwrap(),
        25.0,
        5.0,
    );
}

#[test]
fn a_tone_within_vibration_is_no_stridor_or_wheeze() {
    let smooth = Plan::calm(1, 240.0).breathe();
    let on_in_breath = |night: &Night| with_airway_tone(night, 0.2, |flow| flow > 0.4);
    assert!(on_in_breath(&smooth).stridor.is_some());

    let rough = on_in_breath(&smooth.with_vibration(0.8));
    assert!(rough.acoustics.unwrap().rough);
    assert_eq!((rough.stridor, rough.wheezing), (None, None));
}

#[test]
fn stored_frames_keep_the_wheezes() {
    let night = Plan::calm(2, 130.0).breathe();
    let samples = night.sound(&in_second_minute(WHEEZING)).samples();
    let mut listener = Listener::new(Pickup::Cannula);
    for frame in frames_of(&samples, 8_000, Pickup::Cannula) {
        listener.push(&[Frame::from_bytes(&frame.to_bytes())]);
    }

    let stored = score(&listener.finish(130.0)).wheezing.unwrap();
    let live = findings(&samples, 8_000, Pickup::Cannula).wheezing.unwrap();
    assert_eq!(stored.wheezes, live.wheezes);
}

/// Six seconds of noise, with a tone from 3 s to 3.4 s that glides from 300 to 380 Hz.
fn lone_glide(rate_hz: u32) -> Vec<f32> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut samples = Vec::new();
    for i in 0..6 * rate_hz {
        let since_s = f64::from(i) / f64::from(rate_hz) - 3.0;
        let mut sample = 0.01 * (rng.f64() - 0.5);
        if (0.0..0.4).contains(&since_s) {
            sample += 0.03 * (TAU * since_s * (300.0 + 100.0 * since_s)).sin();
        }
        samples.push(sample as f32);
    }
    samples
}

#[test]
fn the_chest_needs_no_breathing_to_report_a_wheeze() {
    for rate_hz in [2_000, 8_000, 44_100] {
        let findings = findings(&lone_glide(rate_hz), rate_hz, Pickup::Chest);
        let [wheeze] = &findings.events[..] else {
            panic!("{:?}", findings.events)
        };
        assert_near(wheeze.start_s, 3.0, 0.08);
        assert_near(wheeze.end_s, 3.4, 0.08);
        assert_near(wheeze.pitch_hz.unwrap(), 340.0, 15.0);
    }
}

#[test]
fn other_tones_are_not_wheezes() {
    let night = Plan::calm(3, 180.0).breathe();
    let plain = night.sound(&Acoustics::default()).samples();
    let alarm = with_tone(plain.clone(), 880.0, |time_s| {
        time_s > 60.0 && time_s % 1.0 < 0.4
    });
    let beeps = with_tone(plain.clone(), 1000.0, |time_s| {
        time_s > 60.0 && time_s % 0.5 < 0.12
    });
    let one_hum = with_tone(plain, 180.0, |_| true);
    let two_hums = with_tone(one_hum, 420.0, |time_s| time_s > 60.0);
    let snoring = |pitch_hz| {
        night
            .sound(&in_second_minute(Trouble::Snoring(6.0, pitch_hz)))
            .samples()
    };

    for (name, samples) in [
        ("alarm", alarm),
        ("beeps", beeps),
        ("hum", two_hums),
        ("low snore", snoring(70.0)),
        ("snore", snoring(120.0)),
        ("high snore", snoring(190.0)),
    ] {
        let in_tube = findings(&samples, 8_000, Pickup::Cannula).wheezing;
        assert_eq!(in_tube, None, "{name}");

        // Broad breath sound alone passes the chest's looser criteria now and then.
        let on_chest = findings(&samples, 8_000, Pickup::Chest).wheezing;
        let is_rare = on_chest.is_none_or(|wheezing| wheezing.rate_pct <= 1.0);
        assert!(is_rare, "{name}: {on_chest:?}");
    }

    let resonant = Acoustics {
        resonator_hz: Some(380.0),
        ..Acoustics::default()
    };
    let samples = night.sound(&resonant).samples();
    assert_eq!(findings(&samples, 8_000, Pickup::Resonator).wheezing, None);
}
