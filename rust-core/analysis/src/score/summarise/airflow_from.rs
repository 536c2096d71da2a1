//! How much of a cannula's night rests on the pressure wave, and how much on loudness.

use crate::math::rounded;
use crate::model::{AirflowFrom, Pickup, Source};

/// Earlier scorers never looked for a wave, so they could not miss one.
pub const FIRST_SCORER: u32 = 3;

/// Both lists have a flag a second.
pub fn figures(
    source: Source,
    from_wave: &[bool],
    usable_seconds: &[bool],
    monitoring_s: f64,
) -> Option<AirflowFrom> {
    if source != Source::Sound(Pickup::Cannula) {
        return None;
    }
    let seconds = from_wave.iter().zip(usable_seconds);
    let on_wave = seconds
        .filter(|&(&is_wave, &is_usable)| is_wave && is_usable)
        .count();
    let usable = usable_seconds
        .iter()
        .filter(|&&is_usable| is_usable)
        .count();
    // As a share, so that the two add up to the monitoring time, which is finer than a second.
    let wave_s = rounded(monitoring_s * on_wave as f64 / usable.max(1) as f64, 3);
    Some(AirflowFrom {
        wave_s,
        loudness_s: rounded(monitoring_s - wave_s, 3),
    })
}
