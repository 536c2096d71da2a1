//! Settling the order of day, month and year.

use jiff::civil::Date;

use super::stamp::Day;
use crate::{Error, Result};

/// The places of year, month and day.
type Order = [usize; 3];
/// Whether reading the dates in one order is plausible.
type Test<'a> = &'a dyn Fn(Order, &[Date]) -> bool;

const YEAR_FIRST: Order = [0, 1, 2];
const ORDERS: [Order; 3] = [[2, 1, 0], [2, 0, 1], YEAR_FIRST];

fn date(day: Day, order: Order) -> Option<Date> {
    let [year, month, day] = match day {
        Day::Plain(parts) => parts,
        Day::Unordered(parts) => order.map(|place| parts[place]),
    };
    Date::new(
        if year < 100 { year + 2000 } else { year },
        month.try_into().ok()?,
        day.try_into().ok()?,
    )
    .ok()
}

/// The date of each row.
pub fn settle(days: &[Day], file_name: &str) -> Result<Vec<Date>> {
    let read = |order| {
        Some((
            order,
            days.iter()
                .map(|&day| date(day, order))
                .collect::<Option<Vec<_>>>()?,
        ))
    };
    let mut ways: Vec<(Order, Vec<Date>)> = ORDERS.into_iter().filter_map(read).collect();
    let name = file_name.replace(['-', '_', '.'], "");
    let tests: [Test; 3] = [
        // At midnight it is the day that goes up by one.
        &|_, dates| {
            dates
                .windows(2)
                .all(|pair| pair[0].duration_until(pair[1]).as_hours().abs() <= 24)
        },
        &|_, dates| {
            dates
                .iter()
                .take(1)
                .chain(dates.last())
                .any(|d| name.contains(&d.to_string().replace('-', "")))
        },
        // A two-digit year comes last unless something above shows otherwise.
        &|order, _| order != YEAR_FIRST,
    ];
    for test in tests {
        if ways.iter().any(|(order, dates)| test(*order, dates)) {
            ways.retain(|(order, dates)| test(*order, dates));
        }
    }
    let (_, dates) = ways
        .pop()
        .ok_or_else(|| Error::Malformed("it has a date that is not in the calendar".into()))?;
    match (
        ways.first().and_then(|(_, other)| other.first()),
        dates.first(),
    ) {
        (Some(one), Some(other)) if one != other => Err(Error::Malformed(format!(
            "its first date could be {} or {}; put the right one in the file's name, as {one} or {other}",
            one.strftime("%-d %B %Y"),
            other.strftime("%-d %B %Y"),
        ))),
        _ => Ok(dates),
    }
}
