use nares_simulate::{Dip, Timbre, Trouble};

use super::*;

/// The share of the strong flow whose sign the phases have right.
pub fn phases_right(night: &Night, airflow: &Airflow) -> f64 {
    let mut signs = vec![0.0; night.flow.len()];
    for phase in &airflow.phases {
        let span = (phase.start_s * FLOW_HZ as f64) as usize
            ..((phase.end_s * FLOW_HZ as f64) as usize).min(signs.len());
        signs[span].fill(if phase.kind == Phase::Inspiration {
            1.0
        } else {
            -1.0
        });
    }
    let strong = night
        .flow
        .iter()
        .zip(signs)
        .filter(|(flow, _)| flow.abs() > 0.6);
    strong
        .clone()
        .filter(|(flow, sign)| **flow * sign > 0.0)
        .count() as f64
        / strong.count() as f64
}

#[test]
fn measured_flow_gives_the_true_events_and_rate() {
    let night = disturbed(1);
    let airflow = measure(
        &night
            .flow
            .iter()
            .map(|flow| 300.0 + 40.0 * flow)
            .collect::<Vec<_>>(),
    );
    assert_eq!(f1(&truth(&night), &respiratory(&airflow)), 1.0);
    assert!((score(&airflow).breathing_rate_bpm.unwrap() - 14.0).abs() < 0.5);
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
        let airflow = hear(
            &night,
            &Acoustics {
                timbres,
                expiration_louder_db,
                margin_db: 55.0,
                ..Default::default()
            },
        );
        let (events, phases) = (
            f1(&truth(&night), &respiratory(&airflow)),
            phases_right(&night, &airflow),
        );
        assert!(
            events >= 0.95 && phases >= 0.96,
            "{timbres:?} {expiration_louder_db} dB: {events}, {phases}"
        );
    }
}

#[test]
fn a_missing_phase_changes_neither_events_nor_rate() {
    let night = disturbed(3);
    for expiration_louder_db in [90.0, -90.0] {
        let airflow = hear(
            &night,
            &Acoustics {
                expiration_louder_db,
                ..Default::default()
            },
        );
        // One phase's peak wanders more than the whole swing, so a hypopnea may start early.
        let ends = |events: Vec<Event>| {
            events
                .into_iter()
                .map(|e| Event::new(e.kind, e.end_s - 15.0, e.end_s))
                .collect::<Vec<_>>()
        };
        assert!(
            f1(&ends(truth(&night)), &ends(respiratory(&airflow))) >= 0.95,
            "{expiration_louder_db} dB"
        );
        assert_eq!(score(&airflow).doubts, [Doubt::OnePhase]);
        assert!(
            (score(&airflow).breathing_rate_bpm.unwrap() - 14.0).abs() < 0.5,
            "{expiration_louder_db} dB"
        );
    }
}

#[test]
fn the_power_law_is_learnt_and_inverted() {
    let night = Plan::calm(4, 3600.0)
        .with_dips(200.0, 3600.0, 25.0, &[0.5])
        .breathe();
    for exponent in [1.3, 1.9, 2.6] {
        let findings = score(&hear(
            &night,
            &Acoustics {
                exponent,
                margin_db: 55.0,
                ..Default::default()
            },
        ));
        let learnt = findings.acoustics.unwrap().exponent as f32;
        assert!(
            (learnt / exponent - 1.0).abs() < 0.15,
            "{exponent} was taken for {learnt}"
        );
        let drops: Vec<f64> = findings
            .events
            .iter()
            .filter_map(|event| event.drop_pct)
            .collect();
        assert!(
            (drops.iter().sum::<f64>() / drops.len() as f64 - 50.0).abs() < 8.0,
            "{exponent}: {drops:?}"
        );
    }
}

#[test]
fn the_baseline_survives_events_back_to_back() {
    let night = Plan::calm(5, 1800.0)
        .with_dips(60.0, 1800.0, 90.0, MIXED)
        .breathe();
    assert!(
        f1(
            &truth(&night),
            &respiratory(&hear(&night, &Acoustics::default()))
        ) >= 0.95
    );
}

#[test]
fn a_turn_of_the_sleeper_is_no_event() {
    let troubles = vec![
        (Trouble::Level(-12.0), 300.0..700.0),
        (Trouble::Level(8.0), 900.0..1100.0),
    ];
    let findings = score(&hear(
        &Plan::calm(6, 1400.0).breathe(),
        &Acoustics {
            troubles,
            ..Default::default()
        },
    ));
    assert_eq!((findings.rei, findings.unusable), (Some(0.0), vec![]));
}

#[test]
fn short_pauses_and_slight_dips_are_no_events() {
    let dips = [
        (200.0, 204.0, 0.0),
        (260.0, 290.0, 0.85),
        (340.0, 370.0, 0.85),
    ];
    let dips = dips
        .map(|(start_s, end_s, left)| Dip {
            start_s,
            end_s,
            left,
        })
        .to_vec();
    assert_eq!(
        respiratory(&measure(
            &Plan {
                dips,
                ..Plan::calm(7, 600.0)
            }
            .breathe()
            .flow
        )),
        []
    );
}

#[test]
fn a_dip_is_likelier_when_it_is_deeper_or_in_a_series() {
    let probability = |left: f32, starts_s: &[f64]| {
        let dips = starts_s
            .iter()
            .map(|&start_s| Dip {
                start_s,
                end_s: start_s + 25.0,
                left,
            })
            .collect();
        let findings = score(&measure(
            &Plan {
                dips,
                ..Plan::calm(7, 900.0)
            }
            .breathe()
            .flow,
        ));
        let mut all = findings.events.iter().chain(&findings.uncounted);
        all.find(|event| (event.start_s - 200.0).abs() < 10.0)
            .unwrap()
            .probability
            .unwrap()
    };
    let lone = probability(0.6, &[200.0]);
    assert!(lone < 0.5 && probability(0.3, &[200.0]) > 0.6, "{lone}");
    assert!(probability(0.6, &[200.0, 290.0, 380.0]) > lone + 0.15);
}

#[test]
fn plain_hypopneas_count_at_any_rate_of_breathing() {
    for rate_bpm in [9.0, 12.0, 17.0, 24.0] {
        let night = Plan {
            rate_bpm,
            ..Plan::calm(11, 2400.0)
        }
        .with_dips(100.0, 2400.0, 35.0, &[0.35, 0.45])
        .breathe();
        let agreement = f1(&truth(&night), &respiratory(&measure(&night.flow)));
        assert!(agreement >= 0.9, "{rate_bpm} a minute: {agreement}");
    }
}

#[test]
fn a_few_breaths_give_phases_and_a_rate_but_no_index() {
    let night = Plan::calm(8, 18.0).breathe();
    let airflow = hear(&night, &Acoustics::default());
    let findings = score(&airflow);
    assert!(phases_right(&night, &airflow) > 0.95);
    assert!((findings.breathing_rate_bpm.unwrap() - 14.0).abs() < 1.5);
    assert_eq!(
        (findings.rei, findings.inconclusive_reason),
        (None, Some(Inconclusive::TooShort))
    );
}

#[test]
fn chest_sound_gives_a_rate_and_no_index() {
    for rate_bpm in [8.0, 13.0, 22.0] {
        let night = Plan {
            rate_bpm,
            ..Plan::calm(9, 400.0)
        }
        .breathe();
        let acoustics = Acoustics {
            rate_hz: 4_000,
            margin_db: 15.0,
            expiration_louder_db: -4.0,
            ..Default::default()
        };
        let findings = score(&listen(night.sound(&acoustics), 4_000, Pickup::Chest));
        assert!(
            (findings.breathing_rate_bpm.unwrap() - f64::from(rate_bpm)).abs() < 1.0,
            "{findings:?}"
        );
        assert_eq!(
            (findings.rei, findings.inconclusive_reason),
            (None, Some(Inconclusive::NoAirflow))
        );
    }
}

#[test]
fn whole_nights_get_their_verdicts() {
    for (per_hour, verdict, severity) in [
        (2.0, Verdict::Negative, Severity::Normal),
        (22.0, Verdict::Positive, Severity::Moderate),
    ] {
        let night = Plan::calm(10, 15_000.0)
            .with_dips(100.0, 15_000.0, per_hour, &[0.0, 0.25])
            .breathe();
        let findings = score(&measure(&night.flow));
        assert_eq!(
            (findings.verdict, findings.severity),
            (verdict, Some(severity))
        );
        let ([strict, loose], rei) = (findings.rei_range.unwrap(), findings.rei.unwrap());
        assert!(
            strict <= rei
                && rei <= loose
                && (rei - night.dips.len() as f64 * 3600.0 / 15_000.0).abs() < 0.5,
            "{rei} {}",
            night.dips.len()
        );
    }
}
