//! What the two phases of this night's breathing are like: a timbre, a level, a shape and a timing each.
//!
//! The voices are learnt without knowing which is inspiration. That is a separate vote, so that no one cue decides.

use super::bands::{FREEDOM, each, fit, mismatch, sum};
use super::bursts::Burst;
use crate::math::{db, median};
use crate::model::{BANDS, Bands};

/// Even a steady timbre differs this much (as a squared log ratio) from breath to breath: 0.65 dB.
const STEADY_MISFIT: f32 = 0.0225;
/// The least spreads believed, so that a few alike breaths do not shut out the next.
const LEAST_SPREADS: Traits = Traits {
    centre: 0.025,
    log_width: 0.2,
    log_gap: 0.25,
};
/// The differences between expiration and inspiration at which a cue has most of its vote.
const CLEAR_CENTRE: f32 = 0.04;
const CLEAR_LOG_GAP: f32 = 0.6;
const CLEAR_RUMBLE_DB: f32 = 12.0;
/// One breath shows its spectrum, but shape and timing vary, so they have half their vote with this many.
const HALF_TRUST_BREATHS: f32 = 4.0;

/// A burst that was taken for one of the voices.
#[derive(Debug, Clone)]
pub struct Example {
    pub voice: usize,
    pub burst: Burst,
    /// The rest between it and a burst of the other voice just before it.
    pub gap_s: Option<f32>,
}

#[derive(Debug, Clone, Copy)]
pub struct Traits {
    pub centre: f32,
    pub log_width: f32,
    pub log_gap: f32,
}

#[derive(Debug, Clone)]
pub struct Voice {
    /// The share of its power in each band.
    pub timbre: Bands,
    pub level_db: f32,
    pub height_db: f32,
    pub usual: Traits,
    pub spread: Traits,
    /// How far its bursts usually are from `timbre`.
    pub misfit: f32,
    pub examples: usize,
}

pub fn log_gap(gap_s: f32) -> f32 {
    (gap_s.max(0.0) + 0.1).ln()
}

/// How much stronger the sound is below 400 Hz than above 1.1 kHz.
pub fn rumble_db(spectrum: &Bands) -> f32 {
    db(spectrum[..5].iter().sum::<f32>() / spectrum[8..].iter().sum::<f32>())
}

fn usual_and_spread(
    values: impl Iterator<Item = f32> + Clone,
    least: f32,
    unknown: f32,
) -> (f32, f32) {
    let Some(usual) = median(values.clone()) else {
        return (unknown, 4.0 * least);
    };
    let doubt = 1.0 + 4.0 / values.clone().count() as f32;
    (
        usual,
        (1.48 * median(values.map(|v| (v - usual).abs())).unwrap_or(0.0)).max(least * doubt),
    )
}

impl Voice {
    /// Medians throughout, so that wrongly chosen examples do no harm while they are few.
    pub fn learn<'a>(examples: impl Iterator<Item = &'a Example>) -> Option<Self> {
        let examples: Vec<&Example> = examples.collect();
        let bursts = || examples.iter().map(|example| &example.burst);
        let height_db = median(bursts().map(|burst| burst.height_db))?;
        let shares: Vec<Bands> = (bursts()
            .filter(|burst| burst.height_db >= height_db)
            .map(Burst::excess))
        .map(|excess| {
            let total = sum(excess);
            each(|b| excess[b] / total)
        })
        .collect();
        let timbre = each(|b| {
            median(shares.iter().map(|share| share[b]))
                .unwrap_or(1.0 / BANDS as f32)
                .max(1e-12)
        });
        let centre = usual_and_spread(
            bursts().map(|burst| burst.centre),
            LEAST_SPREADS.centre,
            0.5,
        );
        let width = usual_and_spread(
            bursts().map(|burst| burst.width_s().ln()),
            LEAST_SPREADS.log_width,
            0.0,
        );
        let gap = usual_and_spread(
            examples.iter().filter_map(|e| e.gap_s.map(log_gap)),
            LEAST_SPREADS.log_gap,
            0.0,
        );
        let mut voice = Self {
            timbre,
            level_db: 0.0,
            height_db,
            usual: Traits {
                centre: centre.0,
                log_width: width.0,
                log_gap: gap.0,
            },
            spread: Traits {
                centre: centre.1,
                log_width: width.1,
                log_gap: gap.1,
            },
            misfit: 0.0,
            examples: examples.len(),
        };
        let fits: Vec<(f32, f32)> = bursts().map(|burst| voice.compare(burst)).collect();
        voice.level_db = median(fits.iter().map(|fit| fit.0))?;
        // A few examples fit their own median too well.
        voice.misfit =
            median(fits.iter().map(|fit| fit.1))?.max(0.7 + 12.0 / examples.len() as f32);
        Some(voice)
    }

    /// The burst's level if it is this voice, and how far its spectrum is from that: near 1 by chance alone.
    pub fn compare(&self, burst: &Burst) -> (f32, f32) {
        let sureness = each(|b| 1.0 / (STEADY_MISFIT + 2.0 / (FREEDOM[b] * burst.count)));
        let power = fit(&burst.heard, &burst.floor, &self.timbre, &sureness);
        let misfit = sum(each(|b| {
            sureness[b] * mismatch(burst.heard[b], burst.floor[b] + power * self.timbre[b])
        }));
        (db(power + 1e-4 * sum(burst.floor)), misfit / BANDS as f32)
    }
}

/// One voice, when the other phase cannot be heard, or two.
#[derive(Debug, Clone, Default)]
pub struct Voices(pub Vec<Voice>);

impl Voices {
    /// `None` unless the examples are of voice 0 alone, or of both.
    pub fn learn<'a>(examples: impl Iterator<Item = &'a Example> + Clone) -> Option<Self> {
        let learn =
            |voice: usize| Voice::learn(examples.clone().filter(|example| example.voice == voice));
        Some(Self([learn(0)?].into_iter().chain(learn(1)).collect()))
    }

    /// From -1 to 1: how strongly shape, timing and spectrum say that voice 0 is the expiration.
    pub fn first_is_expiration(&self) -> f32 {
        match &self.0[..] {
            [first, second] => {
                let shape = (second.usual.centre - first.usual.centre) / CLEAR_CENTRE;
                let timing = (second.usual.log_gap - first.usual.log_gap) / CLEAR_LOG_GAP;
                // Exhaled air strikes the microphone and rumbles.
                let spectrum =
                    (rumble_db(&first.timbre) - rumble_db(&second.timbre)) / CLEAR_RUMBLE_DB;
                let breaths = first.examples.min(second.examples) as f32;
                let trust = breaths / (breaths + HALF_TRUST_BREATHS);
                trust * (0.4 * shape.tanh() + 0.27 * timing.tanh()) + 0.33 * spectrum.tanh()
            }
            [only] => 0.5 * ((0.495 - only.usual.centre) / (CLEAR_CENTRE / 2.0)).tanh(),
            _ => 0.0,
        }
    }
}
