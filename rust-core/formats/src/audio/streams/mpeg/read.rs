//! Walking the frames. They have no stamps, so the time that damage took is reckoned from its size.

use symphonia::core::audio::Channels;
use symphonia::core::codecs::audio::AudioCodecParameters;
use symphonia::core::codecs::audio::well_known::{CODEC_ID_AAC, CODEC_ID_MP2, CODEC_ID_MP3};

use super::info::Info;
use crate::audio::bytes::{Slice, Window};
use crate::audio::refusal;
use crate::audio::stream::{Edit, Length, Link, Run, Source, Stamp, Stream, Tail};
use crate::audio::streams::frame::{CONVINCING_BYTES, Codec, Frame, Shape, chain};
use crate::audio::streams::joint::{self, Container};
use crate::error::Result;
use crate::length::LONGEST_S;

/// Enough to hold any header.
const HEADER_BYTES: usize = 16;
/// The mean size is of about this many frames: several breaths, over which a varying bit rate evens out.
const AVERAGED_FRAMES: u64 = 512;
/// At 8 kbit/s and 24 kHz.
const SMALLEST_MP3_FRAME_BYTES: u64 = 24;

/// The stream whose first frame is at `at`.
pub fn open(file: &Slice, at: u64) -> Result<Stream> {
    let mut file = Window::new(file);
    let bytes = file.at(at, CONVINCING_BYTES);
    let first = Frame::parse(bytes).ok_or_else(refusal::of_no_sound)?;
    let info = Info::parse(bytes);
    let info_bytes = info.as_ref().map_or(0, |_| first.bytes);
    let info = info.unwrap_or_default();

    let length = stated_length(&info, first.shape, file.size());
    let played = Edit {
        start_s: info.lead_in_samples as f64 / f64::from(first.shape.rate_hz),
        ..Edit::WHOLE
    };
    let frames = Frames {
        file,
        at: at + info_bytes as u64,
        shape: first.shape,
        info,
        count: 0,
        mean_bytes: first.bytes as f64,
        link: Link::Whole,
        has_ended: false,
    };
    Ok(Stream {
        length,
        edits: vec![played],
        ..Stream::new(frames, codec_of(first.shape)?)
    })
}

fn codec_of(shape: Shape) -> Result<AudioCodecParameters> {
    let id = match shape.codec {
        Codec::Mp2 => CODEC_ID_MP2,
        Codec::Mp3 => CODEC_ID_MP3,
        Codec::Aac if shape.channels > 0 && shape.samples == 1024 => CODEC_ID_AAC,
        Codec::Aac => return Err(refusal::of_kind("AAC in an unusual framing")),
    };
    let mut codec = AudioCodecParameters::new();
    codec
        .for_codec(id)
        .with_sample_rate(shape.rate_hz)
        .with_channels(Channels::Discrete(shape.channels));
    Ok(codec)
}

fn stated_length(info: &Info, shape: Shape, file_bytes: u64) -> Length {
    let Some(frames) = info.frames else {
        return Length::Unknown;
    };
    let trimmed_samples = info.lead_in_samples + info.padding_samples;
    let samples = (frames * u64::from(shape.samples)).saturating_sub(trimmed_samples);
    let length_s = samples as f64 / f64::from(shape.rate_hz);
    if length_s > LONGEST_S && frames * SMALLEST_MP3_FRAME_BYTES > file_bytes {
        return Length::Unknown;
    }
    Length::Promised { length_s }
}

struct Frames {
    file: Window,
    at: u64,
    shape: Shape,
    info: Info,
    /// The frames so far, with those that were lost.
    count: u64,
    mean_bytes: f64,
    link: Link,
    has_ended: bool,
}

/// What comes after a frame.
enum Following {
    Frame {
        at: u64,
    },
    /// It begins within the frame, and sound resumes at `end`.
    Damage {
        end: u64,
    },
    End {
        at: u64,
    },
}

impl Frames {
    /// `None` if there is none of this stream's.
    fn frame_at(&mut self, at: u64) -> Option<Frame> {
        let frame = Frame::parse(self.file.at(at, HEADER_BYTES))?;
        let begins_another = Info::parse(self.file.at(at, frame.bytes)).is_some();
        (frame.shape == self.shape && !begins_another).then_some(frame)
    }

    fn following(&mut self, frame_end: u64) -> Following {
        if self.frame_at(frame_end).is_some() {
            return Following::Frame { at: frame_end };
        }
        // A frame that was cut short holds the start of whatever was put after it.
        let is_clean = joint::is_clean_end(&mut self.file, frame_end);
        let from = if is_clean { frame_end } else { self.at + 1 };
        let Some(next) = joint::find(&mut self.file, from, u64::MAX) else {
            return Following::End {
                at: self.file.size(),
            };
        };
        if next.container != Container::Frames || self.frame_at(next.at).is_none() {
            return Following::End {
                at: next.tag_at.unwrap_or(next.at),
            };
        }

        let end = next.tag_at.unwrap_or(next.at);
        let is_padding = end >= frame_end && ((end - frame_end) as f64) < self.mean_bytes / 2.0;
        if is_clean || is_padding {
            Following::Frame { at: next.at }
        } else {
            Following::Damage { end }
        }
    }

    fn pass_damage(&mut self, end: u64) {
        self.count += ((end - self.at) as f64 / self.mean_bytes).round() as u64;
        self.link = Link::Broken;
        self.at = joint::find(&mut self.file, end, 0).map_or(end, |next| next.at);
    }

    fn take(&mut self, frame: Frame) -> Run {
        let length_s = f64::from(self.shape.samples) / f64::from(self.shape.rate_hz);
        let packet = &self.file.at(self.at, frame.bytes)[frame.packet_at..];
        let run = Run {
            packets: vec![packet.into()],
            stamp: Stamp::Starts {
                at_s: self.count as f64 * length_s,
            },
            length_s: Some(length_s),
            tail: self.tail(),
            link: std::mem::take(&mut self.link),
        };
        self.count += 1;
        self.mean_bytes +=
            (frame.bytes as f64 - self.mean_bytes) / self.count.min(AVERAGED_FRAMES) as f64;
        run
    }

    /// The stated padding is dropped only if the frames do end where the header says.
    fn tail(&mut self) -> Tail {
        let later_frames = self
            .info
            .frames
            .and_then(|frames| frames.checked_sub(self.count + 1));
        let Some(later_frames) = later_frames else {
            return Tail::Sound;
        };
        let later_samples = later_frames * u64::from(self.shape.samples);
        let padding_samples = self.info.padding_samples.saturating_sub(later_samples);
        if padding_samples == 0 {
            return Tail::Sound;
        }
        let last_frames =
            chain(self.file.at(self.at, CONVINCING_BYTES)).take(later_frames as usize + 1);
        let last_bytes: usize = last_frames.map(|frame| frame.bytes).sum();
        if self.frame_at(self.at + last_bytes as u64).is_some() {
            return Tail::Sound;
        }
        Tail::Padded {
            by_s: padding_samples as f64 / f64::from(self.shape.rate_hz),
        }
    }
}

impl Source for Frames {
    fn next_run(&mut self) -> Result<Option<Run>> {
        while !self.has_ended {
            let Some(frame) = self.frame_at(self.at) else {
                break;
            };
            let frame_end = self.at + frame.bytes as u64;
            match self.following(frame_end) {
                Following::Damage { end } => self.pass_damage(end),
                Following::Frame { at } => {
                    let run = self.take(frame);
                    self.at = at;
                    return Ok(Some(run));
                }
                Following::End { at } => {
                    let run = (at >= frame_end).then(|| self.take(frame));
                    self.at = at;
                    self.has_ended = true;
                    return Ok(run);
                }
            }
        }
        Ok(None)
    }

    fn end_at(&self) -> u64 {
        self.at
    }
}
