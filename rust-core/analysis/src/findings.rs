//! What the analysis says about a recording. Serialised, this is the JSON that the `nares` command prints.

use serde::{Deserialize, Serialize};

use crate::figures::*;

/// Where the microphone's sound came from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Pickup {
    /// A nasal cannula.
    #[default]
    Cannula,
    /// A stethoscope head on the chest or throat: breaths and rate, but no index.
    Chest,
    /// A nasal cannula with a resonator in its tube.
    Resonator,
    /// The bedside table: who snores, but no index.
    Room,
}

impl Pickup {
    /// Every pickup.
    pub const ALL: &[Self] = &[Self::Cannula, Self::Chest, Self::Resonator, Self::Room];
}

/// What was recorded.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Source {
    /// Airflow from a sensor.
    #[default]
    Flow,
    /// Oxygen saturation alone.
    Oximeter,
    /// A pulse wave alone.
    Pleth,
    /// Sound.
    #[serde(untagged)]
    Sound(Pickup),
}

impl Source {
    /// Whether apneas and hypopneas can be scored from it.
    pub fn measures_airflow(self) -> bool {
        matches!(
            self,
            Self::Flow | Self::Sound(Pickup::Cannula | Pickup::Resonator)
        )
    }
}

/// The answer of the screen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// The whole range of the index is at 15 or more, over an adequate night.
    Positive,
    /// The whole range is under 15, over an adequate night.
    Negative,
    /// The recording cannot say.
    #[default]
    Inconclusive,
}

/// Why a recording gives no verdict.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Inconclusive {
    /// The source does not measure airflow.
    NoAirflow,
    /// The recording is shorter than an adequate night.
    TooShort,
    /// The recording is long enough, but too much of it is unusable.
    TooLittleUsable,
    /// So many stretches of an apnea's length were lost that they could hide a positive night.
    Fragmented,
    /// The night was good, but the range of its index lies on both sides of 15.
    Borderline,
    /// Snores were heard, but not the breath between them that a cannula in a nose carries.
    NoCannula,
    /// The breath was too faint.
    WeakFlow,
    /// Spells of mouth breathing leave the result open.
    MouthBreathing,
    /// So does a microphone that changed its own volume.
    GainControl,
    /// So does a microphone that went dead whenever it was quiet.
    NoiseGate,
}

/// Something about a recording that makes its index less sure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Doubt {
    /// The microphone went dead whenever it was quiet, so shallow breaths pass for none.
    NoiseGate,
    /// The microphone changed its own volume, so shallow breaths pass for full ones.
    GainControl,
    /// The breath was faint.
    WeakFlow,
    /// Only breathing in, or only breathing out, was heard.
    OnePhase,
    /// The mouth opened again and again.
    MouthBreathing,
    /// The sound was heard by a release that did not yet look for a cannula, a gate or gain control.
    Unchecked,
}

impl Doubt {
    /// Every doubt.
    pub const ALL: &[Self] = &[
        Self::NoiseGate,
        Self::GainControl,
        Self::WeakFlow,
        Self::OnePhase,
        Self::MouthBreathing,
        Self::Unchecked,
    ];
}

/// The band of an index.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    /// Under 5 an hour.
    Normal,
    /// From 5 to under 15.
    Mild,
    /// From 15 to under 30.
    Moderate,
    /// 30 and over.
    Severe,
}

impl Severity {
    /// The band that an index falls in.
    pub fn of(rei: f64) -> Self {
        match rei {
            30.0.. => Self::Severe,
            15.0.. => Self::Moderate,
            5.0.. => Self::Mild,
            _ => Self::Normal,
        }
    }
}

/// What happened.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EventKind {
    /// Next to no airflow for 10 s or more.
    Apnea,
    /// Reduced airflow for 10 s or more.
    Hypopnea,
    /// One snore.
    Snore,
    /// A run of flattened inspirations.
    FlowLimitation,
    /// A period of Cheyne-Stokes breathing.
    CheyneStokes,
    /// A fall in oxygen saturation of 3 % or more.
    Desaturation,
    /// One wheeze.
    Wheeze,
}

/// Whether the body tries to breathe during an apnea.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ApneaType {
    /// Throughout.
    Obstructive,
    /// Not at all.
    Central,
    /// Not at first, and then it does.
    Mixed,
}

/// What hypopneas were judged by.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Rule {
    /// The breathing alone.
    FlowOnly,
    /// The breathing and the oxygen; the breathing alone where the oximeter was off.
    Desaturation,
}

impl EventKind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Apnea,
        Self::Hypopnea,
        Self::Snore,
        Self::FlowLimitation,
        Self::CheyneStokes,
        Self::Desaturation,
        Self::Wheeze,
    ];

    /// Whether it is heard in the sound, and not scored from the traces.
    pub(crate) fn is_sound(self) -> bool {
        matches!(self, Self::Snore | Self::Wheeze)
    }
}

/// Something that happened, in seconds from the start of the recording.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Event {
    /// What it was.
    pub kind: EventKind,
    /// When it began.
    pub start_s: f64,
    /// When it ended.
    pub end_s: f64,
    /// How far the airflow fell below its baseline; for a desaturation, by how many points the oxygen did.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub drop_pct: Option<f64>,
    /// A sound's pitch, if it has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pitch_hz: Option<f64>,
    /// A sound's level, in dB of full scale.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub level_db: Option<f64>,
    /// Whether a run of flow limitation ends in a recovery breath.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub recovery: Option<bool>,
    /// The length of a Cheyne-Stokes cycle.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cycle_s: Option<f64>,
    /// The fall in oxygen that follows an apnea or a hypopnea.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub desaturation_pct: Option<f64>,
    /// An apnea's type, where an effort signal can tell.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub apnea_type: Option<ApneaType>,
    /// In a room: whose snore it is, counted from 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sleeper: Option<u8>,
    /// How clear that type is, from 0.5 to 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub confidence: Option<f64>,
    /// The half of the breath that a wheeze is in, where known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub phase: Option<Phase>,
    /// For an apnea or a hypopnea: how likely a reference scorer is to mark it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub probability: Option<f64>,
}

impl Event {
    /// An event with no details.
    pub fn new(kind: EventKind, start_s: f64, end_s: f64) -> Self {
        Self {
            kind,
            start_s,
            end_s,
            drop_pct: None,
            pitch_hz: None,
            level_db: None,
            recovery: None,
            cycle_s: None,
            desaturation_pct: None,
            apnea_type: None,
            sleeper: None,
            confidence: None,
            phase: None,
            probability: None,
        }
    }

    /// How long it lasted.
    pub fn length_s(&self) -> f64 {
        self.end_s - self.start_s
    }

    /// Whether it counts towards the index.
    pub fn is_respiratory(&self) -> bool {
        matches!(self.kind, EventKind::Apnea | EventKind::Hypopnea)
    }
}

/// Why a stretch cannot be scored. Stored frames number these, so a new one goes last.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// The microphone or sensor gave a constant value.
    NoSignal,
    /// No breathing for longer than an apnea lasts.
    CannulaOff,
    /// The sound was too loud for the microphone.
    Clipping,
    /// Other sound drowned the breath.
    Noise,
    /// Samples came faster than they were taken away.
    Overrun,
    /// The microphone stopped delivering samples.
    DeviceLost,
    /// The system took the microphone away, as for a call.
    Interruption,
    /// The file has a gap here.
    NotRecorded,
    /// Too little air passed the nose to show breaths.
    WeakFlow,
}

impl Reason {
    /// Every reason.
    pub const ALL: &[Self] = &[
        Self::NoSignal,
        Self::CannulaOff,
        Self::Clipping,
        Self::Noise,
        Self::Overrun,
        Self::DeviceLost,
        Self::Interruption,
        Self::NotRecorded,
        Self::WeakFlow,
    ];

    /// Whether no samples arrived at all.
    pub fn is_gap(self) -> bool {
        matches!(
            self,
            Self::Overrun | Self::DeviceLost | Self::Interruption | Self::NotRecorded
        )
    }
}

/// A stretch that holds no events and is no monitoring time.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Unusable {
    /// Why.
    pub reason: Reason,
    /// When it began.
    pub start_s: f64,
    /// When it ended.
    pub end_s: f64,
}

/// A stretch of time of one kind.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Span<Kind> {
    /// What it is.
    pub kind: Kind,
    /// When it began.
    pub start_s: f64,
    /// When it ended.
    pub end_s: f64,
}

/// Half of a breath.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Phase {
    /// Breathing in; positive airflow.
    Inspiration,
    /// Breathing out; negative airflow.
    Expiration,
}

/// An estimated state of sleep.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    /// Awake.
    Wake,
    /// Asleep. The estimate does not tell REM apart, so this stands for all sleep.
    Nrem,
    /// Dreaming sleep.
    Rem,
}

/// What was learnt about the path from nose to microphone.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Acoustics {
    /// Sound amplitude was taken to grow as flow to this power.
    pub exponent: f64,
    /// How far a usual breath stands above the noise, averaged over the bands that carry it.
    pub margin_db: f64,
    /// The same for inspiration alone, when it is heard.
    #[serde(default)]
    pub inspiration_margin_db: Option<f64>,
    /// How much louder expiration is than inspiration, when both are heard.
    pub expiration_louder_db: Option<f64>,
    /// From 0 to 1: how well timing, shape and spectrum agree on which phase is which.
    pub phase_confidence: f64,
    /// Whether the three signs below were looked for.
    #[serde(default)]
    pub checked: bool,
    /// True if there were snores, but no plain breath in the quiet stretches or between them.
    #[serde(default)]
    pub snores_alone: bool,
    /// True if a noise gate closed between the breaths.
    #[serde(default)]
    pub gated: bool,
    /// With gain control: for how long the microphone was heard turning its own noise up.
    #[serde(default)]
    pub pumped_s: Option<f64>,
}

/// Everything found in one recording.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Findings {
    /// The version of the scorer that found it. See [`SCORER`](crate::SCORER).
    #[serde(default = "first_scorer")]
    pub scorer: u32,
    /// What was recorded.
    pub source: Source,
    /// The length of the recording, gaps included.
    pub recording_s: f64,
    /// The recording less what is unusable.
    pub monitoring_s: f64,
    /// Apneas and hypopneas per hour of monitoring time.
    pub rei: Option<f64>,
    /// With oxygen: the index when a hypopnea needs a fall of 30 % and a desaturation of 3 %.
    pub rei_3pct: Option<f64>,
    /// Likewise at 4 %.
    pub rei_4pct: Option<f64>,
    /// The rule that `rei` was scored by.
    pub hypopnea_rule: Option<Rule>,
    /// The index by a strict and a lenient scorer, between which a reference scorer's usually lies.
    pub rei_range: Option<[f64; 2]>,
    /// What makes it less sure.
    pub doubts: Vec<Doubt>,
    /// The time in long spells of mouth breathing, where they come again and again.
    pub mouth_breathing_s: Option<f64>,
    /// How many apneas lasted a minute or more.
    pub long_apneas: u32,
    /// The length of the longest.
    pub longest_apnea_s: Option<f64>,
    /// How many silences of two to five minutes were lost time, for want of proof that they were apneas.
    pub long_silences: u32,
    /// The band of the index, for a night with a verdict.
    pub severity: Option<Severity>,
    /// The answer of the screen.
    pub verdict: Verdict,
    /// Why there is no verdict.
    pub inconclusive_reason: Option<Inconclusive>,
    /// How many breaths were counted.
    pub breaths: u32,
    /// The median breathing rate.
    pub breathing_rate_bpm: Option<f64>,
    /// How many different people were heard in the room.
    pub sleepers: Option<u32>,
    /// For the room: who they were.
    pub room: Option<Room>,
    /// For a cannula: for how long someone else was heard snoring, if anyone was.
    pub someone_else_s: Option<f64>,
    /// For sound: what was learnt about it.
    pub acoustics: Option<Acoustics>,
    /// For sound: the sleeper's snoring.
    pub snoring: Option<Snoring>,
    /// For sound: only where there are wheezes.
    pub wheezing: Option<Wheezing>,
    /// For airflow: flattened inspirations.
    pub flow_limitation: Option<FlowLimitation>,
    /// Only where it is found or suspected.
    pub cheyne_stokes: Option<CheyneStokes>,
    /// A rough estimate. The index does not divide by it.
    pub estimated_sleep_s: Option<f64>,
    /// With an oximeter.
    pub oximetry: Option<Oximetry>,
    /// With an oximeter or a pulse wave.
    pub pulse: Option<Pulse>,
    /// With a position sensor or an accelerometer.
    pub positions: Option<Positions>,
    /// Whether there was an effort signal to type the apneas by.
    pub has_effort: bool,
    /// How the other sensors' traces came to be.
    pub sensors: crate::Sensors,
    /// In order of their start.
    pub events: Vec<Event>,
    /// The candidates for apneas and hypopneas that were too unlikely to count, in order.
    pub uncounted: Vec<Event>,
    /// In order.
    pub unusable: Vec<Unusable>,
    /// In order.
    pub stages: Vec<Span<Stage>>,
}

/// The first scorer did not name itself.
fn first_scorer() -> u32 {
    1
}

impl Findings {
    /// The events of one kind.
    pub fn events_of(&self, kind: EventKind) -> impl Iterator<Item = &Event> {
        self.events.iter().filter(move |event| event.kind == kind)
    }

    /// Unusable seconds for each reason, the largest first.
    pub fn losses_s(&self) -> Vec<(Reason, f64)> {
        let mut totals = std::collections::BTreeMap::new();
        for lost in &self.unusable {
            *totals.entry(lost.reason).or_insert(0.0) += lost.end_s - lost.start_s;
        }
        let mut totals: Vec<(Reason, f64)> = totals.into_iter().collect();
        totals.sort_by(|a, b| b.1.total_cmp(&a.1));
        totals
    }
}
