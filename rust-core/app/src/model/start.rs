//! The wall clock of a night.

use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Timestamp, ZonedDateTime};
use serde::{Deserialize, Serialize};

/// The wall clock at the start, read once. Every later time is counted from it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Start {
    /// The instant.
    pub utc: Timestamp,
    /// The local time's offset from UTC at that instant.
    pub offset_s: i32,
    /// The IANA name of the zone at bedtime, if it was known.
    pub zone: Option<String>,
}

impl From<ZonedDateTime> for Start {
    fn from(time: ZonedDateTime) -> Self {
        let utc = Timestamp::from_second(time.timestamp().as_second()).unwrap_or_default();
        Self {
            utc,
            offset_s: time.offset().seconds(),
            zone: time.time_zone().iana_name().map(String::from),
        }
    }
}

impl Start {
    /// What the clock in that bedroom showed `after_s` later, wherever the device is now.
    pub fn local(&self, after_s: f64) -> ZonedDateTime {
        let later = self
            .utc
            .checked_add(SignedDuration::from_secs(after_s as i64));
        later
            .unwrap_or(self.utc)
            .to_zoned_datetime(self.time_zone())
    }

    /// That time in a `strftime` format.
    pub(crate) fn format(&self, after_s: f64, format: &str) -> String {
        self.local(after_s).strftime(format).to_string()
    }

    /// Likewise with its offset from UTC, as other programs read it.
    pub(crate) fn iso_8601(&self, after_s: f64) -> String {
        self.format(after_s, "%Y-%m-%dT%H:%M:%S%:z")
    }

    /// The named zone, unless this device's rules for it disagree with the stored offset.
    fn time_zone(&self) -> TimeZone {
        let offset = Offset::from_seconds(self.offset_s).unwrap_or(Offset::UTC);
        match self.zone.as_deref().map(TimeZone::get) {
            Some(Ok(zone)) if zone.to_offset(self.utc) == offset => zone,
            _ => offset.to_time_zone(),
        }
    }
}
