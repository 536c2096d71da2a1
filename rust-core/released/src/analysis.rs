//! `nares-analysis` as released.

use std::fmt::{Debug, Display};
use std::ops::RangeInclusive;

use nares_analysis::{
    ADEQUATE_S, Acoustics, Airflow, ApneaType, BANDS, Body, CLIP_EPOCHS, CheyneStokes, Decimator,
    EFFORT_HZ, Event, EventKind, FLOW_STEP, FRAME_HZ, Findings, FlowLimitation, Frame, Framer,
    Heard, Inconclusive, Inspiration, Listener, MOTION_HZ, Outline, Oximetry, PLETH_HZ,
    POSITIVE_REI, Phase, Pickup, Pleth, Positions, Posture, Pulse, Reason, Room, Rule,
    SAMPLE_RATES_HZ, Sensors, Severity, Signal, Sleeper, Snoring, Source, Span, Stage,
    UnsupportedRate, Unusable, Verdict, Wheezing, align, clean_pulse, clean_spo2, frames_in, score,
    seconds_at, spo2_from_light,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::checks::{AutoTraits, exact_enum, exact_struct, implements, open_enum, open_struct};

const _: f64 = ADEQUATE_S;
const _: usize = BANDS;
const _: usize = CLIP_EPOCHS;
const _: usize = EFFORT_HZ;
const _: f32 = FLOW_STEP;
const _: usize = FRAME_HZ;
const _: usize = MOTION_HZ;
const _: usize = PLETH_HZ;
const _: f64 = POSITIVE_REI;
const _: RangeInclusive<u32> = SAMPLE_RATES_HZ;

const _: fn(&[Event], &[f32], i64, i64) -> Option<i64> = align;
const _: fn(&[f32]) -> Vec<f32> = clean_pulse;
const _: fn(&[f32]) -> Vec<f32> = clean_spo2;
const _: fn(f64) -> usize = frames_in;
const fn frames_in_is_const(seconds: f64) -> usize {
    frames_in(seconds)
}
const _: fn(&Airflow) -> Findings = score;
const _: fn(usize) -> f64 = seconds_at;
const fn seconds_at_is_const(frame: usize) -> f64 {
    seconds_at(frame)
}
const _: fn(&[f32], &[f32]) -> Vec<f32> = spo2_from_light;

open_struct! {
    Acoustics {
        exponent: f64,
        margin_db: f64,
        inspiration_margin_db: Option<f64>,
        expiration_louder_db: Option<f64>,
        phase_confidence: f64,
    }
}
implements!(Acoustics: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);

open_struct! {
    Airflow {
        source: Source,
        recording_s: f64,
        flow: Vec<f32>,
        loudness_db: Vec<f32>,
        unusable: Vec<Unusable>,
        phases: Vec<Span<Phase>>,
        sounds: Vec<Event>,
        room: Option<Room>,
        someone_else_s: Option<f64>,
        body: Body,
        acoustics: Option<Acoustics>,
        breathing_rate_bpm: Option<f64>,
    }
}
implements!(Airflow: Clone, Debug, Default, PartialEq, AutoTraits);
const _: fn(Source, f64, &[f32]) -> Airflow = Airflow::absent;
const _: fn(&Findings) -> Airflow = Airflow::behind;
const _: fn(Signal, bool) -> (Airflow, bool) = Airflow::measured;
const _: fn(&Airflow) -> Vec<Span<Phase>> = Airflow::phases_by_sign;
const _: fn(&Airflow) -> Vec<Inspiration> = Airflow::inspirations;

exact_enum! {
    ApneaType {
        Obstructive,
        Central,
        Mixed,
    }
}
implements!(ApneaType: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);

open_struct! {
    Body {
        spo2_pct: Vec<f32>,
        pulse_bpm: Vec<f32>,
        effort: Vec<f32>,
        posture: Vec<Posture>,
        moving: Vec<bool>,
        sensors: Sensors,
    }
}
implements!(Body: Clone, Debug, Default, PartialEq, AutoTraits);
const _: fn(&mut Body, [&[f32]; 3]) = Body::set_motion;
fn body_set_position<F: Fn(f32) -> bool>() {
    let _: fn(&mut Body, &[f32], F, f32) = Body::set_position;
}
const _: fn(&mut Body, &[f32]) = Body::set_effort;

open_struct! {
    CheyneStokes {
        periods: u32,
        share_pct: f64,
        cycle_s: f64,
    }
}
implements! {
    CheyneStokes: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize,
        AutoTraits
}

implements!(Decimator: Clone, AutoTraits);
const _: fn(u32) -> Decimator = Decimator::for_rate;
const _: fn(&Decimator) -> f64 = Decimator::rate_hz;
const _: fn(&mut Decimator, &[f32], &mut Vec<f32>) = Decimator::push;

open_struct! {
    Event {
        kind: EventKind,
        start_s: f64,
        end_s: f64,
        drop_pct: Option<f64>,
        pitch_hz: Option<f64>,
        level_db: Option<f64>,
        recovery: Option<bool>,
        cycle_s: Option<f64>,
        desaturation_pct: Option<f64>,
        apnea_type: Option<ApneaType>,
        sleeper: Option<u8>,
        confidence: Option<f64>,
        phase: Option<Phase>,
    }
}
implements!(Event: Clone, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);
const _: fn(EventKind, f64, f64) -> Event = Event::new;
const _: fn(&Event) -> f64 = Event::length_s;
const _: fn(&Event) -> bool = Event::is_respiratory;

open_enum! {
    EventKind {
        Apnea,
        Hypopnea,
        Snore,
        FlowLimitation,
        CheyneStokes,
        Desaturation,
        Wheeze,
    }
}
implements!(EventKind: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);
const _: &[EventKind] = EventKind::ALL;

open_struct! {
    Findings {
        source: Source,
        recording_s: f64,
        monitoring_s: f64,
        rei: Option<f64>,
        rei_3pct: Option<f64>,
        rei_4pct: Option<f64>,
        hypopnea_rule: Option<Rule>,
        rei_range: Option<[f64; 2]>,
        severity: Option<Severity>,
        verdict: Verdict,
        inconclusive_reason: Option<Inconclusive>,
        breaths: u32,
        breathing_rate_bpm: Option<f64>,
        sleepers: Option<u32>,
        room: Option<Room>,
        someone_else_s: Option<f64>,
        acoustics: Option<Acoustics>,
        snoring: Option<Snoring>,
        wheezing: Option<Wheezing>,
        flow_limitation: Option<FlowLimitation>,
        cheyne_stokes: Option<CheyneStokes>,
        estimated_sleep_s: Option<f64>,
        oximetry: Option<Oximetry>,
        pulse: Option<Pulse>,
        positions: Option<Positions>,
        has_effort: bool,
        sensors: Sensors,
        events: Vec<Event>,
        unusable: Vec<Unusable>,
        stages: Vec<Span<Stage>>,
    }
}
implements!(Findings: Clone, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits);
fn findings_events_of(this: &Findings, kind: EventKind) -> impl Iterator<Item = &Event> {
    Findings::events_of(this, kind)
}
const _: fn(&Findings) -> Vec<(Reason, f64)> = Findings::losses_s;

open_struct! {
    FlowLimitation {
        measurable: bool,
        share_pct: Option<f64>,
        runs: u32,
        runs_with_recovery: u32,
        measured_breaths: u32,
        flat: u32,
        two_lobes: u32,
        early_lobe: u32,
        in_to_out_db_limited: Option<f64>,
        in_to_out_db_normal: Option<f64>,
    }
}
implements! {
    FlowLimitation: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize,
        AutoTraits
}

open_struct! {
    Frame {
        bands: [f32; 12],
        fault: Option<Reason>,
    }
}
implements!(Frame: Clone, Copy, Debug, PartialEq, AutoTraits);
const _: usize = Frame::BYTES;
const _: fn(Reason) -> Frame = Frame::missing;
const _: fn(&Frame) -> Vec<u8> = Frame::to_bytes;
const _: fn(&[u8]) -> Frame = Frame::from_bytes;
const _: fn(&Frame) -> f32 = Frame::level_db;

implements!(Framer: Send, Sync, Unpin);
const _: fn(u32, Pickup) -> std::result::Result<Framer, UnsupportedRate> = Framer::new;
const _: fn(&Framer) -> f64 = Framer::seconds;
const _: fn(&mut Framer, &[f32], &mut Vec<Frame>) = Framer::push;
const _: fn(Framer, &mut Vec<Frame>) = Framer::finish;

exact_enum! {
    Heard {
        Nobody,
        A,
        B,
        Both,
    }
}
implements!(Heard: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);

open_enum! {
    Inconclusive {
        NoAirflow,
        TooShort,
        TooLittleUsable,
        Fragmented,
    }
}
implements! {
    Inconclusive: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits
}

open_struct! {
    Inspiration {
        start_s: f64,
        end_s: f64,
        unweighted: f64,
        value_weighted: f64,
        time_weighted: f64,
        shape: Outline,
    }
}
implements!(Inspiration: Clone, Copy, Debug, PartialEq, Serialize, AutoTraits);

implements!(Listener: Clone, Debug, AutoTraits);
const _: fn(Pickup) -> Listener = Listener::new;
const _: fn(&Listener) -> usize = Listener::frames;
const _: fn(&mut Listener, &[Frame]) = Listener::push;
const _: fn(&mut Listener, &[Frame]) = Listener::prime;
const _: fn(&Listener) -> usize = Listener::settled_frames;
const _: fn(&Listener, bool) -> (f64, Airflow) = Listener::recent;
const _: fn(Listener, f64) -> Airflow = Listener::finish;
const _: fn(Listener, Listener, f64) -> Option<Airflow> = Listener::finish_with;

exact_enum! {
    Outline {
        Round,
        Flat,
        TwoLobes,
        EarlyLobe,
    }
}
implements!(Outline: Clone, Copy, Debug, Eq, PartialEq, Serialize, AutoTraits);

open_struct! {
    Oximetry {
        valid_s: f64,
        odi_3: Option<f64>,
        odi_4: Option<f64>,
        t90_s: f64,
        t90_pct: f64,
        lowest_pct: f64,
        mean_pct: f64,
        hypoxic_burden: Option<f64>,
    }
}
implements! {
    Oximetry: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits
}

exact_enum! {
    Phase {
        Inspiration,
        Expiration,
    }
}
implements!(Phase: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);

open_enum! {
    Pickup {
        Cannula,
        Chest,
        Resonator,
        Room,
    }
}
implements! {
    Pickup: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits
}
const _: &[Pickup] = Pickup::ALL;

open_struct! {
    Pleth {
        pulse_bpm: Vec<f32>,
        slow: Vec<f32>,
        effort: Vec<f32>,
        augmentation_index: Option<f64>,
    }
}
implements!(Pleth: Clone, Debug, Default, PartialEq, AutoTraits);
const _: fn(&[f32]) -> Pleth = Pleth::new;
const _: fn(&Pleth) -> Option<f64> = Pleth::breathing_rate_bpm;

open_struct! {
    Positions {
        supine_s: f64,
        other_s: f64,
        supine_rei: Option<f64>,
        other_rei: Option<f64>,
        movements: u32,
    }
}
implements! {
    Positions: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits
}

exact_enum! {
    Posture {
        Unknown,
        Supine,
        Other,
    }
}
implements!(Posture: Clone, Copy, Debug, Eq, PartialEq, AutoTraits);
const _: fn(u8) -> Posture = Posture::from_number;

open_struct! {
    Pulse {
        lowest_bpm: f64,
        median_bpm: f64,
        highest_bpm: f64,
    }
}
implements!(Pulse: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits);

open_enum! {
    Reason {
        NoSignal,
        CannulaOff,
        Clipping,
        Noise,
        Overrun,
        DeviceLost,
        Interruption,
        NotRecorded,
    }
}
implements! {
    Reason: Clone, Copy, Debug, DeserializeOwned, Eq, Ord, PartialEq, PartialOrd, Serialize,
        AutoTraits
}
const _: &[Reason] = Reason::ALL;
const _: fn(Reason) -> bool = Reason::is_gap;

open_struct! {
    Room {
        sleepers: Vec<Sleeper>,
        stretches: Vec<Span<Heard>>,
        second_offset_s: Option<f64>,
    }
}
implements!(Room: Clone, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits);

open_enum! {
    Rule {
        FlowOnly,
        Desaturation,
    }
}
implements!(Rule: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);

open_struct! {
    Sensors {
        oximeter_offset_s: Option<f64>,
        oximeter_unaligned: bool,
        spo2_uncalibrated: bool,
        effort_from_pleth: bool,
        augmentation_index: Option<f64>,
    }
}
implements! {
    Sensors: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits
}

exact_enum! {
    Severity {
        Normal,
        Mild,
        Moderate,
        Severe,
    }
}
implements!(Severity: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);
const _: fn(f64) -> Severity = Severity::of;

implements!(Signal: Clone, Debug, AutoTraits);
const _: fn(f64, usize) -> Signal = Signal::new;
const _: fn(&mut Signal, &[f32]) = Signal::push;
const _: fn(&mut Signal, f64) = Signal::skip_to;
const _: fn(&Signal) -> f64 = Signal::seconds;
const _: fn(Signal) -> Vec<f32> = Signal::into_values;

open_struct! {
    Sleeper {
        name: Option<String>,
        snoring_s: f64,
        snores: u32,
        level_db: f64,
        rate_bpm: f64,
        centre_hz: f64,
        spectrum_db: Vec<f64>,
        pauses: u32,
        typical_s: f64,
    }
}
implements!(Sleeper: Clone, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits);
const _: fn(&Sleeper, &Sleeper) -> f64 = Sleeper::distance;

open_struct! {
    Snoring {
        snores: u32,
        per_hour: f64,
        share_pct: f64,
        pitch_hz: Option<f64>,
        level_db: Option<f64>,
        pitch_trend_hz_per_snore: Option<f64>,
    }
}
implements! {
    Snoring: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits
}

open_enum! {
    Source {
        Flow,
        Oximeter,
        Pleth,
        Sound(Pickup),
    }
}
implements! {
    Source: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits
}
const _: fn(Source) -> bool = Source::measures_airflow;

exact_struct! {
    Span<Phase> {
        kind: Phase,
        start_s: f64,
        end_s: f64,
    }
}
implements!(Span<Phase>: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);

exact_enum! {
    Stage {
        Wake,
        Nrem,
        Rem,
    }
}
implements!(Stage: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);

const _: fn(u32) -> UnsupportedRate = UnsupportedRate;
exact_struct! {
    UnsupportedRate {
        0: u32,
    }
}
implements! {
    UnsupportedRate: Clone, Copy, Debug, Display, Eq, PartialEq, std::error::Error, AutoTraits
}

exact_struct! {
    Unusable {
        reason: Reason,
        start_s: f64,
        end_s: f64,
    }
}
implements!(Unusable: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);

exact_enum! {
    Verdict {
        Positive,
        Negative,
        Inconclusive,
    }
}
implements! {
    Verdict: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits
}

open_struct! {
    Wheezing {
        wheezes: u32,
        rate_pct: f64,
        pitch_hz: Option<f64>,
    }
}
implements! {
    Wheezing: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits
}
