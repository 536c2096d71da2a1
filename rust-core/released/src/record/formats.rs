//! Generated from commit 7ec0d93. Do not edit.

open_enum! { nares_formats::Error {
    Io(std::io::Error),
    Malformed(String),
    Unsupported(String),
    TooLarge(String),
} }
implements!(nares_formats::Error: From<std::io::Error>, Send, Sync, Unpin, std::error::Error, std::fmt::Debug, std::fmt::Display);

open_enum! { nares_formats::Kind {
    Audio,
    Edf,
    Oximeter,
    Night,
} }
implements!(nares_formats::Kind: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: f64 = nares_formats::LONGEST_S;

const _: &str = nares_formats::PROBLEM_MARK;

const _: () = { fn check<T>(value: std::marker::PhantomData<nares_formats::Result<T>>) -> std::marker::PhantomData<Result<T, nares_formats::Error>> { value } };

implements!(nares_formats::audio::AudioFile: Send, Sync, Unpin);
const _: fn(&std::path::Path) -> nares_formats::Result<nares_formats::audio::AudioFile> = nares_formats::audio::AudioFile::open;
const _: fn(&nares_formats::audio::AudioFile) -> u32 = nares_formats::audio::AudioFile::rate_hz;
const _: fn(&nares_formats::audio::AudioFile) -> Option<f64> = nares_formats::audio::AudioFile::stated_s;
const _: fn(&nares_formats::audio::AudioFile) -> Option<nares_formats::audio::Recorded> = nares_formats::audio::AudioFile::recorded_at;
const _: fn(&mut nares_formats::audio::AudioFile, &mut Vec<f32>) -> nares_formats::Result<()> = nares_formats::audio::AudioFile::read;
const _: fn(&nares_formats::audio::AudioFile) -> bool = nares_formats::audio::AudioFile::is_truncated;
const _: fn(&nares_formats::audio::AudioFile) -> f64 = nares_formats::audio::AudioFile::damaged_s;
const _: fn(&nares_formats::audio::AudioFile) -> f64 = nares_formats::audio::AudioFile::missing_s;

const _: usize = nares_formats::audio::MOST_CHANNELS;

open_struct! { nares_formats::audio::Recorded {
    time: nares_formats::audio::RecordedTime,
    is_start: bool,
} }
implements!(nares_formats::audio::Recorded: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_formats::audio::RecordedTime {
    Utc(jiff::Timestamp),
    Local(jiff::civil::DateTime),
} }
implements!(nares_formats::audio::RecordedTime: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: fn(&[i16], u32) -> nares_formats::Result<Vec<u8>> = nares_formats::audio::flac_bytes;

const _: fn(&[f32], u32) -> Vec<u8> = nares_formats::audio::wav_bytes;

const _: fn(f64) -> nares_formats::Result<()> = nares_formats::check_length;

exact_struct! { nares_formats::edf::Annotation {
    start_s: f64,
    length_s: f64,
    text: String,
} }
implements!(nares_formats::edf::Annotation: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_struct! { ['a] nares_formats::edf::Channel<'a> {
    label: &'a str,
    transducer: &'a str,
    unit: &'a str,
    rate_hz: usize,
    step: f32,
    limit: u16,
    samples: &'a [f32],
} }
const _: () = { fn check<'a>(value: nares_formats::edf::Channel<'a>) -> impl Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value } };

open_struct! { nares_formats::edf::Header {
    recording: String,
    start: Option<jiff::civil::DateTime>,
    record_s: f64,
    signals: Vec<nares_formats::edf::Signal>,
} }
implements!(nares_formats::edf::Header: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: usize = nares_formats::edf::MOST_SIGNALS;

const _: () = { fn check<R>(value: nares_formats::edf::Reader<R>) -> impl Send where R: Send { value } };
const _: () = { fn check<R>(value: nares_formats::edf::Reader<R>) -> impl Sync where R: Sync { value } };
const _: () = { fn check<R>(value: nares_formats::edf::Reader<R>) -> impl Unpin where R: Unpin { value } };
const _: () = { fn check<R>(value: nares_formats::edf::Reader<R>) -> impl std::panic::RefUnwindSafe where R: std::panic::RefUnwindSafe { value } };
const _: () = { fn check<R>(value: nares_formats::edf::Reader<R>) -> impl std::panic::UnwindSafe where R: std::panic::UnwindSafe { value } };
const _: () = { fn check<R: std::io::Read>() { let _: fn(R, u64) -> nares_formats::Result<nares_formats::edf::Reader<R>> = nares_formats::edf::Reader::<R>::new; } };
const _: () = { fn check<R: std::io::Read>() { let _: for<'this> fn(&'this nares_formats::edf::Reader<R>) -> &'this nares_formats::edf::Header = nares_formats::edf::Reader::<R>::header; } };
const _: () = { fn check<R: std::io::Read>() { let _: fn(&nares_formats::edf::Reader<R>) -> bool = nares_formats::edf::Reader::<R>::is_truncated; } };
const _: () = { fn check<R: std::io::Read>() { let _: fn(&nares_formats::edf::Reader<R>) -> f64 = nares_formats::edf::Reader::<R>::share_read; } };
const _: () = { fn check<R: std::io::Read>() { let _: for<'this> fn(&'this mut nares_formats::edf::Reader<R>) -> nares_formats::Result<Option<nares_formats::edf::Record<'this>>> = nares_formats::edf::Reader::<R>::next_record; } };

open_struct! { ['a] nares_formats::edf::Record<'a> {
    start_s: f64,
} }
const _: () = { fn check<'a>(value: nares_formats::edf::Record<'a>) -> impl Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value } };
const _: () = { fn check<'elided>() { let _: fn(&nares_formats::edf::Record<'elided>, usize) -> Vec<f32> = nares_formats::edf::Record::<'elided>::samples; } };
const _: () = { fn check<'elided>() { let _: fn(&nares_formats::edf::Record<'elided>) -> Vec<nares_formats::edf::Annotation> = nares_formats::edf::Record::<'elided>::annotations; } };

exact_struct! { ['a] nares_formats::edf::Recording<'a> {
    patient: Option<&'a str>,
    start: Option<jiff::civil::DateTime>,
    equipment: &'a str,
    length_s: f64,
    channels: Vec<nares_formats::edf::Channel<'a>>,
    annotations: Vec<nares_formats::edf::Annotation>,
} }
const _: () = { fn check<'a>(value: nares_formats::edf::Recording<'a>) -> impl Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value } };
const _: () = { fn check<'elided>() { let _: fn(nares_formats::edf::Recording<'elided>) -> Vec<u8> = nares_formats::edf::Recording::<'elided>::to_bytes; } };

open_struct! { nares_formats::edf::Signal {
    label: String,
    transducer: String,
    unit: String,
    rate_hz: f64,
} }
implements!(nares_formats::edf::Signal: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_formats::edf::Signal) -> bool = nares_formats::edf::Signal::is_annotations;

const _: fn(&std::path::Path) -> nares_formats::Result<nares_formats::Kind> = nares_formats::kind_of;

open_struct! { nares_formats::night::Part {
    name: String,
    bytes: Vec<u8>,
} }
implements!(nares_formats::night::Part: Clone, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: () = { fn check<R>(value: nares_formats::night::Reader<R>) -> impl Send where R: Send { value } };
const _: () = { fn check<R>(value: nares_formats::night::Reader<R>) -> impl Sync where R: Sync { value } };
const _: () = { fn check<R>(value: nares_formats::night::Reader<R>) -> impl Unpin where R: Unpin { value } };
const _: () = { fn check<R>(value: nares_formats::night::Reader<R>) -> impl std::panic::RefUnwindSafe where R: std::panic::RefUnwindSafe { value } };
const _: () = { fn check<R>(value: nares_formats::night::Reader<R>) -> impl std::panic::UnwindSafe where R: std::panic::UnwindSafe { value } };
const _: () = { fn check<R: std::fmt::Debug>(value: nares_formats::night::Reader<R>) -> impl std::fmt::Debug { value } };
const _: () = { fn check<R: std::io::Read>() { let _: fn(R, u64) -> nares_formats::Result<nares_formats::night::Reader<R>> = nares_formats::night::Reader::<R>::new; } };
const _: () = { fn check<R: std::io::Read>() { let _: fn(&mut nares_formats::night::Reader<R>) -> nares_formats::Result<Option<nares_formats::night::Part>> = nares_formats::night::Reader::<R>::next_part; } };

const _: &[u8] = nares_formats::night::SIGNATURE;

implements!(nares_formats::night::Writer: Default, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&mut nares_formats::night::Writer, &str, &[u8]) -> nares_formats::Result<()> = nares_formats::night::Writer::add;
const _: fn(nares_formats::night::Writer) -> Vec<u8> = nares_formats::night::Writer::finish;

const _: fn() -> nares_formats::Error = nares_formats::night::damaged;

const _: fn(&std::path::Path) -> std::io::Result<std::fs::File> = nares_formats::open;

exact_struct! { nares_formats::oximeter::Log {
    start: Option<jiff::civil::DateTime>,
    time_of_day: Option<jiff::civil::Time>,
    length_s: f64,
    readings: Vec<nares_formats::oximeter::Reading>,
} }
implements!(nares_formats::oximeter::Log: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_struct! { nares_formats::oximeter::Reading {
    at_s: f64,
    spo2_pct: Option<f32>,
    pulse_bpm: Option<f32>,
    motion: Option<f32>,
} }
implements!(nares_formats::oximeter::Reading: Clone, Copy, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: fn(&std::path::Path) -> nares_formats::Result<nares_formats::oximeter::Log> = nares_formats::oximeter::read;

const _: fn(&std::path::Path, &str) -> nares_formats::Result<nares_formats::oximeter::Log> = nares_formats::oximeter::read_named;

implements!(nares_formats::packed::Unpacked: Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: for<'this> fn(&'this nares_formats::packed::Unpacked) -> &'this std::path::Path = nares_formats::packed::Unpacked::path;
const _: for<'this> fn(&'this nares_formats::packed::Unpacked) -> &'this str = nares_formats::packed::Unpacked::name;

const _: fn(&std::path::Path, &std::path::Path) -> nares_formats::Result<Option<nares_formats::packed::Unpacked>> = nares_formats::packed::unpack;

exact_struct! { nares_formats::scoring::Scoring {
    start: Option<jiff::civil::DateTime>,
    marks: Vec<nares_formats::edf::Annotation>,
} }
implements!(nares_formats::scoring::Scoring: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: fn(&std::path::Path) -> nares_formats::Result<nares_formats::scoring::Scoring> = nares_formats::scoring::read;

const _: fn(&str) -> nares_formats::Result<nares_formats::scoring::Scoring> = nares_formats::scoring::table;

const _: fn() -> jiff::tz::TimeZone = nares_formats::zone::local;

const _: fn(jiff::tz::TimeZone) = nares_formats::zone::set_local;
