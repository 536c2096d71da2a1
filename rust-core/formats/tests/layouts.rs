//! The ways in which oximeters and their programs lay a night out.
#![allow(clippy::unwrap_used)]

use jiff::ToSpan;
use jiff::civil::{DateTime, date};
use jiff::tz::TimeZone;
use nares_formats::oximeter::{self, Log};
use nares_formats::{Kind, Result, kind_of};

/// The night passes midnight, so the order of day and month shows.
const START: DateTime = date(2025, 3, 4).at(23, 58, 0, 0);
const ROWS: u8 = 90;

fn spo2_pct(row: u8) -> u8 {
    100 - row % 8
}

fn read(name: &str, bytes: impl AsRef<[u8]>) -> Result<Log> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    assert_eq!(kind_of(file.path())?, Kind::Oximeter);
    oximeter::read_named(file.path(), name)
}

/// A row every 4 s. It is a time format with `{o}` for SpO2, `{f}` for its fraction, `{n}` for the row's number, and
/// `{s}` and `{ms}` for the elapsed time.
fn table(head: &str, row: &str) -> String {
    let mut text = head.to_owned();
    for i in 0..ROWS {
        let elapsed_s = 4 * i32::from(i);
        text += &(START + elapsed_s.seconds())
            .strftime(row)
            .to_string()
            .replace("{o}", &spo2_pct(i).to_string())
            .replace("{f}", &(f64::from(spo2_pct(i)) / 100.0).to_string())
            .replace("{n}", &i.to_string())
            .replace("{s}", &elapsed_s.to_string())
            .replace("{ms}", &(1000 * elapsed_s).to_string());
        text.push('\n');
    }
    text
}

fn is_the_night(log: &Log, step_s: f64) -> bool {
    let has_readings = (0..).zip(&log.readings).all(|(i, reading)| {
        reading.at_s == f64::from(i) * step_s
            && reading.spo2_pct == Some(spo2_pct(i).into())
            && reading.pulse_bpm == Some(60.0)
    });
    has_readings && log.start == Some(START) && log.length_s == f64::from(ROWS) * step_s
}

#[track_caller]
fn assert_reads(name: &str, head: &str, row: &str) {
    let log = read(name, table(head, row)).unwrap();
    let first = &log.readings[..3];
    assert!(is_the_night(&log, 4.0), "{:?} {first:?}", log.start);
}

#[track_caller]
fn assert_refused(head: &str, row: &str, cause: &str) {
    let refusal = read("a", table(head, row)).unwrap_err().to_string();
    assert!(refusal.contains(cause), "{refusal}");
}

fn unix_start_s() -> i64 {
    TimeZone::system().to_timestamp(START).unwrap().as_second()
}

#[test]
fn columns_without_names_are_told_by_what_they_hold() {
    assert_reads("20250304235800", "Interval: 4 s\nSpO2 export\n", "60,{o}");
    assert_reads("a", "", "%F %T,{o},60");
    assert_reads("a", "", "{n};%d.%m.%Y;%T;60;{o};0");
    assert_reads("a", "", "%F %T {o} 60");
    assert_reads("a", "Recorder 7\nName,Ada\n", "%d,%m,%Y,%H,%M,%S,{o},60");
    assert_reads("a", "", "1,%y,%m,%d,%H,%M,%S,{o},60");
    assert_reads("20250304235800", "", "{s},{o},60");
}

#[test]
fn nonin_has_its_pulse_first_however_fast() {
    let head = format!("\"Version=3,\"\n{}", "\"\"\n".repeat(16));
    assert_reads("a", &head, "0,%Y,%-m,%-d,%-H,%-M,%-S,60,{o}");
    let fast = read("a", table(&head, "0,%Y,%-m,%-d,%-H,%-M,%-S,99,{o}")).unwrap();
    assert_eq!(fast.readings[7].spo2_pct, Some(93.0));
}

#[test]
fn what_cannot_be_told_is_not_guessed() {
    assert_refused("", "%F %T,{o},92", "cannot be told from pulse");
    assert_refused("", "%F %T,87", "cannot be told from pulse");
    assert_refused("Heart rate\n", "%F %T,{o}", "no columns");
    assert_refused("", "%F %T,60", "no columns");
    assert_refused("Time,Humidity\n", "%F %T,{o}", "no SpO2 column");
    assert_refused("Time,Value\n", "%F %T,{o}", "no SpO2 column");
    assert_refused("Time,Type,Value\n", "%F %T,Pulse,{o}", "no SpO2 readings");
    assert_refused("Time,SpO2 low\n", "%F %T,88", "it has no");
    assert_refused("PULSE,SPO2\n", "60,{o}", "no times");
    assert_refused("", "{n},{o},60", "no times");
}

#[test]
fn the_time_may_be_in_parts() {
    assert_reads(
        "a",
        "PR,SpO2,Second,Minute,Hour,Day,Month,Year\n",
        "60,{o},%S.0,%M.0,%H.0,%d.0,%m.0,%Y.0",
    );
    assert_reads("a", "Date,Time,SpO2,PR\n", "45720,%T,{o}.0E+00,60");
    assert_reads(
        "a",
        "Year,Month,Day,Hour,Minute,Second,SpO2,PR\n",
        "%y,%m,%d,%H,%M,%S,{o},60",
    );
    assert_reads(
        "a",
        "DD,MM,YYYY,hh,mm,ss,SpO2,PR\n",
        "%d,%m,%Y,%H,%M,%S,{o},60",
    );
    assert_reads("a", "Date,Hour,Min,Sec,SpO2,PR\n", "%F,%-H,%-M,%-S,{o},60");
    assert_reads("a", "Month,Day,Year,Time,SpO2,PR\n", "%m,%d,%Y,%T,{o},60");
    assert_reads("a", "Date,Time,SpO2,PR\n", "%Y%m%d,%H%M%S,{o},60");
    assert_reads("a", "Date,Time,SpO2,PR\n", "%F 00:00:00,%T,{o},60");
    assert_reads("a", "Date,Time,AM/PM,SpO2,PR\n", "%F,%I:%M:%S,%p,{o},60");
    assert_reads(
        "a",
        "Session start,Time,SpO2,PR\n",
        "2025-03-04 23:58:00,%F %T,{o},60",
    );
}

#[test]
fn a_clock_without_marks_shows_at_midnight() {
    let log = read(
        "a",
        "Date,Time,SpO2\n20250304,235952,95\n,235956,95\n20250305,0,95\n",
    )
    .unwrap();
    assert_eq!(log.start, Some(date(2025, 3, 4).at(23, 59, 52, 0)));
}

#[test]
fn the_start_may_be_above_the_table() {
    assert_reads("a", "Start,45720.998611\nEnd,00:04:00\nSpO2,PR\n", "{o},60");
    assert_reads("20250304235800", "Duration: 00:06:00\nSpO2,PR\n", "{o},60");
    assert_reads(
        "a",
        "Start time,2025-03-04 23:58:00\nSeconds,SpO2,PR\n",
        "{s},{o},60",
    );
    assert_reads(
        "a",
        "Date of birth: 1970-01-02\nDate: Mar 4, 2025\nTime,SpO2,PR\n",
        "%T,{o},60",
    );
    assert_reads(
        "a",
        "Start date;04.03.2025\nStart time;23:58:00\nInterval (s);4\nSpO2;PR\n",
        "{o};60",
    );
    assert_reads(
        "a",
        "Start,Sample rate\n2025-03-04 23:58:00,0.25 Hz\nNo,SpO2,PR\n",
        "{n},{o},60",
    );
    assert_reads(
        "a",
        "# Start=2025-03-04T23:58:00\n# Interval=4 s\n",
        "{o},60",
    );
    assert_reads(
        "a",
        &format!("Start,{}\nt,SpO2,PR\n", unix_start_s()),
        "{s},{o},60",
    );
}

#[test]
fn the_start_may_be_in_the_name() {
    let unix_s = unix_start_s();
    for name in [
        "O2Ring 2012345678_20250304235800.csv",
        "SpO2-20250304-235800.csv",
        "night 2025-03-04 23.58.csv",
        &format!("{unix_s}.csv"),
        &format!("ring 0000_{unix_s}000.csv"),
    ] {
        assert_reads(name, "Elapsed,SpO2,PR\n", "{s},{o},60");
        assert_reads(name, "Time,SpO2,PR\n", "%T,{o},60");
    }
    let exported_later = read("20250305080000", table("Time,SpO2\n", "%T,{o}"));
    assert_eq!(exported_later.unwrap().start, None);
}

#[test]
fn unix_time_in_the_name_settles_day_and_month() {
    let text = "Time,SpO2\n00:00:00 07/03/2025,95\n00:00:04 07/03/2025,95\n";
    let log = read("O2Ring 0000_1741305600000.csv", text).unwrap();
    assert_eq!(log.start.unwrap().date(), date(2025, 3, 7));
}

#[test]
fn a_missed_reading_keeps_its_place_among_counted_rows() {
    let log = read(
        "a",
        "Interval: 2 s\nSpO2,PR\n95,60\n95,60\n95,60\n,\n94,60\n",
    )
    .unwrap();
    assert_eq!(log.readings[3].at_s, 8.0);
}

#[test]
fn a_header_may_have_two_rows() {
    assert_reads(
        "20250304235800",
        "Time,SpO2,Pulse\nms,%,1/min\n",
        "{ms},{o},60",
    );
    assert_reads(
        "a",
        "Time,SpO2,SpO2,Pulse\n,alarm,value,\n",
        "%F %T,88,{o},60",
    );
    assert_reads(
        "a",
        "Recorder,Oximeter,Oximeter\nTime,SpO2,Pulse\n",
        "%F %T,{o},60",
    );
}

#[test]
fn the_readings_are_chosen_among_their_likes() {
    assert_reads(
        "a",
        "Creation date,startDate,SpO2,PR\n",
        "2025-03-09 %T,%F %T,{o},60",
    );
    assert_reads(
        "a",
        "Time,SpO2 Low,SpO2Alarm,Avg SpO2,SpO2,PR max,PR\n",
        "%F %T,88,85,96,{o},90,60",
    );
    assert_reads("a", "Time,Min SpO2,Mean SpO2,PR\n", "%F %T,88,{o},60");
    assert_reads("a", "Time,O2 (L),Saturation,PR\n", "%F %T,2,{o},60");
    assert_reads("a", "Time,SpO2 left,SpO2 right,PR\n", "%F %T,--,{o},60");
}

#[test]
fn a_table_may_have_a_row_for_each_quantity() {
    assert_reads("a", "", "%F %T,SpO2,{o}\n%F %T,Pulse,60");
    assert_reads(
        "a",
        "Time,Type,Value\n",
        "%F %T,Pulse,60\n%F %T,SpO2,{o}\n%F %T,SpO2 limit,88",
    );
    assert_reads(
        "a",
        "sourceName,type,startDate,value\n",
        "O2Ring,HKQuantityTypeIdentifierOxygenSaturation,%F %T,{f}\nO2Ring,HKQuantityTypeIdentifierHeartRate,%F %T,60",
    );
}

#[test]
fn a_plain_value_is_what_the_name_says() {
    assert_reads("Minute SpO2.csv", "timestamp,value,pulse\n", "%FT%T,{o},60");
}

#[test]
fn one_is_100_percent_only_among_fractions() {
    assert_reads("a", "Time,SpO2,PR\n", "%F %T,{f},60");
    let log = read("a", "t,SpO2\n0,95\n1,1\n").unwrap();
    assert_eq!(log.readings[1].spo2_pct, None);
}

#[test]
fn markup_is_named() {
    assert_refused("[\n", "{\"time\": \"%F %T\", \"spo2\": {o}},", "JSON");
    assert_refused(
        "<?xml version=\"1.0\"?>\n",
        "<r t=\"%T\" spo2=\"{o}\"/>",
        "XML",
    );
    assert_refused("<?xml?><!DOCTYPE HealthData>\n", "", "Apple Health");
}

/// Each is SpO2, a pulse of 60 and zeros.
fn records(record_bytes: usize, copies: usize) -> Vec<u8> {
    let record = |i| [spo2_pct(i), 60, 0, 0, 0, 0][..record_bytes].repeat(copies);
    (0..ROWS).flat_map(record).collect()
}

fn ring_header(version: u8, record_bytes: usize, step_s: u16) -> Vec<u8> {
    let mut header = vec![version, 0, 0xe9, 7, 3, 4, 23, 58, 0];
    header.extend((40 + u32::from(ROWS) * record_bytes as u32).to_le_bytes());
    header.extend((u16::from(ROWS) * step_s).to_le_bytes());
    header.resize(40, 0);
    header
}

#[test]
fn a_rings_records_show_their_size() {
    for (version, record_bytes, step_s) in [(6, 5, 4), (6, 3, 1), (4, 5, 2), (9, 3, 4)] {
        let file = [
            ring_header(version, record_bytes, step_s),
            records(record_bytes, 1),
        ];
        let log = read("a", file.concat()).unwrap();
        assert!(is_the_night(&log, step_s.into()), "{version}");
    }
    let unknown = read("a", [ring_header(7, 4, 4), records(4, 1)].concat());
    assert!(unknown.unwrap_err().to_string().contains("version 7"));
}

#[test]
fn records_that_are_there_twice_count_once() {
    let log = read("a", [ring_header(3, 5, 4), records(5, 2)].concat()).unwrap();
    assert!(is_the_night(&log, 4.0));
}

#[test]
fn the_o2ring_s_has_its_start_in_its_name_or_its_trailer() {
    let unfinished = [&b"\x01\x03\0\0\0\0\0\0\x04\0"[..], &records(3, 1)].concat();
    assert!(is_the_night(
        &read("20250304235800.dat", &unfinished).unwrap(),
        1.0
    ));
    assert_eq!(read("a", &unfinished).unwrap().start, None);

    let mut trailer = b"\0\0\0\0\x48\x12\x5a\xda".to_vec();
    trailer.extend(1_741_132_680_u32.to_le_bytes());
    trailer.extend([ROWS, 0, 0, 0, 2]);
    trailer.resize(48, 95);
    assert!(is_the_night(
        &read("a", [unfinished, trailer].concat()).unwrap(),
        2.0
    ));
}

#[test]
fn the_pod_has_only_records() {
    let log = read(&format!("{}000.dat", unix_start_s()), records(6, 1)).unwrap();
    assert!(is_the_night(&log, 1.0));
}
