//! Where on the screen the clip's window must sit for its channel to cover the microphone.

use serde::{Deserialize, Serialize};

use crate::words::about;
use crate::{App, Error, Result};

const PHONES: &str = include_str!("../../data/phones.tsv");
const CLIP: &str = include_str!("../../data/clip.txt");
const MM_PER_INCH: f64 = 25.4;
/// From the screen's edge to the body's, at the side and at the bottom. No system reports them.
const SIDE_BEZEL_MM: f64 = 2.5;
const BOTTOM_BEZEL_MM: f64 = 3.5;
/// Most bottom microphones lie about this far left of the port.
const USUAL_FROM_CENTRE_MM: f64 = -14.0;
/// The density of every recent iPhone, and of a usual Android phone.
const USUAL_PPI: f64 = 460.0;
/// Dozens of Android models report this position, copied from one phone's configuration.
const COPIED_POSITION_MM: [f64; 3] = [26.9, 5.8, 7.9];
/// A reported microphone further than this from the bottom edge is some other microphone.
const NEAR_BOTTOM_MM: f64 = 15.0;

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

/// How far a position can be trusted.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Confidence {
    /// Nothing is known about this phone.
    Guess,
    /// From a like model, or a doubtful source.
    Low,
    /// From drawings of this model, or from the system.
    Medium,
    /// The user has confirmed it.
    Confirmed,
}

/// The alignment icon, in the platform's units from the top left of the whole screen.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Placement {
    /// Its centre.
    pub x: f64,
    /// Likewise.
    pub y: f64,
    /// As wide as the clip's window.
    pub diameter: f64,
    /// How far right of the phone's centre line the microphone is taken to be, with the screen facing you.
    pub from_centre_mm: f64,
    /// How far that can be trusted.
    pub confidence: Confidence,
    /// The same in words, with what to do.
    pub advice: String,
}

/// One of the clip's dimensions, which the printable model reads from the same file.
fn clip_mm(name: &str) -> f64 {
    let value = |line: &str| {
        line.strip_prefix(name)?
            .strip_prefix(" = ")?
            .strip_suffix(';')?
            .parse()
            .ok()
    };
    CLIP.lines().find_map(value).unwrap_or(0.0)
}

/// A phone's screen, upright.
struct Screen {
    units_per_mm: f64,
    width: f64,
    height: f64,
}

impl Phone {
    fn row(&self) -> Option<Vec<&'static str>> {
        PHONES
            .lines()
            .map(|line| line.split('\t').collect::<Vec<_>>())
            .find(|row| row.len() == 7 && row[0] == self.model)
    }

    fn screen(&self) -> Result<Screen> {
        let listed_ppi = self.row().and_then(|row| row[2].parse().ok());
        let ppi = listed_ppi
            .or(self.ppi.filter(|ppi| (100.0..1000.0).contains(ppi)))
            .unwrap_or(USUAL_PPI);
        let upright = matches!(self.rotation, Rotation::PortDown | Rotation::PortUp);
        let (width, height) = if upright {
            (self.width, self.height)
        } else {
            (self.height, self.width)
        };
        let units_per_mm = ppi / MM_PER_INCH / self.pixels_per_unit;
        let is_real = [width, height]
            .iter()
            .all(|side| *side > 0.0 && (20.0..1000.0).contains(&(side / units_per_mm)));
        is_real
            .then_some(Screen {
                units_per_mm,
                width,
                height,
            })
            .ok_or_else(|| Error::Input(say!("error-screen")))
    }

    /// The microphone's offset from the centre line, from the table, the system or habit.
    fn microphone(&self, screen: &Screen) -> (f64, Confidence) {
        let body_mm = screen.width / screen.units_per_mm + 2.0 * SIDE_BEZEL_MM;
        let listed = self.row().and_then(|row| {
            let from_left = || {
                row[4]
                    .parse()
                    .ok()
                    .map(|from_left_mm: f64| from_left_mm - body_mm / 2.0)
            };
            Some((
                row[3].parse().ok().or_else(from_left)?,
                crate::words::named(row[5])?,
            ))
        });
        let reported = match self.reported_microphone_mm[..] {
            [x, y, z]
                if [x, y, z]
                    .iter()
                    .zip(COPIED_POSITION_MM)
                    .all(|(a, b)| (a - b).abs() < 0.05) =>
            {
                None
            }
            [x, y, _] if x > 0.0 && x < body_mm && (0.0..NEAR_BOTTOM_MM).contains(&y) => {
                Some((x - body_mm / 2.0, Confidence::Medium))
            }
            _ => None,
        };
        listed
            .or(reported)
            .unwrap_or((USUAL_FROM_CENTRE_MM, Confidence::Guess))
    }

    /// The icon for the best knowledge of this phone, or for an offset that the user has confirmed.
    pub fn placement(&self, confirmed_mm: Option<f64>) -> Result<Placement> {
        let screen = self.screen()?;
        let (from_centre_mm, confidence) = confirmed_mm.map_or_else(
            || self.microphone(&screen),
            |mm| (mm, Confidence::Confirmed),
        );
        let diameter = clip_mm("window_diameter") * screen.units_per_mm;
        let across = (screen.width / 2.0 + from_centre_mm * screen.units_per_mm)
            .clamp(diameter / 2.0, screen.width - diameter / 2.0);
        let inset = (clip_mm("window_inset") - BOTTOM_BEZEL_MM) * screen.units_per_mm;
        let (x, y) = match self.rotation {
            Rotation::PortDown => (across, screen.height - inset),
            Rotation::PortRight => (screen.height - inset, screen.width - across),
            Rotation::PortUp => (screen.width - across, inset),
            Rotation::PortLeft => (inset, across),
        };
        let from_centre_mm = (across - screen.width / 2.0) / screen.units_per_mm;
        Ok(Placement {
            x,
            y,
            diameter,
            from_centre_mm,
            confidence,
            advice: about("placement", confidence),
        })
    }

    /// The offset from the centre line of an icon dragged to this point. Only its place along the edge counts.
    pub fn offset_mm(&self, x: f64, y: f64) -> Result<f64> {
        let screen = self.screen()?;
        let across = match self.rotation {
            Rotation::PortDown => x,
            Rotation::PortRight => screen.width - y,
            Rotation::PortUp => screen.width - x,
            Rotation::PortLeft => y,
        };
        Ok((across - screen.width / 2.0) / screen.units_per_mm)
    }
}

impl App {
    /// Where the icon goes, by the position confirmed for this model if there is one.
    pub fn placement(&self, phone: &Phone) -> Result<Placement> {
        phone.placement(self.store().setting(&format!("clip:{}", phone.model))?)
    }

    /// Remembers where the microphone is on this model.
    pub fn confirm_placement(&self, phone: &Phone, from_centre_mm: f64) -> Result<Placement> {
        let placement = phone.placement(Some(if from_centre_mm.is_finite() {
            from_centre_mm
        } else {
            0.0
        }))?;
        self.store()
            .set(&format!("clip:{}", phone.model), &placement.from_centre_mm)?;
        Ok(placement)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn iphone_13_pro() -> Phone {
        Phone {
            model: "iPhone14,2".into(),
            width: 390.0,
            height: 844.0,
            pixels_per_unit: 3.0,
            ..Phone::default()
        }
    }

    fn android(reported_microphone_mm: Vec<f64>) -> Placement {
        let (model, ppi) = ("Other".into(), Some(422.0));
        Phone {
            model,
            width: 1080.0,
            height: 2400.0,
            pixels_per_unit: 1.0,
            ppi,
            reported_microphone_mm,
            ..Phone::default()
        }
        .placement(None)
        .unwrap()
    }

    #[test]
    fn the_icon_stays_over_the_microphone_however_the_screen_turns() {
        // 13.6 mm is 82.1 points at 460 ppi and scale 3, and 8.5 mm is 51.3.
        for (rotation, width, height, x, y) in [
            (Rotation::PortDown, 390.0, 844.0, 112.9, 792.7),
            (Rotation::PortRight, 844.0, 390.0, 792.7, 277.1),
            (Rotation::PortUp, 390.0, 844.0, 277.1, 51.3),
            (Rotation::PortLeft, 844.0, 390.0, 51.3, 112.9),
        ] {
            let phone = Phone {
                rotation,
                width,
                height,
                ..iphone_13_pro()
            };
            let icon = phone.placement(None).unwrap();
            assert!(
                (icon.x - x).abs() < 0.1
                    && (icon.y - y).abs() < 0.1
                    && (icon.diameter - 36.2).abs() < 0.1,
                "{icon:?}"
            );
            assert!((phone.offset_mm(icon.x, icon.y).unwrap() + 13.6).abs() < 1e-9);
        }
    }

    #[test]
    fn a_reported_position_is_used_unless_it_is_the_copied_one_or_not_at_the_bottom() {
        let reported = android(vec![45.0, 0.0, 4.0]);
        assert!(
            reported.confidence == Confidence::Medium
                && (reported.from_centre_mm - 10.0).abs() < 0.1
        );
        for position in [
            vec![26.9, 5.8, 7.9],
            vec![45.0, 140.0, 4.0],
            vec![f64::NAN; 3],
            vec![],
        ] {
            assert_eq!(android(position).confidence, Confidence::Guess);
        }
    }

    #[test]
    fn a_confirmed_position_is_remembered_through_display_zoom() {
        let folder = tempfile::tempdir().unwrap();
        App::open(folder.path())
            .unwrap()
            .confirm_placement(&iphone_13_pro(), 12.0)
            .unwrap();
        let zoomed = Phone {
            width: 320.0,
            height: 693.0,
            pixels_per_unit: 3.656,
            ..iphone_13_pro()
        };
        let icon = App::open(folder.path())
            .unwrap()
            .placement(&zoomed)
            .unwrap();
        assert!(
            icon.confidence == Confidence::Confirmed && (icon.x - 219.4).abs() < 0.1,
            "{icon:?}"
        );
    }

    #[test]
    fn every_row_has_a_position_a_confidence_and_a_source() {
        for line in PHONES.lines().filter(|line| !line.starts_with('#')).skip(1) {
            let phone = Phone {
                model: line.split('\t').next().unwrap().into(),
                ..iphone_13_pro()
            };
            assert_ne!(
                phone.placement(None).unwrap().confidence,
                Confidence::Guess,
                "{line}"
            );
            assert!(
                PHONES.contains(&format!("#   {} ", phone.row().unwrap()[6])),
                "{line}"
            );
        }
        assert!(
            Phone {
                pixels_per_unit: 0.0,
                ..iphone_13_pro()
            }
            .placement(None)
            .is_err()
        );
    }
}
