#![no_main]

use nares_formats::{LONGEST_S, edf::Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(mut reader) = Reader::new(bytes, bytes.len() as u64) else {
        return;
    };
    let signals = reader.header().signals.len();
    while let Ok(Some(record)) = reader.next_record() {
        assert!((0.0..=LONGEST_S).contains(&record.start_s));
        let samples: usize = (0..signals)
            .map(|signal| record.samples(signal).len())
            .sum();
        assert!(samples + record.annotations().len() <= bytes.len());
    }
});
