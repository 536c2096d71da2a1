#![no_main]

use nares_fuzz::{check_audio, ogg};

const WEBM_MARK: &[u8] = b"\x1a\x45\xdf\xa3";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Without its header, the input would wander off to other codecs.
    if !bytes.windows(8).any(|word| word == b"OpusHead") {
        return;
    }
    if bytes.starts_with(ogg::PAGE_MARK) {
        check_audio(&ogg::with_true_checksums(bytes));
    } else if bytes.starts_with(WEBM_MARK) {
        check_audio(bytes);
    }
});
