//! The stored form of a night's traces. All numbers are little-endian.

use nares_analysis::{
    Airflow, FLOW_STEP, Findings, FrontEnd, Phase, Posture, Span, Unusable, frames_in, seconds_at,
};
use serde::{Deserialize, Serialize};

const LOUDNESS_STEP_DB: f32 = 0.01;
const SPO2_STEP_PCT: f32 = 0.1;
const PULSE_STEP_BPM: f32 = 0.1;

/// What the front end said of its traces. Nights from before format 6 have none.
#[derive(Serialize, Deserialize)]
struct About {
    front_end: FrontEnd,
    /// The source's own, without what the scorer found.
    unusable: Vec<Unusable>,
}

/// Puts a stored night's airflow together, a trace at a time.
pub struct Decoder {
    airflow: Airflow,
    has_own_losses: bool,
}

impl Decoder {
    pub fn behind(findings: &Findings) -> Self {
        Self {
            airflow: Airflow::behind(findings),
            has_own_losses: false,
        }
    }

    pub fn take(&mut self, name: &str, bytes: &[u8]) {
        if name != "about" {
            decode(name, bytes, &mut self.airflow);
        } else if let Ok(About {
            front_end,
            unusable,
        }) = serde_json::from_slice(bytes)
        {
            self.airflow.front_end = front_end;
            self.airflow.unusable = unusable;
            self.has_own_losses = true;
        }
    }

    pub fn finish(mut self) -> Airflow {
        if !self.has_own_losses {
            self.airflow.forget_scorers_losses();
        }
        self.airflow
    }
}

/// Each trace's name and bytes.
pub fn encode(airflow: &Airflow) -> Vec<(&'static str, Vec<u8>)> {
    let body = &airflow.body;
    let posture = body.posture.iter().map(|&posture| posture as u8);
    let moving = body.moving.iter().map(|&is_moving| u8::from(is_moving));
    let beats_ms = body
        .beats_s
        .iter()
        .map(|at_s| (1000.0 * at_s).round() as u32);
    let about = About {
        front_end: airflow.front_end,
        unusable: airflow.unusable.clone(),
    };
    vec![
        ("about", serde_json::to_vec(&about).unwrap_or_default()),
        ("flow", pack(&airflow.flow, FLOW_STEP)),
        (
            "from_wave",
            airflow.from_wave.iter().copied().map(u8::from).collect(),
        ),
        (
            "flow_by_loudness",
            pack(&airflow.flow_by_loudness, FLOW_STEP),
        ),
        ("loudness", pack(&airflow.loudness_db, LOUDNESS_STEP_DB)),
        ("phases", pack_phases(&airflow.phases)),
        ("spo2", pack(&body.spo2_pct, SPO2_STEP_PCT)),
        ("pulse", pack(&body.pulse_bpm, PULSE_STEP_BPM)),
        ("effort", pack(&body.effort, FLOW_STEP)),
        ("second_effort", pack(&body.second_effort, FLOW_STEP)),
        ("posture", posture.collect()),
        ("moving", moving.collect()),
        ("mouth", pack(&body.mouth, FLOW_STEP)),
        ("beats", beats_ms.flat_map(u32::to_le_bytes).collect()),
    ]
}

/// Puts one stored trace back in its place.
fn decode(name: &str, bytes: &[u8], airflow: &mut Airflow) {
    let body = &mut airflow.body;
    match name {
        "flow" => airflow.flow = unpack(bytes, FLOW_STEP),
        "from_wave" => airflow.from_wave = bytes.iter().map(|&byte| byte != 0).collect(),
        "flow_by_loudness" => airflow.flow_by_loudness = unpack(bytes, FLOW_STEP),
        "loudness" => airflow.loudness_db = unpack(bytes, LOUDNESS_STEP_DB),
        "phases" => airflow.phases = unpack_phases(bytes),
        "spo2" => body.spo2_pct = unpack(bytes, SPO2_STEP_PCT),
        "pulse" => body.pulse_bpm = unpack(bytes, PULSE_STEP_BPM),
        "effort" => body.effort = unpack(bytes, FLOW_STEP),
        "second_effort" => body.second_effort = unpack(bytes, FLOW_STEP),
        "posture" => body.posture = bytes.iter().copied().map(Posture::from_number).collect(),
        "moving" => body.moving = bytes.iter().map(|&byte| byte != 0).collect(),
        "mouth" => body.mouth = unpack(bytes, FLOW_STEP),
        "beats" => {
            let (beats_ms, _) = bytes.as_chunks();
            body.beats_s = beats_ms
                .iter()
                .map(|&ms| f64::from(u32::from_le_bytes(ms)) / 1000.0)
                .collect();
        }
        _ => {}
    }
}

/// Sixteen bits a value, in whole steps.
fn pack(values: &[f32], step: f32) -> Vec<u8> {
    let steps = values.iter().map(|value| (value / step).round() as i16);
    steps.flat_map(i16::to_le_bytes).collect()
}

fn unpack(bytes: &[u8], step: f32) -> Vec<f32> {
    let (pairs, _) = bytes.as_chunks();
    let steps = pairs.iter().map(|&pair| i16::from_le_bytes(pair));
    steps.map(|steps| f32::from(steps) * step).collect()
}

/// Three numbers of 32 bits a phase: its first frame, the frame after it, and 1 for an expiration.
fn pack_phases(phases: &[Span<Phase>]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for phase in phases {
        bytes.extend((frames_in(phase.start_s) as u32).to_le_bytes());
        bytes.extend((frames_in(phase.end_s) as u32).to_le_bytes());
        bytes.extend(u32::from(phase.kind == Phase::Expiration).to_le_bytes());
    }
    bytes
}

fn unpack_phases(bytes: &[u8]) -> Vec<Span<Phase>> {
    let (numbers, _) = bytes.as_chunks::<4>();
    let (triples, _) = numbers.as_chunks::<3>();
    let mut phases = Vec::new();
    for triple in triples {
        let [start, end, is_expiration] = triple.map(u32::from_le_bytes);
        phases.push(Span {
            kind: match is_expiration {
                0 => Phase::Inspiration,
                _ => Phase::Expiration,
            },
            start_s: seconds_at(start as usize),
            end_s: seconds_at(end as usize),
        });
    }
    phases
}
