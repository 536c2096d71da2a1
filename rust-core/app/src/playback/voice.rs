//! The sound of a stretch of the night: as recorded, or else made from its trace.

use std::ops::Range;

use nares_analysis::{Airflow, Event, FRAME_HZ};

use super::REEL_HZ;
use crate::store::Clip;

/// The value between two samples, by a cubic through the four nearest. Outside the samples it is zero.
pub fn between(samples: &[f32], position: f64) -> f32 {
    let (index, t) = (
        position.floor() as isize,
        (position - position.floor()) as f32,
    );
    let [a, b, c, d] = [-1, 0, 1, 2].map(|step| {
        usize::try_from(index + step)
            .ok()
            .and_then(|i| samples.get(i))
            .copied()
            .unwrap_or(0.0)
    });
    b + 0.5 * t * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)))
}

fn times_s(span_s: &Range<f64>) -> impl Iterator<Item = f64> {
    let step_s = 1.0 / f64::from(REEL_HZ);
    (0..((span_s.end - span_s.start) / step_s) as usize)
        .map(move |i| span_s.start + i as f64 * step_s)
}

/// The stretch from the kept clips, if they hold all of the event.
pub fn recorded(clips: &[Clip], event: &Event, span_s: &Range<f64>) -> Option<Vec<f32>> {
    let (mut sound, mut covered_s) = (vec![0.0; times_s(span_s).count()], event.start_s);
    for clip in clips
        .iter()
        .filter(|clip| clip.span_s.start < span_s.end && clip.span_s.end > span_s.start)
    {
        let Some(samples) = clip.samples() else {
            continue;
        };
        // The clip's own length gives its exact rate, which its header rounds.
        let rate_hz = samples.len() as f64 / (clip.span_s.end - clip.span_s.start);
        for (sample, at_s) in sound
            .iter_mut()
            .zip(times_s(span_s))
            .filter(|(_, at_s)| clip.span_s.contains(at_s))
        {
            *sample = between(&samples, (at_s - clip.span_s.start) * rate_hz);
        }
        covered_s = if clip.span_s.start <= covered_s + 0.01 {
            covered_s.max(clip.span_s.end)
        } else {
            covered_s
        };
    }
    (covered_s >= event.end_s).then_some(sound)
}

/// Noise as loud as the loudness trace, or for measured flow as its square. Expiration is the duller.
pub fn voiced(airflow: &Airflow, span_s: &Range<f64>) -> Vec<f32> {
    let (mut seed, mut noise, mut gain) = (1u32, 0.0, 0.0);
    let sample = |at_s: f64| {
        let frame = (at_s * FRAME_HZ as f64) as usize;
        let flow = airflow.flow.get(frame).copied().unwrap_or(0.0);
        let target = airflow
            .loudness_db
            .get(frame)
            .map_or(flow * flow, |level_db| 10f32.powf(level_db / 20.0));
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        noise +=
            if flow < 0.0 { 0.2 } else { 0.45 } * (seed as i32 as f32 / i32::MAX as f32 - noise);
        gain += 0.002 * (target - gain);
        gain * noise
    };
    times_s(span_s).map(sample).collect()
}
