//! The stored form of a night's traces. All numbers are little-endian.

use nares_analysis::{Airflow, FLOW_STEP, Phase, Span, frames_in, seconds_at};

const LOUDNESS_STEP_DB: f32 = 0.01;

fn pack(values: &[f32], step: f32) -> Vec<u8> {
    values
        .iter()
        .flat_map(|value| ((value / step).round() as i16).to_le_bytes())
        .collect()
}

fn unpack(bytes: &[u8], step: f32) -> Vec<f32> {
    bytes
        .as_chunks()
        .0
        .iter()
        .map(|&pair| f32::from(i16::from_le_bytes(pair)) * step)
        .collect()
}

/// Each trace's name and bytes.
pub fn encode(airflow: &Airflow) -> Vec<(&'static str, Vec<u8>)> {
    let phases = airflow.phases.iter().flat_map(|phase| {
        let frames = [
            frames_in(phase.start_s),
            frames_in(phase.end_s),
            usize::from(phase.kind == Phase::Expiration),
        ];
        frames
            .into_iter()
            .flat_map(|number| (number as u32).to_le_bytes())
    });
    vec![
        ("flow", pack(&airflow.flow, FLOW_STEP)),
        ("loudness", pack(&airflow.loudness_db, LOUDNESS_STEP_DB)),
        ("phases", phases.collect()),
        ("spo2", pack(&airflow.body.spo2_pct, 0.1)),
        ("pulse", pack(&airflow.body.pulse_bpm, 0.1)),
        ("effort", pack(&airflow.body.effort, FLOW_STEP)),
        (
            "second_effort",
            pack(&airflow.body.second_effort, FLOW_STEP),
        ),
        (
            "posture",
            airflow
                .body
                .posture
                .iter()
                .map(|&posture| posture as u8)
                .collect(),
        ),
        (
            "moving",
            airflow
                .body
                .moving
                .iter()
                .map(|&moving| moving.into())
                .collect(),
        ),
    ]
}

/// Puts one stored trace back in its place.
pub fn decode(name: &str, bytes: &[u8], airflow: &mut Airflow) {
    match name {
        "flow" => airflow.flow = unpack(bytes, FLOW_STEP),
        "loudness" => airflow.loudness_db = unpack(bytes, LOUDNESS_STEP_DB),
        "spo2" => airflow.body.spo2_pct = unpack(bytes, 0.1),
        "pulse" => airflow.body.pulse_bpm = unpack(bytes, 0.1),
        "effort" => airflow.body.effort = unpack(bytes, FLOW_STEP),
        "second_effort" => airflow.body.second_effort = unpack(bytes, FLOW_STEP),
        "posture" => {
            airflow.body.posture = bytes
                .iter()
                .copied()
                .map(nares_analysis::Posture::from_number)
                .collect()
        }
        "moving" => airflow.body.moving = bytes.iter().map(|&byte| byte != 0).collect(),
        "phases" => {
            let numbers: Vec<usize> = bytes
                .as_chunks()
                .0
                .iter()
                .map(|&four| u32::from_le_bytes(four) as usize)
                .collect();
            let phase = |&[start, end, out]: &[usize; 3]| Span {
                kind: if out == 0 {
                    Phase::Inspiration
                } else {
                    Phase::Expiration
                },
                start_s: seconds_at(start),
                end_s: seconds_at(end),
            };
            airflow.phases = numbers.as_chunks().0.iter().map(phase).collect();
        }
        _ => {}
    }
}
