//! From a track's packets to samples in one channel.

use symphonia::core::codecs::audio::well_known::{
    CODEC_ID_AAC, CODEC_ID_OPUS, CODEC_ID_PCM_ALAW, CODEC_ID_PCM_MULAW,
};
use symphonia::core::codecs::audio::{AudioCodecParameters, AudioDecoder, AudioDecoderOptions};
use symphonia::core::errors::Error as Fault;
use symphonia::core::formats::Track;
use symphonia::core::packet::Packet;

use super::channels::{check_channels, mix_interleaved, mix_planes};
use super::opus::{self, Opus};
use super::refusal;
use crate::error::Result;

// The profiles of AAC.
const PLAIN_AAC: u8 = 2;
const HE_AAC: u8 = 5;
const HE_AAC_V2: u8 = 29;

pub enum Decoder {
    Opus(Box<Opus>),
    Library(LibraryDecoder),
}

impl Decoder {
    /// The file's first bytes, `head`, help to name a codec that is not read.
    pub fn new(track: &Track, woven_channels: usize, head: &[u8]) -> Result<Self> {
        let codec = track
            .codec_params
            .as_ref()
            .and_then(|codec| codec.audio())
            .ok_or_else(|| refusal::of_missing_track(head))?;
        if let Some(channels) = &codec.channels {
            check_channels(channels.count())?;
        }

        if codec.codec == CODEC_ID_OPUS {
            let opus = Opus::new(codec, track.delay)?;
            Ok(Self::Opus(Box::new(opus)))
        } else {
            LibraryDecoder::new(codec, woven_channels, head).map(Self::Library)
        }
    }

    pub fn rate_hz(&self) -> Option<u32> {
        match self {
            Self::Opus(_) => Some(opus::RATE_HZ),
            Self::Library(decoder) => decoder.rate_hz,
        }
    }

    /// The samples still to be dropped from the start, which the track's length includes.
    pub fn lead_in_samples(&self) -> u64 {
        match self {
            Self::Opus(opus) => opus.lead_in_samples as u64,
            Self::Library(_) => 0,
        }
    }

    /// Appends the packet's sound. False, with nothing appended, if the packet is damaged.
    pub fn decode(&mut self, packet: &Packet, block: &mut Vec<f32>) -> Result<bool> {
        match self {
            Self::Opus(opus) => Ok(opus.decode(packet, block)),
            Self::Library(decoder) => decoder.decode(packet, block),
        }
    }
}

/// Any codec that the decoding library has.
pub struct LibraryDecoder {
    decoder: Box<dyn AudioDecoder>,
    rate_hz: Option<u32>,
    planes: Vec<Vec<f32>>,
    /// The channels that the decoder takes for one, as it does in a WAV file of very many.
    woven_channels: usize,
    /// Their samples, until they make a whole frame.
    woven: Vec<f32>,
}

impl LibraryDecoder {
    fn new(codec: &AudioCodecParameters, woven_channels: usize, head: &[u8]) -> Result<Self> {
        let decoder = symphonia::default::get_codecs()
            .make_audio_decoder(&decodable(codec), &AudioDecoderOptions::default())
            .map_err(|fault| match fault {
                Fault::Unsupported(_) => refusal::of_codec(codec.codec, head),
                fault => refusal::of_fault(fault),
            })?;
        Ok(Self {
            rate_hz: decoder.codec_params().sample_rate.or(codec.sample_rate),
            decoder,
            planes: Vec::new(),
            woven_channels,
            woven: Vec::new(),
        })
    }

    fn decode(&mut self, packet: &Packet, block: &mut Vec<f32>) -> Result<bool> {
        match self.decoder.decode(packet) {
            Ok(decoded) => decoded.copy_to_vecs_planar(&mut self.planes),
            Err(Fault::DecodeError(_) | Fault::IoError(_)) => return Ok(false),
            Err(fault) => return Err(refusal::of_fault(fault)),
        }

        if self.woven_channels == 1 {
            mix_planes(&self.planes, block);
        } else {
            mix_planes(&self.planes, &mut self.woven);
            block.extend(mix_interleaved(&self.woven, self.woven_channels));
            let whole_frames = self.woven.len() / self.woven_channels;
            self.woven.drain(..whole_frames * self.woven_channels);
        }
        Ok(true)
    }
}

/// The codec's description, in a form that the decoder accepts.
fn decodable(codec: &AudioCodecParameters) -> AudioCodecParameters {
    let mut codec = codec.clone();
    // These have one width, which CAF states in a way that the decoder rejects.
    if [CODEC_ID_PCM_ALAW, CODEC_ID_PCM_MULAW].contains(&codec.codec) {
        codec.bits_per_sample = None;
        codec.bits_per_coded_sample = None;
    }
    if codec.codec == CODEC_ID_AAC
        && let Some(plain) = codec.extra_data.as_deref().and_then(as_plain_aac)
    {
        codec.extra_data = Some(plain.into());
    }
    codec
}

/// HE-AAC is plain AAC at half the rate plus a sketch of the top octave, which breathing can do without.
fn as_plain_aac(config: &[u8]) -> Option<[u8; 2]> {
    // Five bits of profile, four of rate (all ones if it is spelled out), four of channels, three of flags.
    let [first, second] = *config.first_chunk()?;
    let profile = first >> 3;
    let rate_high_bits = first & 7;
    let is_rate_spelled_out = rate_high_bits == 7 && second >= 0x80;
    if is_rate_spelled_out {
        return None;
    }

    let without_flags = second & !7;
    match profile {
        PLAIN_AAC => Some([first, second]),
        HE_AAC | HE_AAC_V2 => Some([PLAIN_AAC << 3 | rate_high_bits, without_flags]),
        _ => None,
    }
}
