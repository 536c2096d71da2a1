//! Flow from a resonator in the tube: its size from the power in the resonator's band, and its sign from the shift
//! of the frequency. The noise is read beside the band in the same frame, so it may come and go as it likes.

use super::cannula::exponent::NOMINAL;
use super::heard::{Heard, HeardPhase, Note};
use crate::math::{db, moving_mean, peak, pow, quantile, runs, smooth};
use crate::model::LEAST_POWER;
use crate::model::{Frame, Phase, frames_in};

/// The band is heard when it stands this many times above its noise for a quarter of a second.
const PRESENT: f32 = 2.6;
const SHORTEST_PHASE_S: f64 = 0.4;

pub fn hear(frames: &[Frame]) -> Heard {
    let series = |value: &dyn Fn(&Frame) -> f32| frames.iter().map(value).collect::<Vec<f32>>();
    let (power, noise) = (
        smooth(&series(&|f| f.resonance.power), 2),
        smooth(&series(&|f| f.resonance.noise), 2),
    );
    let ratios: Vec<f32> = power
        .iter()
        .zip(&noise)
        .map(|(power, noise)| power / (noise + LEAST_POWER))
        .collect();
    let is_present = |i: usize| ratios[i] > PRESENT && frames[i].fault.is_none();
    let excess: Vec<f32> = (0..frames.len())
        .map(|i| {
            if is_present(i) {
                power[i] - noise[i]
            } else {
                0.0
            }
        })
        .collect();
    let hz = moving_mean(&series(&|f| f.resonance.hz), 2);
    // The resting frequency lies midway between the two phases' extremes.
    let extreme = |share| {
        quantile(
            (0..frames.len()).filter(|&i| is_present(i)).map(|i| hz[i]),
            share,
        )
        .unwrap_or(0.0)
    };
    let rest_hz = extreme(0.15).midpoint(extreme(0.85));
    let (mut flow, mut phases) = (vec![0.0; frames.len()], Vec::new());
    // Breathing out raises the pressure, and with it the frequency.
    for (kind, sign) in [(Phase::Inspiration, 1.0), (Phase::Expiration, -1.0)] {
        for run in runs(frames.len(), |i| {
            is_present(i) && sign * (rest_hz - hz[i]) > 0.0
        }) {
            if run.len() >= frames_in(SHORTEST_PHASE_S) {
                run.clone()
                    .for_each(|i| flow[i] = sign * pow(excess[i], 0.5 / NOMINAL));
                phases.push(HeardPhase {
                    kind,
                    clear_db: db(peak(&ratios[run.clone()])),
                    frames: run,
                });
            }
        }
    }
    phases.sort_by_key(|phase| phase.frames.start);
    Heard {
        flow,
        loudness_db: excess
            .iter()
            .zip(&noise)
            .map(|(excess, noise)| db(excess + 0.01 * noise + LEAST_POWER))
            .collect(),
        notes: frames
            .iter()
            .map(|frame| Note {
                fault: frame.fault,
                ..Note::default()
            })
            .collect(),
        phases,
        sounds: Vec::new(),
    }
}
