//! The units of the figures.

use crate::words::{duration, say};

/// A time is shown in whole minutes, rounded down, except that a short one keeps its seconds.
const FINE_S: std::ops::Range<f64> = 120.0..600.0;
/// An estimate of time is rounded down to this, which is still finer than the estimate.
const ROUGH_STEP_S: f64 = 900.0;

#[derive(Clone, Copy)]
pub struct Unit {
    /// Its code in UCUM, the system of units that FHIR uses.
    pub ucum: &'static str,
    style: Style,
}

#[derive(Clone, Copy)]
enum Style {
    Count,
    /// By this message.
    Number(&'static str),
    /// Likewise, with a plus sign too.
    Change(&'static str),
    Duration,
    RoughDuration,
}

pub const EVENTS: Unit = unit("{events}", Style::Count);
pub const COUNT: Unit = unit("{count}", Style::Count);
pub const EVENTS_AN_HOUR: Unit = unit("{events}/h", Style::Number("per-hour"));
pub const SNORES_AN_HOUR: Unit = unit("{snores}/h", Style::Number("per-hour"));
pub const A_MINUTE: Unit = unit("/min", Style::Number("per-minute"));
pub const MORE_A_MINUTE: Unit = unit("/min", Style::Change("per-minute"));
pub const PERCENT: Unit = unit("%", Style::Number("percent"));
pub const BURDEN: Unit = unit("%.min/h", Style::Number("burden"));
pub const HERTZ: Unit = unit("Hz", Style::Number("hertz"));
pub const MORE_HERTZ: Unit = unit("Hz", Style::Change("hertz"));
pub const DECIBELS: Unit = unit("dB", Style::Number("decibels"));
pub const SECONDS: Unit = unit("s", Style::Number("in-seconds"));
pub const TIME: Unit = unit("s", Style::Duration);
pub const ROUGH_TIME: Unit = unit("s", Style::RoughDuration);

const fn unit(ucum: &'static str, style: Style) -> Unit {
    Unit { ucum, style }
}

impl Unit {
    pub fn is_count(self) -> bool {
        matches!(self.style, Style::Count)
    }

    pub fn text(self, value: f64, decimals: usize) -> String {
        match self.style {
            Style::Count => value.to_string(),
            Style::Number(message) => say!(message, n = format!("{value:.decimals$}")),
            Style::Change(message) => say!(message, n = format!("{value:+.decimals$}")),
            Style::Duration if FINE_S.contains(&value) => {
                let whole_s = value as u64;
                say!(
                    "minutes-seconds",
                    min = whole_s / 60,
                    s = format!("{:02}", whole_s % 60)
                )
            }
            Style::Duration => duration(value),
            Style::RoughDuration => {
                let about_s = (value / ROUGH_STEP_S).floor() * ROUGH_STEP_S;
                say!("roughly", length = duration(about_s))
            }
        }
    }
}
