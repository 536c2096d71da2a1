//! Writing WAV.

/// A mono 16-bit WAV file of samples of full scale ±1.
pub fn wav_bytes(samples: &[f32], rate_hz: u32) -> Vec<u8> {
    let data_bytes = 2 * samples.len() as u32;
    let mut bytes =
        [b"RIFF", &(36 + data_bytes).to_le_bytes(), b"WAVE", b"fmt ", &16u32.to_le_bytes()].map(|b| *b).concat();
    bytes.extend([1, 0, 1, 0]); // PCM, one channel
    bytes.extend([rate_hz.to_le_bytes(), (2 * rate_hz).to_le_bytes()].concat());
    bytes.extend([2, 0, 16, 0]); // two bytes a sample, 16 bits
    bytes.extend([*b"data", data_bytes.to_le_bytes()].concat());
    bytes.extend(samples.iter().flat_map(|sample| ((sample * 32768.0).round() as i16).to_le_bytes()));
    bytes
}
