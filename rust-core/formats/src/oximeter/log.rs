//! What an oximeter recorded, whatever file it came in.

use std::ops::{Range, RangeInclusive};

use jiff::civil::{DateTime, Time};

// Outside these ranges lie the values that stand for "no reading": 0, 127, 255, 511, 65535 and the like.
const SPO2_PCT: RangeInclusive<f32> = 20.0..=100.0;
const PULSE_BPM: Range<f32> = 15.0..255.0;
const MOTION: Range<f32> = 0.0..65535.0;
/// These are also real pulse rates, so they stand for "no reading" only where SpO2 is missing too. The second is
/// 65535 with a thousands mark.
const DOUBTFUL_PULSES_BPM: [f32; 2] = [127.0, 65.535];

/// One recording of an oximeter.
#[derive(Debug, Clone, PartialEq)]
pub struct Log {
    /// The local time of the first reading, if the file gives its date.
    pub start: Option<DateTime>,
    /// The clock time of the first reading, unless the file gives only elapsed times.
    pub time_of_day: Option<Time>,
    /// From the first reading to the end of the last one's interval.
    pub length_s: f64,
    /// In time order.
    pub readings: Vec<Reading>,
}

/// One row. A value is `None` where the oximeter had no reading.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reading {
    /// Seconds from the first reading.
    pub at_s: f64,
    /// Oxygen saturation.
    pub spo2_pct: Option<f32>,
    /// Pulse rate.
    pub pulse_bpm: Option<f32>,
    /// Movement, on the maker's own scale.
    pub motion: Option<f32>,
}

impl Reading {
    /// Drops the values that stand for "no reading".
    pub(super) fn without_sentinels(self) -> Self {
        let spo2_pct = self.spo2_pct.filter(|pct| SPO2_PCT.contains(pct));
        let pulse_bpm = self
            .pulse_bpm
            .filter(|bpm| PULSE_BPM.contains(bpm))
            .filter(|bpm| spo2_pct.is_some() || !DOUBTFUL_PULSES_BPM.contains(bpm));
        Self {
            at_s: self.at_s,
            spo2_pct,
            pulse_bpm,
            motion: self.motion.filter(|motion| MOTION.contains(motion)),
        }
    }
}
