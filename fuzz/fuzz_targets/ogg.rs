#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(nares_fuzz::ogg::PAGE_MARK) {
        nares_fuzz::check_audio(&nares_fuzz::ogg::with_true_checksums(bytes));
    }
});
