//! Opus, which the other decoders' library lacks.

use opus_pure::OpusMSDecoder;
use symphonia::core::codecs::audio::AudioCodecParameters;
use symphonia::core::packet::Packet;

use super::foreign;
use crate::Result;

/// Opus counts at 48 kHz whatever was recorded, but decodes straight to a rate that is enough for breathing.
pub const RATE_HZ: u32 = 16_000;
const TICKS_PER_SAMPLE: usize = 3;
/// 120 ms.
const LONGEST_PACKET_SAMPLES: usize = 1920;

pub struct Opus {
    decoder: OpusMSDecoder,
    channels: usize,
    /// What is left of the encoder's lead-in, which is no part of the recording.
    pub skip_samples: usize,
    interleaved: Vec<f32>,
}

impl Opus {
    pub fn new(codec: &AudioCodecParameters, delay_ticks: Option<u32>) -> Result<Self> {
        let (channels, skip_ticks, family) = match codec
            .extra_data
            .as_deref()
            .and_then(|h| h.strip_prefix(b"OpusHead"))
        {
            // MP4 stores the header as version 0, with its bytes the other way round.
            Some(&[0, channels, high, low, _, _, _, _, _, _, family, ..])
            | Some(&[_, channels, low, high, _, _, _, _, _, _, family, ..]) => (
                channels.into(),
                u16::from_le_bytes([low, high]).into(),
                family,
            ),
            _ => (1, delay_ticks.unwrap_or(0) as usize, 0),
        };
        // The decoder mixes a plain stereo stream down by itself.
        let channels = if family == 0 { 1 } else { channels };
        let decoder = OpusMSDecoder::new(RATE_HZ as i32, channels, family);
        Ok(Self {
            decoder: decoder.map_err(|_| foreign::named("Opus of an unusual channel layout"))?,
            channels,
            skip_samples: skip_ticks / TICKS_PER_SAMPLE,
            interleaved: vec![0.0; LONGEST_PACKET_SAMPLES * channels],
        })
    }

    /// Appends the packet's sound in one channel; `None` if it is damaged.
    pub fn decode(&mut self, packet: &Packet, block: &mut Vec<f32>) -> Option<()> {
        let data = Some(&*packet.data).filter(|data| !data.is_empty())?;
        let samples = self
            .decoder
            .decode(data, LONGEST_PACKET_SAMPLES, &mut self.interleaved)
            .ok()?;
        let samples = samples.saturating_sub(packet.trim_end.get() as usize / TICKS_PER_SAMPLE);
        let skipped = self.skip_samples.min(samples);
        self.skip_samples -= skipped;
        block.extend(
            super::means(&self.interleaved, self.channels)
                .take(samples)
                .skip(skipped),
        );
        Some(())
    }
}
