//! `nares-app` as released.

use std::convert::identity;
use std::fmt::{Debug, Display};
use std::ops::Range;
use std::panic::UnwindSafe;
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use nares_app::{
    Advice, Anchor, Answers, App, Check, CheckResult, CheckState, CheckStep, Confidence, Drawing,
    Error, ExportOptions, Figure, Fix, Form, Format, Ink, Inlet, KeepAudio, Live, Microphone,
    Night, NightEntry, Origin, Paper, Person, Phone, Placement, Player, Pooled, Progress, Question,
    ReadOptions, RecordOptions, Recorder, Reel, ReelMoment, ReelPart, Result, Risk, Rotation,
    Section, Shape, Start, StopBang, Summary, Tone, Trend, analysis, analyze, demo_night, phone,
    trend_chart, write_private,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::checks::{AutoTraits, exact_enum, exact_struct, implements, open_enum, open_struct};

const _: fn(&Path, &ReadOptions, Progress<'_>) -> Result<Night> = analyze;
const _: fn(Progress<'_>) -> Result<Night> = demo_night;
const _: fn(&[NightEntry], f32, f32) -> Option<Drawing> = trend_chart;
const _: fn(&Path, &[u8]) -> Result<()> = write_private;

fn progress<'a>() {
    let _: fn(Progress<'a>) -> &'a (dyn Fn(f64) + Sync) = identity;
    let _: fn(&'a (dyn Fn(f64) + Sync)) -> Progress<'a> = identity;
}
fn result<T>() {
    let _: fn(Result<T>) -> std::result::Result<T, Error> = identity;
    let _: fn(std::result::Result<T, Error>) -> Result<T> = identity;
}

open_struct! {
    Advice {
        see_a_doctor: bool,
        text: String,
        pooled: Option<Pooled>,
        tone: Tone,
    }
}
implements!(Advice: Clone, Debug, PartialEq, Serialize, AutoTraits);

exact_enum! {
    Anchor {
        Start,
        Middle,
        End,
    }
}
implements!(Anchor: Clone, Copy, Debug, Eq, PartialEq, Serialize, AutoTraits);

open_struct! {
    Answers {
        snoring: Option<bool>,
        tired: Option<bool>,
        observed: Option<bool>,
        pressure: Option<bool>,
        male: Option<bool>,
        height_cm: Option<f64>,
        weight_kg: Option<f64>,
        age_years: Option<f64>,
        neck_cm: Option<f64>,
        neck_limit_cm: f64,
    }
}
implements!(Answers: Clone, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits);
const _: fn(&Answers, bool) -> serde_json::Value = Answers::to_json;
const _: fn(&Answers, bool) -> Section = Answers::section;
const _: fn(&Answers) -> Option<f64> = Answers::bmi;
const _: fn(&Answers) -> StopBang = Answers::stop_bang;

implements!(App: AutoTraits);
const _: fn(&Path) -> Result<App> = App::open;
const _: fn(&App) -> Vec<String> = App::take_notices;
const _: fn(&App) -> Result<Vec<NightEntry>> = App::nights;
const _: fn(&App) -> Result<i64> = App::last_id;
const _: fn(&App, i64) -> Result<Night> = App::night;
const _: fn(&App, &Path, &ReadOptions, Progress<'_>) -> Result<Night> = App::import;
const _: fn(&App, i64, &Path) -> Result<Night> = App::attach_oximetry;
const _: fn(&App, Progress<'_>) -> Result<Night> = App::import_demo;
const _: fn(&App, Microphone, &RecordOptions) -> Result<Recorder> = App::record;
const _: fn(&App, i64) -> Result<()> = App::delete;
const _: fn(&App, Microphone, bool) -> Result<Check> = App::check;
const _: fn(&App, &Phone) -> Result<Placement> = App::placement;
const _: fn(&App, &Phone, f64) -> Result<Placement> = App::confirm_placement;
const _: fn(&App, &Night, Format, ExportOptions) -> Result<Vec<u8>> = App::export;
const _: fn(&App) -> Result<Vec<Person>> = App::people;
const _: fn(&App) -> Result<Person> = App::person;
const _: fn(&App, &str) -> Result<Person> = App::find_person;
const _: fn(&App, &str) -> Result<Person> = App::add_person;
const _: fn(&App, i64, bool) -> Result<()> = App::choose_person;
const _: fn(&App, &Person) -> Result<()> = App::save_person;
const _: fn(&App, i64) -> Result<()> = App::delete_person;
const _: fn(&App, i64) -> Result<Vec<NightEntry>> = App::nights_of;
const _: fn(&App, &Night) -> Result<Advice> = App::advice_after;
const _: fn(&App, &Person) -> Result<Advice> = App::advice;
const _: fn(&App, &Night, Option<usize>) -> Result<Reel> = App::reel;
const _: fn(&App, &mut Night) -> Result<Vec<usize>> = App::recognise;
const _: fn(&App, &mut Night, usize, &str) -> Result<()> = App::name_sleeper;
const _: fn(&App, &Night, usize) -> Result<Reel> = App::sleeper_reel;

implements!(Check: AutoTraits);
const _: fn(&Check, u32, usize) -> Result<Inlet> = Check::inlet;
const _: fn(&Check) -> CheckState = Check::state;

exact_struct! {
    CheckResult {
        fix: Option<Fix>,
        advice: String,
        margin_db: Option<f64>,
    }
}
implements!(CheckResult: Clone, Debug, PartialEq, Serialize, AutoTraits);

exact_struct! {
    CheckState {
        step: CheckStep,
        instruction: String,
        left_s: u32,
        progress: f64,
        level: f32,
        result: Option<CheckResult>,
    }
}
implements!(CheckState: Clone, Debug, Default, PartialEq, AutoTraits);

exact_enum! {
    CheckStep {
        Position,
        Quiet,
        Breathe,
        Hold,
        Done,
    }
}
implements!(CheckStep: Clone, Copy, Debug, Default, Eq, PartialEq, Serialize, AutoTraits);

exact_enum! {
    Confidence {
        Guess,
        Low,
        Medium,
        Confirmed,
    }
}
implements!(Confidence: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);

exact_struct! {
    Drawing {
        width: f32,
        height: f32,
        shapes: Vec<Shape>,
        description: String,
    }
}
implements!(Drawing: Clone, Debug, Default, PartialEq, AutoTraits);

open_enum! {
    Error {
        Input(String),
        Audio(String),
        Busy(String),
        DiskFull(String),
        Storage(String),
        NewerVersion(String),
        Internal(String),
    }
}
implements! {
    Error: Clone, Debug, Display, Eq, From<std::io::Error>, PartialEq, std::error::Error,
        AutoTraits
}

open_struct! {
    ExportOptions {
        paper: Paper,
        anonymous: bool,
        audio: bool,
    }
}
implements!(ExportOptions: Clone, Copy, Debug, Default, AutoTraits);

exact_struct! {
    Figure {
        label: String,
        value: String,
    }
}
implements!(Figure: Clone, Debug, Eq, PartialEq, AutoTraits);

exact_enum! {
    Fix {
        NoSignal,
        Gating,
        Clipping,
        GainControl,
        Noise,
        Faint,
        NoPause,
        Space,
    }
}
implements!(Fix: Clone, Copy, Debug, Eq, PartialEq, Serialize, AutoTraits);

implements!(Form: Clone, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits);
const _: fn(&Form) -> &Answers = Form::answers;
const _: fn(&Form, Question) -> &str = Form::typed;
const _: fn(&mut Form, Question, &str) -> Result<()> = Form::answer;

exact_enum! {
    Format {
        Pdf,
        Html,
        Edf,
        Csv,
        Fhir,
        Json,
    }
}
implements!(Format: Clone, Copy, Debug, Eq, PartialEq, AutoTraits);
const _: fn(Format) -> &'static str = Format::ending;
const _: fn(&Path) -> Result<Format> = Format::of;

exact_enum! {
    Ink {
        Text,
        Faint,
        Grid,
        Trace,
        Strong,
        Medium,
        Soft,
    }
}
implements!(Ink: Clone, Copy, Debug, Eq, PartialEq, Serialize, AutoTraits);

implements!(Inlet: Send, Unpin, UnwindSafe);
fn inlet_push<T: dasp_sample::Sample>()
where
    f32: dasp_sample::FromSample<T>,
{
    let _: fn(&mut Inlet, &[T]) = Inlet::push;
}
const _: fn(&Inlet) -> usize = Inlet::room;
const _: fn(&Inlet) -> bool = Inlet::is_connected;

exact_enum! {
    KeepAudio {
        Events,
        All,
        Nothing,
    }
}
implements! {
    KeepAudio: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize,
        AutoTraits
}

open_struct! {
    Live {
        elapsed_s: f64,
        level: f32,
        flow: Vec<f32>,
        breathing_rate_bpm: Option<f64>,
        problem: Option<analysis::Reason>,
        events: usize,
        pause_s: Option<f64>,
        unsaved: bool,
    }
}
implements!(Live: Clone, Debug, Default, PartialEq, AutoTraits);
const _: fn(&Live) -> String = Live::status;

exact_enum! {
    Microphone {
        System,
        Pushed,
    }
}
implements!(Microphone: Clone, Copy, Debug, Eq, PartialEq, AutoTraits);

open_struct! {
    Night {
        id: Option<i64>,
        person_id: i64,
        started: Option<Start>,
        origin: Origin,
        warnings: Vec<String>,
        findings: analysis::Findings,
        airflow: analysis::Airflow,
    }
}
implements!(Night: Clone, Debug, Default, PartialEq, Serialize, AutoTraits);
const _: fn(&Night, f32, f32) -> Drawing = Night::overview;
const _: fn(&Night, Range<f64>, f32, f32) -> Drawing = Night::strip;
const _: fn(&Night, bool) -> String = Night::to_json;
const _: fn(&Night, f64, bool) -> String = Night::clock;
const _: fn(&Night) -> Summary = Night::summary;
const _: fn(&Night, usize) -> (String, String) = Night::picture;

open_struct! {
    NightEntry {
        id: i64,
        person_id: i64,
        started: Option<Start>,
        saved: Start,
        origin: Origin,
        recording_s: f64,
        monitoring_s: f64,
        rei: Option<f64>,
        verdict: analysis::Verdict,
    }
}
implements!(NightEntry: Clone, Debug, PartialEq, Serialize, AutoTraits);
const _: fn(&NightEntry) -> &Start = NightEntry::when;
const _: fn(&NightEntry) -> String = NightEntry::date;
const _: fn(&NightEntry) -> String = NightEntry::result;
const _: fn(&NightEntry) -> String = NightEntry::length;

open_enum! {
    Origin {
        File,
        Recording,
        Recorded,
        Interrupted,
        Simulated,
    }
}
implements! {
    Origin: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits
}

exact_enum! {
    Paper {
        A4,
        Letter,
    }
}
implements!(Paper: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, AutoTraits);

open_struct! {
    Person {
        id: i64,
        name: String,
        form: Option<Form>,
    }
}
implements!(Person: Clone, Debug, Default, PartialEq, AutoTraits);
const _: fn(&Person) -> Option<&Answers> = Person::answers;
const _: fn(&Person) -> String = Person::label;

exact_struct! {
    Phone {
        model: String,
        width: f64,
        height: f64,
        pixels_per_unit: f64,
        ppi: Option<f64>,
        rotation: Rotation,
        reported_microphone_mm: Vec<f64>,
    }
}
implements!(Phone: Clone, Debug, Default, PartialEq, AutoTraits);
const _: fn(&Phone, Option<f64>) -> Result<Placement> = Phone::placement;
const _: fn(&Phone, f64, f64) -> Result<f64> = Phone::offset_mm;

exact_struct! {
    Placement {
        x: f64,
        y: f64,
        diameter: f64,
        from_centre_mm: f64,
        confidence: Confidence,
        advice: String,
    }
}
implements!(Placement: Clone, Debug, PartialEq, Serialize, AutoTraits);

implements!(Player: Send, Sync, Unpin);
const _: fn(&Player) -> Option<f64> = Player::position_s;

open_struct! {
    Pooled {
        nights: usize,
        monitoring_s: f64,
        rei: f64,
        spread: [f64; 2],
        trend: Option<Trend>,
    }
}
implements!(Pooled: Clone, Debug, PartialEq, Serialize, AutoTraits);
const _: fn(&Pooled) -> Section = Pooled::section;

exact_enum! {
    Question {
        Snoring,
        Tired,
        Observed,
        Pressure,
        Male,
        Age,
        Height,
        Weight,
        Neck,
    }
}
implements! {
    Question: Clone, Copy, Debug, DeserializeOwned, Eq, Ord, PartialEq, PartialOrd, Serialize,
        AutoTraits
}
const _: [Question; 9] = Question::ALL;
const _: fn(Question) -> String = Question::text;
const _: fn(Question) -> bool = Question::is_yes_or_no;

open_struct! {
    ReadOptions {
        pickup: analysis::Pickup,
        channel: Option<String>,
        supine: Option<f32>,
        join: Vec<PathBuf>,
        second: Option<PathBuf>,
        oximetry: Option<PathBuf>,
        keep_audio: KeepAudio,
    }
}
implements!(ReadOptions: Clone, Debug, Default, AutoTraits);

open_struct! {
    RecordOptions {
        pickup: analysis::Pickup,
        limit_s: Option<f64>,
        keep_audio: KeepAudio,
    }
}
implements!(RecordOptions: Clone, Debug, Default, AutoTraits);

implements!(Recorder: AutoTraits);
const _: fn(&Recorder, u32, usize) -> Result<Inlet> = Recorder::inlet;
const _: fn(&Recorder) = Recorder::hurry;
const _: fn(&Recorder, bool) = Recorder::set_interrupted;
const _: fn(&Recorder) -> Live = Recorder::live;
const _: fn(&Recorder) -> bool = Recorder::is_running;
const _: fn(&Recorder) -> Result<Night> = Recorder::stop;

implements!(Reel: Clone, Debug, PartialEq, AutoTraits);
const _: fn(&Reel) -> Result<Player> = Reel::play;
const _: fn(&Reel) -> &[ReelPart] = Reel::parts;
const _: fn(&Reel) -> f64 = Reel::length_s;
const _: fn(&Reel) -> Vec<u8> = Reel::to_wav;
const _: fn(&Reel, f64) -> ReelMoment<'_> = Reel::at;

exact_struct! {
    ReelMoment<'a> {
        part: &'a ReelPart,
        frame: usize,
        counter: String,
        note: String,
    }
}
implements!(ReelMoment<'_>: Clone, Debug, PartialEq, AutoTraits);

exact_struct! {
    ReelPart {
        event: analysis::Event,
        title: String,
        reel_s: f64,
        night_s: Range<f64>,
        flow: Vec<f32>,
        voiced: bool,
    }
}
implements!(ReelPart: Clone, Debug, PartialEq, AutoTraits);

exact_enum! {
    Risk {
        Low,
        Intermediate,
        High,
    }
}
implements!(Risk: Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd, Serialize, AutoTraits);

exact_enum! {
    Rotation {
        PortDown,
        PortRight,
        PortUp,
        PortLeft,
    }
}
implements! {
    Rotation: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize,
        AutoTraits
}

exact_struct! {
    Section {
        title: String,
        figures: Vec<Figure>,
        meaning: String,
    }
}
implements!(Section: Clone, Debug, Eq, PartialEq, AutoTraits);

exact_enum! {
    Shape {
        Bar { x: f32, y: f32, width: f32, height: f32, ink: Ink },
        Line { points: Vec<f32>, thickness: f32, ink: Ink },
        Label { x: f32, y: f32, text: String, size: f32, bold: bool, anchor: Anchor, ink: Ink },
    }
}
implements!(Shape: Clone, Debug, PartialEq, AutoTraits);

exact_struct! {
    Start {
        utc: Timestamp,
        offset_s: i32,
        zone: Option<String>,
    }
}
implements! {
    Start: Clone, Debug, DeserializeOwned, Eq, From<jiff::ZonedDateTime>, PartialEq, Serialize,
        AutoTraits
}
const _: fn(&Start, f64) -> jiff::ZonedDateTime = Start::local;

exact_struct! {
    StopBang {
        score: [u8; 2],
        risk: [Risk; 2],
    }
}
implements!(StopBang: Clone, Copy, Debug, Eq, PartialEq, Serialize, AutoTraits);

exact_struct! {
    Summary {
        cautions: Vec<String>,
        headline: String,
        tone: Tone,
        explanation: String,
        sections: Vec<Section>,
        other_findings: Vec<Section>,
        next_step: String,
        disclaimer: String,
    }
}
implements!(Summary: Clone, Debug, Eq, PartialEq, AutoTraits);

exact_enum! {
    Tone {
        Calm,
        Concern,
        Unknown,
    }
}
implements!(Tone: Clone, Copy, Debug, Eq, PartialEq, Serialize, AutoTraits);

exact_enum! {
    Trend {
        Rising,
        Steady,
        Falling,
    }
}
implements!(Trend: Clone, Copy, Debug, Eq, PartialEq, Serialize, AutoTraits);

exact_enum! {
    phone::ButtonKind {
        Primary,
        Plain,
        Danger,
        Hold,
    }
}
implements!(phone::ButtonKind: Clone, Copy, Debug, Eq, PartialEq, AutoTraits);

exact_struct! {
    phone::ClipIcon {
        x: f64,
        y: f64,
        diameter: f64,
        label: String,
    }
}
implements!(phone::ClipIcon: Clone, Debug, PartialEq, AutoTraits);

exact_enum! {
    phone::Input {
        Measured { phone: Phone, chart_width: f32, chart_text: f32 },
        Pressed { id: String },
        Typed { id: String, text: String },
        Picked { id: String, index: u32 },
        Back,
        IconMoved { x: f64, y: f64 },
        MicrophoneReady { pushed: bool },
        MicrophoneDenied,
        MicrophoneFailed,
        Interruption { active: bool },
        BatteryRestricted { restricted: bool },
        FilePicked { path: String },
    }
}
implements!(phone::Input: Clone, Debug, PartialEq, AutoTraits);

exact_enum! {
    phone::Item {
        Words { text: String, role: phone::TextRole },
        Outcome { headline: String, text: String, tone: Tone },
        Figures { section: Section },
        Chart { drawing: Drawing },
        Meter { label: String, value: f32 },
        Button { id: String, label: String, detail: String, kind: phone::ButtonKind },
        Choice { id: String, label: String, options: Vec<String>, picked: Option<u32> },
        Field { id: String, label: String, text: String, problem: String },
    }
}
implements!(phone::Item: Clone, Debug, PartialEq, AutoTraits);

implements!(phone::Journey: AutoTraits);
const _: fn(String, String) -> std::result::Result<phone::Journey, phone::JourneyError> =
    phone::Journey::new;
const _: fn(&phone::Journey, phone::Input) = phone::Journey::send;
const _: fn(&phone::Journey) -> phone::Update = phone::Journey::poll;
const _: fn(&phone::Journey) -> bool = phone::Journey::is_listening;
const _: fn(&phone::Journey, Vec<u8>, u32) -> std::result::Result<(), phone::JourneyError> =
    phone::Journey::push_sound;
const _: fn(&phone::Journey) = phone::Journey::settle;

exact_enum! {
    phone::JourneyError {
        BadInput { reason: String },
        Audio { reason: String },
        Storage { reason: String },
        NewerVersion { reason: String },
        Fault { reason: String },
    }
}
implements! {
    phone::JourneyError: Clone, Debug, Display, Eq, From<Error>, PartialEq, std::error::Error,
        AutoTraits
}

exact_enum! {
    phone::Request {
        OpenMicrophone { night: bool, source: u32 },
        CloseMicrophone,
        PickFile,
        Share { path: String, media_type: String },
        OpenSettings,
        OpenBatterySettings,
    }
}
implements!(phone::Request: Clone, Debug, Eq, PartialEq, AutoTraits);

exact_struct! {
    phone::Screen {
        page: String,
        title: String,
        items: Vec<phone::Item>,
        back: Option<String>,
        dim: bool,
        keep_awake: bool,
        icon: Option<phone::ClipIcon>,
    }
}
implements!(phone::Screen: Clone, Debug, Default, PartialEq, AutoTraits);

exact_enum! {
    phone::TextRole {
        Body,
        Note,
        Warning,
        Prompt,
        Counter,
    }
}
implements!(phone::TextRole: Clone, Copy, Debug, Eq, PartialEq, AutoTraits);

exact_struct! {
    phone::Update {
        screen: Option<phone::Screen>,
        requests: Vec<phone::Request>,
        failures: Vec<phone::JourneyError>,
    }
}
implements!(phone::Update: Clone, Debug, Default, PartialEq, AutoTraits);

/// `analysis` is the whole of `nares_analysis`.
#[expect(unused_imports, reason = "naming them is the check")]
mod reexported {
    use nares_app::analysis::{
        ADEQUATE_S, Acoustics, Airflow, ApneaType, BANDS, Body, CLIP_EPOCHS, CheyneStokes,
        Decimator, EFFORT_HZ, Event, EventKind, FLOW_STEP, FRAME_HZ, Findings, FlowLimitation,
        Frame, Framer, Heard, Inconclusive, Inspiration, Listener, MOTION_HZ, Outline, Oximetry,
        PLETH_HZ, POSITIVE_REI, Phase, Pickup, Pleth, Positions, Posture, Pulse, Reason, Room,
        Rule, SAMPLE_RATES_HZ, Sensors, Severity, Signal, Sleeper, Snoring, Source, Span, Stage,
        UnsupportedRate, Unusable, Verdict, Wheezing, align, clean_pulse, clean_spo2, frames_in,
        score, seconds_at, spo2_from_light,
    };
}
const _: fn(analysis::Airflow) -> nares_analysis::Airflow = identity;
