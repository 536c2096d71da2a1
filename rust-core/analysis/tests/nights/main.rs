//! The analysis as a whole, on simulated nights.
#![allow(clippy::unwrap_used)]

mod body;
mod edges;
mod events;
mod explaining;
mod patterns;
mod properties;
mod quality;
mod verdicts;
mod wheezes;

use nares_analysis::*;
use nares_simulate::{Acoustics, FLOW_HZ, Night, Plan};

const MIXED: &[f32] = &[0.0, 0.0, 0.3, 0.4];

/// Twenty minutes with an event about every minute.
fn disturbed(seed: u64) -> Night {
    Plan::calm(seed, 1200.0)
        .with_dips(90.0, 1200.0, 55.0, MIXED)
        .breathe()
}

fn listen<Block: AsRef<[f32]>>(
    blocks: impl Iterator<Item = Block>,
    rate_hz: u32,
    pickup: Pickup,
) -> Airflow {
    let (mut framer, mut listener, mut frames) = (
        Framer::new(rate_hz, pickup).unwrap(),
        Listener::new(pickup),
        Vec::new(),
    );
    for block in blocks {
        framer.push(block.as_ref(), &mut frames);
        listener.push(&std::mem::take(&mut frames));
    }
    let recording_s = framer.seconds();
    framer.finish(&mut frames);
    listener.push(&frames);
    listener.finish(recording_s)
}

fn hear(night: &Night, acoustics: &Acoustics) -> Airflow {
    listen(night.sound(acoustics), acoustics.rate_hz, Pickup::Cannula)
}

fn measure(flow: &[f32]) -> Airflow {
    Airflow::measured(signal(flow, FLOW_HZ as f64, FRAME_HZ), false).0
}

fn signal(samples: &[f32], from_hz: f64, to_hz: usize) -> Signal {
    let mut signal = Signal::new(from_hz, to_hz);
    signal.push(samples);
    signal
}

/// Breaths of four seconds whose size is exactly as given for each moment.
fn exact_flow(length_s: usize, size: impl Fn(f64) -> f32) -> Vec<f32> {
    let at = |time_s: f64| size(time_s) * (std::f64::consts::TAU * time_s / 4.0).sin() as f32;
    (0..length_s * FLOW_HZ)
        .map(|i| at(i as f64 / FLOW_HZ as f64))
        .collect()
}

fn truth(night: &Night) -> Vec<Event> {
    let kind = |left: f32| {
        if left < 0.1 {
            EventKind::Apnea
        } else {
            EventKind::Hypopnea
        }
    };
    night
        .dips
        .iter()
        .map(|dip| Event::new(kind(dip.left), dip.start_s, dip.end_s))
        .collect()
}

fn respiratory(airflow: &Airflow) -> Vec<Event> {
    score(airflow)
        .events
        .into_iter()
        .filter(Event::is_respiratory)
        .collect()
}

/// Events pair when they are of one kind and share half of their joint length.
fn f1(expected: &[Event], found: &[Event]) -> f64 {
    assert!(!expected.is_empty());
    let pair = |a: &Event, b: &Event| {
        let shared_s = a.end_s.min(b.end_s) - a.start_s.max(b.start_s);
        a.kind == b.kind && shared_s > 0.5 * (a.end_s.max(b.end_s) - a.start_s.min(b.start_s))
    };
    let pairs = expected
        .iter()
        .filter(|a| found.iter().any(|b| pair(a, b)))
        .count();
    2.0 * pairs as f64 / (expected.len() + found.len()) as f64
}
