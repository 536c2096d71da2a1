//! Oximeter exports as apps, people and spreadsheets save them.
#![allow(clippy::unwrap_used)]

use jiff::ToSpan;
use jiff::civil::{DateTime, date, time};
use nares_formats::oximeter::{self, Log, Reading};
use nares_formats::{Kind, LONGEST_S, Result, kind_of};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn read(name: &str, bytes: impl AsRef<[u8]>) -> Result<Log> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    assert_eq!(kind_of(&path)?, Kind::Oximeter);
    oximeter::read(&path)
}

/// A table with these times.
fn table(times: &[&str]) -> String {
    let mut text = String::from("Time,SpO2\n");
    for (time, spo2_pct) in times.iter().zip(90..) {
        text += &format!("\"{time}\",{spo2_pct}\n");
    }
    text
}

fn times_s(times: &[&str]) -> Vec<f64> {
    let log = read("a.csv", table(times)).unwrap();
    log.readings.iter().map(|reading| reading.at_s).collect()
}

fn refusal(text: &str) -> String {
    read("a.csv", text).unwrap_err().to_string()
}

#[test]
fn a_ring_file_keeps_its_interval_when_cut_short() {
    let mut bytes = vec![3, 0, 0xe9, 7, 1, 2, 23, 0, 0, 60, 0, 0, 0, 16];
    bytes.resize(40, 0);
    bytes.extend([95, 127, 0, 3, 0, 255, 255, 255, 0, 0, 94]);

    let log = read("ring", bytes).unwrap();
    assert_eq!(log.start, Some(date(2025, 1, 2).at(23, 0, 0, 0)));
    assert_eq!(log.length_s, 8.0);
    let first = Reading {
        at_s: 0.0,
        spo2_pct: Some(95.0),
        pulse_bpm: Some(127.0),
        motion: Some(3.0),
    };
    let second = Reading {
        at_s: 4.0,
        spo2_pct: None,
        pulse_bpm: None,
        motion: Some(0.0),
    };
    assert_eq!(log.readings, [first, second]);
}

#[test]
fn sentinels_are_no_readings() {
    let text = "t,SpO2,PR\n0,95,60\n1,--,--\n2,0,0\n3,127,127\n4,255,65535\n";
    let log = read("a.csv", text).unwrap();
    for reading in &log.readings[1..] {
        assert_eq!(reading.spo2_pct, None);
        assert_eq!(reading.pulse_bpm, None);
    }
    assert_eq!(log.start, None);
    assert_eq!(log.time_of_day, None);
    assert_eq!(log.length_s, 5.0);
}

#[test]
fn the_order_of_day_and_month_is_settled_or_asked_for() {
    let start = |name, times: &[&str]| read(name, table(times)).unwrap().start.unwrap().date();
    let evening = &["21:56:34 02/08/2026", "21:56:38 02/08/2026"];
    assert_eq!(
        start("O2Ring_20260208215634.csv", evening),
        date(2026, 2, 8)
    );
    assert_eq!(start("night 2026-08-02.csv", evening), date(2026, 8, 2));
    assert_eq!(
        start("a.csv", &["23:59:58 02/08/2026", "00:00:02 03/08/2026"]),
        date(2026, 8, 2)
    );
    assert!(refusal(&table(evening)).contains("2 August 2026 or 8 February 2026"));
}

#[test]
fn changes_of_the_clock_leave_the_times_even() {
    for times in [
        &["23:59:56", "23:59:58", "00:00:00", "00:00:02"],
        &["01:59:56", "01:59:58", "03:00:00", "03:00:02"],
        &["02:59:56", "02:59:58", "02:00:00", "02:00:02"],
        &["22:00:06", "22:00:04", "22:00:02", "22:00:00"],
        &[
            "2025-10-26T02:59:56+02:00",
            "2025-10-26T02:59:58+02:00",
            "2025-10-26T02:00:00+01:00",
            "2025-10-26T02:00:02+01:00",
        ],
        &[
            "1735772400000",
            "1735772402000",
            "1735772404000",
            "1735772406000",
        ],
        &[
            "45658.958333",
            "45658.958356",
            "45658.958380",
            "45658.958403",
        ],
    ] {
        assert_eq!(times_s(times), [0.0, 2.0, 4.0, 6.0], "{times:?}");
    }
    assert_eq!(
        times_s(&["22:00:00", "22:00:02", "22:00:04", "22:10:00"]),
        [0.0, 2.0, 4.0, 600.0]
    );
}

#[test]
fn rows_that_lost_their_seconds_are_spread_over_the_minute() {
    let log = read(
        "a.csv",
        table(&["22:00", "22:01", "22:01", "22:02", "22:02"]),
    )
    .unwrap();
    assert_eq!(log.start, None);
    assert_eq!(log.time_of_day, Some(time(22, 0, 30, 0)));
    assert_eq!(log.length_s, 150.0);
}

#[test]
fn names_are_read_in_legacy_code_pages() {
    for (page, header) in [
        (encoding_rs::WINDOWS_1251, "Время;Сатурация;Пульс"),
        (encoding_rs::GBK, "时间;血氧;脉率"),
        (encoding_rs::WINDOWS_1252, "Zeit;Sättigung;Herzfrequenz"),
    ] {
        let text = format!("{header}\n0;95,5;60\n1;94;61\n");
        let (bytes, ..) = page.encode(&text);
        let first = read("a.csv", bytes).unwrap().readings[0];
        assert_eq!(first.spo2_pct, Some(95.5), "{header}");
        assert_eq!(first.pulse_bpm, Some(60.0), "{header}");
    }
}

#[test]
fn refusals_name_their_cause() {
    assert_eq!(
        refusal("name,age\nAda,36\n"),
        "it has no SpO2 column (its columns are \"name\", \"age\")"
    );
    assert!(refusal("Dear doctor\n").contains("no columns"));
    assert!(refusal(&table(&["0", "1", "200000"])).contains("36 hours"));
}

const SPELLINGS: [&str; 11] = [
    "%H:%M:%S %b %d %Y",
    "%I:%M:%S%p %b %d, %Y",
    "%Y-%m-%dT%H:%M:%S.000",
    "%-m/%-d/%y %-I:%M:%S %p",
    "%H:%M:%S %d/%m/%Y",
    "%d.%m.%Y %H.%M.%S",
    "%A, %-d %B %Y %H:%M:%S",
    "%d-%b-%y %H:%M:%S",
    "%Y%m%d%H%M%S",
    "%Y年%-m月%-d日 %H:%M:%S",
    "%d/%m/%Y|%H:%M:%S",
];

/// One way of saving a table.
struct Style {
    /// Of a time. A `|` puts the date in a column of its own.
    spelling: &'static str,
    separator: &'static str,
    has_title: bool,
    has_decimal_comma: bool,
    is_utf_16: bool,
}

impl Style {
    /// Ten readings, whose SpO2 climbs from 90.5 to 99.5.
    fn save(&self, start: DateTime, step_s: i32) -> Vec<u8> {
        let mut text = self.heading();
        let mark = if self.has_decimal_comma { ',' } else { '.' };
        for i in 0..10 {
            let time = start + (i * step_s).seconds();
            let stamp = time
                .strftime(self.spelling)
                .to_string()
                .replace('|', "\"|\"");
            text += &format!("\"{stamp}\"|\"9{i}{mark}5\"|60|\r\n");
        }

        let text = text.replace('|', self.separator);
        if self.is_utf_16 {
            let marked = format!("\u{feff}{text}");
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else {
            text.into_bytes()
        }
    }

    fn heading(&self) -> String {
        let mut heading = String::new();
        if self.has_title {
            heading += "\"Report: SpO2, pulse\"|\r\n||\r\n";
        }
        if self.spelling.contains('|') {
            heading + "Date|Time|SpO2(%)|Pulse|\r\n"
        } else {
            heading + "Time|Oxygen Level|Pulse Rate|\r\n"
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn a_night_reads_the_same_however_it_is_saved(
        days in 0..700_i32,
        step_s in 1..=4_i32,
        spelling in prop::sample::select(&SPELLINGS[..]),
        separator in prop::sample::select(&[",", ";", "\t"][..]),
        has_title in any::<bool>(),
        has_decimal_comma in any::<bool>(),
        is_utf_16 in any::<bool>(),
    ) {
        let start = date(2025, 1, 1).at(23, 59, 55, 0) + days.days();
        let style = Style { spelling, separator, has_title, has_decimal_comma, is_utf_16 };
        let log = read("a.csv", style.save(start, step_s)).unwrap();

        prop_assert_eq!(log.start, Some(start));
        prop_assert_eq!(log.length_s, f64::from(10 * step_s));
        prop_assert_eq!(log.readings[9].spo2_pct, Some(99.5));
        prop_assert_eq!(log.readings[9].pulse_bpm, Some(60.0));
    }

    #[test]
    fn any_times_are_refused_or_put_in_order(
        times in prop::collection::vec("[0-9]{1,2}(:[0-5][0-9]){0,2}( 1/[1-3]/25)?", 1..8),
    ) {
        let times: Vec<&str> = times.iter().map(String::as_str).collect();
        if let Ok(log) = read("a.csv", table(&times)) {
            prop_assert!(log.readings.is_sorted_by(|a, b| a.at_s <= b.at_s));
            prop_assert!(log.length_s <= LONGEST_S);
        }
    }
}
