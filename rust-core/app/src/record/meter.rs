//! The level meter of the check and of the night. It shows the height over the microphone's own noise, since a
//! phone's sources differ by 18 dB in how loud they give the same sound.

use nares_analysis::{FRAME_HZ, Frame, Reason};

/// A sound this far over the floor fills the meter.
const FULL_DB: f32 = 40.0;
/// The floor falls at once, and rises so slowly that a breath does not lift it.
const RISE_DB_PER_S: f32 = 0.5;

#[derive(Default)]
pub struct Meter {
    floor_db: Option<f32>,
}

impl Meter {
    /// How far the next frame stands over the floor.
    pub fn height_db(&mut self, frame: &Frame) -> f32 {
        // Zeros are no floor: all that came after them would look loud.
        if frame.fault.is_some_and(|fault| fault != Reason::Clipping) {
            return 0.0;
        }
        let level_db = frame.level_db();
        let risen_db = self.floor_db.unwrap_or(level_db) + RISE_DB_PER_S / FRAME_HZ as f32;
        let floor_db = risen_db.min(level_db);
        self.floor_db = Some(floor_db);
        level_db - floor_db
    }
}

/// A height as the meter shows it, from 0 to 1.
pub fn level(height_db: f32) -> f32 {
    (height_db / FULL_DB).clamp(0.0, 1.0)
}

#[cfg(test)]
mod tests {
    use nares_analysis::Pickup;
    use nares_simulate::{Acoustics, Plan, Trouble};

    use super::*;
    use nares_engine::Pipeline;

    /// The least and the most that the meter shows in the last ten of 30 seconds.
    fn swing(acoustics: &Acoustics) -> [f32; 2] {
        let sound = Plan::calm(1, 30.0).breathe().sound(acoustics).samples();
        let mut meter = Meter::default();
        let frames = Pipeline::new(Pickup::Cannula).sound(&sound, 8_000);
        let levels: Vec<f32> = frames
            .iter()
            .map(|frame| level(meter.height_db(frame)))
            .collect();
        let late = levels[20 * FRAME_HZ..].iter().copied();
        [late.clone().fold(1.0, f32::min), late.fold(0.0, f32::max)]
    }

    #[test]
    fn a_quiet_source_and_one_that_starts_with_zeros_move_the_meter_alike() {
        let usual = Acoustics::default();
        let quiet = Acoustics {
            level_db: usual.level_db - 18.0,
            ..Acoustics::default()
        };
        let late = Acoustics {
            troubles: vec![(Trouble::Muted, 0.0..3.0)],
            ..Acoustics::default()
        };
        let [_, usual_most] = swing(&usual);
        assert!(usual_most > 0.6, "{usual_most}");
        for acoustics in [quiet, late] {
            let [least, most] = swing(&acoustics);
            assert!(least < 0.1, "{least}");
            assert!((most - usual_most).abs() < 0.05, "{most}");
        }
    }
}
