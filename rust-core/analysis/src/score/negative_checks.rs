//! What a low index must still pass before it clears anyone.

use super::index::Ranges;
use super::verdict::POSITIVE_REI;
use crate::math::rounded;
use crate::model::Doubt;

/// Breathing must be proved for this share of the monitoring time.
const LEAST_PROVEN_SHARE: f64 = 0.5;

/// Time without proof may hold only the room, which has no events and thins the index out.
pub fn by_proof(ranges: &mut Ranges, proven_share: Option<f64>) -> Option<Doubt> {
    let share = proven_share?;
    let [low, high] = ranges.stated.as_mut()?;
    if *low >= POSITIVE_REI {
        return None;
    }
    let undiluted = rounded(*high / share.max(LEAST_PROVEN_SHARE), 1);
    let tips_the_verdict = *high < POSITIVE_REI && undiluted >= POSITIVE_REI;
    (share < LEAST_PROVEN_SHARE || tips_the_verdict).then(|| {
        *high = undiluted;
        Doubt::Unproven
    })
}

/// No phone's wave has been tried, so the loudness alone must show as few events. `by_loudness` gives its range.
pub fn by_loudness(
    ranges: &mut Ranges,
    by_loudness: impl FnOnce() -> Option<[f64; 2]>,
) -> Option<Doubt> {
    let [_, high] = ranges
        .stated
        .as_mut()
        .filter(|[_, high]| *high < POSITIVE_REI)?;
    let [_, loudness_high] = by_loudness().filter(|&[_, high]| high >= POSITIVE_REI)?;
    *high = loudness_high;
    Some(Doubt::WaveAlone)
}
