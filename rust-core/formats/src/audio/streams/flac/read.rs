//! Walking the frames. One does not state its size: it ends where its checksum comes right and something else begins.

use symphonia::core::checksum::Crc16Ansi;
use symphonia::core::io::Monitor;

use super::header::{LONGEST_FRAME_HEADER_BYTES, STREAM_INFO_BYTES, StreamInfo};
use crate::audio::bytes::{Slice, Window, big_endian};
use crate::audio::stream::{Length, Link, Run, Source, Stamp, Stream};
use crate::audio::streams::joint;
use crate::audio::{dates, refusal};
use crate::error::Result;
use crate::length::LONGEST_S;

const STREAM_INFO_AT: u64 = 8;
const COMMENT_BLOCK: u64 = 4;
const LAST_BLOCK_FLAG: u64 = 0x80;
/// More than any real file has.
const MOST_BLOCKS: usize = 1000;
const SEARCHED_COMMENT_BYTES: u64 = 1 << 16;
/// One channel of silence.
const SMALLEST_FRAME_BYTES: usize = 10;
/// Sound passes for a header about once in 8 MB, so a frame with more than this is no frame.
const MOST_FALSE_HEADERS: usize = 8;

pub fn open(file: &Slice) -> Result<Stream> {
    let mut file = Window::new(file);
    let info = StreamInfo::parse(file.at(STREAM_INFO_AT, STREAM_INFO_BYTES))
        .ok_or_else(|| refusal::of_header("FLAC"))?;

    let mut recorded = None;
    let mut at = 4;
    for _ in 0..MOST_BLOCKS {
        let header = big_endian(file.at(at, 4), 0, 4).ok_or_else(refusal::of_no_sound)?;
        let kind = header >> 24;
        let size = header & 0xff_ffff;
        if at + 4 + size > file.size() {
            break;
        }
        if kind & !LAST_BLOCK_FLAG == COMMENT_BLOCK {
            recorded = dates::of_vorbis_comments(
                file.at(at + 4, size.min(SEARCHED_COMMENT_BYTES) as usize),
            );
        }
        at += 4 + size;
        if kind & LAST_BLOCK_FLAG != 0 {
            break;
        }
    }

    let length = stated_length(&info, file.size());
    let codec = info.codec.clone();
    let frames = Frames { file, at, info };
    Ok(Stream {
        length,
        recorded,
        ..Stream::new(frames, codec)
    })
}

fn stated_length(info: &StreamInfo, file_bytes: u64) -> Length {
    let Some(samples) = info.samples else {
        return Length::Unknown;
    };
    let length_s = samples as f64 / f64::from(info.rate_hz);
    let least_bytes = samples / info.block_samples * SMALLEST_FRAME_BYTES as u64;
    if length_s > LONGEST_S && least_bytes > file_bytes {
        return Length::Unknown;
    }
    Length::Promised { length_s }
}

struct Frames {
    file: Window,
    at: u64,
    info: StreamInfo,
}

impl Frames {
    /// The whole frame that begins here, if one does.
    fn frame(&mut self) -> Option<Run> {
        let header = self.file.at(self.at, LONGEST_FRAME_HEADER_BYTES);
        let first_sample = self.info.frame_start(header)?;
        let size = self
            .size_before_frame()
            .or_else(|| self.size_before_other())?;
        let run = Run {
            packets: vec![self.file.at(self.at, size).into()],
            stamp: Stamp::Starts {
                at_s: first_sample as f64 / f64::from(self.info.rate_hz),
            },
            ..Run::default()
        };
        self.at += size as u64;
        Some(run)
    }

    fn size_before_frame(&mut self) -> Option<usize> {
        let bytes = self.file.at(self.at, self.info.largest_frame_bytes);
        let mut checksum = Crc16Ansi::new(0);
        let mut summed_bytes = 0;
        let marks = bytes
            .iter()
            .enumerate()
            .skip(1)
            .filter(|(_, byte)| **byte == 0xff);
        let headers = marks.filter(|(at, _)| self.info.frame_start(&bytes[*at..]).is_some());
        for (size, _) in headers.take(MOST_FALSE_HEADERS) {
            checksum.process_buf_bytes(&bytes[summed_bytes..size]);
            summed_bytes = size;
            if checksum.crc() == 0 {
                return Some(size);
            }
        }
        None
    }

    /// The last frame is followed by a tag, by another file, by zeros or by nothing.
    fn size_before_other(&mut self) -> Option<usize> {
        let mut checksum = Crc16Ansi::new(0);
        let mut headers = 0;
        for size in 1..=self.info.largest_frame_bytes {
            let end = self.at + size as u64;
            let (&last, next) = self
                .file
                .at(end - 1, 1 + LONGEST_FRAME_HEADER_BYTES)
                .split_first()?;
            checksum.process_byte(last);
            headers += usize::from(self.info.frame_start(next).is_some());
            if headers > MOST_FALSE_HEADERS {
                break;
            }
            let is_blank = next.iter().all(|&byte| byte == 0);
            if checksum.crc() == 0 && (is_blank || joint::is_clean_end(&mut self.file, end)) {
                return Some(size);
            }
        }
        None
    }
}

impl Source for Frames {
    fn next_run(&mut self) -> Result<Option<Run>> {
        let mut link = Link::Whole;
        while self.at < self.file.size() {
            if let Some(run) = self.frame() {
                return Ok(Some(Run { link, ..run }));
            }
            if joint::is_joint(&mut self.file, self.at) {
                break;
            }
            link = Link::Broken;
            self.at += 1;
        }
        Ok(None)
    }

    fn end_at(&self) -> u64 {
        self.at
    }
}
