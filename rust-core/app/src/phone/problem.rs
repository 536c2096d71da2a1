//! Gathers a problem report.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use nares_analysis::{Findings, Reason, frames_in, seconds_at};

use super::context::Context;
use crate::model::problem::{Gap, Levels, NightTrouble, PROBLEM_FORMAT, ProblemReport, WaveUse};
use crate::model::{Night, Origin, Result};
use crate::words::name_of;

const LEVEL_FRAMES: usize = frames_in(300.0);
/// These are the phone's doing. A cannula that is out or a weak breath would tell of the sleeper.
const PHONE_FAULTS: [Reason; 6] = [
    Reason::NoSignal,
    Reason::Clipping,
    Reason::Noise,
    Reason::Overrun,
    Reason::DeviceLost,
    Reason::Interruption,
];

pub fn report(flac: Option<&[u8]>, context: &Context) -> Result<ProblemReport> {
    let sources = &context.sources;
    let placement = context.app.placement(&context.phone).ok();
    Ok(ProblemReport {
        format: PROBLEM_FORMAT,
        software: format!("Nares {}", env!("CARGO_PKG_VERSION")),
        model: context.phone.model.clone(),
        system: context.system.clone(),
        source: sources.name(sources.present),
        input_devices: context.input_devices.iter().map(name_of).collect(),
        battery_restricted: context.is_battery_restricted,
        clip_mm: placement.map(|placement| placement.from_centre_mm),
        checks: sources.last_checks(&context.app)?,
        night: last_recorded(context)?.as_ref().map(trouble),
        sound: flac.map(|flac| BASE64.encode(flac)),
    })
}

/// The present person's, since nobody can consent for another.
fn last_recorded(context: &Context) -> Result<Option<Night>> {
    let entries = context.app.nights_of(context.app.person()?.id)?;
    let last = entries.iter().rfind(|entry| entry.origin.is_recorded());
    // A night that cannot be read may be the very problem.
    Ok(last.and_then(|entry| context.app.night(entry.id).ok()))
}

fn trouble(night: &Night) -> NightTrouble {
    let findings = &night.findings;
    let losses = findings.unusable.iter();
    let gaps = losses
        .filter(|lost| PHONE_FAULTS.contains(&lost.reason))
        .map(|lost| Gap {
            start_s: lost.start_s,
            end_s: lost.end_s,
            reason: lost.reason,
        });
    let stretches = night.airflow.loudness_db.chunks(LEVEL_FRAMES).enumerate();
    NightTrouble {
        source: findings.source,
        was_cut_off: night.origin == Origin::Interrupted,
        length_s: findings.recording_s,
        margin_db: findings.acoustics.map(|acoustics| acoustics.margin_db),
        wave: wave_use(findings),
        gaps: gaps.collect(),
        levels: stretches
            .map(|(number, stretch)| levels(number, stretch))
            .collect(),
    }
}

fn wave_use(findings: &Findings) -> Option<WaveUse> {
    let (from, acoustics) = findings.airflow_from.zip(findings.acoustics)?;
    let heard_s = from.wave_s + from.loudness_s;
    (heard_s > 0.0).then(|| WaveUse {
        share_pct: (100.0 * from.wave_s / heard_s).round(),
        corners: acoustics.wave_corners,
        corner_hz: acoustics.wave_corner_hz,
        is_inverted: acoustics.wave_inverted,
    })
}

fn levels(number: usize, levels_db: &[f32]) -> Levels {
    let mut sorted = levels_db.to_vec();
    sorted.sort_by(f32::total_cmp);
    Levels {
        start_s: seconds_at(number * LEVEL_FRAMES),
        low_db: sorted[sorted.len() / 10].round(),
        high_db: sorted[sorted.len() * 9 / 10].round(),
    }
}
