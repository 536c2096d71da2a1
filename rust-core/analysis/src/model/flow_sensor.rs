//! Which of a recorder's channels gave the airflow.

use serde::{Deserialize, Serialize};

/// An EDF's labels are no longer.
const LONGEST_LABEL: usize = 16;

/// The channel that the airflow was taken from.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FlowSensor {
    /// Its name in the file.
    pub label: String,
    /// True if it was taken for a pressure, so that its square root is the airflow.
    pub is_pressure: bool,
}

impl FlowSensor {
    /// The label comes from a file, so it is made one short line.
    pub fn new(label: &str, is_pressure: bool) -> Self {
        let printable = label.chars().filter(|character| !character.is_control());
        Self {
            label: printable.take(LONGEST_LABEL).collect(),
            is_pressure,
        }
    }
}
