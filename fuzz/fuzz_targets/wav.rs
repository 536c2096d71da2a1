#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let is_riff = matches!(bytes.get(..4), Some(b"RIFF" | b"RF64" | b"BW64"));
    if is_riff && bytes.get(8..12) == Some(b"WAVE") {
        nares_fuzz::check_audio(bytes);
    }
});
