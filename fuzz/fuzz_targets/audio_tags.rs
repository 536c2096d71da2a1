#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"caff") || bytes.starts_with(b"RIFF") {
        nares_fuzz::check_audio(bytes);
    }
});
