//! What the table says of each figure.

use nares_analysis::Findings;

use super::units::Unit;
use crate::words::say;

/// The figures of one finding.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Breathing,
    Recording,
    Oxygen,
    Pulse,
    Heart,
    Posture,
    Periodic,
    Snoring,
    Limitation,
    Wheezing,
    Stridor,
    Sleep,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// It has an accepted definition, and Nares's way to it has met real recordings.
    Established,
    /// It lacks one of the two, and every page says so.
    Experimental,
}

#[derive(Clone, Copy)]
pub struct Figure {
    /// The project's own, for FHIR and for the messages. A released one never changes.
    pub code: &'static str,
    pub name: &'static str,
    pub unit: Unit,
    pub decimals: usize,
    pub standing: Standing,
    pub loinc: Option<&'static str>,
    /// Neighbours with the same key share a line. Without one, a figure has a line to itself under its name.
    pub line: Option<&'static str>,
    /// It has no trace, so a review cannot leave time out of it.
    covers_whole_recording: bool,
    /// It stays out of a health record unless the oximeter was calibrated.
    pub needs_calibration: bool,
    read: fn(&Findings) -> Option<f64>,
}

impl Figure {
    /// `read` gives `None` where the night cannot support the figure.
    pub const fn new(
        code: &'static str,
        name: &'static str,
        unit: Unit,
        decimals: usize,
        read: fn(&Findings) -> Option<f64>,
    ) -> Self {
        Self {
            code,
            name,
            unit,
            decimals,
            standing: Standing::Established,
            loinc: None,
            line: None,
            covers_whole_recording: false,
            needs_calibration: false,
            read,
        }
    }

    pub const fn in_line(mut self, key: &'static str) -> Self {
        self.line = Some(key);
        self
    }

    pub const fn loinc(mut self, code: &'static str) -> Self {
        self.loinc = Some(code);
        self
    }

    pub const fn experimental(mut self) -> Self {
        self.standing = Standing::Experimental;
        self
    }

    pub const fn whole_recording(mut self) -> Self {
        self.covers_whole_recording = true;
        self
    }

    pub const fn if_calibrated(mut self) -> Self {
        self.needs_calibration = true;
        self
    }

    pub fn includes_time_left_out(&self, findings: &Findings) -> bool {
        let mut losses = findings.unusable.iter();
        self.covers_whole_recording && losses.any(|lost| lost.reason.is_left_out())
    }

    /// Rounded.
    pub fn value(&self, findings: &Findings) -> Option<f64> {
        let steps = 10f64.powi(self.decimals as i32);
        // Adding zero turns minus zero into zero.
        (self.read)(findings).map(|value| (value * steps).round() / steps + 0.0)
    }

    /// The value with its unit.
    pub fn text(&self, findings: &Findings) -> Option<String> {
        Some(self.unit.text(self.value(findings)?, self.decimals))
    }
}

impl Standing {
    /// A label or a title, with a mark if it is unproven.
    pub fn marked(self, label: String) -> String {
        match self {
            Self::Established => label,
            Self::Experimental => say!("unproven", what = label),
        }
    }
}

impl Group {
    /// Its title and its meaning are the messages `section-NAME` and `meaning-NAME`.
    pub fn name(self, findings: &Findings) -> &'static str {
        let is_by_effort = findings.cheyne_stokes.is_some_and(|found| found.by_effort);
        match self {
            Self::Breathing => "breathing",
            Self::Recording => "recording",
            Self::Oxygen | Self::Pulse => "oxygen",
            Self::Heart => "heart",
            Self::Posture => "posture",
            // Without effort, it cannot be told from other periodic breathing.
            Self::Periodic if is_by_effort => "cheyne_stokes",
            Self::Periodic => "periodic",
            Self::Snoring => "snoring",
            Self::Limitation => "limitation",
            Self::Wheezing => "wheezing",
            Self::Stridor => "stridor",
            Self::Sleep => "sleep",
        }
    }
}
