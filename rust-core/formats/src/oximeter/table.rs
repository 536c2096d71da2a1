//! Delimited text: its header row, then its readings.

use csv::StringRecord;

use super::columns::Columns;
use super::stamp::{self, Clock, Stamp};
use super::text::{cells, number, quoted, rows};
use super::{Log, Reading, clock};
use crate::{Error, Result};

const SEPARATORS: [u8; 5] = *b",;\t| ";
/// The header is looked for within this much of the start.
const HEAD_BYTES: usize = 16 << 10;
/// Four rows a second for 36 hours, and some to spare.
const MOST_ROWS: usize = 600_000;
const LONGEST_LINE_BYTES: usize = 64 << 10;

fn cell(row: &StringRecord, column: usize) -> &str {
    cells(row).nth(column).unwrap_or("")
}

struct Layout {
    separator: u8,
    header_row: usize,
    columns: Columns,
    time: usize,
    time_name: String,
    date: Option<usize>,
}

impl Layout {
    /// The layout under this header, if the rows below it have times.
    fn under(rows: &[StringRecord], header_row: usize, separator: u8) -> Option<Self> {
        let names: Vec<&str> = cells(&rows[header_row]).take(256).collect();
        let columns = Columns::find(&names)?;
        let below = |column| {
            rows.iter()
                .skip(header_row + 1)
                .take(10)
                .map(move |row| cell(row, column))
        };
        let is_clock = |text: &str| matches!(stamp::parse(text), Some(Stamp::Clock(_)));
        // A clock time is plain to see under any name; a bare number needs a name that says it is a time.
        let named = || columns.times.iter().copied();
        let clock = named()
            .chain(0..names.len())
            .find(|&i| below(i).any(is_clock));
        let time =
            clock.or_else(|| named().rfind(|&i| below(i).any(|text| number(text).is_some())))?;
        let is_date = |text: &str| !text.contains(':') && stamp::day(text).is_some();
        let date = named()
            .chain(0..time)
            .find(|&i| i != time && below(i).any(is_date));
        Some(Self {
            separator,
            header_row,
            time,
            time_name: names[time].into(),
            date,
            columns,
        })
    }

    fn find(head: &str) -> Option<Self> {
        let with = |separator| {
            let rows: Vec<_> = rows(head, separator).collect();
            // A title may mention SpO2 too, but the header names more columns and lies nearer the readings.
            let layouts = (0..rows.len().min(100)).filter_map(|i| Self::under(&rows, i, separator));
            let is_new =
                |layout: &Self| !rows[..layout.header_row].contains(&rows[layout.header_row]);
            layouts
                .filter(is_new)
                .max_by_key(|layout| layout.columns.count())
        };
        let marked = SEPARATORS[..4]
            .iter()
            .rev()
            .filter_map(|&separator| with(separator));
        marked
            .max_by_key(|layout| layout.columns.count())
            .or_else(|| {
                // Spaces separate only if they leave every row as wide as the header.
                let layout = with(b' ')?;
                let widths: Vec<_> = rows(head, b' ')
                    .skip(layout.header_row)
                    .take(2)
                    .map(|row| row.len())
                    .collect();
                (widths.first() == widths.last()).then_some(layout)
            })
    }

    fn stamp(&self, row: &StringRecord) -> Option<Stamp> {
        match (
            stamp::parse(cell(row, self.time))?,
            self.date.map(|date| cell(row, date)),
        ) {
            (Stamp::Clock(clock @ Clock { day: None, .. }), Some(date)) if !date.is_empty() => {
                Some(Stamp::Clock(Clock {
                    day: Some(stamp::day(date)?),
                    ..clock
                }))
            }
            (stamp, _) => Some(stamp),
        }
    }

    fn reading(&self, row: &StringRecord) -> Reading {
        let value = |column: Option<usize>| number(cell(row, column?)).map(|value| value as f32);
        // A spreadsheet keeps 95 % as 0.95.
        let spo2_pct = value(Some(self.columns.spo2)).map(|v| {
            if v < 1.0 {
                (v * 1e4).round() / 100.0
            } else {
                v
            }
        });
        Reading::new(
            0.0,
            spo2_pct,
            value(self.columns.pulse),
            value(self.columns.motion),
        )
    }
}

fn no_export(head: &str) -> Error {
    let is_names = |row: &StringRecord| {
        row.len() > 1 && cells(row).all(|name| name.len() < 40 && number(name).is_none())
    };
    let headers = SEPARATORS[..4]
        .iter()
        .filter_map(|&separator| rows(head, separator).take(5).find(is_names));
    let Some(header) = headers.max_by_key(StringRecord::len) else {
        return Error::Unsupported("it is text with no columns named for time and SpO2".into());
    };
    let names: Vec<&str> = cells(&header).filter(|name| !name.is_empty()).collect();
    let lack = if Columns::find(&names).is_some() {
        "no rows with a readable time"
    } else {
        "no SpO2 column"
    };
    let listed: Vec<String> = names.into_iter().take(20).map(quoted).collect();
    Error::Unsupported(format!(
        "it has {lack} (its columns are {})",
        listed.join(", ")
    ))
}

pub fn read(text: &str, file_name: &str) -> Result<Log> {
    let head = &text[..text.floor_char_boundary(HEAD_BYTES)];
    let layout = Layout::find(head).ok_or_else(|| no_export(head))?;
    if text
        .split(['\r', '\n'])
        .any(|line| line.len() > LONGEST_LINE_BYTES)
    {
        return Err(Error::TooLarge(
            "it has a line longer than the limit of 64 kB".into(),
        ));
    }
    let (mut readings, mut stamps, mut untimed_rows, mut first_untimed) =
        (Vec::new(), Vec::new(), 0, None);
    for (i, row) in rows(text, layout.separator)
        .skip(layout.header_row + 1)
        .enumerate()
    {
        let line = row.position().map_or(0, csv::Position::line);
        if i == MOST_ROWS {
            return Err(Error::TooLarge(format!(
                "it has more rows than the limit of {MOST_ROWS}"
            )));
        }
        if row.as_slice().matches('\n').count() > 5 {
            return Err(Error::Malformed(format!(
                "a quotation mark on line {line} is not closed"
            )));
        }
        let reading = layout.reading(&row);
        // A last row that was cut off may end within its time or its SpO2.
        match layout
            .stamp(&row)
            .filter(|_| row.len() > layout.columns.spo2)
        {
            Some(stamp) => {
                stamps.push(stamp);
                readings.push(reading);
            }
            None if reading.spo2_pct.is_some() => {
                untimed_rows += 1;
                first_untimed.get_or_insert_with(|| (line, quoted(cell(&row, layout.time))));
            }
            None => {}
        }
    }
    // A few rows without a time are totals under the table; many are a spelling that we do not know.
    if let Some((line, text)) = first_untimed.filter(|_| untimed_rows > 3 + readings.len() / 100) {
        return Err(Error::Malformed(format!(
            "line {line} gives {text} as its time; write it as 2025-03-06 22:15:00"
        )));
    }
    if readings.iter().all(|reading| reading.spo2_pct.is_none()) {
        return Err(Error::Malformed("it has no SpO2 readings".into()));
    }
    clock::timed(readings, &stamps, &layout.time_name, file_name)
}
