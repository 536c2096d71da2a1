//! Delimited text: its readings, or why it is no export.

use csv::StringRecord;

use super::columns::Columns;
use super::layout::Layout;
use super::log::{Log, Reading};
use super::stamp::Stamp;
use super::timeline;
use super::times::Times;
use crate::cells::{SEPARATORS, cell, cells, line_of, number, quoted, rows};
use crate::error::{Error, Result};
use crate::foreign::Foreign;

/// The header is looked for within this much of the start.
const HEAD_BYTES: usize = 16 << 10;
/// Four rows a second for 36 hours, and some to spare.
const MOST_ROWS: usize = 600_000;
const LONGEST_LINE_BYTES: usize = 64 << 10;
/// A row with more has swallowed the rows below it.
const MOST_LINE_BREAKS: usize = 5;

pub fn has_layout(head: &str) -> bool {
    Layout::find(head).is_some()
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

    let mut body = Body::default();
    let below_header = rows(text, layout.separator).skip(layout.header_row + 1);
    for (number, row) in below_header.enumerate() {
        check_row(number, &row)?;
        body.add(&row, &layout);
    }
    body.check(&layout)?;

    let times = Times::of_stamps(&body.stamps, &layout.time_name, file_name)?;
    timeline::log(body.readings, times)
}

fn check_row(number: usize, row: &StringRecord) -> Result<()> {
    if number == MOST_ROWS {
        return Err(Error::TooLarge(format!(
            "it has more rows than the limit of {MOST_ROWS}"
        )));
    }
    if row.as_slice().matches('\n').count() > MOST_LINE_BREAKS {
        let line = line_of(row);
        return Err(Error::Malformed(format!(
            "a quotation mark on line {line} is not closed"
        )));
    }
    Ok(())
}

/// The rows below the header.
#[derive(Default)]
struct Body {
    readings: Vec<Reading>,
    /// One for each reading.
    stamps: Vec<Stamp>,
    /// The rows that have SpO2 and no readable time.
    untimed_rows: usize,
    first_untimed: Option<StringRecord>,
}

impl Body {
    fn add(&mut self, row: &StringRecord, layout: &Layout) {
        let reading = layout.reading(row);
        if let Some(stamp) = layout.stamp(row) {
            self.stamps.push(stamp);
            self.readings.push(reading);
        } else if reading.spo2_pct.is_some() {
            self.untimed_rows += 1;
            self.first_untimed.get_or_insert_with(|| row.clone());
        }
    }

    fn check(&self, layout: &Layout) -> Result<()> {
        // A few rows without a time are totals under the table; many are a spelling that we do not know.
        let few_rows = 3 + self.readings.len() / 100;
        if self.untimed_rows > few_rows
            && let Some(row) = &self.first_untimed
        {
            let line = line_of(row);
            let text = quoted(cell(row, layout.time_column));
            return Err(Error::Malformed(format!(
                "line {line} gives {text} as its time; write it as 2025-03-06 22:15:00"
            )));
        }
        if self
            .readings
            .iter()
            .all(|reading| reading.spo2_pct.is_none())
        {
            return Err(Error::Malformed("it has no SpO2 readings".into()));
        }
        Ok(())
    }
}

/// Says what a text without a layout lacks.
fn no_export(head: &str) -> Error {
    if let Some(foreign) = Foreign::of_text(head) {
        return foreign.refusal();
    }
    let header = SEPARATORS
        .into_iter()
        .filter_map(|separator| rows(head, separator).take(5).find(looks_like_header))
        .max_by_key(StringRecord::len);
    let Some(header) = header else {
        return Error::Unsupported("it is text with no columns named for time and SpO2".into());
    };

    let names: Vec<&str> = cells(&header).filter(|name| !name.is_empty()).collect();
    let lack = if Columns::find(&names).is_some() {
        "no rows with a readable time"
    } else {
        "no SpO2 column"
    };
    let listed: Vec<String> = names.into_iter().take(20).map(quoted).collect();
    let listed = listed.join(", ");
    Error::Unsupported(format!("it has {lack} (its columns are {listed})"))
}

fn looks_like_header(row: &StringRecord) -> bool {
    row.len() > 1 && cells(row).all(|name| name.len() < 40 && number(name).is_none())
}
