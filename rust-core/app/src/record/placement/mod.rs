//! Where on the screen the cannula clip's window must sit for its channel to cover the microphone.

mod icon;
mod microphone;
mod phone;
mod screen;
mod table;
#[cfg(test)]
mod tests;

use crate::model::Result;
use crate::store::{Setting, Store};
pub use icon::Placement;
pub use phone::{Phone, Rotation};
pub use table::Confidence;

/// By the position that was confirmed for this model, if there is one.
pub fn recall(store: &Store, phone: &Phone) -> Result<Placement> {
    let confirmed_mm = store.setting(Setting::ClipPosition {
        model: &phone.model,
    })?;
    phone.placement(confirmed_mm)
}

/// Remembers where the microphone is on this model.
pub fn confirm(store: &Store, phone: &Phone, from_centre_mm: f64) -> Result<Placement> {
    let from_centre_mm = if from_centre_mm.is_finite() {
        from_centre_mm
    } else {
        0.0
    };
    let placement = phone.placement(Some(from_centre_mm))?;
    store.set(
        Setting::ClipPosition {
            model: &phone.model,
        },
        &placement.from_centre_mm,
    )?;
    Ok(placement)
}
