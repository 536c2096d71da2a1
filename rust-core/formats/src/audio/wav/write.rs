//! Writing WAV.

use super::format;

/// What the RIFF chunk of a file that we write holds besides its samples.
const RIFF_OVERHEAD_BYTES: u32 = 36;

/// A mono 16-bit WAV file of samples of full scale ±1.
pub fn wav_bytes(samples: &[f32], rate_hz: u32) -> Vec<u8> {
    let data_bytes = 2 * samples.len() as u32;
    let riff_bytes = RIFF_OVERHEAD_BYTES + data_bytes;
    let mut bytes = header(&format::mono_16_bit(rate_hz), riff_bytes, data_bytes);

    bytes.reserve(2 * samples.len());
    for sample in samples {
        let digital = (sample * 32768.0).round() as i16;
        bytes.extend(digital.to_le_bytes());
    }
    bytes
}

/// All that comes before the samples.
pub fn header(format_chunk: &[u8], riff_bytes: u32, data_bytes: u32) -> Vec<u8> {
    let mut header = Vec::new();
    header.extend(b"RIFF");
    header.extend(riff_bytes.to_le_bytes());
    header.extend(b"WAVE");

    header.extend(b"fmt ");
    header.extend((format_chunk.len() as u32).to_le_bytes());
    header.extend(format_chunk);
    header.resize(header.len().next_multiple_of(2), 0);

    header.extend(b"data");
    header.extend(data_bytes.to_le_bytes());
    header
}
