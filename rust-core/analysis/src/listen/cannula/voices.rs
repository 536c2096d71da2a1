//! What the two phases of this night's breathing are like: a timbre, a level, a shape and a timing each.
//!
//! The voices are learnt without knowing which is inspiration. That is a separate vote, so that no one cue decides.
//! There is one voice when the other phase cannot be heard, and none before anything has been.

use super::bands::{FREEDOM, each, fit, misfit, sum};
use super::bursts::Burst;
use crate::math::{db, median};
use crate::model::{BANDS, Bands};

/// Even a steady timbre differs this much (as a squared log ratio) from breath to breath: 0.65 dB.
const STEADY_MISFIT: f32 = 0.0225;
/// The least spreads believed, so that a few alike breaths do not shut out the next.
const LEAST_CENTRE_SPREAD: f32 = 0.025;
const LEAST_LOG_WIDTH_SPREAD: f32 = 0.2;
const LEAST_LOG_GAP_SPREAD: f32 = 0.25;
/// A normal distribution's standard deviation is this many times its median deviation.
const SD_PER_DEVIATION: f32 = 1.48;
/// The differences between expiration and inspiration at which a cue has most of its vote.
const CLEAR_CENTRE: f32 = 0.04;
const CLEAR_LOG_GAP: f32 = 0.6;
const CLEAR_RUMBLE_DB: f32 = 12.0;
/// One breath shows its spectrum, but shape and timing vary, so they have half their vote with this many.
const HALF_TRUST_BREATHS: f32 = 4.0;

/// Each cue's share of the vote.
const SHAPE_VOTE: f32 = 0.4;
const TIMING_VOTE: f32 = 0.27;
const SPECTRUM_VOTE: f32 = 0.33;
/// A lone voice has only its shape to go by. It is the expiration if its centre lies before this.
const LONE_VOTE: f32 = 0.5;
const LONE_CENTRE: f32 = 0.495;

/// A burst that was taken for one of the voices.
#[derive(Debug, Clone)]
pub struct Example {
    pub voice: usize,
    pub burst: Burst,
    /// The rest between it and a burst of the other voice just before it.
    pub gap_s: Option<f32>,
}

/// How one trait varies among a voice's bursts.
#[derive(Debug, Clone, Copy)]
pub struct Trait {
    pub usual: f32,
    pub spread: f32,
}

impl Trait {
    /// Without values it is `unknown`, and very loosely so.
    fn learn(values: impl Iterator<Item = f32>, least_spread: f32, unknown: f32) -> Self {
        let values: Vec<f32> = values.collect();
        let Some(usual) = median(values.iter().copied()) else {
            return Self {
                usual: unknown,
                spread: 4.0 * least_spread,
            };
        };
        let deviation = median(values.iter().map(|value| (value - usual).abs())).unwrap_or(0.0);
        let doubt = 1.0 + 4.0 / values.len() as f32;
        Self {
            usual,
            spread: (SD_PER_DEVIATION * deviation).max(least_spread * doubt),
        }
    }
}

#[derive(Debug, Clone)]
pub struct Voice {
    /// The share of its power in each band.
    pub timbre: Bands,
    pub level_db: f32,
    pub height_db: f32,
    pub centre: Trait,
    pub log_width: Trait,
    /// The rest before it.
    pub log_gap: Trait,
    /// How far its bursts usually are from `timbre`.
    pub misfit: f32,
    pub examples: usize,
}

/// A burst, taken for one voice.
pub struct Likeness {
    pub level_db: f32,
    /// How far its spectrum is from the voice's: near 1 by chance alone.
    pub misfit: f32,
}

impl Likeness {
    fn of(burst: &Burst, timbre: &Bands) -> Self {
        let sureness = each(|b| 1.0 / (STEADY_MISFIT + 2.0 / (FREEDOM[b] * burst.count)));
        let power = fit(&burst.heard, &burst.floor, timbre, &sureness);
        Self {
            level_db: db(power + 1e-4 * sum(burst.floor)),
            misfit: misfit(&burst.heard, &burst.floor, timbre, power, &sureness),
        }
    }
}

impl Voice {
    /// Medians throughout, so that wrongly chosen examples do no harm while they are few.
    fn learn(examples: &[&Example]) -> Option<Self> {
        let bursts = examples.iter().map(|example| &example.burst);
        let height_db = median(bursts.clone().map(|burst| burst.height_db))?;
        let timbre = usual_timbre(bursts.clone().filter(|burst| burst.height_db >= height_db));
        let likenesses: Vec<Likeness> = bursts
            .clone()
            .map(|burst| Likeness::of(burst, &timbre))
            .collect();
        // A few examples fit their own median too well.
        let least_misfit = 0.7 + 12.0 / examples.len() as f32;

        let centres = bursts.clone().map(|burst| burst.centre);
        let log_widths = bursts.map(|burst| burst.width_s().ln());
        let gaps_s = examples.iter().filter_map(|example| example.gap_s);
        Some(Self {
            timbre,
            level_db: median(likenesses.iter().map(|each| each.level_db))?,
            height_db,
            centre: Trait::learn(centres, LEAST_CENTRE_SPREAD, 0.5),
            log_width: Trait::learn(log_widths, LEAST_LOG_WIDTH_SPREAD, 0.0),
            log_gap: Trait::learn(gaps_s.map(log_gap), LEAST_LOG_GAP_SPREAD, 0.0),
            misfit: median(likenesses.iter().map(|each| each.misfit))?.max(least_misfit),
            examples: examples.len(),
        })
    }

    pub fn compare(&self, burst: &Burst) -> Likeness {
        Likeness::of(burst, &self.timbre)
    }
}

fn usual_timbre<'a>(bursts: impl Iterator<Item = &'a Burst>) -> Bands {
    let mut timbres = Vec::new();
    for burst in bursts {
        let excess = burst.excess();
        let total = sum(excess);
        timbres.push(excess.map(|power| power / total));
    }
    each(|b| {
        let share = median(timbres.iter().map(|timbre| timbre[b]));
        share.unwrap_or(1.0 / BANDS as f32).max(1e-12)
    })
}

pub fn log_gap(gap_s: f32) -> f32 {
    (gap_s.max(0.0) + 0.1).ln()
}

/// How much stronger the sound is below 400 Hz than above 1.1 kHz.
pub fn rumble_db(spectrum: &Bands) -> f32 {
    let low: f32 = spectrum[..5].iter().sum();
    let high: f32 = spectrum[8..].iter().sum();
    db(low / high)
}

/// `None` unless the examples are of voice 0 alone, or of both.
pub fn learn(examples: &[Example]) -> Option<Vec<Voice>> {
    let learn = |voice: usize| {
        let own: Vec<&Example> = examples
            .iter()
            .filter(|example| example.voice == voice)
            .collect();
        Voice::learn(&own)
    };
    let mut voices = vec![learn(0)?];
    voices.extend(learn(1));
    Some(voices)
}

/// From -1 to 1: how strongly shape, timing and spectrum say that voice 0 is the expiration.
pub fn first_is_expiration(voices: &[Voice]) -> f32 {
    match voices {
        [first, second] => {
            // Expiration peaks early, and the rest comes after it.
            let shape = (second.centre.usual - first.centre.usual) / CLEAR_CENTRE;
            let timing = (second.log_gap.usual - first.log_gap.usual) / CLEAR_LOG_GAP;
            // Exhaled air strikes the microphone and rumbles.
            let spectrum = (rumble_db(&first.timbre) - rumble_db(&second.timbre)) / CLEAR_RUMBLE_DB;

            let breaths = first.examples.min(second.examples) as f32;
            let trust = breaths / (breaths + HALF_TRUST_BREATHS);
            trust * (SHAPE_VOTE * shape.tanh() + TIMING_VOTE * timing.tanh())
                + SPECTRUM_VOTE * spectrum.tanh()
        }
        [only] => {
            let shape = (LONE_CENTRE - only.centre.usual) / (CLEAR_CENTRE / 2.0);
            LONE_VOTE * shape.tanh()
        }
        _ => 0.0,
    }
}
