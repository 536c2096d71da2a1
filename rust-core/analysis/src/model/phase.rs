//! The two halves of a breath.

use serde::{Deserialize, Serialize};

/// Half of a breath.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Phase {
    /// Breathing in; positive airflow.
    Inspiration,
    /// Breathing out; negative airflow.
    Expiration,
}
