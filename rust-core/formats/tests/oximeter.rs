//! Oximeter exports as apps, people and spreadsheets save them.
#![allow(clippy::unwrap_used)]

use jiff::ToSpan;
use jiff::civil::{date, time};
use nares_formats::oximeter::{self, Log};
use nares_formats::{Kind, Result, kind_of};
use proptest::prelude::*;

fn read(name: &str, bytes: impl AsRef<[u8]>) -> Result<Log> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    assert_eq!(kind_of(&path)?, Kind::Oximeter);
    oximeter::read(&path)
}

/// A table with these times, which are separated by `|`.
fn table(times: &str) -> String {
    times
        .split('|')
        .zip(90..)
        .fold("Time,SpO2\n".into(), |text, (time, pct)| {
            format!("{text}\"{time}\",{pct}\n")
        })
}

fn times_s(times: &str) -> Vec<f64> {
    read("a.csv", table(times))
        .unwrap()
        .readings
        .iter()
        .map(|reading| reading.at_s)
        .collect()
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
    assert_eq!(
        (log.start, log.length_s),
        (Some(date(2025, 1, 2).at(23, 0, 0, 0)), 8.0)
    );
    let values: Vec<_> = log
        .readings
        .iter()
        .map(|r| (r.at_s, r.spo2_pct, r.pulse_bpm, r.motion))
        .collect();
    assert_eq!(
        values,
        [
            (0.0, Some(95.0), Some(127.0), Some(3.0)),
            (4.0, None, None, Some(0.0))
        ]
    );
}

#[test]
fn sentinels_are_no_readings() {
    let log = read(
        "a.csv",
        "t,SpO2,PR\n0,95,60\n1,--,--\n2,0,0\n3,127,127\n4,255,65535\n",
    )
    .unwrap();
    assert!(
        log.readings[1..]
            .iter()
            .all(|reading| (reading.spo2_pct, reading.pulse_bpm) == (None, None))
    );
    assert_eq!(
        (log.start, log.time_of_day, log.length_s),
        (None, None, 5.0)
    );
}

#[test]
fn the_order_of_day_and_month_is_settled_or_asked_for() {
    let start = |name, times| read(name, table(times)).unwrap().start.unwrap().date();
    let evening = "21:56:34 02/08/2026|21:56:38 02/08/2026";
    assert_eq!(
        start("O2Ring_20260208215634.csv", evening),
        date(2026, 2, 8)
    );
    assert_eq!(start("night 2026-08-02.csv", evening), date(2026, 8, 2));
    assert_eq!(
        start("a.csv", "23:59:58 02/08/2026|00:00:02 03/08/2026"),
        date(2026, 8, 2)
    );
    assert!(refusal(&table(evening)).contains("2 August 2026 or 8 February 2026"));
}

#[test]
fn changes_of_the_clock_leave_the_times_even() {
    for times in [
        "23:59:56|23:59:58|00:00:00|00:00:02",
        "01:59:56|01:59:58|03:00:00|03:00:02",
        "02:59:56|02:59:58|02:00:00|02:00:02",
        "22:00:06|22:00:04|22:00:02|22:00:00",
        "2025-10-26T02:59:56+02:00|2025-10-26T02:59:58+02:00|2025-10-26T02:00:00+01:00|2025-10-26T02:00:02+01:00",
        "1735772400000|1735772402000|1735772404000|1735772406000",
        "45658.958333|45658.958356|45658.958380|45658.958403",
    ] {
        assert_eq!(times_s(times), [0.0, 2.0, 4.0, 6.0], "{times}");
    }
    assert_eq!(
        times_s("22:00:00|22:00:02|22:00:04|22:10:00"),
        [0.0, 2.0, 4.0, 600.0]
    );
}

#[test]
fn rows_that_lost_their_seconds_are_spread_over_the_minute() {
    let log = read("a.csv", table("22:00|22:01|22:01|22:02|22:02")).unwrap();
    assert_eq!(
        (log.start, log.time_of_day, log.length_s),
        (None, Some(time(22, 0, 30, 0)), 150.0)
    );
}

#[test]
fn names_are_read_in_legacy_code_pages() {
    for (page, header) in [
        (encoding_rs::WINDOWS_1251, "Время;Сатурация;Пульс"),
        (encoding_rs::GBK, "时间;血氧;脉率"),
        (encoding_rs::WINDOWS_1252, "Zeit;Sättigung;Herzfrequenz"),
    ] {
        let log = read(
            "a.csv",
            page.encode(&format!("{header}\n0;95,5;60\n1;94;61\n")).0,
        )
        .unwrap();
        assert_eq!(
            (log.readings[0].spo2_pct, log.readings[0].pulse_bpm),
            (Some(95.5), Some(60.0)),
            "{header}"
        );
    }
}

#[test]
fn refusals_name_their_cause() {
    assert_eq!(
        refusal("name,age\nAda,36\n"),
        "it has no SpO2 column (its columns are \"name\", \"age\")"
    );
    assert!(refusal("Dear doctor\n").contains("no columns"));
    assert!(refusal(&table("0|1|200000")).contains("36 hours"));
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

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_night_reads_the_same_however_it_is_saved(
        days in 0..700_i32,
        step_s in 1..=4_i32,
        spelling in prop::sample::select(&SPELLINGS[..]),
        separator in prop::sample::select(&[",", ";", "\t"][..]),
        (has_title, has_decimal_comma, is_utf_16) in any::<(bool, bool, bool)>(),
    ) {
        let start = date(2025, 1, 1).at(23, 59, 55, 0) + days.days();
        let mut text = String::from(if has_title { "\"Report: SpO2, pulse\"|\r\n||\r\n" } else { "" });
        text += if spelling.contains('|') { "Date|Time|SpO2(%)|Pulse|\r\n" } else { "Time|Oxygen Level|Pulse Rate|\r\n" };
        for i in 0..10 {
            let stamp = (start + (i * step_s).seconds()).strftime(spelling).to_string().replace('|', "\"|\"");
            text += &format!("\"{stamp}\"|\"9{i}{}5\"|60|\r\n", if has_decimal_comma { ',' } else { '.' });
        }
        let text = text.replace('|', separator);
        let wide = || format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let log = read("a.csv", if is_utf_16 { wide() } else { text.clone().into_bytes() }).unwrap();
        prop_assert_eq!((log.start, log.length_s), (Some(start), f64::from(10 * step_s)));
        prop_assert_eq!((log.readings[9].spo2_pct, log.readings[9].pulse_bpm), (Some(99.5), Some(60.0)));
    }

    #[test]
    fn any_times_are_refused_or_put_in_order(times in prop::collection::vec("[0-9]{1,2}(:[0-5][0-9]){0,2}( 1/[1-3]/25)?", 1..8)) {
        if let Ok(log) = read("a.csv", table(&times.join("|"))) {
            prop_assert!(log.readings.is_sorted_by(|a, b| a.at_s <= b.at_s) && log.length_s <= nares_formats::LONGEST_S);
        }
    }
}
