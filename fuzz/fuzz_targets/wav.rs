#![no_main]

use nares_formats::audio::AudioFile;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Other containers are parsed by the decoding library, not by us.
    if !matches!(bytes.get(..4), Some(b"RIFF" | b"RF64" | b"BW64"))
        || bytes.get(8..12) != Some(b"WAVE")
    {
        return;
    }
    let Ok(mut audio) = AudioFile::open(nares_fuzz::saved(bytes).path()) else {
        return;
    };
    let mut block = Vec::new();
    while audio.read(&mut block).is_ok() && !block.is_empty() {}
});
