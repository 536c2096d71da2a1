#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"ID3") || bytes.starts_with(b"\xff") {
        nares_fuzz::check_audio(bytes);
    }
});
