//! Nights that tempt a screener into a confident wrong verdict.

use std::ops::Range;

use nares_analysis::*;
use nares_simulate::{Acoustics, FLOW_HZ, Night, Plan, Trouble};

use crate::support::*;

fn night(per_hour: f64, left: &[f32]) -> Night {
    Plan::calm(1, NIGHT_S)
        .with_dips(200.0, NIGHT_S, per_hour, left)
        .breathe()
}

/// Spells of these lengths in turn, with these rests between them.
fn spells(lengths_s: &[f64], rests_s: &[f64]) -> Vec<Range<f64>> {
    let mut found = Vec::new();
    let mut start_s = 300.0;
    for (length_s, rest_s) in lengths_s.iter().cycle().zip(rests_s.iter().cycle()) {
        if start_s + length_s > NIGHT_S - 100.0 {
            break;
        }
        found.push(start_s..start_s + length_s);
        start_s += length_s + rest_s;
    }
    found
}

fn with_open_mouth(mut night: Night) -> Night {
    for spell_s in spells(&[30.0, 300.0, 50.0, 80.0, 25.0], &[200.0, 260.0, 150.0]) {
        let spell = (spell_s.start as usize * FLOW_HZ)..(spell_s.end as usize * FLOW_HZ);
        for flow in &mut night.flow[spell] {
            *flow *= 0.2;
        }
    }
    night
}

/// The night's sound with its gain set anew every 50 ms, from the level of that moment.
fn through(night: &Night, mut gain: impl FnMut(f32) -> f32) -> Findings {
    let acoustics = Acoustics {
        expiration_louder_db: 3.0,
        margin_db: 36.0,
        ..Acoustics::default()
    };
    let blocks = night.sound(&acoustics).map(|mut second| {
        for moment in second.chunks_mut(400) {
            let power = moment.iter().map(|sample| sample * sample).sum::<f32>() / 400.0;
            let gain = gain(power.sqrt());
            for sample in moment {
                *sample *= gain;
            }
        }
        second
    });
    score(&listen(blocks, acoustics.rate_hz, Pickup::Cannula))
}

fn gate(level: f32) -> f32 {
    f32::from(level > 0.004)
}

#[test]
fn the_index_is_the_listed_events_over_the_monitoring_time() {
    let findings = score(&measure(&night(40.0, &[0.0, 0.5, 0.65, 0.72, 0.75]).flow));
    let mut listed = findings.events.clone();
    listed.retain(Event::is_respiratory);
    let per_hour = listed.len() as f64 * 3600.0 / findings.monitoring_s;
    assert!((findings.rei.unwrap() - per_hour).abs() <= 0.05);

    let probability = |event: &Event| event.probability.unwrap();
    let least_listed = listed.iter().map(probability).fold(1.0, f64::min);
    let most_left_out = findings
        .uncounted
        .iter()
        .map(probability)
        .fold(0.0, f64::max);
    assert!(most_left_out <= least_listed);
    assert_eq!(findings.scorer, SCORER);
}

#[test]
fn a_night_close_to_15_is_borderline() {
    for per_hour in [14.3, 15.7] {
        let findings = score(&measure(&night(per_hour, &[0.0]).flow));
        let [low, high] = findings.rei_range.unwrap();
        assert!(low < 15.0 && 15.0 <= high, "{low} to {high}");
        assert_eq!(findings.inconclusive_reason, Some(Inconclusive::Borderline));
        assert_eq!(findings.severity, None);
    }
}

#[test]
fn a_snorer_heard_from_the_night_stand_has_no_index() {
    // The breath is heard only while it is loud enough to snore.
    let snoring = Trouble::Snoring(8.0, 90.0);
    let mut troubles = Vec::new();
    let mut from_s = 0.0;
    for silence_s in spells(&[20.0, 45.0, 30.0], &[60.0, 150.0]) {
        troubles.push((snoring, from_s..silence_s.start));
        from_s = silence_s.end;
        troubles.push((Trouble::Off, silence_s));
    }
    troubles.push((snoring, from_s..NIGHT_S));

    let night = Plan::calm(1, NIGHT_S).breathe();
    let findings = score(&hear(&night, &troubled(troubles)));
    assert_eq!(findings.inconclusive_reason, Some(Inconclusive::NoCannula));
    assert_eq!(findings.rei, None);
    assert!(!findings.events.iter().any(Event::is_respiratory));
}

#[test]
fn a_cannula_is_believed_through_much_snoring_and_beside_a_partner_who_never_stops() {
    let night = eventful(2, 2400.0, 40.0, &[0.0]);
    for trouble in [
        (Trouble::Snoring(8.0, 90.0), 500.0..2400.0),
        (Trouble::Partner(-18.0, 110.0, 17.0), 0.0..2400.0),
    ] {
        let findings = score(&hear(&night, &troubled([trouble])));
        assert!(!findings.acoustics.unwrap().snores_alone);
        assert!(findings.rei > Some(30.0), "{:?}", findings.rei);
    }
}

#[test]
fn an_open_mouth_adds_no_events_and_hides_none() {
    let healthy = with_open_mouth(Plan::calm(1, NIGHT_S).breathe());
    for airflow in [
        measure(&healthy.flow),
        hear(&healthy, &Acoustics::default()),
    ] {
        let findings = score(&airflow);
        let [_, high] = findings.rei_range.unwrap();
        assert!(findings.rei < Some(1.0), "{:?}", findings.rei);
        assert_eq!(findings.verdict, Verdict::Negative, "up to {high}");
        assert_eq!(findings.doubts, [Doubt::MouthBreathing]);
        assert!(high > 5.0, "the short spells widen the range");
    }

    let ill = score(&measure(&with_open_mouth(night(24.0, &[0.0, 0.25])).flow));
    assert_eq!(ill.verdict, Verdict::Positive, "{:?}", ill.rei_range);
}

#[test]
fn a_gate_that_swallows_shallow_breaths_gives_no_positive() {
    let many_dips = through(&night(30.0, &[0.55]), gate);
    assert_eq!(many_dips.doubts, [Doubt::NoiseGate]);
    assert_eq!(many_dips.inconclusive_reason, Some(Inconclusive::NoiseGate));

    let few_dips = through(&night(1.0, &[0.55]), gate);
    assert_eq!(few_dips.verdict, Verdict::Negative);
}

#[test]
fn gain_control_that_fills_every_dip_gives_no_negative() {
    let mut loudest: f32 = 0.03;
    let leveller = |level: f32| {
        loudest = (0.97 * loudest).max(level).max(0.002);
        0.03 / loudest
    };
    let night = night(30.0, &[0.4]);

    let findings = through(&night, leveller);
    assert!(findings.doubts.contains(&Doubt::GainControl));
    assert_ne!(findings.verdict, Verdict::Negative, "{:?}", findings.rei);
    assert_eq!(through(&night, |_| 1.0).doubts, []);
}

#[test]
fn a_faint_breath_widens_the_range_and_a_very_faint_one_has_no_index() {
    let night = eventful(3, 2400.0, 30.0, &[0.5]);
    let at_margin = |margin_db| {
        let acoustics = Acoustics {
            margin_db,
            expiration_louder_db: 0.0,
            ..Acoustics::default()
        };
        score(&hear(&night, &acoustics))
    };
    assert_eq!(at_margin(8.0).doubts, [Doubt::WeakFlow]);

    let very_faint = at_margin(2.0);
    assert_eq!(very_faint.rei, None);
    assert_eq!(very_faint.inconclusive_reason, Some(Inconclusive::WeakFlow));
}

#[test]
fn flow_that_fades_into_the_sensors_noise_is_lost_time() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut flow = Plan::calm(4, 2400.0).breathe().flow;
    for second in flow[900 * FLOW_HZ..1300 * FLOW_HZ].chunks_mut(FLOW_HZ) {
        let level = 0.3 * (rng.f32() - 0.5);
        second.fill_with(|| level + 0.01 * rng.f32());
    }

    let findings = score(&measure(&flow));
    let (reason, lost_s) = findings.losses_s()[0];
    assert_eq!(reason, Reason::WeakFlow, "{:?}", findings.unusable);
    assert_near(lost_s, 400.0, 20.0);
    assert_eq!(findings.rei, Some(0.0));
}
