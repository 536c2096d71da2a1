//! A time stamp whose year, month, day, hour, minute and second have a column each.

use std::ops::RangeInclusive;

use csv::StringRecord;

use super::sample::Sample;
use super::words::mentions;
use crate::cells::{cell, number};

const YEAR: &str = "year$ yyyy$ yy$ yr$ jahr$ année año ano$ anno$ jaar$ год 年 년";
const MONTH: &str = "month$ mon$ mo$ monat$ mois$ mes$ mese$ maand$ месяц 月 월";
const DAY: &str = "day$ dd$ tag$ jour$ día dia$ giorno$ dag$ день 日$ 일$";
const HOUR: &str = "hour$ hours$ hh$ h$ stunde$ std$ heure$ hora$ ora$ uur$ час$ 时$ 時$ 시$";
const MINUTE: &str = "minut min$ mm$ mi$ m$ minuut$ минут 分 분";
const SECOND: &str = "second sec$ ss$ s$ sekund sek$ segundo секунд 秒 초";

const SIXTIETHS: RangeInclusive<f64> = 0.0..=60.0;
const HOURS: RangeInclusive<f64> = 0.0..=24.0;
/// The middle of a date is a day or a month, in any order.
const DATE_MIDDLES: RangeInclusive<f64> = 1.0..=31.0;
const DATE_ENDS: RangeInclusive<f64> = 1.0..=2100.0;
/// No oximeter records more seldom.
const LONGEST_STEP_S: f64 = 600.0;

#[derive(Clone, Copy)]
pub enum DateParts {
    Named {
        year: usize,
        month: usize,
        day: usize,
    },
    /// Three columns from this one, in an order yet to be settled.
    From(usize),
}

impl DateParts {
    pub fn named(names: &[&str]) -> Option<Self> {
        let year = column_of(names, YEAR)?;
        let day = column_of(names, DAY)?;
        // "MM" between the two is no minute.
        let between = year.midpoint(day);
        let month =
            column_of(names, MONTH).or(mentions(names[between], "mm$").then_some(between))?;
        (year != month && month != day).then_some(Self::Named { year, month, day })
    }

    pub fn text(self, row: &StringRecord) -> String {
        match self {
            Self::Named { year, month, day } => {
                let century = if plain_part(cell(row, year)).len() == 2 {
                    "20"
                } else {
                    ""
                };
                format!("{century}{}", joined(row, &[year, month, day], "-"))
            }
            Self::From(first) => joined(row, &[first, first + 1, first + 2], "/"),
        }
    }

    pub fn columns(self) -> [usize; 3] {
        match self {
            Self::Named { year, month, day } => [year, month, day],
            Self::From(first) => [first, first + 1, first + 2],
        }
    }
}

#[derive(Clone, Copy)]
pub struct ClockParts {
    hour: usize,
    minute: usize,
    second: Option<usize>,
}

impl ClockParts {
    pub fn named(names: &[&str], sample: Sample) -> Option<Self> {
        let hour = column_of(names, HOUR)?;
        // "MM" may be the month too, and "min" a minimum, so the name nearest the hour's counts.
        let nearest = |list| {
            (0..names.len())
                .filter(|&column| column != hour && mentions(names[column], list))
                .rev()
                .min_by_key(|column| column.abs_diff(hour))
        };
        let parts = Self {
            hour,
            minute: nearest(MINUTE)?,
            second: nearest(SECOND),
        };
        is_mostly(sample, |row| parts.seconds(row).is_some()).then_some(parts)
    }

    /// Three columns of a date and three of a clock that ticks.
    pub fn unnamed(width: usize, sample: Sample) -> Option<(DateParts, Self)> {
        (3..width.saturating_sub(2)).find_map(|hour| {
            let clock = Self {
                hour,
                minute: hour + 1,
                second: Some(hour + 2),
            };
            let is_stamp =
                is_mostly(sample, |row| has_date_from(row, hour - 3)) && clock.ticks(sample);
            is_stamp.then_some((DateParts::From(hour - 3), clock))
        })
    }

    pub fn text(self, row: &StringRecord) -> String {
        joined(row, &self.columns(), ":")
    }

    pub fn columns(self) -> Vec<usize> {
        [self.hour, self.minute]
            .into_iter()
            .chain(self.second)
            .collect()
    }

    fn seconds(self, row: &StringRecord) -> Option<f64> {
        let hour = whole_within(row, self.hour, HOURS)?;
        let minute = whole_within(row, self.minute, SIXTIETHS)?;
        let second = match self.second {
            Some(column) => {
                number(cell(row, column)).filter(|second| SIXTIETHS.contains(second))?
            }
            None => 0.0,
        };
        Some(hour * 3600.0 + minute * 60.0 + second)
    }

    fn ticks(self, sample: Sample) -> bool {
        let times_s: Vec<f64> = sample
            .rows
            .iter()
            .filter_map(|row| self.seconds(row))
            .collect();
        let steps_s = times_s.windows(2).map(|pair| (pair[1] - pair[0]).abs());
        let ticks = steps_s.filter(|&step_s| step_s > 0.0 && step_s <= LONGEST_STEP_S);
        2 * ticks.count() > sample.rows.len()
    }
}

fn column_of(names: &[&str], list: &str) -> Option<usize> {
    names.iter().position(|name| mentions(name, list))
}

fn joined(row: &StringRecord, columns: &[usize], mark: &str) -> String {
    let parts: Vec<String> = columns
        .iter()
        .map(|&column| plain_part(cell(row, column)))
        .collect();
    parts.join(mark)
}

/// A spreadsheet may write 23 as `23.0`. A month may be a word.
fn plain_part(text: &str) -> String {
    number(text).map_or_else(|| text.into(), |value| value.to_string())
}

fn is_mostly(sample: Sample, holds: impl Fn(&StringRecord) -> bool) -> bool {
    2 * sample.rows.iter().filter(|row| holds(row)).count() > sample.rows.len()
}

fn has_date_from(row: &StringRecord, first: usize) -> bool {
    (first..)
        .zip([DATE_ENDS, DATE_MIDDLES, DATE_ENDS])
        .all(|(column, range)| whole_within(row, column, range).is_some())
}

fn whole_within(row: &StringRecord, column: usize, range: RangeInclusive<f64>) -> Option<f64> {
    number(cell(row, column)).filter(|value| value.fract() == 0.0 && range.contains(value))
}
