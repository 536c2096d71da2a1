//! Signed flow from labelled bursts: each voice's power, brought to one scale and rooted.

use std::ops::Range;

use super::foreign;
use super::labelling::{Labelled, Labelling};
use super::voices::Voice;
use super::window::Window;
use crate::listen::exponent::NOMINAL;
use crate::math::{around, highest_by, peak, power};
use crate::model::frames_in;

/// The fainter phase counts for nothing below this range of heights, and in full above it.
const FAINT_MARGIN_DB: Range<f32> = 1.0..3.0;
/// A phase that counts for nothing is still drawn at this size.
pub const LEAST_WEIGHT: f32 = 0.05;
/// A phase this far under the other is scaled up so much that a small noise would pass for a large breath.
const FAR_FAINTER_DB: f32 = 10.0;
/// So it is held to this many times the louder one within this reach, since their volumes balance.
const FAINT_LIMIT: f32 = 2.0;
const FAINT_REACH_S: f64 = 4.0;

/// One value a frame, with the nominal exponent.
pub fn signed(window: &Window, labelling: &Labelling) -> Vec<f32> {
    let voices = &labelling.voices;
    let comparison = &labelling.comparison;
    let mut flow = vec![0.0; window.frames.len()];
    let Some(main) = highest_by(0..voices.len(), |voice| voices[voice].height_db) else {
        return flow;
    };
    let levels_db = voices.iter().map(|voice| voice.level_db);
    let loudest_db = levels_db.fold(f32::MIN, f32::max);
    let other_timbre = foreign::usual_timbre(window, &comparison.foreign, power(loudest_db));

    let mut far_fainter = Vec::new();
    for &Labelled {
        ref burst, voice, ..
    } in &labelling.bursts
    {
        let Voice {
            timbre, level_db, ..
        } = &voices[voice];
        let gain = power(loudest_db - level_db);
        let signed_weight = weight(voices, main, voice) * labelling.phase_of(voice).sign();
        for i in burst.frames.clone() {
            let breath_power = if comparison.foreign[i] {
                let heard = &window.frames[i].bands;
                foreign::power_under(heard, window.floor(i), timbre, other_timbre.as_ref())
            } else {
                comparison.powers[voice][i]
            };
            flow[i] = signed_weight * (gain * breath_power).powf(0.5 / NOMINAL);
        }
        if voice != main && *level_db < loudest_db - FAR_FAINTER_DB {
            far_fainter.push(burst.frames.clone());
        }
    }

    let main_sign = labelling.phase_of(main).sign();
    hold_to_main(&mut flow, far_fainter, main_sign, &comparison.foreign);
    foreign::bridge(&mut flow, &comparison.foreign);
    flow
}

/// The main voice makes up for what the fainter one cannot be trusted with, so the swing stays the same.
fn weight(voices: &[Voice], main: usize, voice: usize) -> f32 {
    let faint_weight = match voices.get(1 - main) {
        Some(faint) => trust(faint, &voices[main]),
        None => 0.0,
    };
    if voice == main {
        2.0 - faint_weight
    } else {
        faint_weight
    }
}

fn trust(faint: &Voice, main: &Voice) -> f32 {
    let Range { start, end } = FAINT_MARGIN_DB;
    let audible = (faint.height_db - start) / (end - start);
    // Nothing if it is heard in half of the breaths, and in full from three in four.
    let regular = 4.0 * faint.examples as f32 / main.examples as f32 - 2.0;
    audible.min(regular).clamp(LEAST_WEIGHT, 1.0)
}

fn hold_to_main(
    flow: &mut [f32],
    faint_bursts: Vec<Range<usize>>,
    main_sign: f32,
    foreign: &[bool],
) {
    let main_flow: Vec<f32> = flow
        .iter()
        .zip(foreign)
        .map(|(value, &foreign)| if foreign { 0.0 } else { main_sign * value })
        .collect();
    for frames in faint_bursts {
        let near = around(frames.clone(), frames_in(FAINT_REACH_S), flow.len());
        let limit = FAINT_LIMIT * peak(&main_flow[near]);
        for value in &mut flow[frames] {
            *value = value.clamp(-limit, limit);
        }
    }
}
