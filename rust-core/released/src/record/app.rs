//! Generated from commit 7ec0d93. Do not edit.

open_struct! { nares_app::Advice {
    see_a_doctor: bool,
    text: String,
    pooled: Option<nares_app::Pooled>,
    alarms: Vec<nares_app::Alarm>,
    tone: nares_app::Tone,
} }
implements!(nares_app::Advice: Clone, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_app::Alarm {
    Positive,
    FrequentEvents,
    LongApneas,
    LongSilences,
    Oxygen,
    CheyneStokes,
    Pulse,
} }
implements!(nares_app::Alarm: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::Anchor {
    Start,
    Middle,
    End,
} }
implements!(nares_app::Anchor: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::Answers {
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
} }
implements!(nares_app::Answers: Clone, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: () = { fn check<'de>(value: nares_app::Answers) -> impl serde::Deserialize<'de> where nares_app::Answers: Default { value } };
const _: fn(&nares_app::Answers) -> nares_app::StopBang = nares_app::Answers::stop_bang;
const _: fn(&nares_app::Answers, bool) -> serde_json::Value = nares_app::Answers::to_json;
const _: fn(&nares_app::Answers) -> Option<f64> = nares_app::Answers::bmi;
const _: fn(&nares_app::Answers, bool) -> nares_app::Section = nares_app::Answers::section;

implements!(nares_app::App: Send, Sync, Unpin, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&std::path::Path) -> nares_app::Result<nares_app::App> = nares_app::App::open;
const _: fn(&nares_app::App) -> Vec<String> = nares_app::App::take_notices;
const _: fn(&nares_app::App, &nares_app::Phone) -> nares_app::Result<nares_app::Placement> = nares_app::App::placement;
const _: fn(&nares_app::App, &nares_app::Phone, f64) -> nares_app::Result<nares_app::Placement> = nares_app::App::confirm_placement;
const _: fn(&nares_app::App, nares_app::Microphone, bool) -> nares_app::Result<nares_app::Check> = nares_app::App::check;
const _: fn(&nares_app::App, &(dyn Fn(bool))) -> nares_app::Result<Vec<u8>> = nares_app::App::record_echo;
const _: fn(&nares_app::App, nares_app::Microphone, &nares_app::RecordOptions) -> nares_app::Result<nares_app::Recorder> = nares_app::App::record;
const _: fn(&nares_app::App, &std::path::Path, &nares_app::ReadOptions, nares_app::Progress<'_>) -> nares_app::Result<nares_app::Night> = nares_app::App::import;
const _: fn(&nares_app::App, nares_app::Progress<'_>) -> nares_app::Result<nares_app::Night> = nares_app::App::import_demo;
const _: fn(&nares_app::App, i64, &std::path::Path) -> nares_app::Result<nares_app::Night> = nares_app::App::attach_oximetry;
const _: fn(&nares_app::App, i64, &[&std::path::Path]) -> nares_app::Result<nares_app::Night> = nares_app::App::attach_oximetry_files;
const _: fn(&nares_app::App, i64) -> nares_app::Result<nares_app::Night> = nares_app::App::rescore;
const _: fn(&nares_app::App, i64) -> nares_app::Result<()> = nares_app::App::delete;
const _: fn(&nares_app::App, i64, i64) -> nares_app::Result<()> = nares_app::App::move_night;
const _: fn(&nares_app::App, i64) -> nares_app::Result<String> = nares_app::App::describe_to_change;
const _: fn(&nares_app::App) -> nares_app::Result<Vec<nares_app::NightEntry>> = nares_app::App::nights;
const _: fn(&nares_app::App, i64) -> nares_app::Result<Vec<nares_app::NightEntry>> = nares_app::App::nights_of;
const _: fn(&nares_app::App) -> nares_app::Result<i64> = nares_app::App::last_id;
const _: fn(&nares_app::App, i64) -> nares_app::Result<String> = nares_app::App::describe;
const _: fn(&nares_app::App, i64) -> nares_app::Result<nares_app::Night> = nares_app::App::night;
const _: fn(&nares_app::App, &nares_app::Night) -> nares_app::Result<nares_app::Person> = nares_app::App::sleeper;
const _: fn(&nares_app::App, &nares_app::Night) -> nares_app::Result<nares_app::Advice> = nares_app::App::advice_after;
const _: fn(&nares_app::App, &nares_app::Person) -> nares_app::Result<nares_app::Advice> = nares_app::App::advice;
const _: fn(&nares_app::App, &nares_app::Night, Option<usize>) -> nares_app::Result<nares_app::Reel> = nares_app::App::reel;
const _: fn(&nares_app::App, &nares_app::Night, nares_app::Format, nares_app::ExportOptions) -> nares_app::Result<Vec<u8>> = nares_app::App::export;
const _: fn(&nares_app::App, i64, nares_app::ExportOptions) -> nares_app::Result<Vec<u8>> = nares_app::App::night_file;
const _: fn(&nares_app::App, i64) -> nares_app::Result<nares_app::ReviewSheet> = nares_app::App::review_sheet;
const _: fn(&nares_app::App, i64, &str, nares_app::ReviewStep, usize) -> nares_app::Result<()> = nares_app::App::review;
const _: fn(&nares_app::App, i64) -> Vec<std::ops::Range<f64>> = nares_app::App::kept_spans_s;
const _: fn(&nares_app::App, i64, std::ops::Range<f64>) -> Vec<u8> = nares_app::App::kept_sound;
const _: fn(&nares_app::App) -> nares_app::Result<Vec<nares_app::Person>> = nares_app::App::people;
const _: fn(&nares_app::App) -> nares_app::Result<nares_app::Person> = nares_app::App::person;
const _: fn(&nares_app::App, &str) -> nares_app::Result<nares_app::Person> = nares_app::App::find_person;
const _: fn(&nares_app::App, &str) -> nares_app::Result<nares_app::Person> = nares_app::App::add_person;
const _: fn(&nares_app::App, i64, bool) -> nares_app::Result<()> = nares_app::App::choose_person;
const _: fn(&nares_app::App, &str) -> nares_app::Result<bool> = nares_app::App::is_doubtful_rename;
const _: fn(&nares_app::App, &nares_app::Person) -> nares_app::Result<()> = nares_app::App::save_person;
const _: fn(&nares_app::App, i64) -> nares_app::Result<()> = nares_app::App::delete_person;
const _: fn(&nares_app::App, &mut nares_app::Night) -> nares_app::Result<Vec<usize>> = nares_app::App::recognise;
const _: fn(&nares_app::App, &mut nares_app::Night, usize, &str) -> nares_app::Result<()> = nares_app::App::name_sleeper;
const _: fn(&nares_app::App, &nares_app::Night, usize) -> nares_app::Result<nares_app::Reel> = nares_app::App::sleeper_reel;

implements!(nares_app::Check: Send, Sync, Unpin, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_app::Check, u32, usize) -> nares_app::Result<nares_app::Inlet> = nares_app::Check::inlet;
const _: fn(&nares_app::Check) -> nares_app::CheckState = nares_app::Check::state;

exact_struct! { nares_app::CheckResult {
    fix: Option<nares_app::Fix>,
    advice: String,
    margin_db: Option<f64>,
} }
implements!(nares_app::CheckResult: Clone, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_struct! { nares_app::CheckState {
    step: nares_app::CheckStep,
    instruction: String,
    left_s: u32,
    progress: f64,
    level: f32,
    result: Option<nares_app::CheckResult>,
} }
implements!(nares_app::CheckState: Clone, Default, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::CheckStep {
    Position,
    Quiet,
    Breathe,
    Hold,
    Done,
} }
implements!(nares_app::CheckStep: Clone, Copy, Default, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::Comparison {
    labelled: usize,
    found: usize,
    paired: usize,
    f1: Option<f64>,
    reference_rei: Option<f64>,
    rei: Option<f64>,
    rei_range: Option<[f64; 2]>,
    rei_error: Option<f64>,
    range_holds: Option<bool>,
    types: Vec<nares_app::TypeTally>,
    ignored: std::collections::BTreeMap<String, usize>,
} }
implements!(nares_app::Comparison: Clone, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_app::Comparison) -> nares_app::Section = nares_app::Comparison::section;

exact_enum! { nares_app::Confidence {
    Guess,
    Low,
    Medium,
    Confirmed,
} }
implements!(nares_app::Confidence: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_struct! { nares_app::Drawing {
    width: f32,
    height: f32,
    shapes: Vec<nares_app::Shape>,
    description: String,
} }
implements!(nares_app::Drawing: Clone, Default, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
implements!(nares_app::phone::Picture: From<nares_app::Drawing>);

open_enum! { nares_app::Error {
    Input(String),
    Audio(String),
    Busy(String),
    DiskFull(String),
    Storage(String),
    NewerVersion(String),
    Internal(String),
} }
implements!(nares_app::Error: Clone, Eq, From<std::io::Error>, PartialEq, Send, Sync, Unpin, std::error::Error, std::fmt::Debug, std::fmt::Display, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
implements!(nares_app::phone::JourneyError: From<nares_app::Error>);

open_struct! { nares_app::Explanation {
    night: nares_app::Night,
    html: String,
    problem: Vec<nares_app::Section>,
} }
implements!(nares_app::Explanation: Clone, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::ExportOptions {
    paper: nares_app::Paper,
    anonymous: bool,
    audio: bool,
} }
implements!(nares_app::ExportOptions: Clone, Copy, Default, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_struct! { nares_app::Figure {
    label: String,
    value: String,
} }
implements!(nares_app::Figure: Clone, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::Fix {
    NoSignal,
    Gating,
    Clipping,
    GainControl,
    Noise,
    Faint,
    NoPause,
    Space,
} }
implements!(nares_app::Fix: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

implements!(nares_app::Form: Clone, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&mut nares_app::Form, nares_app::Question, &str) -> nares_app::Result<()> = nares_app::Form::answer;
const _: for<'this> fn(&'this nares_app::Form) -> &'this nares_app::Answers = nares_app::Form::answers;
const _: for<'this> fn(&'this nares_app::Form, nares_app::Question) -> &'this str = nares_app::Form::typed;

exact_enum! { nares_app::Format {
    Pdf,
    Html,
    Edf,
    Csv,
    Fhir,
    Json,
} }
implements!(nares_app::Format: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(nares_app::Format) -> &'static str = nares_app::Format::ending;
const _: fn(&std::path::Path) -> nares_app::Result<nares_app::Format> = nares_app::Format::of;

exact_enum! { nares_app::Ink {
    Text,
    Faint,
    Grid,
    Trace,
    Strong,
    Medium,
    Soft,
} }
implements!(nares_app::Ink: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::hash::Hash, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

implements!(nares_app::Inlet: Send, Unpin, std::panic::UnwindSafe);
const _: () = { fn check<T: dasp_sample::Sample>() where f32: dasp_sample::FromSample<T> { let _: fn(&mut nares_app::Inlet, &[T]) = nares_app::Inlet::push; } };
const _: fn(&nares_app::Inlet) -> usize = nares_app::Inlet::room;
const _: fn(&nares_app::Inlet) -> bool = nares_app::Inlet::is_connected;

exact_enum! { nares_app::KeepAudio {
    Events,
    All,
    Nothing,
} }
implements!(nares_app::KeepAudio: Clone, Copy, Default, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::Live {
    elapsed_s: f64,
    waiting_s: f64,
    level: f32,
    flow: Vec<f32>,
    breathing_rate_bpm: Option<f64>,
    problem: Option<nares_analysis::Reason>,
    events: usize,
    pause_s: Option<f64>,
    unsaved: bool,
} }
implements!(nares_app::Live: Clone, Default, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_app::Live) -> String = nares_app::Live::status;

exact_enum! { nares_app::Microphone {
    System,
    Pushed,
} }
implements!(nares_app::Microphone: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: &str = nares_app::NIGHT_FILE_ENDING;

open_struct! { nares_app::Night {
    id: Option<i64>,
    person_id: i64,
    started: Option<nares_app::Start>,
    origin: nares_app::Origin,
    warnings: Vec<String>,
    findings: nares_analysis::Findings,
    review: Option<Box<nares_app::Review>>,
    airflow: nares_analysis::Airflow,
} }
implements!(nares_app::Night: Clone, Default, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_app::Night, bool) -> String = nares_app::Night::to_json;
const _: fn(&nares_app::Night, f64, bool) -> String = nares_app::Night::clock;
const _: fn(&nares_app::Night, f32, f32) -> nares_app::Drawing = nares_app::Night::overview;
const _: fn(&nares_app::Night, std::ops::Range<f64>, f32, f32) -> nares_app::Drawing = nares_app::Night::strip;
const _: fn(&nares_app::Night, usize) -> (String, String) = nares_app::Night::picture;
const _: fn(&nares_app::Night) -> nares_app::Summary = nares_app::Night::summary;
const _: fn(&nares_app::Night) -> Vec<String> = nares_app::Night::cautions_for_a_clinician;

open_struct! { nares_app::NightEntry {
    id: i64,
    person_id: i64,
    started: Option<nares_app::Start>,
    saved: nares_app::Start,
    origin: nares_app::Origin,
    recording_s: f64,
    monitoring_s: f64,
    rei: Option<f64>,
    rei_range: Option<[f64; 2]>,
    verdict: nares_analysis::Verdict,
    inconclusive_reason: Option<nares_analysis::Inconclusive>,
    alarms: Vec<nares_app::Alarm>,
    review: nares_app::ReviewState,
    owner_in_doubt: bool,
} }
implements!(nares_app::NightEntry: Clone, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: for<'this> fn(&'this nares_app::NightEntry) -> &'this nares_app::Start = nares_app::NightEntry::when;
const _: fn(&nares_app::NightEntry) -> String = nares_app::NightEntry::date;
const _: fn(&nares_app::NightEntry) -> String = nares_app::NightEntry::result;
const _: fn(&nares_app::NightEntry) -> String = nares_app::NightEntry::length;

open_enum! { nares_app::Origin {
    File,
    Recording,
    Recorded,
    Interrupted,
    Simulated,
} }
implements!(nares_app::Origin: Clone, Copy, Default, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::Paper {
    A4,
    Letter,
} }
implements!(nares_app::Paper: Clone, Copy, Default, Eq, PartialEq, Send, Sync, Unpin, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::Person {
    id: i64,
    name: String,
    form: Option<nares_app::Form>,
} }
implements!(nares_app::Person: Clone, Default, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: for<'this> fn(&'this nares_app::Person) -> Option<&'this nares_app::Answers> = nares_app::Person::answers;
const _: for<'this> fn(&'this nares_app::Person) -> Option<&'this str> = nares_app::Person::born;
const _: for<'this> fn(&'this nares_app::Person) -> Option<&'this str> = nares_app::Person::patient_number;
const _: fn(&mut nares_app::Person, &str) -> nares_app::Result<()> = nares_app::Person::set_born;
const _: fn(&mut nares_app::Person, &str) -> nares_app::Result<()> = nares_app::Person::set_patient_number;
const _: fn(&nares_app::Person, &nares_app::Person) -> bool = nares_app::Person::contradicts;
const _: fn(&nares_app::Person) -> String = nares_app::Person::label;

exact_struct! { nares_app::Phone {
    model: String,
    width: f64,
    height: f64,
    pixels_per_unit: f64,
    ppi: Option<f64>,
    rotation: nares_app::Rotation,
    reported_microphone_mm: Vec<f64>,
} }
implements!(nares_app::Phone: Clone, Default, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_app::Phone, Option<f64>) -> nares_app::Result<nares_app::Placement> = nares_app::Phone::placement;
const _: fn(&nares_app::Phone, f64, f64) -> nares_app::Result<f64> = nares_app::Phone::offset_mm;

exact_struct! { nares_app::Placement {
    x: f64,
    y: f64,
    diameter: f64,
    from_centre_mm: f64,
    confidence: nares_app::Confidence,
    advice: String,
} }
implements!(nares_app::Placement: Clone, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

implements!(nares_app::Player: Send, Sync, Unpin);
const _: fn(&nares_app::Player) -> Option<f64> = nares_app::Player::position_s;

open_struct! { nares_app::Pooled {
    nights: usize,
    monitoring_s: f64,
    rei: f64,
    rei_range: [f64; 2],
    verdict: nares_analysis::Verdict,
    spread: [f64; 2],
    trend: Option<nares_app::Trend>,
} }
implements!(nares_app::Pooled: Clone, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_app::Pooled) -> nares_app::Section = nares_app::Pooled::section;

const _: () = { fn check<'a>(value: std::marker::PhantomData<nares_app::Progress<'a>>) -> std::marker::PhantomData<&'a (dyn Fn(f64) + Sync)> { value } };

exact_enum! { nares_app::Question {
    Snoring,
    Tired,
    Observed,
    Pressure,
    Male,
    Age,
    Height,
    Weight,
    Neck,
} }
implements!(nares_app::Question: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: [nares_app::Question; 9] = nares_app::Question::ALL;
const _: fn(nares_app::Question) -> String = nares_app::Question::text;
const _: fn(nares_app::Question) -> bool = nares_app::Question::is_yes_or_no;

open_struct! { nares_app::ReadOptions {
    pickup: nares_analysis::Pickup,
    channel: Option<String>,
    supine: Option<f32>,
    join: Vec<std::path::PathBuf>,
    second: Option<std::path::PathBuf>,
    oximetry: Option<std::path::PathBuf>,
    more_oximetry: Vec<std::path::PathBuf>,
    started: Option<nares_app::Start>,
    keep_audio: nares_app::KeepAudio,
    without_review: bool,
} }
implements!(nares_app::ReadOptions: Clone, Default, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::RecordOptions {
    pickup: nares_analysis::Pickup,
    delay_s: f64,
    limit_s: Option<f64>,
    keep_audio: nares_app::KeepAudio,
} }
implements!(nares_app::RecordOptions: Clone, Default, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_app::RecordOptions) -> Option<String> = nares_app::RecordOptions::notice;

implements!(nares_app::Recorder: Send, Sync, Unpin, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_app::Recorder, u32, usize) -> nares_app::Result<nares_app::Inlet> = nares_app::Recorder::inlet;
const _: fn(&nares_app::Recorder) = nares_app::Recorder::hurry;
const _: fn(&nares_app::Recorder, bool) = nares_app::Recorder::set_interrupted;
const _: fn(&nares_app::Recorder) -> nares_app::Live = nares_app::Recorder::live;
const _: fn(&nares_app::Recorder) -> bool = nares_app::Recorder::is_running;
const _: fn(&nares_app::Recorder) -> nares_app::Result<nares_app::Night> = nares_app::Recorder::stop;

implements!(nares_app::Reel: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: for<'this> fn(&'this nares_app::Reel) -> &'this [nares_app::ReelPart] = nares_app::Reel::parts;
const _: fn(&nares_app::Reel) -> f64 = nares_app::Reel::length_s;
const _: fn(&nares_app::Reel) -> Vec<u8> = nares_app::Reel::to_wav;
const _: for<'this> fn(&'this nares_app::Reel, f64) -> nares_app::ReelMoment<'this> = nares_app::Reel::at;
const _: fn(&nares_app::Reel) -> nares_app::Result<nares_app::Player> = nares_app::Reel::play;

exact_struct! { ['a] nares_app::ReelMoment<'a> {
    part: &'a nares_app::ReelPart,
    frame: usize,
    counter: String,
    note: String,
} }
const _: () = { fn check<'a>(value: nares_app::ReelMoment<'a>) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value } };

exact_struct! { nares_app::ReelPart {
    event: nares_analysis::Event,
    title: String,
    reel_s: f64,
    night_s: std::ops::Range<f64>,
    flow: Vec<f32>,
    voiced: bool,
} }
implements!(nares_app::ReelPart: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::Reference {
    events: Vec<nares_analysis::Event>,
    unscored_s: Vec<std::ops::Range<f64>>,
    ignored: std::collections::BTreeMap<String, usize>,
} }
implements!(nares_app::Reference: Clone, Default, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_app::Reference, &[&nares_analysis::Event]) -> Vec<Option<usize>> = nares_app::Reference::pairs;
const _: fn(&nares_app::Reference, &nares_analysis::Findings) -> nares_app::Comparison = nares_app::Reference::compare;
const _: fn(&[std::path::PathBuf], &nares_app::Night) -> nares_app::Result<nares_app::Reference> = nares_app::Reference::read;
const _: fn(&nares_app::Reference, &nares_analysis::Event) -> bool = nares_app::Reference::scores;

const _: () = { fn check<T>(value: std::marker::PhantomData<nares_app::Result<T>>) -> std::marker::PhantomData<Result<T, nares_app::Error>> { value } };

open_struct! { nares_app::Review {
    reviewer: String,
    signed: Option<nares_app::Start>,
    note: String,
    edits: usize,
    automatic: nares_analysis::Findings,
} }
implements!(nares_app::Review: Clone, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

implements!(nares_app::ReviewSheet: Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_app::ReviewState {
    Unreviewed,
    Begun,
    Signed,
} }
implements!(nares_app::ReviewState: Clone, Copy, Default, Eq, Ord, PartialEq, PartialOrd, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_app::ReviewStep {
    Edit(nares_analysis::Edit),
    Undo,
    SignOff { note: String },
    Reopen,
} }
implements!(nares_app::ReviewStep: Clone, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::Risk {
    Low,
    Intermediate,
    High,
} }
implements!(nares_app::Risk: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::Rotation {
    PortDown,
    PortRight,
    PortUp,
    PortLeft,
} }
implements!(nares_app::Rotation: Clone, Copy, Default, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_struct! { nares_app::Section {
    title: String,
    figures: Vec<nares_app::Figure>,
    meaning: String,
} }
implements!(nares_app::Section: Clone, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::Shape {
    Bar { x: f32, y: f32, width: f32, height: f32, ink: nares_app::Ink },
    Line { points: Vec<f32>, thickness: f32, ink: nares_app::Ink },
    Label { x: f32, y: f32, text: String, size: f32, bold: bool, anchor: nares_app::Anchor, ink: nares_app::Ink },
} }
implements!(nares_app::Shape: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_struct! { nares_app::Start {
    utc: jiff::Timestamp,
    offset_s: i32,
    zone: Option<String>,
} }
implements!(nares_app::Start: Clone, Eq, From<jiff::ZonedDateTime>, PartialEq, Send, Sync, Unpin, serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe, std::str::FromStr<Err = nares_app::Error>);
const _: fn(&nares_app::Start, f64) -> jiff::ZonedDateTime = nares_app::Start::local;

exact_struct! { nares_app::StopBang {
    score: [u8; 2],
    risk: [nares_app::Risk; 2],
} }
implements!(nares_app::StopBang: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_struct! { nares_app::Summary {
    cautions: Vec<String>,
    headline: String,
    tone: nares_app::Tone,
    explanation: String,
    sections: Vec<nares_app::Section>,
    other_findings: Vec<nares_app::Section>,
    next_step: String,
    disclaimer: String,
} }
implements!(nares_app::Summary: Clone, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: &str = nares_app::THIRD_PARTY_NOTICES;

exact_enum! { nares_app::Tone {
    Calm,
    Concern,
    Unknown,
} }
implements!(nares_app::Tone: Clone, Copy, Eq, From<nares_analysis::Verdict>, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::Trend {
    Rising,
    Steady,
    Falling,
} }
implements!(nares_app::Trend: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::TypeTally {
    labelled: nares_analysis::ApneaType,
    obstructive: usize,
    central: usize,
    mixed: usize,
    untyped: usize,
    no_apnea: usize,
} }
implements!(nares_app::TypeTally: Clone, Copy, PartialEq, Send, Sync, Unpin, serde::Serialize, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: fn(&std::path::Path, &nares_app::ReadOptions, nares_app::Progress<'_>) -> nares_app::Result<nares_app::Night> = nares_app::analyze;

const _: fn(nares_app::Progress<'_>) -> nares_app::Result<nares_app::Night> = nares_app::demo_night;

const _: fn(&std::path::Path, &std::path::Path, f64) -> nares_app::Result<nares_analysis::echo::Airway> = nares_app::echo_airway;

const _: fn() -> Vec<u8> = nares_app::echo_probe;

const _: fn(&std::path::Path, &nares_app::ReadOptions, nares_app::Progress<'_>) -> nares_app::Result<nares_app::Explanation> = nares_app::explain;

open_enum! { nares_app::phone::Block {
    Plain { item: nares_app::phone::Item },
    Heading { text: String },
    Tile { card: nares_app::phone::Card },
    Timeline { picture: nares_app::phone::Picture },
    Rows { rows: Vec<nares_app::phone::ListRow> },
    Icons { buttons: Vec<nares_app::phone::IconButton> },
    Chips { chips: Vec<nares_app::phone::Chip> },
    Time { id: String, label: String, minutes: u32 },
} }
implements!(nares_app::phone::Block: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::phone::ButtonKind {
    Primary,
    Plain,
    Danger,
    Hold,
} }
implements!(nares_app::phone::ButtonKind: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::phone::Card {
    id: String,
    title: String,
    headline: String,
    value: String,
    unit: String,
    picture: Option<nares_app::phone::Picture>,
    text: String,
    hue: nares_app::phone::Hue,
    tone: Option<nares_app::Tone>,
} }
implements!(nares_app::phone::Card: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::phone::Chip {
    id: String,
    label: String,
    is_on: bool,
} }
implements!(nares_app::phone::Chip: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_struct! { nares_app::phone::ClipIcon {
    x: f64,
    y: f64,
    diameter: f64,
    label: String,
} }
implements!(nares_app::phone::ClipIcon: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::phone::Colours {
    hues: std::collections::HashMap<nares_app::phone::Hue, u32>,
    inks: std::collections::HashMap<nares_app::Ink, u32>,
} }
implements!(nares_app::phone::Colours: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_app::phone::Hue {
    Background,
    Card,
    Text,
    Faint,
    Grid,
    Accent,
    OnAccent,
    Calm,
    Mild,
    Warning,
    Danger,
    Soft,
    CalmTint,
    WarningTint,
    DangerTint,
    Skin,
    Dark,
    Pale,
} }
implements!(nares_app::phone::Hue: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, serde::de::DeserializeOwned, std::fmt::Debug, std::hash::Hash, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::phone::IconButton {
    id: String,
    icon: nares_app::phone::Picture,
} }
implements!(nares_app::phone::IconButton: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::phone::Input {
    Measured { phone: nares_app::Phone, chart_width: f32, chart_text: f32 },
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
} }
implements!(nares_app::phone::Input: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::phone::Item {
    Words { text: String, role: nares_app::phone::TextRole },
    Outcome { headline: String, text: String, tone: nares_app::Tone },
    Figures { section: nares_app::Section },
    Chart { drawing: nares_app::Drawing },
    Meter { label: String, value: f32 },
    Button { id: String, label: String, detail: String, kind: nares_app::phone::ButtonKind },
    Choice { id: String, label: String, options: Vec<String>, picked: Option<u32> },
    Field { id: String, label: String, text: String, problem: String },
} }
implements!(nares_app::phone::Item: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

implements!(nares_app::phone::Journey: Send, Sync, Unpin, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(String, String) -> Result<nares_app::phone::Journey, nares_app::phone::JourneyError> = nares_app::phone::Journey::new;
const _: fn(&nares_app::phone::Journey, nares_app::phone::Input) = nares_app::phone::Journey::send;
const _: fn(&nares_app::phone::Journey) -> nares_app::phone::Update = nares_app::phone::Journey::poll;
const _: fn(&nares_app::phone::Journey) -> bool = nares_app::phone::Journey::is_listening;
const _: fn(&nares_app::phone::Journey, Vec<u8>, u32) -> Result<(), nares_app::phone::JourneyError> = nares_app::phone::Journey::push_sound;
const _: fn(&nares_app::phone::Journey) = nares_app::phone::Journey::settle;

exact_enum! { nares_app::phone::JourneyError {
    BadInput { reason: String },
    Audio { reason: String },
    Storage { reason: String },
    NewerVersion { reason: String },
    Fault { reason: String },
} }
implements!(nares_app::phone::JourneyError: Clone, Eq, From<nares_app::Error>, PartialEq, Send, Sync, Unpin, std::error::Error, std::fmt::Debug, std::fmt::Display, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::phone::ListRow {
    id: String,
    label: String,
    detail: String,
} }
implements!(nares_app::phone::ListRow: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::phone::LogLevel {
    Warning,
    Info,
} }
implements!(nares_app::phone::LogLevel: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: () = {
    struct Implementor;
    impl nares_app::phone::LogSink for Implementor {
        fn write(self: &Self, _: nares_app::phone::LogLevel, _: String) { crate::checks::some() }
    }
};
const _: () = { fn check(value: Box<dyn nares_app::phone::LogSink>) -> impl Send + Sync { value } };

open_struct! { nares_app::phone::Patch {
    points: Vec<f32>,
    thickness: f32,
    hue: nares_app::phone::Hue,
} }
implements!(nares_app::phone::Patch: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::phone::Picture {
    patches: Vec<nares_app::phone::Patch>,
    drawing: nares_app::Drawing,
} }
implements!(nares_app::phone::Picture: Clone, From<nares_app::Drawing>, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::phone::Request {
    OpenMicrophone { night: bool, source: u32 },
    CloseMicrophone,
    PickFile,
    Share { path: String, media_type: String },
    OpenSettings,
    OpenBatterySettings,
} }
implements!(nares_app::phone::Request: Clone, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_app::phone::RichInput {
    System { name: String, sources: Vec<String> },
    TimeZone { name: String, offset_s: i32 },
    Battery { pct: u32, plugged_in: bool },
    ChartTapped { x: f32 },
    ChartMoved { x: f32, scale: f32, shift: f32 },
    TimePicked { id: String, minutes: u32 },
} }
implements!(nares_app::phone::RichInput: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_struct! { nares_app::phone::RichScreen {
    page: String,
    title: String,
    blocks: Vec<nares_app::phone::Block>,
    back: Option<String>,
    dim: bool,
    keep_awake: bool,
    icon: Option<nares_app::phone::ClipIcon>,
} }
implements!(nares_app::phone::RichScreen: Clone, Default, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
implements!(nares_app::phone::Screen: From<nares_app::phone::RichScreen>);

open_struct! { nares_app::phone::RichUpdate {
    screen: Option<nares_app::phone::RichScreen>,
    requests: Vec<nares_app::phone::Request>,
    failures: Vec<nares_app::phone::JourneyError>,
} }
implements!(nares_app::phone::RichUpdate: Clone, Default, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
implements!(nares_app::phone::Update: From<nares_app::phone::RichUpdate>);

exact_struct! { nares_app::phone::Screen {
    page: String,
    title: String,
    items: Vec<nares_app::phone::Item>,
    back: Option<String>,
    dim: bool,
    keep_awake: bool,
    icon: Option<nares_app::phone::ClipIcon>,
} }
implements!(nares_app::phone::Screen: Clone, Default, From<nares_app::phone::RichScreen>, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_app::phone::TextRole {
    Body,
    Note,
    Warning,
    Prompt,
    Counter,
} }
implements!(nares_app::phone::TextRole: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_app::phone::Theme {
    Light,
    Dark,
    Night,
} }
implements!(nares_app::phone::Theme: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_struct! { nares_app::phone::Update {
    screen: Option<nares_app::phone::Screen>,
    requests: Vec<nares_app::phone::Request>,
    failures: Vec<nares_app::phone::JourneyError>,
} }
implements!(nares_app::phone::Update: Clone, Default, From<nares_app::phone::RichUpdate>, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: fn(nares_app::phone::Theme) -> nares_app::phone::Colours = nares_app::phone::colours;

const _: fn(Box<(dyn nares_app::phone::LogSink)>) = nares_app::phone::forward_logs;

const _: fn(&nares_app::phone::Journey) -> nares_app::phone::RichUpdate = nares_app::phone::poll_rich;

const _: fn(&nares_app::phone::Journey, nares_app::phone::RichInput) = nares_app::phone::send_rich;

const _: fn(&[nares_app::NightEntry], f32, f32) -> Option<nares_app::Drawing> = nares_app::trend_chart;

const _: fn(&std::path::Path, &[u8], bool) -> nares_app::Result<()> = nares_app::write_export;

const _: fn(&std::path::Path, &[u8]) -> nares_app::Result<()> = nares_app::write_private;

use nares_app::analysis::ADEQUATE_S as _;
use nares_app::analysis::Acoustics as _;
use nares_app::analysis::Airflow as _;
use nares_app::analysis::ApneaType as _;
use nares_app::analysis::BANDS as _;
use nares_app::analysis::Body as _;
use nares_app::analysis::CLIP_EPOCHS as _;
use nares_app::analysis::CheyneStokes as _;
use nares_app::analysis::Class as _;
use nares_app::analysis::Decimator as _;
use nares_app::analysis::Doubt as _;
use nares_app::analysis::ECG_HZ as _;
use nares_app::analysis::EFFORT_HZ as _;
use nares_app::analysis::Edit as _;
use nares_app::analysis::Event as _;
use nares_app::analysis::EventKind as _;
use nares_app::analysis::FLOW_STEP as _;
use nares_app::analysis::FRAME_HZ as _;
use nares_app::analysis::Findings as _;
use nares_app::analysis::Flattening as _;
use nares_app::analysis::FlowLimitation as _;
use nares_app::analysis::FlowSensor as _;
use nares_app::analysis::Frame as _;
use nares_app::analysis::Framer as _;
use nares_app::analysis::Heard as _;
use nares_app::analysis::Inconclusive as _;
use nares_app::analysis::Inspiration as _;
use nares_app::analysis::Listener as _;
use nares_app::analysis::MOTION_HZ as _;
use nares_app::analysis::Mark as _;
use nares_app::analysis::Outline as _;
use nares_app::analysis::Oximetry as _;
use nares_app::analysis::PLETH_HZ as _;
use nares_app::analysis::POSITIVE_REI as _;
use nares_app::analysis::Phase as _;
use nares_app::analysis::Pickup as _;
use nares_app::analysis::Pleth as _;
use nares_app::analysis::Positions as _;
use nares_app::analysis::Posture as _;
use nares_app::analysis::Pulse as _;
use nares_app::analysis::PulseSensor as _;
use nares_app::analysis::Reason as _;
use nares_app::analysis::Refusal as _;
use nares_app::analysis::Revision as _;
use nares_app::analysis::Room as _;
use nares_app::analysis::Rule as _;
use nares_app::analysis::SAMPLE_RATES_HZ as _;
use nares_app::analysis::SCORER as _;
use nares_app::analysis::Sensors as _;
use nares_app::analysis::Severity as _;
use nares_app::analysis::Signal as _;
use nares_app::analysis::Sleeper as _;
use nares_app::analysis::Snoring as _;
use nares_app::analysis::Source as _;
use nares_app::analysis::Span as _;
use nares_app::analysis::Stage as _;
use nares_app::analysis::Standing as _;
use nares_app::analysis::Stridor as _;
use nares_app::analysis::Titration as _;
use nares_app::analysis::UnsupportedRate as _;
use nares_app::analysis::Unusable as _;
use nares_app::analysis::Verdict as _;
use nares_app::analysis::Wheezing as _;
use nares_app::analysis::align as _;
use nares_app::analysis::breathing_s as _;
use nares_app::analysis::clean_pulse as _;
use nares_app::analysis::clean_spo2 as _;
use nares_app::analysis::echo::Airway as _;
use nares_app::analysis::echo::PHASE_S as _;
use nares_app::analysis::echo::PROBE_S as _;
use nares_app::analysis::echo::Profile as _;
use nares_app::analysis::echo::Unclear as _;
use nares_app::analysis::echo::airway as _;
use nares_app::analysis::echo::probe as _;
use nares_app::analysis::frames_in as _;
use nares_app::analysis::score as _;
use nares_app::analysis::seconds_at as _;
use nares_app::analysis::spo2_from_light as _;
