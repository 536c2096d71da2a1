//! Apneas, hypopneas, phases and the rate, from flow and through sound.

use nares_analysis::*;
use nares_simulate::{Acoustics, Plan, Timbre, Trouble};

use crate::support::*;

#[test]
fn measured_flow_gives_the_true_events_and_rate() {
    let night = disturbed(1);
    let in_sensor_units: Vec<f32> = night.flow.iter().map(|flow| 300.0 + 40.0 * flow).collect();
    let airflow = measure(&in_sensor_units);

    assert_eq!(events_right(&night, &airflow), 1.0);
    assert_near(score(&airflow).breathing_rate_bpm.unwrap(), 14.0, 0.5);
    assert!(phases_right(&night, &airflow) > 0.99);
}

#[test]
fn either_phase_may_be_far_louder_or_sound_the_same() {
    use Timbre::{Hiss, Rumble};
    let night = disturbed(2);
    for (timbres, expiration_louder_db) in [
        ([Hiss, Rumble], 30.0),
        ([Rumble, Hiss], -30.0),
        ([Hiss, Hiss], 0.0),
        ([Hiss, Hiss], -15.0),
    ] {
        let acoustics = Acoustics {
            timbres,
            expiration_louder_db,
            margin_db: 55.0,
            ..Acoustics::default()
        };
        let airflow = hear(&night, &acoustics);

        let events = events_right(&night, &airflow);
        let phases = phases_right(&night, &airflow);
        assert!(events >= 0.95, "{acoustics:?}: {events}");
        assert!(phases >= 0.96, "{acoustics:?}: {phases}");
    }
}

/// The last 15 s of each.
fn ends(events: &[Event]) -> Vec<Event> {
    let end = |event: &Event| Event::new(event.kind, event.end_s - 15.0, event.end_s);
    events.iter().map(end).collect()
}

#[test]
fn a_missing_phase_changes_neither_events_nor_rate() {
    let night = disturbed(3);
    for expiration_louder_db in [90.0, -90.0] {
        let acoustics = Acoustics {
            expiration_louder_db,
            ..Acoustics::default()
        };
        let airflow = hear(&night, &acoustics);

        // One phase's peak wanders more than the whole swing, so a hypopnea may start early.
        let agreement = f1(&ends(&truth(&night)), &ends(&respiratory(&airflow)));
        assert!(agreement >= 0.95, "{expiration_louder_db} dB");

        let findings = score(&airflow);
        assert_eq!(findings.doubts, [Doubt::OnePhase]);
        assert_near(findings.breathing_rate_bpm.unwrap(), 14.0, 0.5);
    }
}

#[test]
fn the_power_law_is_learnt_and_inverted() {
    let night = Plan::calm(4, 3600.0)
        .with_dips(200.0, 3600.0, 25.0, &[0.5])
        .breathe();
    let mean_drop_pct = |findings: &Findings| {
        let drops_pct = findings.events.iter().filter_map(|event| event.drop_pct);
        drops_pct.clone().sum::<f64>() / drops_pct.count() as f64
    };
    let by_flow_pct = mean_drop_pct(&score(&measure(&night.flow)));

    for exponent in [1.3, 1.9, 2.6] {
        let acoustics = Acoustics {
            exponent,
            margin_db: 55.0,
            ..Acoustics::default()
        };
        let findings = score(&hear(&night, &acoustics));

        let learnt = findings.acoustics.unwrap().exponent as f32;
        assert!(
            (learnt / exponent - 1.0).abs() < 0.15,
            "{exponent} was taken for {learnt}"
        );

        assert_near(mean_drop_pct(&findings), by_flow_pct, 4.0);
    }
}

#[test]
fn the_baseline_survives_events_back_to_back() {
    let night = Plan::calm(5, 1800.0)
        .with_dips(60.0, 1800.0, 90.0, MIXED)
        .breathe();
    let airflow = hear(&night, &Acoustics::default());
    assert!(events_right(&night, &airflow) >= 0.95);
}

#[test]
fn a_turn_of_the_sleeper_is_no_event() {
    let turns = troubled([
        (Trouble::Level(-12.0), 300.0..700.0),
        (Trouble::Level(8.0), 900.0..1100.0),
    ]);
    let findings = score(&hear(&Plan::calm(6, 1400.0).breathe(), &turns));
    assert_eq!(findings.rei, Some(0.0));
    assert_eq!(findings.unusable, []);
}

#[test]
fn short_pauses_and_slight_dips_are_no_events() {
    let dips = [
        dip(200.0..204.0, 0.0),
        dip(260.0..290.0, 0.85),
        dip(340.0..370.0, 0.85),
    ];
    let night = with_dips(7, 600.0, dips);
    assert_eq!(respiratory(&measure(&night.flow)), []);
}

/// The probability of the first of some like dips.
fn probability(left: f32, starts_s: &[f64]) -> f64 {
    let dips = starts_s
        .iter()
        .map(|&start_s| dip(start_s..start_s + 25.0, left));
    let findings = score(&measure(&with_dips(7, 900.0, dips).flow));
    let first = candidates(&findings).find(|event| (event.start_s - starts_s[0]).abs() < 10.0);
    first.unwrap().probability.unwrap()
}

#[test]
fn a_dip_is_likelier_when_it_is_deeper_or_in_a_series() {
    let lone = probability(0.6, &[200.0]);
    let deeper = probability(0.3, &[200.0]);
    let in_series = probability(0.6, &[200.0, 270.0, 340.0, 410.0, 480.0]);
    assert!(lone < 0.5, "{lone}");
    assert!(deeper > 0.6, "{deeper}");
    assert!(in_series > lone + 0.15, "{in_series}");
}

#[test]
fn plain_hypopneas_count_at_any_rate_of_breathing() {
    for rate_bpm in [9.0, 12.0, 17.0, 24.0] {
        let mut plan = Plan::calm(11, 2400.0);
        plan.rate_bpm = rate_bpm;
        let night = plan.with_dips(100.0, 2400.0, 35.0, &[0.35, 0.45]).breathe();

        let agreement = events_right(&night, &measure(&night.flow));
        assert!(agreement >= 0.9, "{rate_bpm} a minute: {agreement}");
    }
}

#[test]
fn a_few_breaths_give_phases_and_a_rate_but_no_index() {
    let night = Plan::calm(8, 18.0).breathe();
    let airflow = hear(&night, &Acoustics::default());
    assert!(phases_right(&night, &airflow) > 0.95);

    let findings = score(&airflow);
    assert_near(findings.breathing_rate_bpm.unwrap(), 14.0, 1.5);
    assert_eq!(findings.rei, None);
    assert_eq!(findings.inconclusive_reason, Some(Inconclusive::TooShort));
}

#[test]
fn chest_sound_gives_a_rate_and_no_index() {
    let acoustics = Acoustics {
        rate_hz: 4_000,
        margin_db: 15.0,
        expiration_louder_db: -4.0,
        ..Acoustics::default()
    };
    for rate_bpm in [8.0, 13.0, 22.0] {
        let mut plan = Plan::calm(9, 400.0);
        plan.rate_bpm = rate_bpm;
        let night = plan.breathe();

        let findings = score(&listen(night.sound(&acoustics), 4_000, Pickup::Chest));
        assert_near(findings.breathing_rate_bpm.unwrap(), rate_bpm.into(), 1.0);
        assert_eq!(findings.rei, None);
        assert_eq!(findings.inconclusive_reason, Some(Inconclusive::NoAirflow));
    }
}

#[test]
fn whole_nights_get_their_verdicts() {
    for (per_hour, verdict, severity) in [
        (2.0, Verdict::Negative, Severity::Normal),
        (22.0, Verdict::Positive, Severity::Moderate),
    ] {
        let night = eventful(10, 15_000.0, per_hour, &[0.0, 0.25]);
        let findings = score(&measure(&night.flow));
        assert_eq!(findings.verdict, verdict);
        assert_eq!(findings.severity, Some(severity));

        let rei = findings.rei.unwrap();
        let [strict, lenient] = findings.rei_range.unwrap();
        assert!((strict..=lenient).contains(&rei), "{rei}");
        assert_near(rei, night.dips.len() as f64 * 3600.0 / 15_000.0, 0.5);
    }
}
