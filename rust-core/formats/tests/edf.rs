//! EDF as recorders write it, whatever the standard says.
#![allow(clippy::unwrap_used)]

use nares_formats::edf::Reader;
use nares_formats::{Kind, Result, kind_of};

const RECORDING: usize = 88;
const DATE: usize = 168;
const HEADER_SIZE: usize = 184;
const VARIANT: usize = 192;
const RECORDS: usize = 236;
const RECORD_S: usize = 244;

#[derive(Clone, Copy)]
struct Signal {
    label: &'static str,
    /// Physical low and high, then digital.
    ranges: [&'static str; 4],
    samples: usize,
    reserved: &'static str,
}

const FLOW: Signal = Signal {
    label: "Flow",
    ranges: ["-100", "100", "-100", "100"],
    samples: 1,
    reserved: "",
};
const NOTES: Signal = Signal {
    label: "EDF Annotations",
    samples: 12,
    ..FLOW
};

/// Two records of a second.
fn edf(signals: &[Signal], data: &[u8]) -> Vec<u8> {
    let count = signals.len();
    let size = 256 * (count + 1);
    let mut header = format!(
        "{:<168}14.03.2523.30.00{size:<52}2       1       {count:<4}",
        0
    );
    let mut add = |width: usize, field: &dyn Fn(&Signal) -> String| {
        for signal in signals {
            header += &format!("{:<width$}", field(signal));
        }
    };
    add(16, &|signal| signal.label.into());
    add(88, &|_| String::new());
    for i in 0..4 {
        add(8, &|signal| signal.ranges[i].into());
    }
    add(80, &|_| String::new());
    add(8, &|signal| signal.samples.to_string());
    add(32, &|signal| signal.reserved.into());
    [header.as_bytes(), data].concat()
}

fn plain() -> Vec<u8> {
    edf(&[FLOW], &[1, 0, 2, 0])
}

fn patched(mut bytes: Vec<u8>, at: usize, text: &str) -> Vec<u8> {
    bytes[at..at + text.len()].copy_from_slice(text.as_bytes());
    bytes
}

fn open(bytes: &[u8]) -> Result<Reader<&[u8]>> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    assert_eq!(kind_of(file.path())?, Kind::Edf);
    Reader::new(bytes, bytes.len() as u64)
}

fn samples(bytes: &[u8], signal: usize) -> Vec<f32> {
    let mut reader = open(bytes).unwrap();
    let mut samples = Vec::new();
    while let Some(record) = reader.next_record().unwrap() {
        samples.extend(record.samples(signal));
    }
    samples
}

#[test]
fn each_signal_may_give_its_width() {
    let signed = Signal {
        reserved: "#1",
        ..FLOW
    };
    let unsigned = Signal {
        ranges: ["0", "255", "0", "255"],
        ..signed
    };
    let wide = Signal {
        reserved: "#2",
        ..FLOW
    };
    let bytes = patched(
        edf(&[signed, unsigned, wide], &[255, 200, 0, 1, 1, 2, 3, 0]),
        0,
        "1",
    );
    assert_eq!(samples(&bytes, 0), [-1.0, 1.0]);
    assert_eq!(samples(&bytes, 1), [200.0, 2.0]);
    assert_eq!(samples(&bytes, 2), [256.0, 3.0]);
}

#[test]
fn slips_in_the_header_change_nothing() {
    for (at, text) in [
        (0, "0.0"),
        (0, " "),
        (0, "0\0\0\0\0\0\0\0"),
        (HEADER_SIZE, "256"),
        (HEADER_SIZE, "514"),
        (HEADER_SIZE, "   "),
        (RECORDS, "1"),
        (RECORDS, "9"),
        (RECORDS, "-1"),
        (RECORD_S, "1,0"),
        (RECORD_S, "1\0junk"),
    ] {
        assert_eq!(
            samples(&patched(plain(), at, text), 0),
            [1.0, 2.0],
            "{text}"
        );
    }
}

#[test]
fn padding_trailers_and_spare_room_are_no_samples() {
    let padded = patched(edf(&[FLOW], b"    \x01\0\x02\0"), HEADER_SIZE, "516");
    assert_eq!(samples(&padded, 0), [1.0, 2.0]);
    assert_eq!(samples(&[&plain()[..], b"END"].concat(), 0), [1.0, 2.0]);
    assert_eq!(samples(&[plain(), vec![0; 40]].concat(), 0), [1.0, 2.0]);
}

#[test]
fn odd_ranges_keep_the_shape() {
    for (ranges, expected) in [
        (["0", "0", "-100", "100"], [1.0, -2.0]),
        (["-1", "1", "0", "0"], [1.0, -2.0]),
        (["100", "-100", "-100", "100"], [-1.0, 2.0]),
        (["-0,5", "0,5", "-1", "1"], [0.5, -1.0]),
        (["0", "65535", "0", "65535"], [1.0, 65534.0]),
    ] {
        let bytes = edf(&[Signal { ranges, ..FLOW }], &[1, 0, 254, 255]);
        assert_eq!(samples(&bytes, 0), expected, "{ranges:?}");
    }
}

#[test]
fn bdf_may_say_so_only_in_its_reserved_field() {
    let bytes = patched(edf(&[FLOW], &[1, 0, 0, 2, 0, 0]), VARIANT, "24BIT");
    assert_eq!(samples(&bytes, 0), [1.0, 2.0]);
}

#[test]
fn records_annotations_and_start_all_count_from_the_first_stamp() {
    let records = ["+600\x14\x14\0", "+601\x14\x14\0+601,5\x14Apnea\x14\0"];
    let data = records.map(|notes| format!("\x01\0{notes:\0<24}")).concat();
    for variant in ["EDF+D", "EDF+C"] {
        let bytes = patched(edf(&[FLOW, NOTES], data.as_bytes()), VARIANT, variant);
        let mut reader = open(&bytes).unwrap();
        assert_eq!(
            reader.header().start.unwrap().to_string(),
            "2025-03-14T23:40:00"
        );
        assert_eq!(reader.next_record().unwrap().unwrap().start_s, 0.0);
        let second = reader.next_record().unwrap().unwrap();
        assert_eq!(second.start_s, 1.0);
        assert_eq!(second.annotations()[0].start_s, 1.5);
    }
}

#[test]
fn only_annotations_can_do_without_a_record_length() {
    let refusal = open(&patched(plain(), RECORD_S, "0")).err().unwrap();
    assert!(refusal.to_string().contains("no record length"));

    let data = format!("{:\0<24}", "+30\x14\x14Apnea\x14\0");
    let bytes = patched(edf(&[NOTES], data.as_bytes()), RECORD_S, "0");
    let mut reader = open(&bytes).unwrap();
    let record = reader.next_record().unwrap().unwrap();
    assert_eq!(record.annotations()[0].start_s, 30.0);
}

#[test]
fn an_impossible_date_gives_way_to_the_spelt_one() {
    let month_first = patched(plain(), DATE, "03.14.25");
    let bytes = patched(month_first, RECORDING, "Startdate 14-MAR-2025 X");
    let start = open(&bytes).unwrap().header().start.unwrap();
    assert_eq!(start.to_string(), "2025-03-14T23:30:00");
}
