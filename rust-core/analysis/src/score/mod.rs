//! The one scorer: airflow to breaths, events, index and verdict.

mod breaths;
mod confirm;
mod events;
mod excursion;
mod flattening;
mod limitation;
mod periodic;
mod sleep;

use crate::body::{oxygen, posture, typing};
use crate::series::{median, rounded, runs};
use crate::{Airflow, CheyneStokes, Findings, Inconclusive, Reason, Severity, Source, Stage, Verdict, frames_in};
use crate::{Event, Rule};
use events::HypopneaRule;
use excursion::Excursion;
pub use flattening::{Inspiration, Outline};

/// The usable time that a night needs for a verdict.
pub const ADEQUATE_S: f64 = 4.0 * 3600.0;
/// The screen is positive from this many events an hour.
pub const POSITIVE_REI: f64 = 15.0;
/// With less monitoring time, one event would move the index by more than 12 an hour.
const LEAST_INDEX_S: f64 = 300.0;
pub(crate) const SHORTEST_EVENT_S: f64 = 10.0;
/// Longer pauses are rare in sleep and common when a cannula slips out.
pub(crate) const LONGEST_EVENT_S: f64 = 120.0;
/// Good signal between two losses must be this long to hold a baseline and an event.
const SHORTEST_USABLE_S: f64 = 20.0;
/// The loudness exponent is taken as known within this factor, which widens the range of an index from sound.
const EXPONENT_DOUBT: f32 = 1.15;

/// Scores a recording.
pub fn score(airflow: &Airflow) -> Findings {
    let usable = airflow.usable();
    let lost_s: f64 = airflow.unusable.iter().map(|lost| lost.end_s - lost.start_s).sum();
    let slow = excursion::slow_flow(&airflow.flow);
    let breaths = breaths::find(&slow, &usable);
    let counted_bpm = median(breaths::periods_s(&breaths)).map(|period_s| rounded(60.0 / period_s, 1));
    let mut findings = Findings {
        source: airflow.source,
        recording_s: rounded(airflow.recording_s, 3),
        monitoring_s: rounded((airflow.recording_s - lost_s).max(0.0), 3),
        breaths: breaths.len() as u32,
        breathing_rate_bpm: airflow.breathing_rate_bpm.or(counted_bpm),
        acoustics: airflow.acoustics,
        sleepers: airflow.room.as_ref().map(|room| room.sleepers.len() as u32),
        room: airflow.room.clone(),
        someone_else_s: airflow.someone_else_s,
        unusable: airflow.unusable.clone(),
        ..Findings::default()
    };
    if let Some(rate_bpm) = airflow.breathing_rate_bpm {
        findings.breaths = (rate_bpm * findings.monitoring_s / 60.0).round() as u32;
    }
    let dips = oxygen::dips(&airflow.body.spo2_pct);
    if airflow.source.measures_airflow() {
        let excursion = Excursion::new(&slow, &usable, &breaths);
        add_events(&mut findings, airflow, &excursion, &dips);
        add_patterns(&mut findings, airflow, &excursion, &breaths);
    }
    add_body(&mut findings, airflow, &dips, &usable);
    findings.events.extend(airflow.sounds.iter().cloned());
    findings.events.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
    if airflow.source == Source::Sound(crate::Pickup::Cannula) && findings.monitoring_s > 0.0 {
        findings.snoring = Some(limitation::snoring(&findings.events, findings.monitoring_s));
    }
    findings.wheezing = crate::wheezes::wheezing(&findings);
    judge(&mut findings);
    findings
}

/// Adds the apneas, the hypopneas and the index.
fn add_events(findings: &mut Findings, airflow: &Airflow, excursion: &Excursion, dips: &[oxygen::Dip]) {
    let mut apneas = events::apneas(excursion);
    for apnea in &mut apneas {
        (apnea.apnea_type, apnea.confidence) = typing::of(apnea, airflow).unzip();
    }
    let by_flow = |rule: HypopneaRule| events::hypopneas(excursion, &apneas, rule);
    let (body, doubt) = (&airflow.body, if airflow.source == Source::Flow { 1.0 } else { EXPONENT_DOUBT });
    let mut rules =
        [HypopneaRule::STRICT.deepened(doubt), HypopneaRule::STANDARD, HypopneaRule::LOOSE.deepened(1.0 / doubt)]
            .map(by_flow);
    let (mut counts, monitoring_s) = (rules.each_ref().map(Vec::len), findings.monitoring_s);
    let index = |count: usize| {
        (monitoring_s >= LEAST_INDEX_S).then(|| rounded((apneas.len() + count) as f64 * 3600.0 / monitoring_s, 1))
    };
    if body.has_oxygen_in_step() {
        let reductions = by_flow(HypopneaRule::BEFORE_OXYGEN);
        let by_oxygen = |flow_only: &[Event], least_pct| {
            confirm::hypopneas(&reductions, flow_only, &apneas, &body.spo2_pct, dips, least_pct)
        };
        let (four, three) = (by_oxygen(&rules[0], 4.0), by_oxygen(&rules[1], 3.0));
        // The AASM's 3 % rule also counts an arousal, for which the flow-only rule's recovery breath stands in.
        let is_apart =
            |event: &&Event| !three.iter().any(|other| other.start_s < event.end_s && event.start_s < other.end_s);
        let aroused: Vec<&Event> = rules[1].iter().filter(is_apart).collect();
        let with_arousals = aroused.iter().copied().filter(|event| confirm::has_lesser_dip(event, &body.spo2_pct));
        let hypopneas: Vec<Event> = three.iter().chain(with_arousals).cloned().collect();
        counts = [four.len(), hypopneas.len(), three.len() + aroused.len()];
        (findings.rei_3pct, findings.rei_4pct) = (index(three.len()), index(four.len()));
        (rules[1], findings.hypopnea_rule) = (hypopneas, Some(Rule::Desaturation));
    }
    findings.hypopnea_rule.get_or_insert(Rule::FlowOnly);
    if let [Some(strict), Some(rei), Some(loose)] = counts.map(index) {
        (findings.rei, findings.rei_range) = (Some(rei), Some([strict.min(rei), loose.max(rei)]));
    }
    findings.events = [&apneas[..], &rules[1]].concat();
    findings.events.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
}

/// Adds what the other sensors show.
fn add_body(findings: &mut Findings, airflow: &Airflow, dips: &[oxygen::Dip], usable: &[bool]) {
    let (body, has_airflow) = (&airflow.body, airflow.source.measures_airflow());
    let events: Vec<&Event> = findings.events.iter().filter(|event| event.is_respiratory()).collect();
    findings.oximetry = oxygen::figures(body, dips, (has_airflow && body.has_oxygen_in_step()).then_some(&events));
    findings.positions =
        posture::figures(body, &events, &usable.iter().copied().step_by(crate::FRAME_HZ).collect::<Vec<_>>());
    (findings.pulse, findings.sensors, findings.has_effort) =
        (oxygen::pulse(body), body.sensors, !body.effort.is_empty());
    findings.events.extend(dips.iter().map(oxygen::Dip::event));
}

/// Adds what the breathing shows beyond its apneas and hypopneas, which are the events so far.
fn add_patterns(findings: &mut Findings, airflow: &Airflow, excursion: &Excursion, breaths: &[breaths::Breath]) {
    findings.stages = sleep::stages(breaths, &findings.events, findings.recording_s);
    let asleep =
        findings.stages.iter().filter(|stage| stage.kind != Stage::Wake).map(|stage| stage.end_s - stage.start_s);
    findings.estimated_sleep_s =
        (!findings.stages.is_empty()).then(|| asleep.sum::<f64>().min(findings.monitoring_s) + 0.0);
    let (limitation, runs) = limitation::flow_limitation(airflow, breaths.len(), findings.monitoring_s);
    findings.flow_limitation = (findings.monitoring_s > 0.0).then_some(limitation);
    let periods = periodic::cheyne_stokes(excursion);
    findings.cheyne_stokes =
        median(periods.iter().filter_map(|period| Some(period.cycle_s? as f32))).map(|cycle_s| CheyneStokes {
            periods: periods.len() as u32,
            share_pct: limitation::share_pct(periods.iter(), findings.monitoring_s),
            cycle_s: cycle_s.into(),
        });
    findings.events.extend(runs.into_iter().chain(periods));
}

fn judge(findings: &mut Findings) {
    match adequate_rei(findings) {
        Ok(rei) => {
            findings.verdict = if rei >= POSITIVE_REI { Verdict::Positive } else { Verdict::Negative };
            findings.severity = Some(Severity::of(rei));
        }
        Err(reason) => findings.inconclusive_reason = Some(reason),
    }
}

fn adequate_rei(findings: &Findings) -> Result<f64, Inconclusive> {
    if !findings.source.measures_airflow() {
        return Err(Inconclusive::NoAirflow);
    }
    if findings.recording_s < ADEQUATE_S {
        return Err(Inconclusive::TooShort);
    }
    let rei = findings.rei.filter(|_| findings.monitoring_s >= ADEQUATE_S).ok_or(Inconclusive::TooLittleUsable)?;
    // A noise gate turns every apnea into zeros, and a loud gasp can clip: lost time may be where the events are.
    let hiding = findings
        .unusable
        .iter()
        .filter(|lost| (SHORTEST_EVENT_S..=LONGEST_EVENT_S).contains(&(lost.end_s - lost.start_s)));
    let at_worst = rei + hiding.count() as f64 * 3600.0 / findings.recording_s;
    if rei < POSITIVE_REI && at_worst >= POSITIVE_REI && at_worst - rei >= 5.0 {
        Err(Inconclusive::Fragmented)
    } else {
        Ok(rei)
    }
}

/// Gives up scraps of good signal between two losses.
pub(crate) fn lose_slivers(lost: &mut [Option<Reason>]) {
    for run in runs(lost.len(), |i| lost[i].is_none()) {
        if run.len() < frames_in(SHORTEST_USABLE_S) && run.start > 0 && run.end < lost.len() {
            let reason = lost[run.start - 1];
            lost[run].fill(reason);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Unusable;

    fn judged(recording_h: f64, monitoring_h: f64, rei: f64, short_losses: usize) -> Findings {
        let mut findings = Findings {
            recording_s: recording_h * 3600.0,
            monitoring_s: monitoring_h * 3600.0,
            rei: Some(rei),
            unusable: vec![Unusable { reason: Reason::NoSignal, start_s: 0.0, end_s: 20.0 }; short_losses],
            ..Findings::default()
        };
        judge(&mut findings);
        findings
    }

    #[test]
    fn verdicts_and_bands_turn_at_their_limits() {
        for (rei, verdict, severity) in [
            (4.9, Verdict::Negative, Severity::Normal),
            (5.0, Verdict::Negative, Severity::Mild),
            (14.9, Verdict::Negative, Severity::Mild),
            (15.0, Verdict::Positive, Severity::Moderate),
            (29.9, Verdict::Positive, Severity::Moderate),
            (30.0, Verdict::Positive, Severity::Severe),
        ] {
            let findings = judged(4.0, 4.0, rei, 0);
            assert_eq!((findings.verdict, findings.severity), (verdict, Some(severity)));
        }
    }

    #[test]
    fn an_inadequate_night_has_a_reason_and_no_band() {
        for (findings, reason) in [
            (judged(3.99, 3.99, 60.0, 0), Inconclusive::TooShort),
            (judged(8.0, 3.99, 1.0, 0), Inconclusive::TooLittleUsable),
            (judged(8.0, 7.0, 2.0, 160), Inconclusive::Fragmented),
        ] {
            assert_eq!((findings.verdict, findings.severity), (Verdict::Inconclusive, None));
            assert_eq!(findings.inconclusive_reason, Some(reason));
        }
    }
}
