//! From bytes to text, and from text to cells and numbers.

use std::borrow::Cow;

use csv::StringRecord;
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250,
    WINDOWS_1251, WINDOWS_1252,
};

use super::columns::Columns;

const HEAD_BYTES: usize = 4096;

fn encoding(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let mostly_zero = |from| {
        head.iter()
            .skip(from)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
            > head.len() / 4
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => return UTF_16BE,
        (false, true) => return UTF_16LE,
        _ if std::str::from_utf8(bytes).is_ok() => return UTF_8,
        _ => {}
    }
    // Digits are the same in every code page, so the right one is whichever makes sense of the column names.
    let known_names = |page: &&'static Encoding| {
        let text = page.decode_without_bom_handling(head).0;
        let count = |line: &str| {
            Columns::find(&line.split([',', ';', '\t', '|']).collect::<Vec<_>>()).map(|c| c.count())
        };
        text.split(['\r', '\n']).filter_map(count).max()
    };
    let last_wins_a_tie = [
        BIG5,
        EUC_KR,
        GBK,
        SHIFT_JIS,
        WINDOWS_1251,
        MACINTOSH,
        WINDOWS_1250,
        WINDOWS_1252,
    ];
    last_wins_a_tie
        .into_iter()
        .max_by_key(known_names)
        .unwrap_or(WINDOWS_1252)
}

pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    encoding(bytes).decode(bytes).0
}

pub fn is_text(head: &[u8]) -> bool {
    // A stray control character may be in any text, but a binary header is full of them.
    let is_binary =
        |c: &char| c.is_ascii_control() && !c.is_whitespace() && !"\x1a\x1b".contains(*c);
    let text = decode(head);
    // AMR is the exception: its header is a line of text.
    text.trim_end_matches('\0')
        .chars()
        .take(200)
        .filter(is_binary)
        .count()
        <= 1
        && !text.starts_with("#!AMR")
}

/// The rows that are not empty.
pub fn rows(text: &str, separator: u8) -> impl Iterator<Item = StringRecord> {
    let mut builder = csv::ReaderBuilder::new();
    builder
        .delimiter(separator)
        .has_headers(false)
        .flexible(true);
    builder
        .from_reader(text.as_bytes())
        .into_records()
        .flatten()
        .filter(|row| cells(row).any(|cell| !cell.is_empty()))
}

/// Without padding, nor the marks that keep a spreadsheet from converting a cell.
pub fn cells(row: &StringRecord) -> impl Iterator<Item = &str> {
    row.iter().map(|cell| {
        cell.trim_matches(|c: char| c.is_whitespace() || "\"'=\u{feff}\u{200b}\0\x1a".contains(c))
    })
}

/// A number with either decimal mark, and perhaps a unit.
pub fn number(cell: &str) -> Option<f64> {
    let bare = cell
        .trim_end_matches("bpm")
        .trim_end_matches(['%', 's'])
        .replace(['\u{a0}', '\u{202f}', '\''], "");
    // Chinese and Japanese keyboards type wide digits.
    let narrow = |c| {
        if ('！'..='～').contains(&c) {
            char::from((c as u32 - 0xfee0) as u8)
        } else {
            c
        }
    };
    let bare: String = bare.chars().map(narrow).collect();
    let bare = match (bare.find(','), bare.find('.')) {
        (Some(comma), Some(point)) if comma < point => bare.replace(',', ""),
        (Some(_), Some(_)) => bare.replace('.', "").replace(',', "."),
        _ => bare.replace(',', "."),
    };
    bare.trim()
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
}

/// A piece of the file, made fit for a message.
pub fn quoted(cell: &str) -> String {
    format!(
        "\"{}\"",
        cell.chars()
            .filter(|c| !c.is_control())
            .take(40)
            .collect::<String>()
    )
}
