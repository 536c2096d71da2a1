//! A phone's screen, upright and with its true size.

use std::ops::Range;

use super::phone::{Phone, Rotation};
use super::table;
use crate::model::{Error, Result};
use crate::words::say;

const MM_PER_INCH: f64 = 25.4;
/// The density of every recent iPhone, and of a usual Android phone.
const USUAL_PPI: f64 = 460.0;
/// What a real screen can have.
const PPIS: Range<f64> = 100.0..1000.0;
const SIDES_MM: Range<f64> = 20.0..1000.0;

/// In the platform's units.
pub struct Screen {
    pub units_per_mm: f64,
    pub width: f64,
    pub height: f64,
}

impl Screen {
    pub fn of(phone: &Phone) -> Result<Self> {
        let listed_ppi = table::row(&phone.model).and_then(|row| row.ppi);
        let reported_ppi = phone.ppi.filter(|ppi| PPIS.contains(ppi));
        let ppi = listed_ppi.or(reported_ppi).unwrap_or(USUAL_PPI);

        let mut screen = Self {
            units_per_mm: ppi / MM_PER_INCH / phone.pixels_per_unit,
            width: phone.width,
            height: phone.height,
        };
        if matches!(phone.rotation, Rotation::PortLeft | Rotation::PortRight) {
            std::mem::swap(&mut screen.width, &mut screen.height);
        }
        if !screen.could_have(screen.width) || !screen.could_have(screen.height) {
            return Err(Error::Input(say!("error-screen")));
        }
        Ok(screen)
    }

    /// How far right of the centre line a point is that lies `across` from the left edge.
    pub fn offset_mm(&self, across: f64) -> f64 {
        (across - self.width / 2.0) / self.units_per_mm
    }

    fn could_have(&self, side: f64) -> bool {
        side > 0.0 && SIDES_MM.contains(&(side / self.units_per_mm))
    }
}
