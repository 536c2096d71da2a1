//! A sensor's samples, at any rate, averaged to a rate of our choosing.

/// A larger sample is no measurement, and the one before stands in for it, as for NaN.
const LARGEST_SAMPLE: f32 = 1e15;
/// A sample that ends this close to the end of a value completes it, whatever the rounding.
const SLACK: f64 = 1e-6;

/// Collects one signal. Gaps read as NaN.
#[derive(Debug, Clone)]
pub struct Signal {
    from_hz: f64,
    to_hz: f64,
    is_root: bool,
    samples_taken: u64,
    last: f32,
    /// The integral over the part of the next value that has arrived.
    area: f64,
    values: Vec<f32>,
}

impl Signal {
    /// A rate under one sample a minute is taken as that.
    pub fn new(from_hz: f64, to_hz: usize) -> Self {
        Self {
            from_hz: from_hz.max(1.0 / 60.0),
            to_hz: to_hz as f64,
            is_root: false,
            samples_taken: 0,
            last: 0.0,
            area: 0.0,
            values: Vec::new(),
        }
    }

    /// For a recorder that stores the signed root of a pressure. The values are that pressure, since each sample is
    /// squared before it is averaged.
    pub fn of_root(from_hz: f64, to_hz: usize) -> Self {
        Self {
            is_root: true,
            ..Self::new(from_hz, to_hz)
        }
    }

    /// Takes the next samples.
    pub fn push(&mut self, samples: &[f32]) {
        let step = self.to_hz / self.from_hz;
        for &sample in samples {
            let sample = if self.is_root {
                sample * sample.abs()
            } else {
                sample
            };
            if sample.abs() < LARGEST_SAMPLE {
                self.last = sample;
            }
            let level = f64::from(self.last);

            // The sample lasts from one place to another, counted in values.
            let mut from = self.samples_taken as f64 * step;
            self.samples_taken += 1;
            let to = self.samples_taken as f64 * step;
            while self.next_edge() <= to + SLACK {
                let edge = self.next_edge();
                self.values.push((self.area + level * (edge - from)) as f32);
                self.area = 0.0;
                from = edge;
            }
            self.area += level * (to - from);
        }
    }

    /// Where the value that is filling ends.
    fn next_edge(&self) -> f64 {
        (self.values.len() + 1) as f64
    }

    /// Moves on to a later time, over a gap in the recording.
    pub fn skip_to(&mut self, time_s: f64) {
        let values = (time_s * self.to_hz).round() as usize;
        let samples = (time_s * self.from_hz).round() as u64;
        if values > self.values.len() + 1 && samples > self.samples_taken {
            self.values.resize(values, f32::NAN);
            self.samples_taken = samples;
            self.area = 0.0;
        }
    }

    /// The length so far, gaps included.
    pub fn seconds(&self) -> f64 {
        self.samples_taken as f64 / self.from_hz
    }

    /// The values at the chosen rate.
    pub fn into_values(self) -> Vec<f32> {
        self.values
    }
}
