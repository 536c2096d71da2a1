//! `nares-formats` as released.

use std::convert::identity;
use std::fmt::{Debug, Display};
use std::io::Read;
use std::path::Path;

use jiff::civil::{DateTime, Time};
use nares_formats::{Error, Kind, LONGEST_S, Result, audio, check_length, edf, kind_of, oximeter};

use crate::checks::{AutoTraits, exact_struct, implements, open_enum, open_struct};

const _: f64 = LONGEST_S;

const _: fn(f64) -> Result<()> = check_length;
const _: fn(&Path) -> Result<Kind> = kind_of;

fn result<T>() {
    let _: fn(Result<T>) -> std::result::Result<T, Error> = identity;
    let _: fn(std::result::Result<T, Error>) -> Result<T> = identity;
}

open_enum! {
    Error {
        Io(std::io::Error),
        Malformed(String),
        Unsupported(String),
        TooLarge(String),
    }
}
implements!(Error: Debug, Display, From<std::io::Error>, std::error::Error, Send, Sync, Unpin);

open_enum! {
    Kind {
        Audio,
        Edf,
        Oximeter,
    }
}
implements!(Kind: Clone, Copy, Debug, Eq, PartialEq, AutoTraits);

const _: usize = audio::MOST_CHANNELS;

const _: fn(&[i16], u32) -> Result<Vec<u8>> = audio::flac_bytes;
const _: fn(&[f32], u32) -> Vec<u8> = audio::wav_bytes;

implements!(audio::AudioFile: Send, Sync, Unpin);
const _: fn(&Path) -> Result<audio::AudioFile> = audio::AudioFile::open;
const _: fn(&audio::AudioFile) -> u32 = audio::AudioFile::rate_hz;
const _: fn(&audio::AudioFile) -> Option<f64> = audio::AudioFile::stated_s;
const _: fn(&mut audio::AudioFile, &mut Vec<f32>) -> Result<()> = audio::AudioFile::read;
const _: fn(&audio::AudioFile) -> bool = audio::AudioFile::is_truncated;
const _: fn(&audio::AudioFile) -> f64 = audio::AudioFile::damaged_s;

const _: usize = edf::MOST_SIGNALS;

exact_struct! {
    edf::Annotation {
        start_s: f64,
        length_s: f64,
        text: String,
    }
}
implements!(edf::Annotation: Clone, Debug, PartialEq, AutoTraits);

exact_struct! {
    edf::Channel<'a> {
        label: &'a str,
        transducer: &'a str,
        unit: &'a str,
        rate_hz: usize,
        step: f32,
        limit: u16,
        samples: &'a [f32],
    }
}
implements!(edf::Channel<'_>: AutoTraits);

open_struct! {
    edf::Header {
        recording: String,
        start: Option<DateTime>,
        record_s: f64,
        signals: Vec<edf::Signal>,
    }
}
implements!(edf::Header: Clone, Debug, PartialEq, AutoTraits);

implements!(edf::Reader<std::fs::File>: AutoTraits);
fn edf_reader_new<R: Read>() {
    let _: fn(R, u64) -> Result<edf::Reader<R>> = edf::Reader::new;
}
fn edf_reader_header<R: Read>() {
    let _: for<'s> fn(&'s edf::Reader<R>) -> &'s edf::Header = edf::Reader::header;
}
fn edf_reader_is_truncated<R: Read>() {
    let _: fn(&edf::Reader<R>) -> bool = edf::Reader::is_truncated;
}
fn edf_reader_share_read<R: Read>() {
    let _: fn(&edf::Reader<R>) -> f64 = edf::Reader::share_read;
}
fn edf_reader_next_record<R: Read>() {
    let _: for<'s> fn(&'s mut edf::Reader<R>) -> Result<Option<edf::Record<'s>>> =
        edf::Reader::next_record;
}

open_struct! {
    edf::Record<'a> {
        start_s: f64,
    }
}
implements!(edf::Record<'_>: AutoTraits);
fn edf_record_samples<'a>() {
    let _: fn(&edf::Record<'a>, usize) -> Vec<f32> = edf::Record::samples;
}
fn edf_record_annotations<'a>() {
    let _: fn(&edf::Record<'a>) -> Vec<edf::Annotation> = edf::Record::annotations;
}

exact_struct! {
    edf::Recording<'a> {
        patient: Option<&'a str>,
        start: Option<DateTime>,
        equipment: &'a str,
        length_s: f64,
        channels: Vec<edf::Channel<'a>>,
        annotations: Vec<edf::Annotation>,
    }
}
implements!(edf::Recording<'_>: AutoTraits);
fn edf_recording_to_bytes<'a>() {
    let _: fn(edf::Recording<'a>) -> Vec<u8> = edf::Recording::to_bytes;
}

open_struct! {
    edf::Signal {
        label: String,
        transducer: String,
        unit: String,
        rate_hz: f64,
    }
}
implements!(edf::Signal: Clone, Debug, PartialEq, AutoTraits);
const _: fn(&edf::Signal) -> bool = edf::Signal::is_annotations;

const _: fn(&Path) -> Result<oximeter::Log> = oximeter::read;

exact_struct! {
    oximeter::Log {
        start: Option<DateTime>,
        time_of_day: Option<Time>,
        length_s: f64,
        readings: Vec<oximeter::Reading>,
    }
}
implements!(oximeter::Log: Clone, Debug, PartialEq, AutoTraits);

exact_struct! {
    oximeter::Reading {
        at_s: f64,
        spo2_pct: Option<f32>,
        pulse_bpm: Option<f32>,
        motion: Option<f32>,
    }
}
implements!(oximeter::Reading: Clone, Copy, Debug, PartialEq, AutoTraits);
