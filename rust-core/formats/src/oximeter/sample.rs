//! The first rows of a table's body, by which its columns are judged.

use csv::StringRecord;

use super::day::Day;
use super::stamp::Stamp;
use crate::cells::{cell, cells, number};

/// The kind of a column shows within this many rows.
const FIRST_ROWS: usize = 10;
/// How it changes shows within this many: two minutes, at a row a second.
const MOST_ROWS: usize = 120;

#[derive(Clone, Copy)]
pub struct Sample<'a> {
    pub rows: &'a [StringRecord],
}

impl<'a> Sample<'a> {
    pub fn of(rows: &'a [StringRecord]) -> Self {
        Self {
            rows: &rows[..rows.len().min(MOST_ROWS)],
        }
    }

    pub fn cells(self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows.iter().map(move |row| cell(row, column))
    }

    pub fn numbers(self, column: usize) -> Vec<f64> {
        self.cells(column).filter_map(number).collect()
    }

    pub fn has(self, column: usize, is_of_kind: fn(&str) -> bool) -> bool {
        self.cells(column).take(FIRST_ROWS).any(is_of_kind)
    }

    /// Whether the cells of this kind change more than a date does, which is once.
    pub fn moves(self, column: usize, is_of_kind: fn(&str) -> bool) -> bool {
        let mut values: Vec<&str> = self.cells(column).collect();
        values.dedup();
        let mut of_kind = values.into_iter().filter(|value| is_of_kind(value));
        of_kind.nth(2).is_some()
    }
}

pub fn is_clock(cell: &str) -> bool {
    matches!(Stamp::parse(cell), Some(Stamp::Clock(_)))
}

pub fn is_number(cell: &str) -> bool {
    number(cell).is_some()
}

pub fn is_date(cell: &str) -> bool {
    Day::of_cell(cell).is_some()
}

pub fn is_value(cell: &str) -> bool {
    is_number(cell) || is_clock(cell) || is_date(cell)
}

/// Whether it could be a row of names or of units.
pub fn is_wordy(row: &StringRecord) -> bool {
    !cells(row).any(is_value)
}
