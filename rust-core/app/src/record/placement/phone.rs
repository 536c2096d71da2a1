//! What a shell tells of its phone.

use serde::{Deserialize, Serialize};

/// How far the content is turned from upright portrait, named by where the phone's bottom edge is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, uniffi::Enum)]
#[serde(rename_all = "snake_case")]
pub enum Rotation {
    /// Upright.
    #[default]
    PortDown,
    /// Android's `ROTATION_90`; iOS's interface orientation `landscapeRight`.
    PortRight,
    /// Upside down.
    PortUp,
    /// Android's `ROTATION_270`; iOS's interface orientation `landscapeLeft`.
    PortLeft,
}

/// What a shell knows about its phone.
#[derive(Debug, Clone, PartialEq, Default, uniffi::Record)]
pub struct Phone {
    /// Apple's identifier, such as `iPhone14,2`, or Android's `Build.MODEL`.
    pub model: String,
    /// The whole screen as it is turned now, in the platform's units: points on iOS, pixels on Android.
    pub width: f64,
    /// Likewise.
    pub height: f64,
    /// Physical pixels in one such unit: `nativeScale` on iOS, 1 on Android.
    pub pixels_per_unit: f64,
    /// Physical pixels an inch, where the system says.
    pub ppi: Option<f64>,
    /// How the screen is turned.
    pub rotation: Rotation,
    /// x, y and z from the body's bottom left back corner, where the system says; otherwise empty.
    pub reported_microphone_mm: Vec<f64>,
}
