//! Real airflow as the simulator's sound, so that the fit meets what listening does to a night.

use std::ops::Range;

use anyhow::{Result, anyhow};
use nares_analysis::{Airflow, FRAME_HZ, Framer, Listener, Pickup};
use nares_simulate::{Acoustics, FLOW_HZ, Night, Phone, Sound, Timbre, Trouble};

use crate::case::Input;

/// Smoothing over this many frames on each side takes out a CPAP machine's probe, which no nose would voice.
const SMOOTHING_FRAMES: usize = 2;
const SNORE: Trouble = Trouble::Snoring(6.0, 95.0);
/// At this level only the loudest snores clip.
const PHONE_LEVEL_DB: f32 = -48.0;

/// The sound of one cannula. The fields but `input` are those of [`Acoustics`].
struct Voice {
    input: Input,
    timbres: [Timbre; 2],
    expiration_louder_db: f32,
    exponent: f32,
    margin_db: f32,
}

/// Cannulas that span what is known.
const VOICES: [Voice; 4] = [
    // The phases are alike.
    Voice {
        input: Input::Sound,
        timbres: [Timbre::Hiss, Timbre::Hiss],
        expiration_louder_db: 2.0,
        exponent: 1.5,
        margin_db: 36.0,
    },
    // A jet of exhaled air strikes the microphone.
    Voice {
        input: Input::Sound,
        timbres: [Timbre::Hiss, Timbre::Rumble],
        expiration_louder_db: 22.0,
        exponent: 2.4,
        margin_db: 50.0,
    },
    // The sound is faint.
    Voice {
        input: Input::Sound,
        timbres: [Timbre::Rumble, Timbre::Hiss],
        expiration_louder_db: -5.0,
        exponent: 1.8,
        margin_db: 24.0,
    },
    // The inspiration is unheard.
    Voice {
        input: Input::OnePhase,
        timbres: [Timbre::Hiss, Timbre::Rumble],
        expiration_louder_db: 50.0,
        exponent: 2.0,
        margin_db: 38.0,
    },
];

/// The airflow that Nares hears in one voice.
pub struct Heard {
    pub input: Input,
    pub airflow: Airflow,
}

impl Voice {
    fn hear(&self, measured: &Airflow, snores_s: &[Range<f64>]) -> Result<Heard> {
        let snores = snores_s.iter().map(|span_s| (SNORE, span_s.clone()));
        let acoustics = Acoustics {
            timbres: self.timbres,
            expiration_louder_db: self.expiration_louder_db,
            exponent: self.exponent,
            margin_db: self.margin_db,
            troubles: snores.collect(),
            ..Acoustics::default()
        };
        Ok(Heard {
            input: self.input,
            airflow: hear(measured, &acoustics)?,
        })
    }
}

pub fn hear_in_every_voice(measured: &Airflow, snores_s: &[Range<f64>]) -> Result<Vec<Heard>> {
    in_parallel(VOICES, |voice| voice.hear(measured, snores_s))
}

/// The airflow that Nares hears in the sound of a measured one.
pub fn hear(measured: &Airflow, acoustics: &Acoustics) -> Result<Airflow> {
    listen(night_of(measured).sound(acoustics), acoustics.rate_hz)
}

pub fn night_of(measured: &Airflow) -> Night {
    Night::of_flow(resampled(&smoothed(&smoothed(&measured.flow))), 1)
}

fn listen(sound: Sound, rate_hz: u32) -> Result<Airflow> {
    let mut framer = Framer::new(rate_hz, Pickup::Cannula)?;
    let mut listener = Listener::new(Pickup::Cannula);
    let mut frames = Vec::new();
    for second in sound {
        framer.push(&second, &mut frames);
        listener.push(&frames);
        frames.clear();
    }
    let recording_s = framer.seconds();
    framer.finish(&mut frames);
    listener.push(&frames);
    Ok(listener.finish(recording_s))
}

/// What Nares hears of a night through a phone that passes the wave, and through two that do not.
pub fn hear_through_phones(night: &Night) -> Result<Vec<Heard>> {
    let phones = [
        (
            Input::Wave,
            Phone::default(),
            [Timbre::Hiss, Timbre::Rumble],
            45.0,
        ),
        (
            Input::Loudness,
            Phone::for_speech(),
            [Timbre::Hiss, Timbre::Hiss],
            38.0,
        ),
        (
            Input::Loudness,
            Phone::for_speech(),
            [Timbre::Hiss, Timbre::Rumble],
            27.0,
        ),
    ];
    in_parallel(phones, |(input, phone, timbres, margin_db)| {
        let acoustics = Acoustics {
            level_db: PHONE_LEVEL_DB,
            expiration_louder_db: 0.0,
            timbres,
            margin_db,
            ..Acoustics::default()
        };
        let airflow = listen(night.sound_through(&acoustics, &phone), acoustics.rate_hz)?;
        Ok(Heard { input, airflow })
    })
}

fn in_parallel<Job: Send, const N: usize>(
    jobs: [Job; N],
    work: impl Fn(Job) -> Result<Heard> + Sync,
) -> Result<Vec<Heard>> {
    std::thread::scope(|scope| {
        let workers = jobs.map(|job| scope.spawn(|| work(job)));
        let results = workers.map(|worker| worker.join());
        results
            .into_iter()
            .map(|result| result.map_err(|_| anyhow!("its thread panicked"))?)
            .collect()
    })
}

fn smoothed(flow: &[f32]) -> Vec<f32> {
    let mean_at = |i: usize| {
        let from = i.saturating_sub(SMOOTHING_FRAMES);
        let to = (i + SMOOTHING_FRAMES + 1).min(flow.len());
        flow[from..to].iter().sum::<f32>() / (to - from) as f32
    };
    (0..flow.len()).map(mean_at).collect()
}

/// From the rate of frames to the simulator's, along straight lines.
fn resampled(flow: &[f32]) -> Vec<f32> {
    let steps = FLOW_HZ / FRAME_HZ;
    let mut resampled = Vec::with_capacity(flow.len() * steps);
    for pair in flow.windows(2) {
        let rise = pair[1] - pair[0];
        for step in 0..steps {
            resampled.push(pair[0] + rise * step as f32 / steps as f32);
        }
    }
    resampled
}
