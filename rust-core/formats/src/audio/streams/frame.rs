//! The header of a frame of MPEG audio or ADTS.

use crate::audio::bytes::big_endian;

/// Noise passes for one header every few kilobytes, but hardly ever for this many that lead to each other.
const CONVINCING_FRAMES: usize = 3;
const LARGEST_FRAME_BYTES: usize = 8192;
/// Enough to see that frames begin.
pub const CONVINCING_BYTES: usize = (CONVINCING_FRAMES + 1) * LARGEST_FRAME_BYTES;

const MPEG_1_RATES_HZ: [u32; 3] = [44_100, 48_000, 32_000];
const AAC_RATES_HZ: [u32; 13] = [
    96_000, 88_200, 64_000, 48_000, 44_100, 32_000, 24_000, 22_050, 16_000, 12_000, 11_025, 8000,
    7350,
];
const LAYER_3_KBPS: [u32; 14] = [
    32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320,
];
const LAYER_2_KBPS: [u32; 14] = [
    32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384,
];
const LOW_RATE_KBPS: [u32; 14] = [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

#[derive(Clone, Copy, PartialEq)]
pub enum Codec {
    Mp2,
    Mp3,
    Aac,
}

/// What all the frames of a stream share.
#[derive(Clone, Copy, PartialEq)]
pub struct Shape {
    pub codec: Codec,
    pub rate_hz: u32,
    pub channels: u16,
    pub samples: u32,
}

#[derive(Clone, Copy)]
pub struct Frame {
    pub shape: Shape,
    pub bytes: usize,
    /// Where the part for the decoder begins.
    pub packet_at: usize,
}

/// A header's bits, counted from its first.
struct Bits(u64);

impl Bits {
    const BYTES: usize = 7;

    fn get(&self, at: usize, width: usize) -> usize {
        (self.0 >> (8 * Self::BYTES - at - width)) as usize & ((1 << width) - 1)
    }
}

impl Frame {
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        if *bytes.first()? != 0xff {
            return None;
        }
        let bits = Bits(big_endian(bytes, 0, Bits::BYTES)?);
        let sync = bits.get(0, 11);
        let version = bits.get(11, 2);
        let layer = bits.get(13, 2);
        match (sync, version, layer) {
            (0x7ff, 2 | 3, 0) => Self::of_adts(&bits),
            (0x7ff, 0 | 2 | 3, 1) => Self::of_mpeg(&bits, Codec::Mp3),
            (0x7ff, 2 | 3, 2) => Self::of_mpeg(&bits, Codec::Mp2),
            _ => None,
        }
    }

    fn of_adts(bits: &Bits) -> Option<Self> {
        let has_checksum = bits.get(15, 1) == 0;
        let frame = Self {
            shape: Shape {
                codec: Codec::Aac,
                rate_hz: *AAC_RATES_HZ.get(bits.get(18, 4))?,
                channels: bits.get(23, 3) as u16,
                samples: 1024 * (bits.get(54, 2) as u32 + 1),
            },
            bytes: bits.get(30, 13),
            packet_at: if has_checksum { 9 } else { 7 },
        };
        (frame.bytes > frame.packet_at).then_some(frame)
    }

    fn of_mpeg(bits: &Bits, codec: Codec) -> Option<Self> {
        let rate_divisor = [4, 1, 2, 1][bits.get(11, 2)];
        let rate_hz = MPEG_1_RATES_HZ.get(bits.get(20, 2))? / rate_divisor;
        let (bit_rates_kbps, samples) = match (codec, rate_divisor) {
            (Codec::Mp3, 1) => (&LAYER_3_KBPS, 1152),
            (Codec::Mp3, _) => (&LOW_RATE_KBPS, 576),
            (_, 1) => (&LAYER_2_KBPS, 1152),
            _ => (&LOW_RATE_KBPS, 1152),
        };
        let kbps = bit_rates_kbps.get(bits.get(16, 4).checked_sub(1)?)?;
        let padding_bytes = bits.get(22, 1);
        let is_mono = bits.get(24, 2) == 3;
        Some(Self {
            shape: Shape {
                codec,
                rate_hz,
                channels: if is_mono { 1 } else { 2 },
                samples,
            },
            bytes: (samples / 8 * kbps * 1000 / rate_hz) as usize + padding_bytes,
            packet_at: 0,
        })
    }
}

/// The frames of one shape with which `bytes` begin.
pub fn chain(mut bytes: &[u8]) -> impl Iterator<Item = Frame> {
    let shape = Frame::parse(bytes).map(|first| first.shape);
    std::iter::from_fn(move || {
        let frame = Frame::parse(bytes).filter(|frame| Some(frame.shape) == shape)?;
        bytes = bytes.get(frame.bytes..)?;
        Some(frame)
    })
}

/// `bytes` are [`CONVINCING_BYTES`] long, unless the file ends first.
pub fn begins_chain(bytes: &[u8]) -> bool {
    let frames = || chain(bytes).take(CONVINCING_FRAMES);
    match frames().count() {
        0 | 1 => false,
        CONVINCING_FRAMES => true,
        _ => frames().map(|frame| frame.bytes).sum::<usize>() == bytes.len(),
    }
}
