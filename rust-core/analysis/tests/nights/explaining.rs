//! What the listener and the scorer show of their work.

use nares_analysis::*;
use nares_simulate::{Plan, Trouble};

use crate::support::*;

/// Three windows of calm breathing, with a knock at 400 s.
fn night_with_a_knock(pickup: Pickup) -> Vec<Frame> {
    let night = Plan::calm(1, 500.0).breathe();
    let acoustics = troubled([(Trouble::Noise(20.0), 400.0..402.0)]);
    frames_of(
        &night.sound(&acoustics).samples(),
        acoustics.rate_hz,
        pickup,
    )
}

fn with_workings(frames: &[Frame], pickup: Pickup) -> (Airflow, workings::Hearing) {
    let mut listener = Listener::new(pickup);
    listener.keep_workings();
    listener.push(frames);
    listener.finish_with_workings(seconds_at(frames.len()))
}

#[test]
fn keeping_the_workings_leaves_the_airflow_as_it_is() {
    for &pickup in Pickup::ALL {
        let frames = night_with_a_knock(pickup);
        let mut plain = Listener::new(pickup);
        plain.push(&frames);

        let (airflow, hearing) = with_workings(&frames, pickup);
        assert!(
            airflow == plain.finish(seconds_at(frames.len())),
            "{pickup:?}"
        );

        let has_floor = matches!(pickup, Pickup::Cannula | Pickup::Chest);
        let traced = if has_floor { frames.len() } else { 0 };
        assert_eq!(hearing.bands_db.len(), frames.len());
        assert_eq!(hearing.floor_db.len(), traced);
        assert_eq!(hearing.height_db.len(), traced);
        assert_eq!(hearing.foreign.len(), traced);
        assert_eq!(hearing.bursts.is_empty(), !has_floor);
    }
}

#[test]
fn the_hearing_keeps_the_recordings_time() {
    let frames = night_with_a_knock(Pickup::Cannula);
    let (airflow, hearing) = with_workings(&frames, Pickup::Cannula);

    assert!(hearing.foreign[frames_in(401.0)]);
    assert!(hearing.bursts.is_sorted_by_key(|burst| burst.start_s));
    for phase in &airflow.phases {
        let has_burst = hearing
            .bursts
            .iter()
            .any(|burst| burst.end_s == phase.end_s);
        assert!(has_burst, "{phase:?}");
    }
}

#[test]
fn the_counted_candidates_are_the_findings_apneas_and_hypopneas() {
    let night = eventful(2, 3600.0, 25.0, &[0.0, 0.4, 0.72, 0.75]);
    let airflow = measure(&night.flow);
    let scoring = workings::scoring(&airflow);

    let counted: Vec<Event> = scoring
        .candidates
        .iter()
        .filter(|candidate| candidate.is_counted)
        .map(|candidate| Event::new(candidate.kind, candidate.start_s, candidate.end_s))
        .collect();
    let listed: Vec<Event> = respiratory(&airflow)
        .iter()
        .map(|event| Event::new(event.kind, event.start_s, event.end_s))
        .collect();
    assert!(!counted.is_empty());
    assert_eq!(counted, listed);

    let uncounted = score(&airflow).uncounted.len();
    assert!(uncounted > 0);
    assert_eq!(scoring.candidates.len(), counted.len() + uncounted);
    assert_eq!(scoring.excursion.len(), 3600 * scoring.rate_hz);
    assert_eq!(scoring.baseline.len(), scoring.excursion.len());
}
