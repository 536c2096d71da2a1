//! One written date, taken apart. The order of its parts can depend on the other rows.

use std::ops::Range;

use jiff::ToSpan;
use jiff::civil::{Date, date};

use crate::cells::number;

/// 1982 to 2119, as a spreadsheet counts days.
pub const SPREADSHEET_DAYS: Range<f64> = 30e3..80e3;
const SPREADSHEET_ZERO: Date = date(1899, 12, 30);
/// A number in this range is a date without marks, as `20250306`.
const PACKED_DATES: Range<f64> = 1.9e7..2.2e7;

/// The beginnings of each month's names.
const MONTHS: [&str; 12] = [
    "jan jän ene gen янв",
    "feb fév fev фев",
    "mar mär mrz mrt maa мар",
    "apr avr abr апр",
    "may mai mei mag maj мая май",
    "jun juin giu июн",
    "jul juil lug июл",
    "aug aoû aou ago авг",
    "sep set сен",
    "oct okt ott out окт",
    "nov ноя",
    "dec dez déc dic дек",
];

/// A date as it is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Day {
    /// Year, month and day.
    Plain([i16; 3]),
    /// Three numbers in an order yet to be settled.
    Unordered([i16; 3]),
}

impl Day {
    /// A cell that holds a date and no time.
    pub fn of_cell(text: &str) -> Option<Self> {
        match number(text) {
            Some(digits) if PACKED_DATES.contains(&digits) => Self::parse(&digits.to_string()),
            None if !text.contains(':') => Self::parse(text),
            _ => None,
        }
    }

    pub fn of_spreadsheet(days: f64) -> Option<Self> {
        if !SPREADSHEET_DAYS.contains(&days) {
            return None;
        }
        let date = SPREADSHEET_ZERO.checked_add((days as i32).days()).ok()?;
        Some(Self::Plain([
            date.year(),
            date.month().into(),
            date.day().into(),
        ]))
    }

    pub fn parse(text: &str) -> Option<Self> {
        match numbers_in(text)?[..] {
            [year @ 1000..=9999, day] | [day, year] => {
                Some(Self::Plain([year, named_month(text)?, day]))
            }
            [year @ 1000..=9999, month, day] => Some(Self::Plain([year, month, day])),
            // No country writes the month first with points.
            [day, month, year @ 1000..=9999] if text.contains(&format!("{month}.{year}")) => {
                Some(Self::Plain([year, month, day]))
            }
            [first, second, third] => Some(Self::Unordered([first, second, third])),
            _ => None,
        }
    }
}

/// Eight digits alone are a year, a month and a day.
fn numbers_in(text: &str) -> Option<Vec<i16>> {
    let mut runs: Vec<&str> = text
        .split(|c: char| !c.is_ascii_digit())
        .filter(|digits| !digits.is_empty())
        .collect();
    if let [packed] = runs[..]
        && packed.len() == 8
    {
        runs = vec![&packed[..4], &packed[4..6], &packed[6..]];
    }
    runs.iter().map(|digits| digits.parse().ok()).collect()
}

fn named_month(text: &str) -> Option<i16> {
    // From the end, because "mardi" and "martes" are no months.
    text.to_lowercase()
        .rsplit(|c: char| !c.is_alphabetic())
        .find_map(month_of_word)
}

fn month_of_word(word: &str) -> Option<i16> {
    for (month, names) in (1..).zip(MONTHS) {
        if names.split(' ').any(|name| word.starts_with(name)) {
            return Some(month);
        }
    }
    None
}
