#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nares_fuzz::check_oximeter(bytes));
