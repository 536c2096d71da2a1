//! Runs the stages, and puts their results together as the findings.

use super::events::evidence::Evidence;
use super::events::{self, Events};
use super::index::{self, Index};
use super::limitation::Limitation;
use super::model::Weights;
use super::night::Night;
use super::traces::{breaths, losses};
use super::verdict::{self, ADEQUATE_S, Grounds, POSITIVE_REI};
use super::weights::FITTED;
use super::{
    airflow_from, clearing, doubts, flat_tops, limitation, old_traces, oximetry, periodic,
    positions, sleep, snoring, wheezing,
};
use crate::math::rounded;
use crate::model::{
    Airflow, CheyneStokes, Doubt, Event, Findings, FlowLimitation, Inconclusive, Pickup, Severity,
    Snoring, Source, Span, Stage, Verdict, sort_by_start,
};
use crate::sensors::Dip;

/// The version of the scoring. It rises when the same traces would score differently.
pub const SCORER: u32 = 3;

/// Scores a recording.
pub fn score(airflow: &Airflow) -> Findings {
    score_with(airflow, &FITTED)
}

/// Every candidate event of a recording, with its cues.
pub fn evidence(airflow: &Airflow) -> Vec<Evidence> {
    events::evidence::gather(&Night::of(airflow), None)
}

/// Scores a recording with other weights than the fitted ones.
pub fn score_with(airflow: &Airflow, weights: &Weights) -> Findings {
    let airflow = &old_traces::on_the_present_scale(airflow);
    let mut night = Night::of(airflow);
    let mut scored = if night.is_scored() {
        Scored::of(&night, weights)
    } else {
        Scored::nothing(&night)
    };
    let by_loudness = || score_with(&airflow.by_loudness()?, weights).rei_range;
    scored
        .doubts
        .extend(clearing::by_second_witness(&mut scored.index, by_loudness));

    // Only long pauses show that someone was there.
    let has_many_events = scored
        .index
        .range
        .is_some_and(|[low, _]| low >= POSITIVE_REI);
    if night.is_scored() && doubts::may_be_nobody(night.proven_share()) && !has_many_events {
        night.unfit = Some(Inconclusive::Unproven);
        scored = Scored::nothing(&night);
    }
    let verdict = judge(&night, &scored);
    assemble(night, scored, verdict)
}

/// What only a night with airflow gives.
#[derive(Default)]
struct Scored {
    events: Events,
    doubts: Vec<Doubt>,
    index: Index,
    long_silences: u32,
    stages: Vec<Span<Stage>>,
    flow_limitation: Option<FlowLimitation>,
    cheyne_stokes: Option<CheyneStokes>,
    /// The runs of flow limitation and the periods of Cheyne-Stokes breathing.
    patterns: Vec<Event>,
}

impl Scored {
    fn of(night: &Night, weights: &Weights) -> Self {
        let Night {
            flow,
            sound,
            body,
            traces,
            ..
        } = night;

        let events = events::find(night, weights);
        let stages = sleep::stages(
            &traces.breaths,
            &events.counted,
            &body.moving,
            night.recording_s,
        );
        let is_flattened = flat_tops::is_flattened(flow);
        let mut doubts = all_doubts(night, &events, &stages, is_flattened);
        let mut index = Index::of(night, &events, &stages, &doubts);
        if !doubts.contains(&Doubt::Unproven) {
            doubts.extend(clearing::by_proof(&mut index, night.proven_share()));
        }
        let limitation = if is_flattened {
            Limitation::default()
        } else {
            limitation::find(flow, sound, traces.breaths.len(), night.monitoring_s)
        };
        let periodic = periodic::cheyne_stokes(traces, body, &events.counted);

        Self {
            index,
            long_silences: losses::long_silences(&traces.unusable, night.recording_s),
            stages,
            flow_limitation: (night.monitoring_s > 0.0).then_some(limitation.figures),
            cheyne_stokes: periodic.figures(night.monitoring_s),
            patterns: [limitation.runs, periodic.periods].concat(),
            events,
            doubts,
        }
    }

    fn nothing(night: &Night) -> Self {
        Self {
            doubts: doubts::of_sound(night.flow.source, night.sound.acoustics),
            ..Self::default()
        }
    }
}

fn all_doubts(
    night: &Night,
    events: &Events,
    stages: &[Span<Stage>],
    is_flattened: bool,
) -> Vec<Doubt> {
    let acoustics = night.sound.acoustics;
    let has_oxygen = night.oxygen.monitored_s(&night.traces.usable_seconds) >= ADEQUATE_S;
    let mut doubts = doubts::of_sound(night.flow.source, acoustics);
    doubts.extend(doubts::of_breathing(
        acoustics.is_some(),
        night.traces.one_phase_share,
        events.mouth_breathing_s,
    ));
    doubts.extend(doubts::may_be_nobody(night.proven_share()).then_some(Doubt::Unproven));
    doubts.extend(doubts::of_hidden_events(
        &night.flow,
        acoustics,
        is_flattened,
        has_oxygen,
    ));
    doubts.extend(index::has_much_wake(night, stages).then_some(Doubt::MuchWake));
    doubts
}

/// The sleeper's own breaths and snores.
#[derive(Default)]
struct Breathing {
    breaths: u32,
    rate_bpm: Option<f64>,
    snoring: Option<Snoring>,
    someone_else_s: Option<f64>,
}

impl Breathing {
    fn of(night: &Night, all_events: &[Event]) -> Self {
        if matches!(
            night.unfit,
            Some(Inconclusive::NoCannula | Inconclusive::Unproven)
        ) {
            // What would be counted are sounds of the room, or snores whose owner cannot be told.
            return Self::default();
        }

        let heard_bpm = night.sound.breathing_rate_bpm;
        let found = &night.traces.breaths;
        let breaths = match heard_bpm {
            Some(rate_bpm) => (rate_bpm * night.monitoring_s / 60.0).round() as u32,
            None => found.len() as u32,
        };
        let counted_bpm =
            breaths::usual_period_s(found).map(|period_s| rounded(60.0 / period_s, 1));
        let hears_snores =
            night.flow.source == Source::Sound(Pickup::Cannula) && night.monitoring_s > 0.0;

        Self {
            breaths,
            rate_bpm: heard_bpm.or(counted_bpm),
            snoring: hears_snores
                .then(|| snoring::figures(all_events, night.flow.phases, night.monitoring_s)),
            someone_else_s: night.sound.someone_else_s,
        }
    }
}

fn judge(night: &Night, scored: &Scored) -> Result<Verdict, Inconclusive> {
    if let Some(reason) = night.unfit {
        return Err(reason);
    }
    verdict::judge(&Grounds {
        recording_s: night.recording_s,
        monitoring_s: night.monitoring_s,
        index: scored.index,
        doubts: &scored.doubts,
        unusable: &night.traces.unusable,
        long_silences: scored.long_silences,
    })
}

fn all_events(night: &Night, scored: &Scored) -> Vec<Event> {
    let mut all = scored.events.counted.clone();
    all.extend_from_slice(&scored.patterns);
    all.extend(night.dips.iter().map(Dip::event));
    all.extend_from_slice(night.sound.events);
    sort_by_start(&mut all);
    all
}

fn assemble(night: Night, scored: Scored, verdict: Result<Verdict, Inconclusive>) -> Findings {
    let Night {
        flow,
        sound,
        body,
        monitoring_s,
        ..
    } = night;
    let index = scored.index;
    let counted = &scored.events.counted[..];
    let events_in_step = (night.is_scored() && night.oxygen.is_on()).then_some(counted);
    let mut events = all_events(&night, &scored);
    let apneas_with_mouth_air = events::mouth_sensor::rename(&mut events, &body.mouth);
    let breathing = Breathing::of(&night, &events);

    Findings {
        scorer: SCORER,
        front_end: flow.front_end,
        source: flow.source,
        flow_sensor: flow.sensor.cloned(),
        recording_s: night.recording_s,
        monitoring_s,
        airflow_from: airflow_from::figures(
            flow.source,
            flow.from_wave,
            &night.traces.usable_seconds,
            monitoring_s,
        ),

        verdict: verdict.unwrap_or(Verdict::Inconclusive),
        inconclusive_reason: verdict.err(),
        severity: index.rei.filter(|_| verdict.is_ok()).map(Severity::of),
        rei: index.rei,
        rei_range: index.range,
        rei_3pct: index.rei_3pct,
        rei_4pct: index.rei_4pct,
        hypopnea_rule: index.hypopnea_rule,
        doubts: scored.doubts,
        mouth_breathing_s: scored.events.mouth_breathing_s,
        apneas_with_mouth_air,
        long_apneas: events::long_apneas(counted),
        longest_apnea_s: events::longest_apnea_s(counted),
        long_silences: scored.long_silences,

        breaths: breathing.breaths,
        breathing_rate_bpm: breathing.rate_bpm,
        flow_limitation: scored.flow_limitation,
        cheyne_stokes: scored.cheyne_stokes,
        estimated_sleep_s: sleep::asleep_s(&scored.stages, monitoring_s),
        stages: scored.stages,

        acoustics: sound.acoustics,
        snoring: breathing.snoring,
        someone_else_s: breathing.someone_else_s,
        wheezing: wheezing::figures(
            flow.source,
            &events,
            flow.phases,
            &night.traces.unusable,
            monitoring_s,
        ),
        stridor: wheezing::stridor(&events),
        sleepers: sound
            .room
            .map(|room| room.sleepers.len() as u32 + u32::from(room.more_than_two)),
        room: sound.room.cloned(),

        oximetry: oximetry::figures(body, &night.dips, events_in_step),
        pulse: oximetry::pulse(
            &body.pulse_bpm,
            if body.sensors.oximeter_unaligned {
                &[]
            } else {
                counted
            },
        ),
        positions: positions::figures(body, counted, &night.traces.usable_seconds),
        has_effort: body.has_effort(),
        sensors: body.sensors,

        events,
        uncounted: scored.events.uncounted,
        unusable: night.traces.unusable,
    }
}
