//! Recordings in gzip and zip files, and files that are no recordings.
#![allow(clippy::unwrap_used)]

use std::io::Write;

use flate2::write::DeflateEncoder;
use flate2::{Compression, Crc, GzBuilder};
use nares_formats::packed::{Unpacked, unpack};
use nares_formats::{Kind, Result, kind_of, oximeter};

const TABLE: &[u8] = b"Time,SpO2\n21:56:34 02/08/2026,95\n21:56:38 02/08/2026,94\n";
const SMALL_EDF: &[u8] = b"0       events";
const LARGE_EDF: &[u8] = b"0       the whole night";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzBuilder::new().write(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Little-endian numbers, each with its width in bytes.
fn numbers(fields: &[(usize, usize)]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for &(value, width) in fields {
        bytes.extend(&(value as u128).to_le_bytes()[..width]);
    }
    bytes
}

#[derive(Default)]
struct Zip {
    is_stored: bool,
    is_64: bool,
    flags: usize,
    method: Option<usize>,
    part: usize,
    claimed_bytes: Option<usize>,
}

impl Zip {
    fn of(&self, files: &[(&str, &[u8])]) -> Vec<u8> {
        let mut zip = Vec::new();
        let mut list = Vec::new();
        for (name, bytes) in files {
            let data = self.packed(bytes);
            list.extend(self.listed(name, bytes, data.len(), zip.len()));
            // As a streaming writer does, this leaves the sizes to the list.
            zip.extend(b"PK\x03\x04");
            zip.extend([0; 22]);
            zip.extend(numbers(&[(name.len(), 2), (0, 2)]));
            zip.extend(name.as_bytes());
            zip.extend(data);
        }

        let mut list_offset = zip.len();
        let list_bytes = list.len();
        let count = files.len();
        zip.extend(list);
        if self.is_64 {
            let end_offset = zip.len();
            zip.extend(b"PK\x06\x06");
            zip.extend(numbers(&[(44, 8), (0, 12), (count, 8), (count, 8)]));
            zip.extend(numbers(&[(list_bytes, 8), (list_offset, 8)]));
            zip.extend(b"PK\x06\x07");
            zip.extend(numbers(&[(0, 4), (end_offset, 8), (1, 4)]));
            list_offset = 0xffff_ffff;
        }
        zip.extend(b"PK\x05\x06");
        zip.extend(numbers(&[(self.part, 4), (count, 2), (count, 2)]));
        zip.extend(numbers(&[(list_bytes, 4), (list_offset, 6)]));
        zip
    }

    fn packed(&self, bytes: &[u8]) -> Vec<u8> {
        if self.is_stored {
            return bytes.to_vec();
        }
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(bytes).unwrap();
        encoder.finish().unwrap()
    }

    fn listed(&self, name: &str, bytes: &[u8], packed_bytes: usize, offset: usize) -> Vec<u8> {
        let mut crc = Crc::new();
        crc.update(bytes);
        let method = self.method.unwrap_or(if self.is_stored { 0 } else { 8 });
        let size = self.claimed_bytes.unwrap_or(bytes.len());
        let narrow = |value| if self.is_64 { 0xffff_ffff } else { value };
        let extra = numbers(&[(1, 2), (24, 2), (size, 8), (packed_bytes, 8), (offset, 8)]);

        let mut record = b"PK\x01\x02\0\0\0\0".to_vec();
        record.extend(numbers(&[(self.flags, 2), (method, 6)]));
        record.extend(crc.sum().to_le_bytes());
        record.extend(numbers(&[(narrow(packed_bytes), 4), (narrow(size), 4)]));
        record.extend(numbers(&[(name.len(), 2), (extra.len(), 12)]));
        record.extend(numbers(&[(narrow(offset), 4)]));
        [&record, name.as_bytes(), &extra].concat()
    }
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    Zip::default().of(files)
}

fn opened(bytes: &[u8]) -> Result<Option<Unpacked>> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("night 2026-08-02.csv.gz");
    std::fs::write(&path, bytes).unwrap();
    let unpacked = unpack(&path, &std::env::temp_dir())?;
    kind_of(unpacked.as_ref().map_or(&path, Unpacked::path))?;
    Ok(unpacked)
}

fn content(bytes: &[u8]) -> Vec<u8> {
    let unpacked = opened(bytes).unwrap().unwrap();
    std::io::read_to_string(nares_formats::open(unpacked.path()).unwrap())
        .unwrap()
        .into_bytes()
}

#[track_caller]
fn assert_refused(bytes: &[u8], cause: &str) {
    let refusal = opened(bytes).unwrap_err().to_string();
    assert!(refusal.contains(cause), "{refusal}");
}

#[test]
fn a_plain_file_is_left_alone() {
    assert!(opened(TABLE).unwrap().is_none());
}

#[test]
fn the_members_of_a_gzip_file_are_one_file() {
    let (first, second) = TABLE.split_at(20);
    let padded = [gzip(first), gzip(second), vec![0; 9]].concat();
    assert_eq!(content(&padded), TABLE);
}

#[test]
fn the_inner_name_settles_a_date() {
    let zipped = zip(&[("../../night 2026-08-02.csv", TABLE)]);
    for packed in [gzip(TABLE), zipped] {
        let unpacked = opened(&packed).unwrap().unwrap();
        assert_eq!(unpacked.name(), "night 2026-08-02.csv");
        assert_eq!(kind_of(unpacked.path()).unwrap(), Kind::Oximeter);
        let log = oximeter::read_named(unpacked.path(), unpacked.name()).unwrap();
        assert_eq!(log.start.unwrap().to_string(), "2026-08-02T21:56:34");
    }
}

#[test]
fn the_largest_edf_is_the_night_in_every_form_of_zip() {
    let files = [("a.edf", SMALL_EDF), ("b", LARGE_EDF), ("c.csv", TABLE)];
    for is_stored in [false, true] {
        for is_64 in [false, true] {
            let form = Zip {
                is_stored,
                is_64,
                ..Zip::default()
            };
            assert_eq!(content(&form.of(&files)), LARGE_EDF);
        }
    }
}

#[test]
fn the_one_recording_is_found_among_other_files() {
    let packed = zip(&[
        ("night/", b""),
        ("night/README.txt", b"Your SpO2, by time.\n"),
        ("night/report.pdf", b"%PDF-1.4"),
        ("night/a.csv", TABLE),
        ("__MACOSX/night/._a.csv", LARGE_EDF),
    ]);
    assert_eq!(content(&packed), TABLE);
    assert_refused(&zip(&[("a", TABLE), ("b", b"fLaC")]), "holds 2 files");
    assert_refused(&zip(&[("a", b"Hello"), ("b", b"%PDF-")]), "no sound");
    assert_refused(&zip(&[("a", TABLE); 21]), "more than 20 tables");
    assert_refused(&zip(&[]), "no sound");
}

#[cfg(unix)]
#[test]
fn nothing_shows_in_the_temporary_folder() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, zip(&[("a.csv", TABLE)])).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let unpacked = unpack(file.path(), folder.path()).unwrap();
    assert!(unpacked.is_some());
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn the_limits_hold_whatever_the_headers_claim() {
    let twice = zip(&[("a.gz", &gzip(TABLE))]);
    assert_eq!(content(&twice), TABLE);
    assert_refused(&gzip(&twice), "2 times over");

    let stored = Zip {
        is_stored: true,
        ..Zip::default()
    };
    assert_refused(&stored.of(&[("a", TABLE); 1001]), "limit is 1000");
    assert_refused(&gzip(&[0; 1 << 20]).repeat(5000), "200 times");

    for (bytes, cause) in [(5 << 30, "4 GB"), (1 << 30, "200 times"), (9, "damaged")] {
        let lying = Zip {
            is_64: true,
            claimed_bytes: Some(bytes),
            ..Zip::default()
        };
        assert_refused(&lying.of(&[("a", TABLE)]), cause);
    }
}

#[test]
fn damage_is_refused_or_harmless() {
    for whole in [gzip(TABLE), zip(&[("a.csv", TABLE)])] {
        for at in 4..whole.len() {
            assert_refused(&whole[..at], "cut short");
            let mut changed = whole.clone();
            changed[at] ^= 0x81;
            if let Ok(Some(_)) = opened(&changed) {
                assert_eq!(content(&changed), TABLE);
            }
        }
    }
}

#[test]
fn a_zip_that_is_cut_short_is_not_taken_for_one_inside_it() {
    let stored = Zip {
        is_stored: true,
        ..Zip::default()
    };
    let inner = zip(&[("a.edf", SMALL_EDF)]);
    let outer = stored.of(&[("a.zip", &inner), ("b.edf", LARGE_EDF)]);
    assert_eq!(content(&outer), LARGE_EDF);
    assert_refused(&outer[..outer.len() - 30], "download it again");
}

#[test]
fn a_zip_that_needs_another_program_says_why() {
    let split = Zip {
        part: 1,
        ..Zip::default()
    };
    assert_refused(&split.of(&[("a", TABLE)]), "split into several parts");
    let bzip2 = Zip {
        method: Some(12),
        ..Zip::default()
    };
    assert_refused(&bzip2.of(&[("a", TABLE)]), "uses bzip2");
}

#[test]
fn what_is_no_recording_is_named() {
    let encrypted = Zip {
        flags: 1,
        ..Zip::default()
    };
    assert_refused(&encrypted.of(&[("a", TABLE)]), "password");
    assert_refused(&zip(&[("xl/workbook.xml", b"<")]), "spreadsheet; save");
    assert_refused(
        &zip(&[("apple_health_export/export.xml", b"<")]),
        "Apple Health",
    );
    assert_refused(&gzip(&[&[0; 257][..], b"ustar\0"].concat()), "with tar");
    assert_refused(b"7z\xbc\xaf\x27\x1c", "with 7z");
    assert_refused(b"BZh91AY&SY", "with bzip2");
    assert_refused(b"%PDF-1.7\n", "PDF report");
    assert_refused(b"\xff\xd8\xff\xe0", "image");
}
