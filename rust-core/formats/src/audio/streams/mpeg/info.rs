//! The silent frame in which an MP3 encoder describes its file: Xing, Info or VBRI.

use crate::audio::bytes::big_endian;
use crate::audio::streams::frame::{Codec, Frame};

const HEADER_BYTES: usize = 4;
const CHECKSUM_BYTES: usize = 2;
const VBRI_AT: usize = 36;
const VBRI_FRAMES_AT: usize = 14;
/// Each is there if its flag is set: the frames, the bytes, a table for seeking, the quality.
const XING_FIELD_BYTES: [usize; 4] = [4, 4, 100, 4];
/// These follow the fields with their lead-in and padding.
const ENCODERS: [&[u8]; 3] = [b"LAME", b"Lavf", b"Lavc"];
const TRIMS_AT: usize = 21;
/// Every decoder is this late.
const DECODER_DELAY_SAMPLES: u64 = 529;

#[derive(Default)]
pub struct Info {
    pub frames: Option<u64>,
    pub lead_in_samples: u64,
    pub padding_samples: u64,
}

impl Info {
    /// `None` unless `bytes` begin with such a frame.
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let frame = Frame::parse(bytes).filter(|frame| frame.shape.codec == Codec::Mp3)?;
        let bytes = bytes.get(..frame.bytes)?;
        let side_bytes = match (frame.shape.samples, frame.shape.channels) {
            (1152, 2) => 32,
            (576, 1) => 9,
            _ => 17,
        };
        let (before, xing) = bytes.split_at_checked(HEADER_BYTES + side_bytes)?;
        if before[HEADER_BYTES + CHECKSUM_BYTES..]
            .iter()
            .any(|&byte| byte != 0)
        {
            return None;
        }
        if xing.starts_with(b"Xing") || xing.starts_with(b"Info") {
            return Self::of_xing(xing);
        }
        let vbri = bytes
            .get(VBRI_AT..)
            .filter(|rest| rest.starts_with(b"VBRI"))?;
        Some(Self {
            frames: big_endian(vbri, VBRI_FRAMES_AT, 4),
            ..Self::default()
        })
    }

    fn of_xing(xing: &[u8]) -> Option<Self> {
        let flags = big_endian(xing, 4, 4)?;
        let has = |field: &usize| flags >> field & 1 == 1;
        let field_bytes: usize = (0..4)
            .filter(has)
            .map(|field| XING_FIELD_BYTES[field])
            .sum();
        let encoder = xing.get(8 + field_bytes..).unwrap_or_default();
        let is_known = ENCODERS.iter().any(|name| encoder.starts_with(name));
        let trims = big_endian(encoder, TRIMS_AT, 3).filter(|_| is_known);
        Some(Self {
            frames: big_endian(xing, 8, 4).filter(|&frames| has(&0) && frames > 0),
            lead_in_samples: trims.map_or(0, |trims| (trims >> 12) + DECODER_DELAY_SAMPLES),
            padding_samples: (trims.unwrap_or(0) & 0xfff).saturating_sub(DECODER_DELAY_SAMPLES),
        })
    }
}
