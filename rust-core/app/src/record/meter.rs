//! The level meter of the check and of the night.

use std::ops::Range;

use nares_analysis::Frame;

const METER_DB: Range<f32> = -90.0..-10.0;

/// A frame's level, from 0 to 1.
pub fn level(frame: &Frame) -> f32 {
    let share = (frame.level_db() - METER_DB.start) / (METER_DB.end - METER_DB.start);
    share.clamp(0.0, 1.0)
}
