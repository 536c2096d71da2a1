//! Generated from commit 7ec0d93. Do not edit.

const _: f64 = nares_analysis::ADEQUATE_S;

open_struct! { nares_analysis::Acoustics {
    exponent: f64,
    margin_db: f64,
    inspiration_margin_db: Option<f64>,
    expiration_louder_db: Option<f64>,
    phase_confidence: f64,
    checked: bool,
    snores_alone: bool,
    gated: bool,
    pumped_s: Option<f64>,
} }
implements!(nares_analysis::Acoustics: Clone, Copy, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_analysis::Airflow {
    source: nares_analysis::Source,
    flow_sensor: Option<nares_analysis::FlowSensor>,
    recording_s: f64,
    flow: Vec<f32>,
    loudness_db: Vec<f32>,
    unusable: Vec<nares_analysis::Unusable>,
    phases: Vec<nares_analysis::Span<nares_analysis::Phase>>,
    sounds: Vec<nares_analysis::Event>,
    room: Option<nares_analysis::Room>,
    someone_else_s: Option<f64>,
    body: nares_analysis::Body,
    acoustics: Option<nares_analysis::Acoustics>,
    breathing_rate_bpm: Option<f64>,
} }
implements!(nares_analysis::Airflow: Clone, Default, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(nares_analysis::Source, f64, &[f32]) -> nares_analysis::Airflow = nares_analysis::Airflow::absent;
const _: fn(&nares_analysis::Findings) -> nares_analysis::Airflow = nares_analysis::Airflow::behind;
const _: fn(&nares_analysis::Airflow) -> Vec<nares_analysis::Inspiration> = nares_analysis::Airflow::inspirations;
const _: fn(&nares_analysis::Airflow) -> Vec<nares_analysis::Span<nares_analysis::Phase>> = nares_analysis::Airflow::phases_by_sign;
const _: fn(nares_analysis::Signal, bool) -> (nares_analysis::Airflow, bool) = nares_analysis::Airflow::measured;

exact_enum! { nares_analysis::ApneaType {
    Obstructive,
    Central,
    Mixed,
} }
implements!(nares_analysis::ApneaType: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: usize = nares_analysis::BANDS;

open_struct! { nares_analysis::Body {
    spo2_pct: Vec<f32>,
    pulse_bpm: Vec<f32>,
    effort: Vec<f32>,
    second_effort: Vec<f32>,
    mouth: Vec<f32>,
    beats_s: Vec<f64>,
    posture: Vec<nares_analysis::Posture>,
    moving: Vec<bool>,
    sensors: nares_analysis::Sensors,
} }
implements!(nares_analysis::Body: Clone, Default, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_analysis::Body) -> f64 = nares_analysis::Body::t88_s;
const _: fn(&mut nares_analysis::Body, &[f32]) = nares_analysis::Body::set_effort;
const _: fn(&mut nares_analysis::Body, &[f32], &[f32]) = nares_analysis::Body::set_belts;
const _: fn(&mut nares_analysis::Body, &[f32]) = nares_analysis::Body::set_mouth;
const _: fn(&mut nares_analysis::Body, &[f32]) = nares_analysis::Body::set_ecg;
const _: fn(&mut nares_analysis::Body, [&[f32]; 3]) = nares_analysis::Body::set_motion;
const _: () = { fn check<Argument2: Fn(f32) -> bool>() { let _: fn(&mut nares_analysis::Body, &[f32], Argument2, f32) = nares_analysis::Body::set_position; } };

const _: usize = nares_analysis::CLIP_EPOCHS;

open_struct! { nares_analysis::CheyneStokes {
    periods: u32,
    share_pct: f64,
    cycle_s: f64,
    by_effort: bool,
} }
implements!(nares_analysis::CheyneStokes: Clone, Copy, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_analysis::Class {
    Hypopnea,
    Apnea,
    Obstructive,
    Central,
    Mixed,
} }
implements!(nares_analysis::Class: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_analysis::Event) -> nares_analysis::Class = nares_analysis::Class::of;

implements!(nares_analysis::Decimator: Clone, Send, Sync, Unpin, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(u32) -> nares_analysis::Decimator = nares_analysis::Decimator::for_rate;
const _: fn(&nares_analysis::Decimator) -> f64 = nares_analysis::Decimator::rate_hz;
const _: fn(&mut nares_analysis::Decimator, &[f32], &mut Vec<f32>) = nares_analysis::Decimator::push;

open_enum! { nares_analysis::Doubt {
    NoiseGate,
    GainControl,
    WeakFlow,
    OnePhase,
    MouthBreathing,
    Unchecked,
} }
implements!(nares_analysis::Doubt: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: &[nares_analysis::Doubt] = nares_analysis::Doubt::ALL;

const _: usize = nares_analysis::ECG_HZ;

const _: usize = nares_analysis::EFFORT_HZ;

open_enum! { nares_analysis::Edit {
    Accept { at_s: f64 },
    Reject { at_s: f64 },
    Retype { at_s: f64, class: nares_analysis::Class },
    Move { at_s: f64, start_s: f64, end_s: f64 },
    Add { class: nares_analysis::Class, start_s: f64, end_s: f64 },
    Unusable { start_s: f64, end_s: f64 },
    Awake { start_s: f64, end_s: f64 },
} }
implements!(nares_analysis::Edit: Clone, Copy, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_analysis::Event {
    kind: nares_analysis::EventKind,
    start_s: f64,
    end_s: f64,
    drop_pct: Option<f64>,
    pitch_hz: Option<f64>,
    level_db: Option<f64>,
    recovery: Option<bool>,
    cycle_s: Option<f64>,
    desaturation_pct: Option<f64>,
    apnea_type: Option<nares_analysis::ApneaType>,
    hypopnea_type: Option<nares_analysis::ApneaType>,
    sleeper: Option<u8>,
    confidence: Option<f64>,
    phase: Option<nares_analysis::Phase>,
    probability: Option<f64>,
} }
implements!(nares_analysis::Event: Clone, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(nares_analysis::EventKind, f64, f64) -> nares_analysis::Event = nares_analysis::Event::new;
const _: fn(&nares_analysis::Event) -> f64 = nares_analysis::Event::length_s;
const _: fn(&nares_analysis::Event) -> bool = nares_analysis::Event::is_respiratory;

open_enum! { nares_analysis::EventKind {
    Apnea,
    Hypopnea,
    Snore,
    FlowLimitation,
    CheyneStokes,
    Desaturation,
    Wheeze,
    Stridor,
} }
implements!(nares_analysis::EventKind: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: &[nares_analysis::EventKind] = nares_analysis::EventKind::ALL;

const _: f32 = nares_analysis::FLOW_STEP;

const _: usize = nares_analysis::FRAME_HZ;

open_struct! { nares_analysis::Findings {
    scorer: u32,
    source: nares_analysis::Source,
    flow_sensor: Option<nares_analysis::FlowSensor>,
    recording_s: f64,
    monitoring_s: f64,
    rei: Option<f64>,
    rei_3pct: Option<f64>,
    rei_4pct: Option<f64>,
    hypopnea_rule: Option<nares_analysis::Rule>,
    rei_range: Option<[f64; 2]>,
    doubts: Vec<nares_analysis::Doubt>,
    mouth_breathing_s: Option<f64>,
    apneas_with_mouth_air: u32,
    long_apneas: u32,
    longest_apnea_s: Option<f64>,
    long_silences: u32,
    severity: Option<nares_analysis::Severity>,
    verdict: nares_analysis::Verdict,
    inconclusive_reason: Option<nares_analysis::Inconclusive>,
    breaths: u32,
    breathing_rate_bpm: Option<f64>,
    sleepers: Option<u32>,
    room: Option<nares_analysis::Room>,
    someone_else_s: Option<f64>,
    acoustics: Option<nares_analysis::Acoustics>,
    snoring: Option<nares_analysis::Snoring>,
    wheezing: Option<nares_analysis::Wheezing>,
    stridor: Option<nares_analysis::Stridor>,
    flow_limitation: Option<nares_analysis::FlowLimitation>,
    cheyne_stokes: Option<nares_analysis::CheyneStokes>,
    estimated_sleep_s: Option<f64>,
    oximetry: Option<nares_analysis::Oximetry>,
    pulse: Option<nares_analysis::Pulse>,
    positions: Option<nares_analysis::Positions>,
    has_effort: bool,
    sensors: nares_analysis::Sensors,
    events: Vec<nares_analysis::Event>,
    uncounted: Vec<nares_analysis::Event>,
    unusable: Vec<nares_analysis::Unusable>,
    stages: Vec<nares_analysis::Span<nares_analysis::Stage>>,
} }
implements!(nares_analysis::Findings: Clone, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: () = { fn check<'de>(value: nares_analysis::Findings) -> impl serde::Deserialize<'de> where nares_analysis::Findings: Default { value } };
const _: () = { fn check<'this>(argument_0: &'this nares_analysis::Findings, argument_1: nares_analysis::EventKind) -> impl Iterator<Item = &'this nares_analysis::Event> { nares_analysis::Findings::events_of(argument_0, argument_1) } };
const _: fn(&nares_analysis::Findings) -> Vec<(nares_analysis::Reason, f64)> = nares_analysis::Findings::losses_s;
const _: fn(&nares_analysis::Findings) -> bool = nares_analysis::Findings::has_repeated_silences;

open_enum! { nares_analysis::Flattening {
    Unweighted,
    Weighted,
} }
implements!(nares_analysis::Flattening: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_analysis::FlowLimitation {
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
} }
implements!(nares_analysis::FlowLimitation: Clone, Copy, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_analysis::FlowSensor {
    label: String,
    is_pressure: bool,
} }
implements!(nares_analysis::FlowSensor: Clone, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&str, bool) -> nares_analysis::FlowSensor = nares_analysis::FlowSensor::new;

open_struct! { nares_analysis::Frame {
    bands: [f32; 12],
    fault: Option<nares_analysis::Reason>,
} }
implements!(nares_analysis::Frame: Clone, Copy, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: usize = nares_analysis::Frame::BYTES;
const _: fn(nares_analysis::Reason) -> nares_analysis::Frame = nares_analysis::Frame::missing;
const _: fn(&nares_analysis::Frame) -> Vec<u8> = nares_analysis::Frame::to_bytes;
const _: fn(&[u8]) -> nares_analysis::Frame = nares_analysis::Frame::from_bytes;
const _: fn(&nares_analysis::Frame) -> f32 = nares_analysis::Frame::level_db;

implements!(nares_analysis::Framer: Send, Sync, Unpin);
const _: fn(u32, nares_analysis::Pickup) -> Result<nares_analysis::Framer, nares_analysis::UnsupportedRate> = nares_analysis::Framer::new;
const _: fn(&nares_analysis::Framer) -> f64 = nares_analysis::Framer::seconds;
const _: fn(&mut nares_analysis::Framer, &[f32], &mut Vec<nares_analysis::Frame>) = nares_analysis::Framer::push;
const _: fn(nares_analysis::Framer, &mut Vec<nares_analysis::Frame>) = nares_analysis::Framer::finish;

exact_enum! { nares_analysis::Heard {
    Nobody,
    A,
    B,
    Both,
} }
implements!(nares_analysis::Heard: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_analysis::Inconclusive {
    NoAirflow,
    TooShort,
    TooLittleUsable,
    Fragmented,
    Borderline,
    NoCannula,
    WeakFlow,
    MouthBreathing,
    GainControl,
    NoiseGate,
} }
implements!(nares_analysis::Inconclusive: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_analysis::Inspiration {
    start_s: f64,
    end_s: f64,
    unweighted: f64,
    value_weighted: f64,
    time_weighted: f64,
    shape: nares_analysis::Outline,
} }
implements!(nares_analysis::Inspiration: Clone, Copy, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

implements!(nares_analysis::Listener: Clone, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(nares_analysis::Pickup) -> nares_analysis::Listener = nares_analysis::Listener::new;
const _: fn(&mut nares_analysis::Listener, &[nares_analysis::Frame]) = nares_analysis::Listener::prime;
const _: fn(&mut nares_analysis::Listener, &[nares_analysis::Frame]) = nares_analysis::Listener::push;
const _: fn(&nares_analysis::Listener) -> usize = nares_analysis::Listener::frames;
const _: fn(&nares_analysis::Listener) -> usize = nares_analysis::Listener::settled_frames;
const _: fn(&nares_analysis::Listener, bool) -> (f64, nares_analysis::Airflow) = nares_analysis::Listener::recent;
const _: fn(nares_analysis::Listener, f64) -> nares_analysis::Airflow = nares_analysis::Listener::finish;
const _: fn(nares_analysis::Listener, nares_analysis::Listener, f64) -> Option<nares_analysis::Airflow> = nares_analysis::Listener::finish_with;

const _: usize = nares_analysis::MOTION_HZ;

open_struct! { nares_analysis::Mark {
    event: nares_analysis::Event,
    standing: nares_analysis::Standing,
    is_left_out: bool,
} }
implements!(nares_analysis::Mark: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_analysis::Mark) -> bool = nares_analysis::Mark::counts;

exact_enum! { nares_analysis::Outline {
    Round,
    Flat,
    TwoLobes,
    EarlyLobe,
} }
implements!(nares_analysis::Outline: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_analysis::Oximetry {
    valid_s: f64,
    odi_3: Option<f64>,
    odi_4: Option<f64>,
    t90_s: f64,
    t90_pct: f64,
    lowest_pct: f64,
    mean_pct: f64,
    hypoxic_burden: Option<f64>,
} }
implements!(nares_analysis::Oximetry: Clone, Copy, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: usize = nares_analysis::PLETH_HZ;

const _: f64 = nares_analysis::POSITIVE_REI;

exact_enum! { nares_analysis::Phase {
    Inspiration,
    Expiration,
} }
implements!(nares_analysis::Phase: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_analysis::Pickup {
    Cannula,
    Chest,
    Resonator,
    Room,
    Heart,
} }
implements!(nares_analysis::Pickup: Clone, Copy, Default, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: &[nares_analysis::Pickup] = nares_analysis::Pickup::ALL;

open_struct! { nares_analysis::Pleth {
    pulse_bpm: Vec<f32>,
    slow: Vec<f32>,
    effort: Vec<f32>,
    augmentation_index: Option<f64>,
} }
implements!(nares_analysis::Pleth: Clone, Default, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&[f32]) -> nares_analysis::Pleth = nares_analysis::Pleth::new;
const _: fn(&nares_analysis::Pleth) -> Option<f64> = nares_analysis::Pleth::breathing_rate_bpm;

open_struct! { nares_analysis::Positions {
    supine_s: f64,
    other_s: f64,
    supine_rei: Option<f64>,
    other_rei: Option<f64>,
    movements: u32,
} }
implements!(nares_analysis::Positions: Clone, Copy, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_analysis::Posture {
    Unknown,
    Supine,
    Other,
} }
implements!(nares_analysis::Posture: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(u8) -> nares_analysis::Posture = nares_analysis::Posture::from_number;

open_struct! { nares_analysis::Pulse {
    lowest_bpm: f64,
    median_bpm: f64,
    highest_bpm: f64,
    extreme_s: f64,
    valid_s: Option<f64>,
    rise_bpm: Option<f64>,
} }
implements!(nares_analysis::Pulse: Clone, Copy, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_analysis::PulseSensor {
    Ecg,
    Stethoscope,
} }
implements!(nares_analysis::PulseSensor: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_analysis::Reason {
    NoSignal,
    CannulaOff,
    Clipping,
    Noise,
    Overrun,
    DeviceLost,
    Interruption,
    NotRecorded,
    WeakFlow,
    Marked,
    Awake,
} }
implements!(nares_analysis::Reason: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: &[nares_analysis::Reason] = nares_analysis::Reason::ALL;
const _: fn(nares_analysis::Reason) -> bool = nares_analysis::Reason::is_gap;

open_enum! { nares_analysis::Refusal {
    Unscored,
    NoSuchEvent,
    OutsideTheNight,
    TooShort,
    Overlaps,
    InLostTime,
} }
implements!(nares_analysis::Refusal: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: () = { fn check<'a>(value: nares_analysis::Revision<'a>) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value } };
const _: () = { fn check<'a>() { let _: fn(&'a nares_analysis::Findings) -> nares_analysis::Revision<'a> = nares_analysis::Revision::<'a>::of; } };
const _: () = { fn check<'a>() { let _: for<'this> fn(&'this nares_analysis::Revision<'a>) -> &'this [nares_analysis::Mark] = nares_analysis::Revision::<'a>::marks; } };
const _: () = { fn check<'a>() { let _: fn(&mut nares_analysis::Revision<'a>, nares_analysis::Edit) -> Result<(), nares_analysis::Refusal> = nares_analysis::Revision::<'a>::apply; } };
const _: () = { fn check<'elided>() { let _: fn(&nares_analysis::Revision<'elided>, &nares_analysis::Body) -> nares_analysis::Findings = nares_analysis::Revision::<'elided>::findings; } };

open_struct! { nares_analysis::Room {
    sleepers: Vec<nares_analysis::Sleeper>,
    stretches: Vec<nares_analysis::Span<nares_analysis::Heard>>,
    second_offset_s: Option<f64>,
    more_than_two: bool,
} }
implements!(nares_analysis::Room: Clone, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_analysis::Rule {
    FlowOnly,
    Desaturation,
} }
implements!(nares_analysis::Rule: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: std::ops::RangeInclusive<u32> = nares_analysis::SAMPLE_RATES_HZ;

const _: u32 = nares_analysis::SCORER;

open_struct! { nares_analysis::Sensors {
    oximeter_offset_s: Option<f64>,
    oximeter_unaligned: bool,
    spo2_uncalibrated: bool,
    effort_from_pleth: bool,
    augmentation_index: Option<f64>,
    oximeter_interval_s: Option<f64>,
    start_is_guess: bool,
    pulse_sensor: Option<nares_analysis::PulseSensor>,
    beats: Option<u32>,
    beat_change_pct: Option<f64>,
    uneven_beats_pct: Option<f64>,
} }
implements!(nares_analysis::Sensors: Clone, Copy, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: () = { fn check<'de>(value: nares_analysis::Sensors) -> impl serde::Deserialize<'de> where nares_analysis::Sensors: Default { value } };
const _: fn(&mut nares_analysis::Sensors, f64) = nares_analysis::Sensors::set_oximeter_interval;
const _: fn(&nares_analysis::Sensors) -> bool = nares_analysis::Sensors::shows_dips;

exact_enum! { nares_analysis::Severity {
    Normal,
    Mild,
    Moderate,
    Severe,
} }
implements!(nares_analysis::Severity: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(f64) -> nares_analysis::Severity = nares_analysis::Severity::of;

implements!(nares_analysis::Signal: Clone, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(f64, usize) -> nares_analysis::Signal = nares_analysis::Signal::new;
const _: fn(&mut nares_analysis::Signal, &[f32]) = nares_analysis::Signal::push;
const _: fn(&mut nares_analysis::Signal, f64) = nares_analysis::Signal::skip_to;
const _: fn(&nares_analysis::Signal) -> f64 = nares_analysis::Signal::seconds;
const _: fn(nares_analysis::Signal) -> Vec<f32> = nares_analysis::Signal::into_values;

open_struct! { nares_analysis::Sleeper {
    name: Option<String>,
    snoring_s: f64,
    snores: u32,
    level_db: f64,
    rate_bpm: f64,
    centre_hz: f64,
    spectrum_db: Vec<f64>,
    pauses: u32,
    typical_s: f64,
} }
implements!(nares_analysis::Sleeper: Clone, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_analysis::Sleeper, &nares_analysis::Sleeper) -> f64 = nares_analysis::Sleeper::distance;

open_struct! { nares_analysis::Snoring {
    snores: u32,
    per_hour: f64,
    share_pct: f64,
    pitch_hz: Option<f64>,
    level_db: Option<f64>,
    pitch_trend_hz_per_snore: Option<f64>,
    inspirations_pct: Option<f64>,
} }
implements!(nares_analysis::Snoring: Clone, Copy, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_analysis::Source {
    Flow,
    Oximeter,
    Pleth,
    Ecg,
    Sound(nares_analysis::Pickup),
} }
implements!(nares_analysis::Source: Clone, Copy, Default, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(nares_analysis::Source) -> bool = nares_analysis::Source::measures_airflow;

exact_struct! { [Kind] nares_analysis::Span<Kind> {
    kind: Kind,
    start_s: f64,
    end_s: f64,
} }
const _: () = { fn check<'de, Kind>(value: nares_analysis::Span<Kind>) -> impl serde::Deserialize<'de> where Kind: serde::Deserialize<'de> { value } };
const _: () = { fn check<Kind>(value: nares_analysis::Span<Kind>) -> impl Send where Kind: Send { value } };
const _: () = { fn check<Kind>(value: nares_analysis::Span<Kind>) -> impl Sync where Kind: Sync { value } };
const _: () = { fn check<Kind>(value: nares_analysis::Span<Kind>) -> impl Unpin where Kind: Unpin { value } };
const _: () = { fn check<Kind>(value: nares_analysis::Span<Kind>) -> impl serde::Serialize where Kind: serde::Serialize { value } };
const _: () = { fn check<Kind>(value: nares_analysis::Span<Kind>) -> impl std::panic::RefUnwindSafe where Kind: std::panic::RefUnwindSafe { value } };
const _: () = { fn check<Kind>(value: nares_analysis::Span<Kind>) -> impl std::panic::UnwindSafe where Kind: std::panic::UnwindSafe { value } };
const _: () = { fn check<Kind: Clone>(value: nares_analysis::Span<Kind>) -> impl Clone { value } };
const _: () = { fn check<Kind: Copy>(value: nares_analysis::Span<Kind>) -> impl Copy { value } };
const _: () = { fn check<Kind: PartialEq>(value: nares_analysis::Span<Kind>) -> impl PartialEq { value } };
const _: () = { fn check<Kind: std::fmt::Debug>(value: nares_analysis::Span<Kind>) -> impl std::fmt::Debug { value } };

exact_enum! { nares_analysis::Stage {
    Wake,
    Nrem,
    Rem,
} }
implements!(nares_analysis::Stage: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_analysis::Standing {
    Counted,
    Uncounted,
    Accepted,
    Rejected,
} }
implements!(nares_analysis::Standing: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_analysis::Stridor {
    breaths: u32,
    pitch_hz: Option<f64>,
} }
implements!(nares_analysis::Stridor: Clone, Copy, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

implements!(nares_analysis::Titration: Clone, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(nares_analysis::Flattening) -> nares_analysis::Titration = nares_analysis::Titration::new;
const _: fn(&nares_analysis::Titration) -> f32 = nares_analysis::Titration::pressure_cmh2o;
const _: fn(&mut nares_analysis::Titration, &[f32]) = nares_analysis::Titration::after_breath;
const _: fn(&mut nares_analysis::Titration, bool) = nares_analysis::Titration::after_apnea;

exact_struct! { nares_analysis::UnsupportedRate {
    0: u32,
} }
implements!(nares_analysis::UnsupportedRate: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::error::Error, std::fmt::Debug, std::fmt::Display, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_struct! { nares_analysis::Unusable {
    reason: nares_analysis::Reason,
    start_s: f64,
    end_s: f64,
} }
implements!(nares_analysis::Unusable: Clone, Copy, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_analysis::Verdict {
    Positive,
    Negative,
    Inconclusive,
} }
implements!(nares_analysis::Verdict: Clone, Copy, Default, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn([f64; 2]) -> nares_analysis::Verdict = nares_analysis::Verdict::of_range;

open_struct! { nares_analysis::Wheezing {
    wheezes: u32,
    rate_pct: f64,
    per_breath_pct: Option<f64>,
    pitch_hz: Option<f64>,
} }
implements!(nares_analysis::Wheezing: Clone, Copy, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: fn(&[nares_analysis::Event], &[f32], i64, i64) -> Option<i64> = nares_analysis::align;

const _: fn(&[f32], usize) -> f64 = nares_analysis::breathing_s;

const _: fn(&[f32]) -> Vec<f32> = nares_analysis::clean_pulse;

const _: fn(&[f32]) -> Vec<f32> = nares_analysis::clean_spo2;

open_struct! { nares_analysis::echo::Airway {
    layer_cm: f64,
    inspiration: nares_analysis::echo::Profile,
    expiration: nares_analysis::echo::Profile,
    change_pct: f64,
    bandwidth_hz: f64,
} }
implements!(nares_analysis::echo::Airway: Clone, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: f64 = nares_analysis::echo::PHASE_S;

const _: f64 = nares_analysis::echo::PROBE_S;

open_struct! { nares_analysis::echo::Profile {
    areas_cm2: Vec<f64>,
    narrowest_cm2: f64,
    narrowest_at_cm: f64,
} }
implements!(nares_analysis::echo::Profile: Clone, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_analysis::echo::Unclear {
    NoEcho,
    NarrowBand,
    TooShort,
    Noisy,
    NoAirway,
} }
implements!(nares_analysis::echo::Unclear: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: fn((&[f32], u32), (&[f32], u32), f64) -> Result<nares_analysis::echo::Airway, nares_analysis::echo::Unclear> = nares_analysis::echo::airway;

const _: fn(u32) -> Vec<f32> = nares_analysis::echo::probe;

const _: fn(f64) -> usize = nares_analysis::frames_in;
const _: () = { const fn check(argument_0: f64) -> usize { nares_analysis::frames_in(argument_0) } };

const _: fn(&nares_analysis::Airflow) -> nares_analysis::Findings = nares_analysis::score;

const _: fn(usize) -> f64 = nares_analysis::seconds_at;
const _: () = { const fn check(argument_0: usize) -> f64 { nares_analysis::seconds_at(argument_0) } };

const _: fn(&[f32], &[f32]) -> Vec<f32> = nares_analysis::spo2_from_light;
