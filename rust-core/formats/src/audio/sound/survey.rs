//! What the channels have lately held: how they agree, and whether each rises and falls as breathing does.

use std::collections::VecDeque;

use crate::audio::channels::Planes;

/// Steps between samples at about this rate leave out offsets and hum, keep breath, and cost little.
const STEP_RATE_HZ: u32 = 3700;
/// A level is of about a tenth of a second.
const STEPS_PER_LEVEL: usize = 400;
/// Half a minute, which holds several breaths.
const MOST_LEVELS: usize = 300;
/// Two breaths.
const FEWEST_LEVELS: usize = 80;
/// The sums fade by this much with each level, so that they tell of the last minute.
const FADING: f64 = 1.0 - 1.0 / 600.0;

/// The powers between which a channel spends all but a tenth of its time at either end.
#[derive(Clone, Copy)]
pub struct Spread {
    pub quiet: f64,
    pub loud: f64,
}

pub struct Survey {
    stride: usize,
    /// For each pair of channels, the sum of their products.
    products: Vec<Vec<f64>>,
    levels: Vec<VecDeque<f64>>,
}

impl Survey {
    pub fn new(channels: usize, rate_hz: u32) -> Self {
        Self {
            stride: (rate_hz / STEP_RATE_HZ).max(1) as usize,
            products: (1..=channels).map(|count| vec![0.0; count]).collect(),
            levels: vec![VecDeque::new(); channels],
        }
    }

    pub fn add(&mut self, planes: &Planes) {
        let steps: Planes = planes.iter().map(|plane| self.steps(plane)).collect();
        let count = steps.first().map_or(0, Vec::len);
        for start in (0..count).step_by(STEPS_PER_LEVEL) {
            let end = count.min(start + STEPS_PER_LEVEL);
            let stretch: Vec<&[f32]> = steps.iter().map(|steps| &steps[start..end]).collect();
            self.add_level(&stretch);
        }
    }

    fn steps(&self, plane: &[f32]) -> Vec<f32> {
        let pairs = plane.windows(self.stride + 1).step_by(self.stride);
        pairs.map(|pair| pair[self.stride] - pair[0]).collect()
    }

    fn add_level(&mut self, stretch: &[&[f32]]) {
        // A gap tells nothing, and one sample that is no number would spoil the sums for good.
        let powers: Vec<f64> = stretch.iter().map(|steps| product(steps, steps)).collect();
        if !powers.iter().sum::<f64>().is_normal() {
            return;
        }
        for (channel, steps) in stretch.iter().enumerate() {
            for (sum, other) in self.products[channel].iter_mut().zip(stretch) {
                *sum = *sum * FADING + product(steps, other);
            }
            let levels = &mut self.levels[channel];
            levels.push_back(powers[channel] / steps.len() as f64);
            if levels.len() > MOST_LEVELS {
                levels.pop_front();
            }
        }
    }

    pub fn power(&self, channel: usize) -> f64 {
        self.products[channel][channel]
    }

    /// From -1 to 1, and 0 if either is dead.
    pub fn correlation(&self, one: usize, other: usize) -> f64 {
        let scale = (self.power(one) * self.power(other)).sqrt();
        let product = self.products[one.max(other)][one.min(other)];
        if scale > 0.0 { product / scale } else { 0.0 }
    }

    /// `None` until enough has been heard.
    pub fn spread(&self, channel: usize) -> Option<Spread> {
        let mut levels = Vec::from(self.levels[channel].clone());
        if levels.len() < FEWEST_LEVELS {
            return None;
        }
        let tenth = levels.len() / 10;
        let last = levels.len() - 1;
        let mut ranked = |rank| *levels.select_nth_unstable_by(rank, f64::total_cmp).1;
        Some(Spread {
            quiet: ranked(tenth),
            loud: ranked(last - tenth),
        })
    }
}

fn product(one: &[f32], other: &[f32]) -> f64 {
    // Sums that do not wait for each other are done at once.
    const LANES: usize = 8;
    let mut sums = [0.0_f32; LANES];
    for (one, other) in one.chunks_exact(LANES).zip(other.chunks_exact(LANES)) {
        for lane in 0..LANES {
            sums[lane] += one[lane] * other[lane];
        }
    }
    sums.iter().sum::<f32>().into()
}
