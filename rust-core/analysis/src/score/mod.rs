//! The one scorer: airflow to breaths, events, index and verdict.

mod breaths;
mod cues;
mod events;
mod excursion;
mod flattening;
mod limitation;
mod losses;
mod model;
mod periodic;
mod sleep;
mod traces;
mod verdict;
mod weights;

use crate::math::{median, rounded};
use crate::model::{
    Airflow, Doubt, Event, EventKind, Findings, Inconclusive, Pickup, Rule, SHORTEST_EVENT_S,
    Severity, Source,
};
use crate::sensors::{oxygen, posture};
pub use cues::{Cue, Cues};
pub use events::evidence::Evidence;
use events::{breathing_cues, decide, evidence, mouth};
pub use flattening::{Inspiration, Outline};
pub use model::Weights;
use traces::Traces;
pub use verdict::{ADEQUATE_S, POSITIVE_REI};
pub use weights::FITTED;

/// The version of the scoring. It rises when the same traces would score differently.
pub const SCORER: u32 = 2;
/// With less monitoring time, one event would move the index by more than 12 an hour.
const LEAST_INDEX_S: f64 = 300.0;
const LONG_APNEA_S: f64 = 60.0;
/// Sound that lacks a phase in this share of its minutes is doubtful.
const ONE_PHASE_SHARE: f32 = 0.5;
/// Over less time than this, the sound is too little to tell a cannula from a snorer nearby.
const LEAST_JUDGED_S: f64 = 1800.0;

/// Scores a recording.
pub fn score(airflow: &Airflow) -> Findings {
    score_with(airflow, &FITTED)
}

/// Every candidate event of a recording, with its cues.
pub fn evidence(airflow: &Airflow) -> Vec<Evidence> {
    evidence::gather(&Traces::of(airflow), None)
}

/// Scores a recording with other weights than the fitted ones.
pub fn score_with(airflow: &Airflow, weights: &Weights) -> Findings {
    let traces = Traces::of(airflow);
    let mut findings = recording(&traces);
    let has_airflow = airflow.source.measures_airflow();
    let acoustics = airflow.acoustics.filter(|_| has_airflow);
    let unfit = acoustics
        .filter(|_| findings.monitoring_s >= LEAST_JUDGED_S)
        .as_ref()
        .and_then(verdict::unfit);
    findings.doubts = acoustics.as_ref().map(verdict::doubts).unwrap_or_default();
    let is_scored = has_airflow && unfit.is_none();
    let mut plain_range = None;
    if is_scored {
        plain_range = add_events(&mut findings, &traces, weights);
        add_patterns(&mut findings, &traces);
    }
    add_body(&mut findings, &traces, is_scored);
    findings.events.extend(airflow.sounds.iter().cloned());
    findings
        .events
        .sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
    if airflow.source == Source::Sound(Pickup::Cannula) && findings.monitoring_s > 0.0 {
        findings.snoring = Some(limitation::snoring(&findings.events, findings.monitoring_s));
    }
    findings.wheezing = crate::listen::wheezing(&findings);
    if unfit == Some(Inconclusive::NoCannula) {
        // What was counted were snores, and whose they are cannot be told.
        findings.breaths = 0;
        findings.breathing_rate_bpm = None;
        findings.someone_else_s = None;
        findings.snoring = None;
    }
    match verdict::judge(&findings, unfit, plain_range) {
        Ok(verdict) => {
            findings.verdict = verdict;
            findings.severity = findings.rei.map(Severity::of);
        }
        Err(reason) => findings.inconclusive_reason = Some(reason),
    }
    findings
}

/// What any recording gives.
fn recording(traces: &Traces) -> Findings {
    let airflow = traces.airflow;
    let monitoring_s = rounded(traces.monitoring_s(), 3);
    let counted_bpm =
        median(breaths::periods_s(&traces.breaths)).map(|period_s| rounded(60.0 / period_s, 1));
    let breaths_at = |rate_bpm: f64| (rate_bpm * monitoring_s / 60.0).round() as u32;
    Findings {
        scorer: SCORER,
        source: airflow.source,
        recording_s: rounded(airflow.recording_s, 3),
        monitoring_s,
        breaths: airflow
            .breathing_rate_bpm
            .map_or(traces.breaths.len() as u32, breaths_at),
        breathing_rate_bpm: airflow.breathing_rate_bpm.or(counted_bpm),
        acoustics: airflow.acoustics,
        sleepers: airflow.room.as_ref().map(|room| room.sleepers.len() as u32),
        room: airflow.room.clone(),
        someone_else_s: airflow.someone_else_s,
        unusable: traces.unusable.clone(),
        ..Findings::default()
    }
}

fn per_hour(count: usize, length_s: f64) -> Option<f64> {
    (length_s >= LEAST_INDEX_S).then(|| rounded(count as f64 * 3600.0 / length_s, 1))
}

/// Adds the apneas, the hypopneas and the indices. Gives the range as it would be without any doubt.
fn add_events(findings: &mut Findings, traces: &Traces, weights: &Weights) -> Option<[f64; 2]> {
    let mouth = mouth::Spells::find(&traces.excursion, &traces.breaths);
    let evidence = evidence::gather(traces, mouth.as_ref());
    let weighed = evidence::weigh(
        &evidence,
        weights,
        traces.airflow.body.sensors.effort_from_pleth,
    );
    let monitoring_s = findings.monitoring_s;
    // Gain control can fill a dip completely, and then only the noise that it turns up gives the dip away.
    let pumped_s = findings
        .acoustics
        .and_then(|acoustics| acoustics.pumped_s)
        .unwrap_or(0.0);
    let range = |doubts: &[Doubt]| {
        let hidden = if doubts.contains(&Doubt::GainControl) {
            (pumped_s / SHORTEST_EVENT_S) as usize
        } else {
            0
        };
        let [low, high] = decide::range(&weighed.odds, doubts);
        // A lenient scorer finds a cause for every dip, whatever the cannula shows.
        let high = (high + hidden).max(traces.monitored_dips());
        Some([per_hour(low, monitoring_s)?, per_hour(high, monitoring_s)?])
    };
    findings.mouth_breathing_s = mouth.map(|spells| spells.total_s.round());
    let misses_a_phase = findings.acoustics.is_some()
        && breathing_cues::one_phase_share(&traces.airflow.flow) >= ONE_PHASE_SHARE;
    findings
        .doubts
        .extend(misses_a_phase.then_some(Doubt::OnePhase));
    findings
        .doubts
        .extend(findings.mouth_breathing_s.map(|_| Doubt::MouthBreathing));
    findings.rei = per_hour(weighed.counted.len(), monitoring_s);
    findings.rei_range = range(&findings.doubts);
    findings.rei_3pct = per_hour(
        evidence::count_by_aasm(&evidence, 3.0),
        traces.with_oxygen_s(),
    );
    findings.rei_4pct = per_hour(
        evidence::count_by_aasm(&evidence, 4.0),
        traces.with_oxygen_s(),
    );
    findings.hypopnea_rule = Some(if traces.spo2_pct.is_empty() {
        Rule::FlowOnly
    } else {
        Rule::Desaturation
    });
    let apneas = weighed
        .counted
        .iter()
        .filter(|event| event.kind == EventKind::Apnea);
    let lengths_s: Vec<f64> = apneas.map(Event::length_s).collect();
    findings.long_apneas = lengths_s
        .iter()
        .filter(|&&length_s| length_s >= LONG_APNEA_S)
        .count() as u32;
    findings.longest_apnea_s = lengths_s
        .into_iter()
        .reduce(f64::max)
        .map(|length_s| rounded(length_s, 1));
    findings.long_silences = losses::long_silences(&traces.unusable, findings.recording_s);
    let plain_range = range(&[]);
    findings.events = weighed.counted;
    findings.uncounted = weighed.uncounted;
    plain_range
}

/// Adds what the breathing shows beyond its apneas and hypopneas, which are the events so far.
fn add_patterns(findings: &mut Findings, traces: &Traces) {
    let monitoring_s = findings.monitoring_s;
    findings.stages = sleep::stages(&traces.breaths, &findings.events, findings.recording_s);
    findings.estimated_sleep_s =
        sleep::asleep_s(&findings.stages).map(|asleep_s| asleep_s.min(monitoring_s));
    let (limitation, runs) = limitation::flow_limitation(traces, monitoring_s);
    findings.flow_limitation = (monitoring_s > 0.0).then_some(limitation);
    let periodic = periodic::cheyne_stokes(traces, &findings.events);
    findings.cheyne_stokes = periodic.figures(monitoring_s);
    findings.events.extend(runs);
    findings.events.extend(periodic.periods);
}

/// Adds what the other sensors show.
fn add_body(findings: &mut Findings, traces: &Traces, is_scored: bool) {
    let body = &traces.airflow.body;
    let events: Vec<&Event> = findings
        .events
        .iter()
        .filter(|event| event.is_respiratory())
        .collect();
    let events_in_step = (is_scored && body.has_oxygen_in_step()).then_some(&events[..]);
    findings.oximetry = oxygen::figures(body, &traces.dips, events_in_step);
    findings.positions = posture::figures(body, &events, &traces.usable);
    findings.pulse = oxygen::pulse(body);
    findings.sensors = body.sensors;
    findings.has_effort = body.efforts().next().is_some();
    findings
        .events
        .extend(traces.dips.iter().map(oxygen::Dip::event));
}
