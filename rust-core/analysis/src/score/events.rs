//! Apneas and hypopneas.

use std::ops::Range;

use super::excursion::{Excursion, STEP_HZ};
use super::{LONGEST_EVENT_S, SHORTEST_EVENT_S};
use crate::series::{around, mean, peak, rounded, runs};
use crate::{Event, EventKind};

/// An apnea runs from the end of one breath to the start of the next: while the swing is under this share of the baseline.
const APNEA_EDGE: f32 = 0.18;
/// For most of ten seconds it is down by 90 %.
const APNEA_DEPTH: f32 = 0.1;
const APNEA_CORE_S: f64 = 6.0;
/// Breathing must be seen within this long on both sides, as proof that the equipment was working.
const PROOF_S: usize = 3;
/// The breathing after a hypopnea is looked for within this long.
const RECOVERY_S: usize = 6;
/// In a slow breather, ten seconds can be a single shallow breath.
const LEAST_BREATHS: f32 = 2.0;

/// A reduction that holds an apnea is searched again, at this share of the rule's edge, for other events.
const PARTING: f32 = 0.6;
/// Healthy sleep has lone shallow dips, and disordered breathing comes in series. So a reduction that leaves more
/// than this share counts only with another event within this long.
const LONE_DEPTH: f64 = 0.5;
const SERIES_S: f64 = 120.0;

/// How deep a reduction must be, as shares of the baseline.
#[derive(Debug, Clone, Copy)]
pub struct HypopneaRule {
    /// The event lasts while the breathing is under this.
    edge: f32,
    /// Its mean is under this.
    depth: f32,
    /// The breathing after it is this many times its mean. It stands in for the arousal, and sets an event apart
    /// from the lasting change of level when the sleeper turns.
    recovery: f32,
    /// Whether a shallow one needs another event nearby.
    in_series: bool,
}

impl HypopneaRule {
    pub const STANDARD: Self = Self { edge: 0.8, depth: 0.7, recovery: 1.5, in_series: true };
    /// A desaturation is the proof here, so the flow need show only the fall.
    pub const BEFORE_OXYGEN: Self = Self { edge: 0.8, depth: 0.75, recovery: 1.0, in_series: false };
    pub const STRICT: Self = Self { edge: 0.6, depth: 0.5, ..Self::STANDARD };
    pub const LOOSE: Self = Self { edge: 0.85, depth: 0.75, recovery: 1.3, ..Self::STANDARD };

    /// The rule as it acts if the flow's true ratios are the measured ones to the power `1 / factor`.
    pub fn deepened(self, factor: f32) -> Self {
        Self {
            edge: self.edge.powf(factor),
            depth: self.depth.powf(factor),
            recovery: self.recovery.powf(factor),
            ..self
        }
    }
}

fn seconds(steps: usize) -> f64 {
    steps as f64 / STEP_HZ as f64
}

/// Whether a stretch has an event's length, with usable signal in it and on both sides.
fn is_scorable(excursion: &Excursion, run: &Range<usize>) -> bool {
    let proof = around(run.clone(), PROOF_S * STEP_HZ, excursion.usable.len());
    (SHORTEST_EVENT_S..=LONGEST_EVENT_S).contains(&seconds(run.len()))
        && proof.len() == run.len() + 2 * PROOF_S * STEP_HZ
        && excursion.usable[proof].iter().all(|&usable| usable)
}

fn event(kind: EventKind, run: Range<usize>, share_left: f32) -> Event {
    let drop_pct = Some(rounded(100.0 * (1.0 - share_left), 0));
    Event { drop_pct, ..Event::new(kind, seconds(run.start), seconds(run.end)) }
}

/// Stretches in which `size` stays under a share of the baseline, each with the baseline at its start.
fn reductions(excursion: &Excursion, size: &[f32], share: f32) -> Vec<(Range<usize>, f32)> {
    let found = runs(size.len(), |i| size[i] < share * excursion.baseline[i]);
    found.into_iter().map(|run| (run.clone(), excursion.baseline[run.start])).collect()
}

pub fn apneas(excursion: &Excursion) -> Vec<Event> {
    let found = reductions(excursion, &excursion.brief, APNEA_EDGE).into_iter().filter_map(|(run, baseline)| {
        let swings = &excursion.brief[run.clone()];
        let core = swings.iter().filter(|&&swing| swing < APNEA_DEPTH * baseline).count();
        (seconds(core) >= APNEA_CORE_S && is_scorable(excursion, &run))
            .then(|| event(EventKind::Apnea, run, (mean(swings) / baseline).min(APNEA_DEPTH)))
    });
    found.collect()
}

/// A reduction that holds one of the `apneas` is that apnea, and is not counted again.
pub fn hypopneas(excursion: &Excursion, apneas: &[Event], rule: HypopneaRule) -> Vec<Event> {
    let size = &excursion.breathing;
    let holds_apnea = |run: &Range<usize>| {
        let next = apneas.get(apneas.partition_point(|apnea| apnea.end_s <= seconds(run.start)));
        next.is_some_and(|apnea| apnea.start_s < seconds(run.end))
    };
    // Among large recovery breaths, the plain ones between two events can pass for reduced and join them.
    let part = |(run, baseline): (Range<usize>, f32)| {
        let deeper = runs(run.len(), |i| size[run.start + i] < PARTING * rule.edge * baseline);
        if holds_apnea(&run) {
            deeper.into_iter().map(|part| (run.start + part.start..run.start + part.end, baseline)).collect()
        } else {
            vec![(run, baseline)]
        }
    };
    let found = reductions(excursion, size, rule.edge).into_iter().flat_map(part).filter_map(|(run, baseline)| {
        let level = mean(&size[run.clone()]);
        let after = peak(&size[run.end..(run.end + RECOVERY_S * STEP_HZ).min(size.len())]);
        (is_scorable(excursion, &run)
            && !holds_apnea(&run)
            && seconds(run.len()) as f32 >= LEAST_BREATHS * excursion.period_s[run.start]
            && level < rule.depth * baseline
            && after > rule.recovery * level)
            .then(|| event(EventKind::Hypopnea, run, level / baseline))
    });
    let found: Vec<Event> = found.collect();
    let starts_near = |events: &[Event], at_s: f64| {
        let started_by = |time_s: f64| events.partition_point(|event| event.start_s < time_s);
        started_by(at_s + SERIES_S) - started_by(at_s - SERIES_S)
    };
    let counts = |event: &&Event| {
        !rule.in_series
            || event.drop_pct >= Some(100.0 * (1.0 - LONE_DEPTH))
            || starts_near(&found, event.start_s) + starts_near(apneas, event.start_s) > 1
    };
    found.iter().filter(counts).cloned().collect()
}
