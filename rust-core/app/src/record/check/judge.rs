//! What the bedside check's sound says about the set-up.

use std::ops::Range;

use nares_analysis::{Frame, Pickup, Reason, Seal, frames_in, score};
use nares_engine::Pipeline;
use serde::{Deserialize, Serialize};

use super::seal;
use super::steps::Steps;
use crate::model::problem::CheckLevels;
use crate::words::{about, name_of, say};

/// A night's traces and clips, with the reserve beside them.
const NEEDED_BYTES: u64 = 200 << 20;
/// A breath of half the usual flow is 11 dB quieter, and must still be heard.
const LEAST_MARGIN_DB: f64 = 12.0;
/// A floor this high drowns any breath on any source. A quieter one may be a fan's too, or the microphone's own.
const LOUD_FLOOR_DB: f32 = -45.0;
/// A microphone's own noise is steady. Sound that swings this far over the floor in silence is the room's.
const RESTLESS_DB: f32 = 8.0;
/// Where the rests and the breaths lie among the levels of the breathing.
const REST_QUANTILE: f32 = 0.03;
const BREATH_QUANTILE: f32 = 0.9;
/// Shares of a step's frames.
const NO_SIGNAL_SHARE: f32 = 0.95;
const GATED_SHARE: f32 = 0.3;
const CLIPPED_SHARE: f32 = 0.02;
/// Breath fades through every level. Behind a gate it jumps over those this far above the floor.
const FADE_DB: Range<f32> = 3.0..12.0;
const LEAST_FADE_SHARE: f32 = 0.025;
const LEAST_REST_SHARE: f32 = 0.15;
/// Gain control needs a while to turn the hiss up, so only this last part of the hold shows it.
const LATE_HOLD: usize = frames_in(3.0);
/// Gain control turns the hiss up in silence, so that it ends up this far above the rests between breaths.
const PUMPING_DB: f32 = 6.0;
/// A held breath must be this much quieter than breathing, or an apnea could not be heard.
const HOLD_DB: f32 = 8.0;

/// The one thing to put right.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fix {
    /// The microphone gives zeros or nothing. A shell may try another input source.
    NoSignal,
    /// It goes dead whenever it is quiet.
    Gating,
    /// It is overloaded.
    Clipping,
    /// Its gain rises and falls by itself.
    GainControl,
    /// The room is too loud.
    Noise,
    /// The breath is too faint.
    Faint,
    /// The sound went on while the breath was held.
    NoPause,
    /// The disk is nearly full.
    Space,
}

/// The answer of the bedside check.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct CheckResult {
    /// None when all is ready.
    pub fix: Option<Fix>,
    /// "Ready", or what to do.
    pub advice: String,
    /// How far the breath stands above the noise.
    pub margin_db: Option<f64>,
}

pub fn judge(steps: &Steps, seal: Option<Seal>, free_bytes: u64) -> CheckResult {
    let margin_db = margin_db(steps);
    let is_faint = margin_db.is_none_or(|margin_db| margin_db < LEAST_MARGIN_DB);
    // The first that applies is the one to put right.
    let faults = [
        (
            Fix::NoSignal,
            share(steps.breathing, is_dead) > NO_SIGNAL_SHARE,
        ),
        (
            Fix::Gating,
            dies_when_quiet(steps) || jumps_over_the_fade(steps),
        ),
        (
            Fix::Clipping,
            share(steps.breathing, is_clipped) > CLIPPED_SHARE,
        ),
        (Fix::GainControl, swells_when_quiet(steps)),
        (Fix::Noise, is_faint && is_noisy(steps)),
        (Fix::Faint, is_faint),
        (Fix::NoPause, goes_on_when_held(steps)),
        (Fix::Space, free_bytes < NEEDED_BYTES),
    ];
    let fix = faults
        .into_iter()
        .find_map(|(fix, applies)| applies.then_some(fix));
    let advice = match (fix, seal) {
        (Some(fix), _) => about("fix", fix),
        (None, Some(seal)) => format!("{} {}", say!("check-ready"), seal::advice(&seal)),
        (None, None) => say!("check-ready"),
    };
    CheckResult {
        fix,
        advice,
        margin_db,
    }
}

/// How far the breath stands above the noise, as a night's analysis would hear it. `None` without breaths.
fn margin_db(steps: &Steps) -> Option<f64> {
    let mut pipeline = Pipeline::new(Pickup::Cannula);
    pipeline.replay(&steps.breathing_and_held());
    let findings = score(&pipeline.finish());
    let acoustics = findings.acoustics.filter(|_| findings.breaths >= 2)?;
    Some(acoustics.margin_db)
}

/// What the check measured, for a problem report.
pub fn levels(steps: &Steps, seal: Option<Seal>, result: &CheckResult) -> CheckLevels {
    let measured_db = |frames: &[Frame], quantile: f32| {
        let is_alive = share(frames, is_dead) <= quantile;
        is_alive.then(|| level_db(frames, quantile).round())
    };
    CheckLevels {
        fix: result.fix.map(name_of),
        margin_db: result.margin_db,
        quiet_db: measured_db(steps.quiet, 0.5),
        breath_db: measured_db(steps.breathing, BREATH_QUANTILE),
        between_breaths_db: measured_db(steps.breathing, REST_QUANTILE),
        held_db: measured_db(steps.held, 0.5),
        seal,
    }
}

fn is_noisy(steps: &Steps) -> bool {
    let floor_db = level_db(steps.quiet, 0.1);
    floor_db > LOUD_FLOOR_DB || level_db(steps.quiet, 0.75) > floor_db + RESTLESS_DB
}

fn dies_when_quiet(steps: &Steps) -> bool {
    share(steps.quiet, is_dead).max(share(steps.held, is_dead)) > GATED_SHARE
}

fn jumps_over_the_fade(steps: &Steps) -> bool {
    let rest_db = rest_db(steps);
    let fading = share(steps.breathing, |frame| {
        FADE_DB.contains(&(frame.level_db() - rest_db))
    });
    let resting = share(steps.breathing, |frame| {
        frame.level_db() < rest_db + FADE_DB.start
    });
    let has_room_to_fade = breath_db(steps) - rest_db > 2.0 * FADE_DB.end;
    has_room_to_fade && fading < LEAST_FADE_SHARE && resting > LEAST_REST_SHARE
}

fn swells_when_quiet(steps: &Steps) -> bool {
    let late_hold = &steps.held[steps.held.len().saturating_sub(LATE_HOLD)..];
    let silence_db = level_db(steps.quiet, 0.1).min(level_db(late_hold, 0.1));
    silence_db > rest_db(steps) + PUMPING_DB
}

fn goes_on_when_held(steps: &Steps) -> bool {
    let allowed_db = (breath_db(steps) - HOLD_DB).max(rest_db(steps) + PUMPING_DB);
    level_db(steps.held, 0.9) > allowed_db
}

/// The level between breaths.
fn rest_db(steps: &Steps) -> f32 {
    level_db(steps.breathing, REST_QUANTILE)
}

fn breath_db(steps: &Steps) -> f32 {
    level_db(steps.breathing, BREATH_QUANTILE)
}

fn is_clipped(frame: &Frame) -> bool {
    frame.fault == Some(Reason::Clipping)
}

fn is_dead(frame: &Frame) -> bool {
    frame.fault.is_some() && !is_clipped(frame)
}

fn share(frames: &[Frame], test: impl Fn(&Frame) -> bool) -> f32 {
    frames.iter().filter(|frame| test(frame)).count() as f32 / frames.len().max(1) as f32
}

fn level_db(frames: &[Frame], quantile: f32) -> f32 {
    let mut levels: Vec<f32> = frames.iter().map(Frame::level_db).collect();
    levels.sort_by(f32::total_cmp);
    levels
        .get((levels.len() as f32 * quantile) as usize)
        .copied()
        .unwrap_or(f32::MIN)
}

#[cfg(test)]
mod tests {
    use nares_simulate::{Acoustics, Plan, Trouble};

    use super::*;

    /// Eight seconds of quiet, 28 of breathing and eight held, after `process` has had each 10 ms with its RMS.
    fn fix_for(
        acoustics: Acoustics,
        free_bytes: u64,
        mut process: impl FnMut(&mut [f32], f32),
    ) -> Option<Fix> {
        let mut sound = Plan::calm(1, 44.0).breathe().sound(&acoustics).samples();
        for block in sound.chunks_mut(80) {
            let energy: f32 = block.iter().map(|sample| sample * sample).sum();
            process(block, (energy / 80.0).sqrt());
        }
        let frames = Pipeline::new(Pickup::Cannula).sound(&sound, 8_000);
        let steps = Steps {
            quiet: &frames[20..160],
            breathing: &frames[180..720],
            held: &frames[750..],
        };
        judge(&steps, None, free_bytes).fix
    }

    fn amplify(block: &mut [f32], gain: f32) {
        for sample in block {
            *sample *= gain;
        }
    }

    fn obedient() -> Acoustics {
        Acoustics {
            troubles: vec![(Trouble::Off, 0.0..8.0), (Trouble::Off, 36.0..44.0)],
            ..Acoustics::default()
        }
    }

    #[test]
    fn each_level_and_margin_gets_its_one_fix() {
        let usual = Acoustics::default();
        for (level_db, margin_db, fix) in [
            (usual.level_db, usual.margin_db, None),
            (usual.level_db, 70.0, None),
            (usual.level_db, 22.0, None),
            (3.0, usual.margin_db, Some(Fix::Clipping)),
            (-70.0, 5.0, Some(Fix::Faint)),
            (usual.level_db, 0.0, Some(Fix::Noise)),
        ] {
            let acoustics = Acoustics {
                level_db,
                margin_db,
                ..obedient()
            };
            let found = fix_for(acoustics, u64::MAX, |_, _| {});
            assert_eq!(found, fix, "{level_db} dB, {margin_db} dB over the noise");
        }
    }

    #[test]
    fn a_source_that_is_18_db_quieter_gets_the_same_answers() {
        for gain in [1.0, 0.125] {
            let in_16_bits = |block: &mut [f32]| {
                for sample in block {
                    *sample = (*sample * gain * 32768.0).round() / 32768.0;
                }
            };
            let plain = fix_for(obedient(), u64::MAX, |block, _| in_16_bits(block));
            assert_eq!(plain, None, "{gain}");

            let faint = Acoustics {
                level_db: -62.0,
                margin_db: 5.0,
                ..obedient()
            };
            let mut random = fastrand::Rng::with_seed(1);
            let mut blocks = 0;
            let with_talk = |block: &mut [f32], _| {
                blocks += 1;
                if blocks % 50 < 25 {
                    block.fill_with(|| 0.004 * (random.f32() - 0.5));
                }
                in_16_bits(block);
            };
            assert_eq!(
                fix_for(faint, u64::MAX, with_talk),
                Some(Fix::Noise),
                "{gain}"
            );
        }
    }

    #[test]
    fn breathing_on_a_full_disk_and_silence_each_get_their_fix() {
        let never_holding = fix_for(Acoustics::default(), u64::MAX, |_, _| {});
        assert_eq!(never_holding, Some(Fix::NoPause));
        assert_eq!(fix_for(obedient(), 50 << 20, |_, _| {}), Some(Fix::Space));
        let muted = fix_for(obedient(), u64::MAX, |block, _| block.fill(0.0));
        assert_eq!(muted, Some(Fix::NoSignal));
    }

    #[test]
    fn a_gate_is_spotted_whether_it_closes_to_zero_or_not() {
        for closed in [0.0, 0.01] {
            let gate = |block: &mut [f32], rms: f32| {
                if rms < 0.0006 {
                    amplify(block, closed);
                }
            };
            assert_eq!(
                fix_for(obedient(), u64::MAX, gate),
                Some(Fix::Gating),
                "{closed}"
            );
        }
    }

    #[test]
    fn gain_control_is_spotted() {
        let mut gain: f32 = 30.0;
        let control = |block: &mut [f32], rms: f32| {
            gain = (gain * 1.006).min(30.0).min(0.05 / rms);
            amplify(block, gain);
        };
        assert_eq!(
            fix_for(obedient(), u64::MAX, control),
            Some(Fix::GainControl)
        );
    }
}
