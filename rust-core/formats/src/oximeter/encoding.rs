//! From bytes to text, in whichever encoding a table was saved.

use std::borrow::Cow;

use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250,
    WINDOWS_1251, WINDOWS_1252,
};

use super::columns::Columns;
use super::sample::Sample;
use crate::cells::SEPARATORS;

/// The encoding is guessed from this much of the start.
const HEAD_BYTES: usize = 4096;
/// Text is told from binary by this much.
const HEAD_CHARS: usize = 200;
/// The last wins a tie.
const CODE_PAGES: [&Encoding; 8] = [
    BIG5,
    EUC_KR,
    GBK,
    SHIFT_JIS,
    WINDOWS_1251,
    MACINTOSH,
    WINDOWS_1250,
    WINDOWS_1252,
];

pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let (text, ..) = encoding(bytes).decode(bytes);
    text
}

pub fn is_text(head: &[u8]) -> bool {
    let text = decode(&head[..head.len().min(HEAD_BYTES)]);
    // AMR is sound, though its header is a line of text.
    if text.starts_with("#!AMR") {
        return false;
    }
    // A stray control character may be in any text, but a binary header is full of them.
    let start = text.trim_end_matches('\0').chars().take(HEAD_CHARS);
    start.filter(|&c| is_binary(c)).count() <= 1
}

fn is_binary(c: char) -> bool {
    c.is_ascii_control() && !c.is_whitespace() && !"\x1a\x1b".contains(c)
}

fn encoding(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    if let Some(utf_16) = unmarked_utf_16(head) {
        return utf_16;
    }
    if std::str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    // Digits are the same in every code page, so the right one is whichever makes sense of the column names.
    CODE_PAGES
        .into_iter()
        .max_by_key(|page| known_columns(head, page))
        .unwrap_or(WINDOWS_1252)
}

/// In UTF-16, every other byte of a table is mostly zero.
fn unmarked_utf_16(head: &[u8]) -> Option<&'static Encoding> {
    let is_mostly_zero = |first: usize| {
        let every_other = head.iter().skip(first).step_by(2);
        every_other.filter(|&&byte| byte == 0).count() > head.len() / 4
    };
    match (is_mostly_zero(0), is_mostly_zero(1)) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}

/// The most columns that any line names, when read in this code page.
fn known_columns(head: &[u8], page: &'static Encoding) -> usize {
    let (text, _) = page.decode_without_bom_handling(head);
    let mut most = 0;
    for line in text.split(['\r', '\n']) {
        let names: Vec<&str> = line.split(SEPARATORS.map(char::from)).collect();
        if let Some(columns) = Columns::find(&names, Sample::of(&[])) {
            most = most.max(columns.count() + columns.times(&names).len());
        }
    }
    most
}
