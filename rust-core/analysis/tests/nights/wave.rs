//! The pressure wave, through modelled phones and their faults.

use nares_analysis::*;
use nares_simulate::{Acoustics, Night, Phone, Plan, Shape, Timbre, Trouble};

use crate::support::*;

const LENGTH_S: f64 = 2400.0;
const BY_WAVE_F1: f64 = 0.9;
/// The scatter of a real nose's loudness makes some dips of its own.
const BY_LOUDNESS_F1: f64 = 0.8;

/// Most of its in-breaths vibrate, as a patient's do.
fn patient(seed: u64) -> Night {
    eventful(seed, LENGTH_S, 40.0, MIXED).with_vibration(0.6)
}

fn wave_share(findings: &Findings) -> f64 {
    findings.airflow_from.unwrap().wave_s / findings.monitoring_s
}

/// Through the default phone, with each second's samples spoiled.
fn spoiled(night: &Night, mut spoil: impl FnMut(usize, &mut [f32])) -> Airflow {
    let acoustics = sealed([]);
    let sound = night.sound_through(&acoustics, &Phone::default());
    let seconds = sound.enumerate().map(|(second, mut samples)| {
        spoil(second, &mut samples);
        samples
    });
    listen(seconds, acoustics.rate_hz, Pickup::Cannula)
}

#[track_caller]
fn assert_scored_right(night: &Night, airflow: &Airflow, least_f1: f64) {
    let right = events_found(night, airflow);
    assert!(right >= least_f1, "{right}");
}

#[test]
fn the_corners_and_the_polarity_are_found_from_the_night() {
    let night = patient(1);
    for (corners_hz, is_inverted) in [
        (&[25.0][..], false),
        (&[30.0, 5.0], true),
        (&[35.0, 35.0], false),
        (&[20.0, 0.3], true),
    ] {
        let mut phone = Phone::with_corners(corners_hz);
        phone.is_inverted = is_inverted;
        let airflow = hear_through(&night, &sealed([]), &phone);
        let findings = score(&airflow);
        let found = findings.acoustics.unwrap();

        assert!(wave_share(&findings) > 0.9, "{corners_hz:?}");
        assert_eq!(found.wave_corners, Some(corners_hz.len() as u8));
        assert_eq!(found.wave_inverted, Some(is_inverted), "{corners_hz:?}");
        assert!(phases_right(&night, &airflow) > 0.97, "{corners_hz:?}");
        assert_scored_right(&night, &airflow, BY_WAVE_F1);
    }
}

#[test]
fn a_wave_of_under_one_count_is_heard_in_16_bits() {
    let night = patient(2);
    let acoustics = Acoustics {
        margin_db: 25.0,
        ..sealed([])
    };
    let sound = night.sound_through(&acoustics, &Phone::with_corners(&[60.0, 60.0]));
    let in_counts = |sample: &f32| (sample * 32768.0).round() / 32768.0;
    let samples: Vec<f32> = sound.samples().iter().map(in_counts).collect();

    let halves = samples.chunks(acoustics.rate_hz as usize / 2);
    let counts = halves.map(|half| 32768.0 * half.iter().sum::<f32>() / half.len() as f32);
    let under_a_count = counts.clone().filter(|count| count.abs() < 1.0);
    assert!(under_a_count.count() > counts.count() * 3 / 4);

    let airflow = listen([samples], acoustics.rate_hz, Pickup::Cannula);
    assert!(wave_share(&score(&airflow)) > 0.9);
    assert_scored_right(&night, &airflow, BY_WAVE_F1);
}

#[test]
fn without_a_wave_the_out_breaths_give_the_air_and_vibration_hides_no_event() {
    for seed in [3, 4] {
        let night = patient(seed);
        let airflow = hear_through(&night, &sealed([]), &Phone::for_speech());
        let findings = score(&airflow);

        let from = findings.airflow_from.unwrap();
        assert_eq!((from.wave_s, from.loudness_s), (0.0, findings.monitoring_s));
        assert!(findings.acoustics.unwrap().rough);
        assert_scored_right(&night, &airflow, BY_LOUDNESS_F1);
    }
}

#[test]
fn clipping_a_limiter_distortion_and_dropouts_cost_no_more_than_the_wave() {
    let night = patient(5);
    let each_sample = |change: fn(f32) -> f32| {
        spoiled(&night, |_, samples| {
            for sample in samples {
                *sample = change(*sample);
            }
        })
    };
    let clipped = each_sample(|sample| (16.0 * sample).clamp(-1.0, 1.0));
    let limited = each_sample(|sample| 0.25 * (32.0 * sample).tanh());
    let distorted = each_sample(|sample| sample + 0.01 * sample * sample);
    let with_dropouts = spoiled(&night, |second, samples| {
        if second % 47 == 0 {
            samples[..160].fill(0.0);
        }
    });

    for (airflow, least_f1) in [
        (clipped, BY_LOUDNESS_F1),
        (limited, BY_LOUDNESS_F1),
        (distorted, BY_WAVE_F1),
        (with_dropouts, BY_WAVE_F1),
    ] {
        assert!(score(&airflow).monitoring_s > 0.95 * LENGTH_S);
        assert_scored_right(&night, &airflow, least_f1);
    }
}

#[test]
fn a_third_corner_costs_no_events() {
    let night = patient(6);
    let phone = Phone::with_corners(&[35.0, 20.0, 4.0]);
    assert_scored_right(
        &night,
        &hear_through(&night, &sealed([]), &phone),
        BY_WAVE_F1,
    );
}

#[test]
fn a_draught_fills_no_pause_and_is_nobodys_breath() {
    let night = patient(7);
    let mut phone = Phone::default();
    phone.draught = 0.04;
    assert_scored_right(
        &night,
        &hear_through(&night, &sealed([]), &phone),
        BY_WAVE_F1,
    );

    let comes_off = sealed([(Trouble::Off, 900.0..LENGTH_S)]);
    let findings = score(&hear_through(&night, &comes_off, &phone));
    assert_near(findings.monitoring_s, 900.0, 60.0);
}

#[test]
fn a_clip_that_slips_falls_back_to_loudness_and_makes_no_event() {
    let night = Plan::calm(8, 3600.0).breathe().with_vibration(0.3);
    let slips = sealed([(Trouble::Slipped, 1200.0..2400.0)]);
    let airflow = hear_through(&night, &slips, &Phone::default());

    let on_wave = [600.0, 1210.0, 1800.0, 2390.0, 3000.0].map(|at_s| airflow.is_from_wave(at_s));
    assert_eq!(on_wave, [true, false, false, false, true]);
    assert_eq!(respiratory(&airflow), []);

    let findings = score(&airflow);
    let from = findings.airflow_from.unwrap();
    assert_near(from.wave_s + from.loudness_s, findings.monitoring_s, 0.01);
    assert_near(findings.monitoring_s, 3600.0, 10.0);
}

#[test]
fn the_wave_clears_nobody_whose_loudness_shows_events() {
    let healthy = Plan::calm(9, NIGHT_S).breathe();
    let mut airflow = hear_through(&healthy, &sealed([]), &Phone::default());
    let findings = score(&airflow);
    assert!(wave_share(&findings) > 0.9);
    assert_eq!(findings.verdict, Verdict::Negative);

    airflow.flow_by_loudness = measure(&eventful(9, NIGHT_S, 30.0, MIXED).flow).flow;
    let findings = score(&airflow);
    assert_eq!(findings.inconclusive_reason, Some(Inconclusive::WaveAlone));
    assert!(findings.rei_range.unwrap()[1] > 25.0);
}

#[test]
fn flattening_is_read_from_the_wave_and_not_from_vibrating_sound() {
    let limited_pct = |shape, phone: &Phone| {
        let plan = Plan {
            shape,
            ..Plan::calm(10, 900.0)
        };
        let night = plan.breathe().with_vibration(0.6);
        let findings = score(&hear_through(&night, &sealed([]), phone));
        findings.flow_limitation?.share_pct
    };
    assert!(limited_pct(Shape::Flat, &Phone::default()).unwrap() > 80.0);
    assert!(limited_pct(Shape::Round, &Phone::default()).unwrap() < 20.0);
    assert_eq!(limited_pct(Shape::Flat, &Phone::for_speech()), None);
}

#[test]
fn a_few_breaths_grade_the_seal() {
    let night = Plan::calm(11, 30.0).breathe();
    let seal = |acoustics: &Acoustics, phone: &Phone| {
        let samples = night.sound_through(acoustics, phone).samples();
        Seal::of(&frames_of(&samples, acoustics.rate_hz, Pickup::Cannula))
    };
    let grade = |acoustics: &Acoustics, phone: &Phone| seal(acoustics, phone).map(|seal| seal.wave);
    let phone = Phone::default();
    let for_speech = Phone::for_speech();
    let slipped = sealed([(Trouble::Slipped, -10.0..60.0)]);

    assert_eq!(grade(&sealed([]), &phone), Some(SealGrade::Good));
    assert_eq!(grade(&sealed([]), &for_speech), Some(SealGrade::Absent));
    assert_ne!(grade(&slipped, &phone), Some(SealGrade::Good));
    assert_eq!(grade(&sealed([(Trouble::Off, 0.0..30.0)]), &phone), None);

    let hot = Acoustics {
        level_db: sealed([]).level_db + 17.0,
        timbres: [Timbre::Hiss, Timbre::Rumble],
        ..sealed([])
    };
    let headroom_db = |acoustics: &Acoustics| seal(acoustics, &phone).unwrap().headroom_db;
    assert_near(headroom_db(&sealed([])) - headroom_db(&hot), 17.0, 1.5);
}
