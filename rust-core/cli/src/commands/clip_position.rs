use nares_app::{Phone, Placement, Result, Rotation};

use crate::args::{one_of, positive};
use crate::data::Data;
use crate::terminal::{print, print_json, wrap};

const ROTATIONS: &[&str] = &["port_down", "port_right", "port_up", "port_left"];

/// Show where the clip's icon goes on a phone's screen
#[derive(clap::Args)]
pub struct ClipPosition {
    /// Apple's identifier, such as iPhone14,2, or Android's model name
    #[arg(long, default_value = "unknown")]
    model: String,
    /// The screen's width as it is turned: points on iOS, pixels on Android
    #[arg(long, default_value = "390", value_parser = positive)]
    width: f64,
    /// The screen's height, likewise
    #[arg(long, default_value = "844", value_parser = positive)]
    height: f64,
    /// Physical pixels in one of those units: 1 on Android
    #[arg(long, default_value = "3", value_parser = positive)]
    scale: f64,
    /// Physical pixels an inch [default: from the table]
    #[arg(long, value_parser = positive)]
    ppi: Option<f64>,
    /// Where the charging port is
    #[arg(long, default_value = "port_down", value_parser = one_of::<Rotation>(ROTATIONS))]
    rotation: Rotation,
    /// The microphone's position as Android reports it, in mm
    #[arg(long, value_name = "X,Y,Z", value_delimiter = ',')]
    microphone: Vec<f64>,
    /// Remember that the microphone is this many mm right of the centre
    #[arg(long, value_name = "MM", allow_negative_numbers = true)]
    confirm: Option<f64>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl ClipPosition {
    pub fn run(self, data: &Data) -> Result<()> {
        let app = data.app()?;
        let phone = Phone {
            model: self.model,
            width: self.width,
            height: self.height,
            pixels_per_unit: self.scale,
            ppi: self.ppi,
            rotation: self.rotation,
            reported_microphone_mm: self.microphone,
        };
        let icon = match self.confirm {
            Some(from_centre_mm) => app.confirm_placement(&phone, from_centre_mm)?,
            None => app.placement(&phone)?,
        };
        if self.json {
            return print_json(&icon);
        }
        describe(&icon, &phone)
    }
}

fn describe(icon: &Placement, phone: &Phone) -> Result<()> {
    let Placement { x, y, diameter, .. } = icon;
    let Phone { width, height, .. } = phone;
    let side = if icon.from_centre_mm < 0.0 {
        "left"
    } else {
        "right"
    };
    let distance_mm = icon.from_centre_mm.abs();
    print(&format!(
        "The microphone is taken to be {distance_mm:.1} mm {side} of the centre, screen facing you."
    ))?;
    print(&format!(
        "Icon: centre at {x:.0}, {y:.0} and {diameter:.0} wide, on a screen of {width} by {height}."
    ))?;
    print(&wrap(&icon.advice))
}
