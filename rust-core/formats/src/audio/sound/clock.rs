//! Telling a hole in the packets' times from the ways in which those are merely inexact.

/// Recorders that stamp packets as they arrive are up to this far out.
const JITTER_S: f64 = 0.2;
/// Matroska rounds its stamps to a millisecond.
const ROUNDING_S: f64 = 0.0015;
/// A sound card's clock and the system's differ by less than this share.
const MOST_DRIFT: f64 = 0.001;
/// Stamps that fall further behind the sound than this have been reset.
const RESET_S: f64 = 1.0;
/// A stream that begins with damage is taken to count from zero, unless its first stamp is later than this.
const LONGEST_LOST_START_S: f64 = 60.0;

/// A stretch of decoded sound, as the container times it.
pub struct Timed {
    pub start_s: Option<f64>,
    pub length_s: f64,
    pub next_start_s: Option<f64>,
    pub follows_damage: bool,
}

#[derive(Default)]
pub struct Clock {
    /// The stamp that sound would have if it followed without a hole.
    expected_s: Option<f64>,
}

impl Clock {
    /// Moves past the sound, and gives the length of the hole before it.
    pub fn hole_s(&mut self, sound: &Timed) -> f64 {
        let Some(start_s) = sound.start_s else {
            self.expected_s = self
                .expected_s
                .map(|expected_s| expected_s + sound.length_s);
            return 0.0;
        };
        let lost_start = sound.follows_damage && start_s <= LONGEST_LOST_START_S;
        let expected_s = self
            .expected_s
            .unwrap_or(if lost_start { 0.0 } else { start_s });
        let late_s = start_s - expected_s;
        let slack_s = if sound.follows_damage {
            ROUNDING_S
        } else {
            JITTER_S
        };

        let is_step = late_s > slack_s || late_s < -RESET_S;
        if is_step && !is_stray(sound, expected_s, late_s) {
            self.expected_s = Some(start_s + sound.length_s);
            return late_s.max(0.0);
        }
        let most_drift_s = MOST_DRIFT * sound.length_s;
        self.expected_s =
            Some(expected_s + sound.length_s + late_s.min(most_drift_s).max(-most_drift_s));
        0.0
    }
}

/// Whether the next stamp goes on as if this one had not stepped.
fn is_stray(sound: &Timed, expected_s: f64, late_s: f64) -> bool {
    sound.next_start_s.is_some_and(|next_start_s| {
        let next_late_s = next_start_s - expected_s - sound.length_s;
        next_late_s.abs() < late_s.abs() / 2.0
    })
}
