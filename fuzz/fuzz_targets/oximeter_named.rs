#![no_main]

// The first line is the file's name, and the rest is an export of any layout.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
    let name = String::from_utf8_lossy(parts.next().unwrap_or_default());
    nares_fuzz::check_named_oximeter(parts.next().unwrap_or_default(), &name);
});
