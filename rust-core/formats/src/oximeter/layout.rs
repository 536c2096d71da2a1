//! Finding a table's separator, header row and columns, and reading one row by them.

use csv::StringRecord;

use super::columns::Columns;
use super::day::Day;
use super::log::Reading;
use super::stamp::Stamp;
use crate::cells::{SEPARATORS, cell, cells, number, rows};

/// The header is looked for among this many rows.
const HEAD_ROWS: usize = 100;
const MOST_COLUMNS: usize = 256;
/// What a column holds is judged by this many rows below the header.
const SAMPLE_ROWS: usize = 10;

pub struct Layout {
    pub separator: u8,
    pub header_row: usize,
    pub time_column: usize,
    pub time_name: String,
    date_column: Option<usize>,
    columns: Columns,
}

impl Layout {
    pub fn find(head: &str) -> Option<Self> {
        // In reverse, because the last wins a tie.
        SEPARATORS
            .into_iter()
            .rev()
            .filter_map(|separator| Self::with_separator(head, separator))
            .max_by_key(Self::known_columns)
            .or_else(|| Self::with_spaces(head))
    }

    /// A title may mention SpO2 too, but the header names more columns and lies nearer the readings.
    fn with_separator(head: &str, separator: u8) -> Option<Self> {
        let rows: Vec<StringRecord> = rows(head, separator).collect();
        let is_repeat = |row: usize| rows[..row].contains(&rows[row]);
        (0..rows.len().min(HEAD_ROWS))
            .filter_map(|row| Self::under(&rows, row, separator))
            .filter(|layout| !is_repeat(layout.header_row))
            .max_by_key(Self::known_columns)
    }

    /// Spaces separate only if they leave the first row as wide as the header.
    fn with_spaces(head: &str) -> Option<Self> {
        let layout = Self::with_separator(head, b' ')?;
        let widths: Vec<usize> = rows(head, b' ')
            .skip(layout.header_row)
            .take(2)
            .map(|row| row.len())
            .collect();
        (widths.first() == widths.last()).then_some(layout)
    }

    /// The layout under this header, if the rows below it have times.
    fn under(rows: &[StringRecord], header_row: usize, separator: u8) -> Option<Self> {
        let names: Vec<&str> = cells(&rows[header_row]).take(MOST_COLUMNS).collect();
        let columns = Columns::find(&names)?;
        let sample = Sample::of(&rows[header_row + 1..]);
        let time_column = sample.time_column(&columns.times, names.len())?;
        Some(Self {
            separator,
            header_row,
            time_column,
            time_name: names[time_column].into(),
            date_column: sample.date_column(&columns.times, time_column),
            columns,
        })
    }

    fn known_columns(&self) -> usize {
        self.columns.count()
    }

    pub fn stamp(&self, row: &StringRecord) -> Option<Stamp> {
        // A last row that was cut off may end within its time.
        if row.len() <= self.columns.spo2 {
            return None;
        }

        let mut stamp = Stamp::parse(cell(row, self.time_column))?;
        let date = self.date_column.map_or("", |column| cell(row, column));
        if let Stamp::Clock(clock) = &mut stamp
            && clock.day.is_none()
            && !date.is_empty()
        {
            clock.day = Some(Day::parse(date)?);
        }
        Some(stamp)
    }

    /// The row's values, as yet without their time.
    pub fn reading(&self, row: &StringRecord) -> Reading {
        let value = |column: usize| Some(number(cell(row, column))? as f32);
        let written = Reading {
            at_s: 0.0,
            spo2_pct: value(self.columns.spo2).map(as_percent),
            pulse_bpm: self.columns.pulse.and_then(value),
            motion: self.columns.motion.and_then(value),
        };
        written.without_sentinels()
    }
}

/// A spreadsheet keeps 95 % as 0.95.
fn as_percent(spo2: f32) -> f32 {
    if spo2 < 1.0 {
        (spo2 * 1e4).round() / 100.0
    } else {
        spo2
    }
}

/// The first rows below a header.
struct Sample<'a> {
    rows: &'a [StringRecord],
}

impl<'a> Sample<'a> {
    fn of(rows: &'a [StringRecord]) -> Self {
        Self {
            rows: &rows[..rows.len().min(SAMPLE_ROWS)],
        }
    }

    /// A clock time is plain to see under any name; a bare number needs a name that says it is a time.
    fn time_column(&self, named: &[usize], width: usize) -> Option<usize> {
        let mut named_first = named.iter().copied().chain(0..width);
        if let Some(column) = named_first.find(|&column| self.has(column, is_clock)) {
            return Some(column);
        }
        named
            .iter()
            .copied()
            .rfind(|&column| self.has(column, is_number))
    }

    fn date_column(&self, named: &[usize], time_column: usize) -> Option<usize> {
        let mut named_first = named.iter().copied().chain(0..time_column);
        named_first.find(|&column| column != time_column && self.has(column, is_date))
    }

    fn has(&self, column: usize, is_of_kind: fn(&str) -> bool) -> bool {
        self.rows.iter().any(|row| is_of_kind(cell(row, column)))
    }
}

fn is_clock(cell: &str) -> bool {
    matches!(Stamp::parse(cell), Some(Stamp::Clock(_)))
}

fn is_number(cell: &str) -> bool {
    number(cell).is_some()
}

fn is_date(cell: &str) -> bool {
    !cell.contains(':') && Day::parse(cell).is_some()
}
