//! One time stamp, taken apart. What its parts mean can depend on the other rows.

use super::text::number;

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

#[derive(Clone, Copy)]
pub struct Clock {
    pub day: Option<Day>,
    /// Since midnight.
    pub seconds: f64,
    /// False for `22:15`, which may also be minutes and seconds.
    pub has_seconds: bool,
    pub utc_offset_s: Option<i32>,
}

#[derive(Clone, Copy)]
pub enum Stamp {
    Number(f64),
    Clock(Clock),
}

pub fn parse(cell: &str) -> Option<Stamp> {
    if cell.len() > 80 {
        return None;
    }
    match number(cell) {
        Some(value) if !(1.9e13..2.2e13).contains(&value) => Some(Stamp::Number(value)),
        _ => clock(&with_colons(&cell.to_lowercase())).map(Stamp::Clock),
    }
}

/// Respells `20250306T222056`, `22.20.56` and `22h20`.
fn with_colons(text: &str) -> String {
    if text.contains(':') {
        return text.into();
    }
    let bare = text.replace(['t', ' ', '_', '-'], "");
    if bare.len() >= 14 && bare.bytes().take(14).all(|byte| byte.is_ascii_digit()) {
        return format!(
            "{} {}:{}:{}",
            &bare[..8],
            &bare[8..10],
            &bare[10..12],
            &bare[12..]
        );
    }
    match text.rsplit_once(' ') {
        Some((date, time)) => format!(
            "{date} {}",
            time.replacen(['.', 'h', '时', '時', '分'], ":", 2)
        ),
        None => text.replacen('h', ":", 1),
    }
}

fn clock(text: &str) -> Option<Clock> {
    let (before, after) = text.split_once(':')?;
    let (before, hour) =
        before.split_at(before.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let end = after
        .find(|c: char| !c.is_ascii_digit() && !":.,".contains(c))
        .unwrap_or(after.len());
    let (fields, after) = after.split_at(end);
    let fields = fields.trim_end_matches([':', '.', ',']);
    let (minute, second) = fields
        .split_once(':')
        .map_or((fields, None), |(minute, second)| (minute, Some(second)));
    let below_60 = |field| number(field).filter(|value| (0.0..=60.0).contains(value));
    let (utc_offset_s, after) = zone(after);
    let rest = format!("{before} {after}");
    let undotted = rest.replace(". m", "m").replace('.', "");
    let words = || undotted.split(|c: char| !c.is_alphabetic());
    let says = |names: [&str; 4]| words().any(|word| names.contains(&word));
    let hour = match hour.parse::<u16>().ok()? {
        hour @ ..12 if says(["pm", "下午", "午後", "오후"]) => hour + 12,
        12 if says(["am", "上午", "午前", "오전"]) => 0,
        hour => hour,
    };
    Some(Clock {
        day: if rest.contains(|c: char| c.is_ascii_digit()) {
            Some(day(&rest)?)
        } else {
            None
        },
        seconds: f64::from(hour) * 3600.0
            + below_60(minute)? * 60.0
            + second.map_or(Some(0.0), below_60)?,
        has_seconds: second.is_some(),
        utc_offset_s,
    })
}

/// Takes `z`, `utc` or `+01:00` from the front of what follows a time.
fn zone(text: &str) -> (Option<i32>, &str) {
    let text = text.trim_start();
    let named = ["utc", "gmt", "z"]
        .iter()
        .find_map(|name| text.strip_prefix(name));
    let signed = named.unwrap_or(text);
    let (offset, rest) = signed.split_once(' ').unwrap_or((signed, ""));
    match offset.replace(':', "").parse::<i16>().map(i32::from) {
        Ok(hours) if offset.starts_with(['+', '-']) && offset.len() <= 3 => {
            (Some(hours * 3600), rest)
        }
        Ok(hhmm) if offset.starts_with(['+', '-']) => {
            (Some(hhmm / 100 * 3600 + hhmm % 100 * 60), rest)
        }
        _ => (named.map(|_| 0), signed),
    }
}

pub fn day(text: &str) -> Option<Day> {
    let digits = text
        .split(|c: char| !c.is_ascii_digit())
        .filter(|digits| !digits.is_empty());
    let numbers: Vec<&str> = match digits.collect::<Vec<_>>()[..] {
        [packed] if packed.len() == 8 => vec![&packed[..4], &packed[4..6], &packed[6..]],
        ref numbers => numbers.to_vec(),
    };
    let numbers: Vec<i16> = numbers
        .iter()
        .map(|digits| digits.parse().ok())
        .collect::<Option<_>>()?;
    let month_of = |word: &str| {
        MONTHS
            .iter()
            .position(|names| names.split(' ').any(|name| word.starts_with(name)))
    };
    // From the end, because "mardi" and "martes" are no months.
    let month = || {
        text.to_lowercase()
            .rsplit(|c: char| !c.is_alphabetic())
            .find_map(month_of)
            .map(|i| i as i16 + 1)
    };
    match numbers[..] {
        [year @ 1000..=9999, day] | [day, year] => Some(Day::Plain([year, month()?, day])),
        [year @ 1000..=9999, month, day] => Some(Day::Plain([year, month, day])),
        // No country writes the month first with points.
        [day, month, year @ 1000..=9999] if text.contains(&format!("{month}.{year}")) => {
            Some(Day::Plain([year, month, day]))
        }
        [first, second, third] => Some(Day::Unordered([first, second, third])),
        _ => None,
    }
}
