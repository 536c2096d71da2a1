#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"\x1a\x45\xdf\xa3") {
        nares_fuzz::check_audio(bytes);
    }
});
