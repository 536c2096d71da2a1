//! Lowers the sample rate by a whole factor, so that all later work is done once, near 8 kHz.

use std::f32::consts::PI;

/// Taps on each side of the centre, per unit of the factor. Short, because loudness forgives a soft band edge.
const HALF_TAPS: usize = 4;
/// Outputs computed side by side. A fixed group keeps the sums independent of how the input was cut.
const LANES: usize = 32;

/// The lowest rate that still holds the top band.
const WORKING_HZ: u32 = 8_000;

/// Brings sound down to the rate that the analysis works at: 8 kHz or a little over, or its own rate if that is less.
#[derive(Clone)]
pub struct Decimator {
    rate_hz: f64,
    factor: usize,
    /// For each tap that is not zero: its branch, its offset in that branch, and its weight.
    taps: Vec<(usize, usize, f32)>,
    /// Input not yet used up.
    pending: Vec<f32>,
    /// The input dealt out into `factor` branches, so that each tap reads consecutive values.
    branches: Vec<f32>,
}

impl Decimator {
    /// For sound at this rate.
    pub fn for_rate(source_hz: u32) -> Self {
        let factor = (source_hz / WORKING_HZ).max(1) as usize;
        let centre = HALF_TAPS * factor;
        let weight = |i: usize| {
            let x = PI * (i as f32 - centre as f32) / factor as f32;
            if i == centre {
                1.0
            } else {
                x.sin() / x * (0.54 + 0.46 * (x / HALF_TAPS as f32).cos())
            }
        };
        let sum: f32 = (0..2 * centre).map(weight).sum();
        let taps = (0..2 * centre).filter(|&i| i == centre || i % factor != 0);
        let taps = taps
            .map(|i| (i % factor, i / factor, weight(i) / sum))
            .collect();
        Self {
            rate_hz: f64::from(source_hz) / factor as f64,
            factor,
            taps,
            pending: vec![0.0; centre],
            branches: Vec::new(),
        }
    }

    /// The rate of the output.
    pub fn rate_hz(&self) -> f64 {
        self.rate_hz
    }

    pub(crate) fn factor(&self) -> usize {
        self.factor
    }

    /// Input samples that must follow a sample before its output appears.
    pub(crate) fn delay(&self) -> usize {
        (HALF_TAPS + LANES) * self.factor
    }

    /// Appends to `out`. Output `n` is centred on input `n * factor`.
    pub fn push(&mut self, samples: &[f32], out: &mut Vec<f32>) {
        self.pending.extend_from_slice(samples);
        let count =
            (self.pending.len() / self.factor).saturating_sub(2 * HALF_TAPS) / LANES * LANES;
        if count == 0 {
            return;
        }
        let len = count + 2 * HALF_TAPS;
        self.branches.resize(len * self.factor, 0.0);
        filter(
            &self.pending,
            &mut self.branches,
            self.factor,
            &self.taps,
            out,
        );
        self.pending.drain(..count * self.factor);
    }
}

#[inline(always)]
fn deal(input: &[f32], branches: &mut [f32], factor: usize) {
    for (b, branch) in branches
        .chunks_exact_mut(branches.len() / factor)
        .enumerate()
    {
        branch
            .iter_mut()
            .zip(input.chunks_exact(factor))
            .for_each(|(to, from)| *to = from[b]);
    }
}

#[multiversion::multiversion(targets("x86_64+avx2"))]
fn filter(
    input: &[f32],
    branches: &mut [f32],
    factor: usize,
    taps: &[(usize, usize, f32)],
    out: &mut Vec<f32>,
) {
    let len = branches.len() / factor;
    match factor {
        2 => {
            let (even, odd) = branches.split_at_mut(len);
            for ((even, odd), &[a, b]) in even.iter_mut().zip(odd).zip(input.as_chunks().0) {
                (*even, *odd) = (a, b);
            }
        }
        _ => deal(input, branches, factor),
    }
    for at in (0..len - 2 * HALF_TAPS).step_by(LANES) {
        let mut sums = [0.0; LANES];
        for &(branch, offset, weight) in taps {
            let Some(values) = branches[branch * len + at + offset..].first_chunk::<LANES>() else {
                continue;
            };
            (0..LANES).for_each(|i| sums[i] += weight * values[i]);
        }
        out.extend_from_slice(&sums);
    }
}
