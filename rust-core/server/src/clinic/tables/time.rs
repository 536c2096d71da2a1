//! The tables' times, as people read them.

use jiff::Timestamp;
use jiff::tz::TimeZone;

/// Seconds since 1970, on the server's wall.
pub fn local_time(at_s: i64) -> String {
    let moment = Timestamp::from_second(at_s).unwrap_or_default();
    moment
        .to_zoned_datetime(TimeZone::system())
        .strftime("%Y-%m-%d %H:%M")
        .to_string()
}
