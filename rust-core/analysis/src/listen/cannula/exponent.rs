//! The power law between flow and loudness.
//!
//! Sound amplitude grows as flow to a power that differs from one cannula to the next. The night gives two
//! estimates. Only the right power keeps the air breathed in equal to the air breathed out as the breathing's
//! pattern changes. And too low a power leaves inspirations pointed, while too high a one squares them.

use crate::math::{around, mean, median, moving_mean, peak, smooth};
use crate::model::{FRAME_HZ, Phase, Span, frames_in};

/// The middle of the published range, used until the night shows better.
pub const NOMINAL: f32 = 1.9;
const PLAUSIBLE: (f32, f32) = (1.0, 3.3);
const TRIALS: usize = 25;

/// Shape is measured where the flow is over this share of its peak, clear of the noise.
const BODY: f32 = 0.3;
/// The mean of that part, as a share of the peak, in a normal rounded inspiration.
const ROUND_FULLNESS: f32 = 0.775;
/// The weights of the estimates against 1 for the nominal value. People's breaths differ in shape, so it says less.
const SHAPE_WEIGHT: f32 = 1.0;
const BALANCE_WEIGHT: f32 = 20.0;
/// An estimate has half its weight with this many breaths, or minutes.
const HALF_WEIGHT_BREATHS: f32 = 20.0;
const HALF_WEIGHT_MINUTES: f32 = 30.0;
/// Volumes are summed under a triangle twice this wide: long enough for the lungs to return to where they were.
const BALANCE_REACH_S: usize = 30;
/// Each balance is compared with this many on each side, five minutes' worth, since the phases' gains drift.
const DRIFT_NEIGHBOURS: usize = 10;
/// The least cost is found by a parabola through this many trials on each side of the best.
const FIT_TRIALS: usize = 4;
/// An imbalance (as a log ratio) beyond this is a mislabelled breath or a sigh through the mouth.
const LARGEST_IMBALANCE: f32 = 0.3;

fn trial(index: f32) -> f32 {
    PLAUSIBLE.0 * (PLAUSIBLE.1 / PLAUSIBLE.0).powf(index / (TRIALS - 1) as f32)
}

fn trials() -> impl Iterator<Item = f32> {
    (0..TRIALS).map(|index| trial(index as f32))
}

/// `flow` was made with the nominal exponent. Only the `clear` phases are measured.
/// Balance counts only as far as the phases are told apart, which `confidence` gives from 0 to 1.
pub fn estimate(flow: &[f32], clear: &[Span<Phase>], confidence: f32) -> f32 {
    let balance = by_balance(flow, clear)
        .map(|(exponent, weight)| (exponent, weight * (2.0 * confidence).min(1.0).powi(3)));
    let estimates = [by_shape(flow, clear), balance];
    let (sum, weight) = estimates
        .into_iter()
        .flatten()
        .fold((NOMINAL.ln(), 1.0), |(sum, total), (exponent, weight)| {
            (sum + weight * exponent.ln(), total + weight)
        });
    (sum / weight).exp()
}

fn frames(phase: &Span<Phase>) -> std::ops::Range<usize> {
    frames_in(phase.start_s)..frames_in(phase.end_s)
}

/// The exponent that rounds the inspirations, and its weight.
fn by_shape(flow: &[f32], clear: &[Span<Phase>]) -> Option<(f32, f32)> {
    let inspirations = clear
        .iter()
        .filter(|phase| phase.kind == Phase::Inspiration);
    let inspirations: Vec<&[f32]> = inspirations
        .filter_map(|phase| flow.get(frames(phase)))
        .collect();
    let shapes: Vec<Vec<f32>> = (inspirations.iter().step_by(inspirations.len() / 300 + 1))
        .map(|flow| {
            let top = peak(&moving_mean(flow, 2));
            flow.iter()
                .filter(|&&f| f > 0.0)
                .map(|f| (f / top).ln())
                .collect()
        })
        .collect();
    let fullness = |exponent: f32| {
        median(shapes.iter().filter_map(|shape| {
            let body: Vec<f32> = shape
                .iter()
                .map(|log| (log * NOMINAL / exponent).exp())
                .filter(|&f| f > BODY)
                .collect();
            (body.len() >= frames_in(0.5)).then(|| mean(&body))
        }))
    };
    fullness(NOMINAL)?;
    let exponent = trials().find(|&exponent| fullness(exponent) >= Some(ROUND_FULLNESS));
    let count = inspirations.len() as f32;
    Some((
        exponent.unwrap_or(PLAUSIBLE.1),
        SHAPE_WEIGHT * count / (count + HALF_WEIGHT_BREATHS),
    ))
}

/// The exponent that keeps each minute's volumes in balance best, and its weight.
fn by_balance(flow: &[f32], clear: &[Span<Phase>]) -> Option<(f32, f32)> {
    let seconds = flow.len() / FRAME_HZ;
    let mut heard = [vec![0.0; seconds + 1], vec![0.0; seconds + 1]];
    for phase in clear {
        frames(phase).for_each(|i| {
            heard[usize::from(phase.kind == Phase::Expiration)][(i / FRAME_HZ).min(seconds)] +=
                1.0 / FRAME_HZ as f32
        });
    }
    let heard = heard.map(|shares| smooth(&shares, BALANCE_REACH_S));
    // Both phases must be clear for a good part of the minute.
    let minutes: Vec<usize> = (0..seconds)
        .step_by(BALANCE_REACH_S)
        .filter(|&s| heard[0][s].min(heard[1][s]) > 0.15)
        .collect();
    if minutes.len() <= DRIFT_NEIGHBOURS {
        return None;
    }
    let mut costs = Vec::new();
    for exponent in trials() {
        let [inward, outward] =
            volumes(flow, NOMINAL / exponent).map(|volume| smooth(&volume, BALANCE_REACH_S));
        let balances: Vec<f32> = minutes
            .iter()
            .map(|&s| (inward[s] / outward[s]).ln())
            .collect();
        // A higher exponent shrinks every ratio, which must not pass for balance.
        let scale = (exponent / NOMINAL).powf(0.6);
        let imbalance = |i: usize| {
            let usual = median(
                balances[around(i..i + 1, DRIFT_NEIGHBOURS, balances.len())]
                    .iter()
                    .copied(),
            )
            .unwrap_or(0.0);
            (scale * (balances[i] - usual).abs()).min(LARGEST_IMBALANCE)
        };
        costs.push((0..balances.len()).map(imbalance).sum::<f32>());
    }
    let count = minutes.len() as f32 / 2.0;
    Some((
        trial(lowest_point(&costs)?),
        BALANCE_WEIGHT * count / (count + HALF_WEIGHT_MINUTES),
    ))
}

/// The air that went in and out in each second, once the flow is raised to a power.
fn volumes(flow: &[f32], power: f32) -> [Vec<f32>; 2] {
    let (mut inward, mut outward) = ([0.0; FRAME_HZ], [0.0; FRAME_HZ]);
    let each_second = flow.as_chunks::<FRAME_HZ>().0.iter().map(|second| {
        for i in 0..FRAME_HZ {
            let size = crate::math::pow(second[i].abs(), power);
            (inward[i], outward[i]) = if second[i] > 0.0 {
                (size, 0.0)
            } else {
                (0.0, size)
            };
        }
        (crate::math::total(&inward), crate::math::total(&outward))
    });
    let (inward, outward) = each_second.unzip();
    [inward, outward]
}

/// Where the least-squares parabola through the lowest costs has its minimum, unless that is out of their range.
fn lowest_point(costs: &[f32]) -> Option<f32> {
    let smoothed = moving_mean(costs, 1);
    let best = (0..costs.len()).min_by(|&a, &b| smoothed[a].total_cmp(&smoothed[b]))?;
    let near = around(best..best + 1, FIT_TRIALS, costs.len());
    let centre = (near.start + near.end - 1) as f32 / 2.0;
    let xs: Vec<f32> = near.clone().map(|i| i as f32 - centre).collect();
    let mean_square = mean(&xs.iter().map(|x| x * x).collect::<Vec<_>>());
    let coefficient = |basis: &dyn Fn(f32) -> f32| {
        let along: f32 = xs
            .iter()
            .zip(&costs[near.clone()])
            .map(|(&x, cost)| basis(x) * cost)
            .sum();
        along / xs.iter().map(|&x| basis(x).powi(2)).sum::<f32>()
    };
    let (slope, curvature) = (coefficient(&|x| x), coefficient(&|x| x * x - mean_square));
    Some(centre - slope / (2.0 * curvature))
        .filter(|at| curvature > 0.0 && (0.0..=(costs.len() - 1) as f32).contains(at))
}
