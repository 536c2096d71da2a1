//! Opus, which the other decoders' library lacks.

use opus_pure::OpusMSDecoder;
use symphonia::core::codecs::audio::AudioCodecParameters;
use symphonia::core::packet::Packet;

use super::channels::mix_interleaved;
use super::refusal;
use crate::error::Result;

/// Opus counts at 48 kHz whatever was recorded, but decodes straight to a rate that is enough for breathing.
pub const RATE_HZ: u32 = 16_000;
const TICKS_PER_SAMPLE: usize = 3;
/// 120 ms.
const LONGEST_PACKET_SAMPLES: usize = 1920;
/// The family of channel layouts that is mono or plain stereo.
const PLAIN_FAMILY: u8 = 0;

/// What a stream says of itself before its first packet.
struct Header {
    channels: usize,
    lead_in_ticks: usize,
    family: u8,
}

impl Header {
    fn parse(bytes: &[u8]) -> Option<Self> {
        let fields: &[u8; 11] = bytes.strip_prefix(b"OpusHead")?.first_chunk()?;
        let [version, channels, first, second, .., family] = *fields;
        // MP4 stores the header as version 0, with its bytes the other way round.
        let lead_in_ticks = if version == 0 {
            u16::from_be_bytes([first, second])
        } else {
            u16::from_le_bytes([first, second])
        };
        Some(Self {
            channels: channels.into(),
            lead_in_ticks: lead_in_ticks.into(),
            family,
        })
    }
}

pub struct Opus {
    decoder: OpusMSDecoder,
    channels: usize,
    /// What is left of the encoder's lead-in, which is no part of the recording.
    pub lead_in_samples: usize,
    interleaved: Vec<f32>,
}

impl Opus {
    pub fn new(codec: &AudioCodecParameters, delay_ticks: Option<u32>) -> Result<Self> {
        let stated = codec.extra_data.as_deref().and_then(Header::parse);
        let header = stated.unwrap_or(Header {
            channels: 1,
            lead_in_ticks: delay_ticks.unwrap_or(0) as usize,
            family: PLAIN_FAMILY,
        });

        // The decoder mixes a plain stereo stream down by itself.
        let channels = if header.family == PLAIN_FAMILY {
            1
        } else {
            header.channels
        };
        let decoder = OpusMSDecoder::new(RATE_HZ as i32, channels, header.family)
            .map_err(|_| refusal::of_kind("Opus of an unusual channel layout"))?;
        Ok(Self {
            decoder,
            channels,
            lead_in_samples: header.lead_in_ticks / TICKS_PER_SAMPLE,
            interleaved: vec![0.0; LONGEST_PACKET_SAMPLES * channels],
        })
    }

    /// Appends the packet's sound in one channel. False, with nothing appended, if it is damaged.
    pub fn decode(&mut self, packet: &Packet, block: &mut Vec<f32>) -> bool {
        if packet.data.is_empty() {
            return false;
        }
        let decoded =
            self.decoder
                .decode(&packet.data, LONGEST_PACKET_SAMPLES, &mut self.interleaved);
        let Ok(decoded_samples) = decoded else {
            return false;
        };

        let padding_samples = packet.trim_end.get() as usize / TICKS_PER_SAMPLE;
        let end = decoded_samples.saturating_sub(padding_samples);
        let start = self.lead_in_samples.min(end);
        self.lead_in_samples -= start;

        let mixed = mix_interleaved(&self.interleaved, self.channels);
        block.extend(mixed.take(end).skip(start));
        true
    }
}
