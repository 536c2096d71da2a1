//! A sensor's samples, at any rate, averaged to a rate of our choosing.

/// Collects one signal. Gaps read as NaN.
#[derive(Debug, Clone)]
pub struct Signal {
    from_hz: f64,
    to_hz: f64,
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
            samples_taken: 0,
            last: 0.0,
            area: 0.0,
            values: Vec::new(),
        }
    }

    /// Takes the next samples.
    pub fn push(&mut self, samples: &[f32]) {
        let step = self.to_hz / self.from_hz;
        for &sample in samples {
            self.last = if sample.abs() < 1e15 {
                sample
            } else {
                self.last
            };
            let mut from = self.samples_taken as f64 * step;
            self.samples_taken += 1;
            let to = self.samples_taken as f64 * step;
            while (self.values.len() + 1) as f64 <= to + 1e-6 {
                let edge = (self.values.len() + 1) as f64;
                self.values
                    .push((self.area + f64::from(self.last) * (edge - from)) as f32);
                (self.area, from) = (0.0, edge);
            }
            self.area += f64::from(self.last) * (to - from);
        }
    }

    /// Moves on to a later time, over a gap in the recording.
    pub fn skip_to(&mut self, time_s: f64) {
        let (values, samples) = (
            (time_s * self.to_hz).round() as usize,
            (time_s * self.from_hz).round() as u64,
        );
        if values > self.values.len() + 1 && samples > self.samples_taken {
            self.values.resize(values, f32::NAN);
            (self.samples_taken, self.area) = (samples, 0.0);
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
