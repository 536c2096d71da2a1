//! The high-pass filters between the cannula and the samples: a microphone's vent, and a codec's.

use std::f64::consts::TAU;

/// The wave is worked on at this rate.
pub const WAVE_HZ: usize = 10;
/// All corners are undone to the same gain at this breathing rate, so that their results can stand side by side.
const BREATH_HZ: f64 = 0.25;
/// How far that breath turns from one value to the next, in radians.
const BREATH_TURN: f64 = TAU * BREATH_HZ / WAVE_HZ as f64;

/// First-order corners. Under a corner of a few hertz or more, a breath comes out as its own slope, wherever the
/// corner lies. So only their number matters, and the place of one that lies among the rates of breathing.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Corners {
    pub count: usize,
    pub lowest_hz: Option<f32>,
}

/// The last is the likeliest, and wins among equals.
pub const TRIED: [Corners; 10] = [
    Corners::new(3, None),
    Corners::new(3, Some(0.3)),
    Corners::new(1, Some(0.05)),
    Corners::new(1, Some(0.4)),
    Corners::new(1, None),
    Corners::new(2, Some(0.15)),
    Corners::new(2, Some(0.3)),
    Corners::new(2, Some(0.6)),
    Corners::new(2, Some(1.2)),
    Corners::new(2, None),
];

impl Corners {
    const fn new(count: usize, lowest_hz: Option<f32>) -> Self {
        Self { count, lowest_hz }
    }

    /// The wave as it would be if the lowest corner were a high one too.
    pub fn as_differences(self, wave: &[f32]) -> Vec<f64> {
        let kept = self
            .lowest_hz
            .map_or(0.0, |hz| (-TAU * f64::from(hz) / WAVE_HZ as f64).exp());
        let gain = (1.0 - 2.0 * kept * BREATH_TURN.cos() + kept * kept).sqrt();
        let at = |i: usize| f64::from(wave[i]) - kept * f64::from(wave[i.saturating_sub(1)]);
        (0..wave.len()).map(|i| at(i) / gain).collect()
    }

    /// The weights that give those differences from four values of the pressure in a row.
    pub fn taps(self) -> [f64; 4] {
        let taps = match self.count {
            1 => [-1.0, 1.0, 0.0, 0.0],
            2 => [1.0, -2.0, 1.0, 0.0],
            _ => [-1.0, 3.0, -3.0, 1.0],
        };
        taps.map(|tap| tap / BREATH_TURN.powi(self.count as i32))
    }
}
