//! The packets with which each codec begins.

use symphonia::core::codecs::audio::AudioCodecParameters;
use symphonia::core::codecs::audio::well_known::{CODEC_ID_FLAC, CODEC_ID_OPUS, CODEC_ID_VORBIS};

use crate::audio::bytes::little_endian;
use crate::audio::dates::{self, Recorded};
use crate::audio::streams::flac::{STREAM_INFO_BYTES, StreamInfo};

const OPUS_RATE_HZ: u32 = 48_000;
const VORBIS_RATE_AT: usize = 12;
const FLAC_INFO_AT: usize = 17;

pub struct Headers {
    pub codec: AudioCodecParameters,
    pub tick_s: f64,
    pub recorded: Option<Recorded>,
}

impl Headers {
    /// `None` unless a stream's first packet is of a codec that is read.
    pub fn begin(packet: &[u8]) -> Option<Self> {
        let mut codec = AudioCodecParameters::new();
        codec.with_extra_data(packet.into());
        if packet.starts_with(b"OpusHead") {
            codec
                .for_codec(CODEC_ID_OPUS)
                .with_sample_rate(OPUS_RATE_HZ);
        } else if packet.starts_with(b"\x01vorbis") {
            let rate_hz = little_endian(packet, VORBIS_RATE_AT, 4)? as u32;
            codec.for_codec(CODEC_ID_VORBIS).with_sample_rate(rate_hz);
        } else if packet.starts_with(b"\x7fFLAC") {
            codec = StreamInfo::parse(packet.get(FLAC_INFO_AT..FLAC_INFO_AT + STREAM_INFO_BYTES)?)?
                .codec;
        }
        Some(Self {
            tick_s: 1.0 / f64::from(codec.sample_rate.filter(|&rate_hz| rate_hz > 0)?),
            codec,
            recorded: None,
        })
    }

    /// Takes in a later packet. False if it is sound.
    pub fn add(&mut self, packet: &[u8]) -> bool {
        let comments = match (self.codec.codec, packet) {
            (CODEC_ID_OPUS, _) if packet.starts_with(b"OpusTags") => packet.get(8..),
            (CODEC_ID_VORBIS, [3, ..]) => packet.get(7..),
            (CODEC_ID_VORBIS, [5, ..]) => return self.add_vorbis_setup(packet),
            (CODEC_ID_FLAC, [4 | 0x84, ..]) => packet.get(4..),
            (CODEC_ID_FLAC, [..=0xfe, ..]) => None,
            _ => return false,
        };
        self.recorded = self
            .recorded
            .or(comments.and_then(dates::of_vorbis_comments));
        true
    }

    /// The decoder wants it after the first packet. False for a second one.
    fn add_vorbis_setup(&mut self, setup: &[u8]) -> bool {
        const FIRST_PACKET_BYTES: usize = 30;
        let first = self.codec.extra_data.as_deref().unwrap_or_default();
        let is_wanted = first.len() <= FIRST_PACKET_BYTES;
        if is_wanted {
            self.codec.extra_data = Some([first, setup].concat().into());
        }
        is_wanted
    }
}
