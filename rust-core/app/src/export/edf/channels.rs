//! A night's traces as EDF signals.

use nares_analysis::Airflow;
use nares_engine::own_edf::phases;
use nares_engine::own_edf::vocabulary::{
    EFFORT, FLOW, FLOW_BY_LOUDNESS, FROM_WAVE, LOUDNESS, MOUTH, MOVEMENT, PHASE, POSTURE, PULSE,
    SECOND_EFFORT, SPO2,
};
use nares_formats::edf::Channel;

/// The traces that are no numbers, as numbers.
pub struct Codes {
    posture: Vec<f32>,
    moving: Vec<f32>,
    phase: Vec<f32>,
    from_wave: Vec<f32>,
}

impl Codes {
    pub fn of(airflow: &Airflow) -> Self {
        let body = &airflow.body;
        Self {
            from_wave: airflow.from_wave.iter().copied().map(f32::from).collect(),
            phase: phases::codes(airflow),
            posture: body
                .posture
                .iter()
                .map(|&posture| f32::from(posture as u8))
                .collect(),
            moving: body.moving.iter().copied().map(f32::from).collect(),
        }
    }
}

/// Those that the night has.
pub fn of<'a>(airflow: &'a Airflow, codes: &'a Codes) -> Vec<Channel<'a>> {
    let body = &airflow.body;
    let all = [
        (FLOW, &airflow.flow),
        (LOUDNESS, &airflow.loudness_db),
        (SPO2, &body.spo2_pct),
        (PULSE, &body.pulse_bpm),
        (EFFORT, &body.effort),
        (SECOND_EFFORT, &body.second_effort),
        (MOUTH, &body.mouth),
        (POSTURE, &codes.posture),
        (MOVEMENT, &codes.moving),
        (PHASE, &codes.phase),
        (FLOW_BY_LOUDNESS, &airflow.flow_by_loudness),
        (FROM_WAVE, &codes.from_wave),
    ];
    all.into_iter()
        .filter(|(_, samples)| !samples.is_empty())
        .map(|(channel, samples)| Channel { samples, ..channel })
        .collect()
}
