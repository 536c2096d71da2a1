//! Simulated nights, the ways into the analysis, and the measures of agreement.

use std::f64::consts::TAU;
use std::ops::Range;

use nares_analysis::*;
use nares_simulate::{Acoustics, Dip, FLOW_HZ, Night, Phone, Plan, Trouble};

/// Just long enough for a verdict.
pub const NIGHT_S: f64 = 14_700.0;
/// The shares of the flow that a night's events leave, in turn: two apneas and two hypopneas.
pub const MIXED: &[f32] = &[0.0, 0.0, 0.3, 0.4];

/// Twenty minutes with an event about every minute.
pub fn disturbed(seed: u64) -> Night {
    Plan::calm(seed, 1200.0)
        .with_dips(90.0, 1200.0, 55.0, MIXED)
        .breathe()
}

/// A night with events from 100 s to its end.
pub fn eventful(seed: u64, length_s: f64, per_hour: f64, left: &[f32]) -> Night {
    Plan::calm(seed, length_s)
        .with_dips(100.0, length_s, per_hour, left)
        .breathe()
}

/// A calm night but for these dips.
pub fn with_dips(seed: u64, length_s: f64, dips: impl IntoIterator<Item = Dip>) -> Night {
    let mut plan = Plan::calm(seed, length_s);
    plan.dips.extend(dips);
    plan.breathe()
}

pub fn dip(during_s: Range<f64>, left: f32) -> Dip {
    Dip {
        start_s: during_s.start,
        end_s: during_s.end,
        left,
    }
}

/// Breaths of four seconds whose size is exactly as given for each moment.
pub fn exact_flow(length_s: usize, size: impl Fn(f64) -> f32) -> Vec<f32> {
    let times_s = (0..length_s * FLOW_HZ).map(|i| i as f64 / FLOW_HZ as f64);
    times_s
        .map(|time_s| size(time_s) * (TAU * time_s / 4.0).sin() as f32)
        .collect()
}

/// A saturation of 96 %, but `low_pct` in the seconds that are low.
pub fn spo2_with_lows(length_s: usize, low_pct: f32, is_low: impl Fn(usize) -> bool) -> Vec<f32> {
    let reading = |second: usize| if is_low(second) { low_pct } else { 96.0 };
    (0..length_s).map(reading).collect()
}

pub fn troubled(troubles: impl IntoIterator<Item = (Trouble, Range<f64>)>) -> Acoustics {
    Acoustics {
        troubles: troubles.into_iter().collect(),
        ..Acoustics::default()
    }
}

/// As faint as at a phone that has headroom for snores.
pub fn sealed(troubles: impl IntoIterator<Item = (Trouble, Range<f64>)>) -> Acoustics {
    Acoustics {
        level_db: -48.0,
        expiration_louder_db: 4.0,
        ..troubled(troubles)
    }
}

pub fn frames_of(samples: &[f32], rate_hz: u32, pickup: Pickup) -> Vec<Frame> {
    let mut framer = Framer::new(rate_hz, pickup).unwrap();
    let mut frames = Vec::new();
    framer.push(samples, &mut frames);
    framer.finish(&mut frames);
    frames
}

pub fn listen<Block: AsRef<[f32]>>(
    blocks: impl IntoIterator<Item = Block>,
    rate_hz: u32,
    pickup: Pickup,
) -> Airflow {
    let mut framer = Framer::new(rate_hz, pickup).unwrap();
    let mut listener = Listener::new(pickup);
    let mut frames = Vec::new();
    for block in blocks {
        framer.push(block.as_ref(), &mut frames);
        listener.push(&frames);
        frames.clear();
    }

    let recording_s = framer.seconds();
    framer.finish(&mut frames);
    listener.push(&frames);
    listener.finish(recording_s)
}

/// Through a cannula.
pub fn hear(night: &Night, acoustics: &Acoustics) -> Airflow {
    listen(night.sound(acoustics), acoustics.rate_hz, Pickup::Cannula)
}

pub fn hear_through(night: &Night, acoustics: &Acoustics, phone: &Phone) -> Airflow {
    let sound = night.sound_through(acoustics, phone);
    listen(sound, acoustics.rate_hz, Pickup::Cannula)
}

/// With a flow sensor.
pub fn measure(flow: &[f32]) -> Airflow {
    let (airflow, _) = Airflow::measured(signal(flow, FLOW_HZ as f64, FRAME_HZ), false);
    airflow
}

/// A simulated effort, as a belt gives it.
pub fn belt(effort: &[f32]) -> Vec<f32> {
    signal(effort, FLOW_HZ as f64, EFFORT_HZ).into_values()
}

pub fn signal(samples: &[f32], from_hz: f64, to_hz: usize) -> Signal {
    let mut signal = Signal::new(from_hz, to_hz);
    signal.push(samples);
    signal
}

pub fn truth(night: &Night) -> Vec<Event> {
    let event = |dip: &Dip| {
        let kind = if dip.left < 0.1 {
            EventKind::Apnea
        } else {
            EventKind::Hypopnea
        };
        Event::new(kind, dip.start_s, dip.end_s)
    };
    night.dips.iter().map(event).collect()
}

pub fn respiratory(airflow: &Airflow) -> Vec<Event> {
    let mut events = score(airflow).events;
    events.retain(Event::is_respiratory);
    events
}

/// The apneas and hypopneas, and then the candidates that did not count.
pub fn candidates(findings: &Findings) -> impl Iterator<Item = &Event> {
    let all = findings.events.iter().chain(&findings.uncounted);
    all.filter(|event| event.is_respiratory())
}

/// The largest loss first.
pub fn loss_reasons(findings: &Findings) -> Vec<Reason> {
    findings
        .losses_s()
        .into_iter()
        .map(|(reason, _)| reason)
        .collect()
}

/// Events pair when they are of one kind and share half of their joint length.
pub fn f1(expected: &[Event], found: &[Event]) -> f64 {
    assert!(!expected.is_empty());
    let pair = |a: &Event, b: &Event| {
        let shared_s = a.end_s.min(b.end_s) - a.start_s.max(b.start_s);
        let joint_s = a.end_s.max(b.end_s) - a.start_s.min(b.start_s);
        a.kind == b.kind && shared_s > 0.5 * joint_s
    };
    let is_found = |event: &&Event| found.iter().any(|other| pair(event, other));
    let pairs = expected.iter().filter(is_found).count();
    2.0 * pairs as f64 / (expected.len() + found.len()) as f64
}

/// `f1` of the events that are scored, against the true ones.
pub fn events_right(night: &Night, airflow: &Airflow) -> f64 {
    f1(&truth(night), &respiratory(airflow))
}

/// The same, whether each is called an apnea or a hypopnea.
pub fn events_found(night: &Night, airflow: &Airflow) -> f64 {
    let of_one_kind = |events: Vec<Event>| -> Vec<Event> {
        let plain = |event: &Event| Event::new(EventKind::Apnea, event.start_s, event.end_s);
        events.iter().map(plain).collect()
    };
    f1(
        &of_one_kind(truth(night)),
        &of_one_kind(respiratory(airflow)),
    )
}

/// The share of the strong flow whose sign the phases have right.
pub fn phases_right(night: &Night, airflow: &Airflow) -> f64 {
    let sample_at = |time_s: f64| (time_s * FLOW_HZ as f64) as usize;
    let mut signs = vec![0.0; night.flow.len()];
    for phase in &airflow.phases {
        let span = sample_at(phase.start_s)..sample_at(phase.end_s).min(signs.len());
        let sign = if phase.kind == Phase::Inspiration {
            1.0
        } else {
            -1.0
        };
        signs[span].fill(sign);
    }

    let strong = (0..signs.len()).filter(|&i| night.flow[i].abs() > 0.6);
    let right = strong.clone().filter(|&i| night.flow[i] * signs[i] > 0.0);
    right.count() as f64 / strong.count() as f64
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, within: f64) {
    assert!(
        (found - expected).abs() < within,
        "{found} is not within {within} of {expected}"
    );
}
