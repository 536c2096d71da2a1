//! From delimited text to rows, cells and numbers.

use csv::StringRecord;

/// The marks that may stand between cells, the commonest first.
pub const SEPARATORS: [u8; 4] = *b",;\t|";
/// How far the wide forms of the ASCII characters lie from them.
const WIDE_OFFSET: u32 = 0xfee0;
const LONGEST_QUOTE_CHARS: usize = 40;

/// The rows that are not empty.
pub fn rows(text: &str, separator: u8) -> impl Iterator<Item = StringRecord> {
    csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
        .into_records()
        .flatten()
        .filter(|row| cells(row).any(|cell| !cell.is_empty()))
}

/// The number of the line on which a row starts.
pub fn line_of(row: &StringRecord) -> u64 {
    row.position().map_or(0, csv::Position::line)
}

/// Without padding, nor the marks that keep a spreadsheet from converting a cell.
pub fn cells(row: &StringRecord) -> impl Iterator<Item = &str> {
    row.iter().map(|cell| cell.trim_matches(is_padding))
}

/// Empty if the row is too short.
pub fn cell(row: &StringRecord, column: usize) -> &str {
    row.get(column).unwrap_or("").trim_matches(is_padding)
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || "\"'=\u{feff}\u{200b}\0\x1a".contains(c)
}

/// A number with either decimal mark, and perhaps a unit.
pub fn number(cell: &str) -> Option<f64> {
    let without_unit = cell.trim_end_matches("bpm").trim_end_matches(['%', 's']);
    let thousands_marks = ['\u{a0}', '\u{202f}', '\''];
    let bare: String = without_unit
        .chars()
        .filter(|c| !thousands_marks.contains(c))
        .map(narrow)
        .collect();

    let value: f64 = with_decimal_point(&bare).trim().parse().ok()?;
    value.is_finite().then_some(value)
}

/// Chinese and Japanese keyboards type wide digits.
fn narrow(c: char) -> char {
    if ('！'..='～').contains(&c) {
        char::from((c as u32 - WIDE_OFFSET) as u8)
    } else {
        c
    }
}

/// Where there are both commas and points, whichever comes first marks the thousands.
fn with_decimal_point(number: &str) -> String {
    match (number.find(','), number.find('.')) {
        (Some(comma), Some(point)) if comma < point => number.replace(',', ""),
        (Some(_), Some(_)) => number.replace('.', "").replace(',', "."),
        _ => number.replace(',', "."),
    }
}

/// A piece of the file, made fit for a message.
pub fn quoted(cell: &str) -> String {
    let printable = cell.chars().filter(|c| !c.is_control());
    let shown: String = printable.take(LONGEST_QUOTE_CHARS).collect();
    format!("\"{shown}\"")
}
