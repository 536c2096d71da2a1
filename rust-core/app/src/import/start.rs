//! When a file's night began.

use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use crate::model::Start;

/// Files keep local time and no zone, so their clock is shown as written.
pub fn as_written(start: DateTime) -> Option<Start> {
    let here = start.to_zoned_datetime(TimeZone::system()).ok()?;
    let fixed = start.to_zoned_datetime(here.offset().to_time_zone()).ok()?;
    Some(fixed.into())
}
