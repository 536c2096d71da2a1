//! What the bedside check's sound says about the set-up.

use nares_analysis::{Frame, Listener, Pickup, Reason, frames_in, score, seconds_at};
use serde::Serialize;

use crate::words::about;

/// A night's traces and clips, with the reserve beside them.
const NEEDED_BYTES: u64 = 200 << 20;
/// A breath of half the usual flow is 11 dB quieter, and must still be heard.
const LEAST_MARGIN_DB: f64 = 12.0;
/// A room at this level drowns any breath, so the fix is the room and not the clip.
const NOISY_DB: f32 = -45.0;
const CLIPPED_SHARE: f32 = 0.02;
/// Breath fades through every level. Behind a gate it jumps over those this far above the floor.
const FADE_DB: (f32, f32) = (3.0, 12.0);
const LEAST_FADE_SHARE: f32 = 0.025;
/// Gain control turns the hiss up in silence, so that it ends up this far above the rests between breaths.
const PUMPING_DB: f32 = 6.0;
/// A held breath must be this much quieter than breathing, or an apnea could not be heard.
const HOLD_DB: f32 = 8.0;

/// The one thing to put right.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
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

/// The frames of the three steps.
pub struct Steps<'a> {
    pub quiet: &'a [Frame],
    pub breathing: &'a [Frame],
    pub held: &'a [Frame],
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

pub fn judge(steps: &Steps, free_bytes: u64) -> CheckResult {
    let Steps {
        quiet,
        breathing,
        held,
    } = *steps;
    let mut listener = Listener::new(Pickup::Cannula);
    listener.push(&[breathing, held].concat());
    let findings = score(&listener.finish(seconds_at(breathing.len() + held.len())));
    let margin_db = findings
        .acoustics
        .filter(|_| findings.breaths >= 2)
        .map(|acoustics| acoustics.margin_db);
    let is_dead = |frame: &Frame| frame.fault.is_some_and(|fault| fault != Reason::Clipping);
    let (rest_db, breath_db) = (level_db(breathing, 0.03), level_db(breathing, 0.9));
    let late_hold = &held[held.len().saturating_sub(frames_in(3.0))..];
    let fading = share(breathing, |frame| {
        (FADE_DB.0..FADE_DB.1).contains(&(frame.level_db() - rest_db))
    });
    let jumps = breath_db - rest_db > 2.0 * FADE_DB.1
        && fading < LEAST_FADE_SHARE
        && share(breathing, |frame| frame.level_db() < rest_db + FADE_DB.0) > 0.15;
    let is_faint = margin_db.is_none_or(|margin_db| margin_db < LEAST_MARGIN_DB);
    let faults = [
        (Fix::NoSignal, share(breathing, is_dead) > 0.95),
        (
            Fix::Gating,
            share(quiet, is_dead).max(share(held, is_dead)) > 0.3 || jumps,
        ),
        (
            Fix::Clipping,
            share(breathing, |frame| frame.fault == Some(Reason::Clipping)) > CLIPPED_SHARE,
        ),
        (
            Fix::GainControl,
            level_db(quiet, 0.1).min(level_db(late_hold, 0.1)) > rest_db + PUMPING_DB,
        ),
        (Fix::Noise, is_faint && level_db(quiet, 0.5) > NOISY_DB),
        (Fix::Faint, is_faint),
        (
            Fix::NoPause,
            level_db(held, 0.9) > (breath_db - HOLD_DB).max(rest_db + PUMPING_DB),
        ),
        (Fix::Space, free_bytes < NEEDED_BYTES),
    ];
    let fix = faults
        .into_iter()
        .find(|fault| fault.1)
        .map(|fault| fault.0);
    CheckResult {
        fix,
        advice: fix.map_or_else(|| say!("check-ready"), |fix| about("fix", fix)),
        margin_db,
    }
}

#[cfg(test)]
mod tests {
    use nares_simulate::{Acoustics, Plan, Trouble};

    use super::*;
    use crate::timeline::Timeline;

    /// Eight seconds of quiet, 28 of breathing and eight held, after `process` has had each 10 ms.
    fn verdict(
        acoustics: Acoustics,
        free_bytes: u64,
        mut process: impl FnMut(&mut [f32], f32),
    ) -> Option<Fix> {
        let mut sound = Plan::calm(1, 44.0).breathe().sound(&acoustics).samples();
        for block in sound.chunks_mut(80) {
            process(
                block,
                (block.iter().map(|x| x * x).sum::<f32>() / 80.0).sqrt(),
            );
        }
        let mut timeline = Timeline::default();
        timeline.sound(&sound, 8_000).unwrap();
        let frames = timeline.take();
        judge(
            &Steps {
                quiet: &frames[20..160],
                breathing: &frames[180..720],
                held: &frames[750..],
            },
            free_bytes,
        )
        .fix
    }

    fn obedient() -> Acoustics {
        Acoustics {
            troubles: vec![(Trouble::Off, 0.0..8.0), (Trouble::Off, 36.0..44.0)],
            ..Acoustics::default()
        }
    }

    #[test]
    fn each_set_up_gets_its_one_fix() {
        let plain = |acoustics| verdict(acoustics, u64::MAX, |_, _| {});
        assert_eq!(plain(obedient()), None);
        assert_eq!(
            plain(Acoustics {
                margin_db: 70.0,
                ..obedient()
            }),
            None
        );
        assert_eq!(
            plain(Acoustics {
                margin_db: 22.0,
                ..obedient()
            }),
            None
        );
        assert_eq!(
            plain(Acoustics {
                level_db: 3.0,
                ..obedient()
            }),
            Some(Fix::Clipping)
        );
        assert_eq!(
            plain(Acoustics {
                level_db: -70.0,
                margin_db: 5.0,
                ..obedient()
            }),
            Some(Fix::Faint)
        );
        assert_eq!(
            plain(Acoustics {
                margin_db: 0.0,
                ..obedient()
            }),
            Some(Fix::Noise)
        );
        assert_eq!(plain(Acoustics::default()), Some(Fix::NoPause));
        assert_eq!(verdict(obedient(), 50 << 20, |_, _| {}), Some(Fix::Space));
        assert_eq!(
            verdict(obedient(), u64::MAX, |block, _| block.fill(0.0)),
            Some(Fix::NoSignal)
        );
    }

    #[test]
    fn a_gate_is_spotted_whether_it_closes_to_zero_or_not() {
        for closed in [0.0, 0.01] {
            let gate = |block: &mut [f32], rms: f32| {
                block
                    .iter_mut()
                    .for_each(|x| *x *= if rms < 0.0006 { closed } else { 1.0 })
            };
            assert_eq!(
                verdict(obedient(), u64::MAX, gate),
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
            block.iter_mut().for_each(|x| *x *= gain);
        };
        assert_eq!(
            verdict(obedient(), u64::MAX, control),
            Some(Fix::GainControl)
        );
    }
}
