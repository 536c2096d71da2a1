#![no_main]

/// A version and a start time, without which an input would go to the text reader.
const SIGNATURE: &[u8] = &[3, 0, 0xe9, 7, 1, 2, 23, 0, 0];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let signed = [SIGNATURE, bytes].concat();
    nares_fuzz::check_oximeter(&signed);
});
