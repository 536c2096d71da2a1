//! Real airflow as the simulator's sound, so that the fit meets what listening does to a night.

use std::ops::Range;

use anyhow::Result;
use nares_analysis::{Airflow, FRAME_HZ, Framer, Listener, Pickup};
use nares_simulate::{Acoustics, FLOW_HZ, Night, Timbre, Trouble};

use crate::corpus::Input;

/// Smoothing over this many frames on each side takes out a CPAP machine's probe, which no nose would voice.
const SMOOTHING_FRAMES: usize = 2;
const SNORE: Trouble = Trouble::Snoring(6.0, 95.0);

/// Cannulas that span what is known: phases alike, a jet of exhaled air, faint sound, and an unheard inspiration.
pub fn voices() -> [(Input, Acoustics); 4] {
    let voice = |timbres, expiration_louder_db, exponent, margin_db| Acoustics {
        timbres,
        expiration_louder_db,
        exponent,
        margin_db,
        ..Acoustics::default()
    };
    [
        (
            Input::Sound,
            voice([Timbre::Hiss, Timbre::Hiss], 2.0, 1.5, 36.0),
        ),
        (
            Input::Sound,
            voice([Timbre::Hiss, Timbre::Rumble], 22.0, 2.4, 50.0),
        ),
        (
            Input::Sound,
            voice([Timbre::Rumble, Timbre::Hiss], -5.0, 1.8, 24.0),
        ),
        (
            Input::OnePhase,
            voice([Timbre::Hiss, Timbre::Rumble], 50.0, 2.0, 38.0),
        ),
    ]
}

/// The airflow that Nares hears in the sound of a measured one.
pub fn hear(measured: &Airflow, mut voice: Acoustics, snores_s: &[Range<f64>]) -> Result<Airflow> {
    voice.troubles = snores_s
        .iter()
        .map(|span_s| (SNORE, span_s.clone()))
        .collect();
    let night = Night::of_flow(resampled(&smoothed(&smoothed(&measured.flow))), 1);
    let mut framer = Framer::new(voice.rate_hz, Pickup::Cannula)?;
    let mut listener = Listener::new(Pickup::Cannula);
    let mut frames = Vec::new();
    for second in night.sound(&voice) {
        framer.push(&second, &mut frames);
        listener.push(&std::mem::take(&mut frames));
    }
    framer.finish(&mut frames);
    listener.push(&frames);
    Ok(listener.finish(night.seconds()))
}

fn smoothed(flow: &[f32]) -> Vec<f32> {
    let mean_at = |i: usize| {
        let near =
            &flow[i.saturating_sub(SMOOTHING_FRAMES)..(i + SMOOTHING_FRAMES + 1).min(flow.len())];
        near.iter().sum::<f32>() / near.len() as f32
    };
    (0..flow.len()).map(mean_at).collect()
}

fn resampled(flow: &[f32]) -> Vec<f32> {
    let factor = FLOW_HZ / FRAME_HZ;
    let between =
        |pair: &[f32], step: usize| pair[0] + (pair[1] - pair[0]) * step as f32 / factor as f32;
    flow.windows(2)
        .flat_map(|pair| (0..factor).map(move |step| between(pair, step)))
        .collect()
}
