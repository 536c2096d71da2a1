#![no_main]

// The version in front keeps most inputs away from the text reader.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nares_fuzz::check_oximeter(&[&[3, 0], bytes].concat()));
