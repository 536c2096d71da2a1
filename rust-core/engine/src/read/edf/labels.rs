//! Which signal of an EDF file is which, by the labels that labs use.

use std::collections::BTreeMap;

use nares_analysis::{ECG_HZ, EFFORT_HZ, FRAME_HZ, MOTION_HZ, PLETH_HZ};
use nares_formats::edf::Signal;

use super::words::Words;

/// Signals that are worked out from others, or describe the sensor.
const DERIVED: &[&str] = &[
    "limit",
    "flowlim",
    "ripflow",
    "sum",
    "snor",
    "status",
    "quality",
    "inductance",
    "imped",
    "leak",
    "annotations",
];
/// No more signals are read for one role.
const MOST_CANDIDATES: usize = 8;

/// What a signal is used for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Airflow,
    Spo2,
    Pulse,
    Pleth,
    Red,
    Infrared,
    Chest,
    Abdomen,
    Position,
    X,
    Y,
    Z,
    /// Airflow at the mouth, or at both mouth and nose.
    Mouth,
    Ecg,
}

impl Role {
    const ALL: [Self; 14] = [
        Self::Airflow,
        Self::Spo2,
        Self::Pulse,
        Self::Pleth,
        Self::Red,
        Self::Infrared,
        Self::Chest,
        Self::Abdomen,
        Self::Position,
        Self::X,
        Self::Y,
        Self::Z,
        Self::Mouth,
        Self::Ecg,
    ];

    /// For its label, the best first. A pattern's parts, parted by `+`, must all occur in the label's words;
    /// after `=` it must be the whole of them.
    fn patterns(self) -> &'static [&'static str] {
        match self {
            Self::Airflow => &[
                "nas+pres",
                "nas+druck",
                "ptaf",
                "pnasal",
                "cannul",
                "canul",
                "kanul",
                "airflow",
                "flow",
                "fluss",
                "flux",
                "flujo",
                "fluxo",
                "debit",
                "nasal",
                "therm",
            ],
            Self::Spo2 => &[
                "=spo2",
                "=sao2",
                "saturation",
                "spo2",
                "sao2",
                "sp02",
                "sa02",
                "osat",
                "o2sat",
                "sattigung",
                "saturacion",
                "=sat",
            ],
            Self::Pulse => &[
                "=pulse",
                "pulserate",
                "=pr",
                "=puls",
                "=pouls",
                "=pulso",
                "heartrate",
                "=hr",
                "=pulse1s",
            ],
            Self::Pleth => &["pleth", "pulsewave", "ppg", "=bvp"],
            Self::Red => &["=red", "=ppgred", "=plethred", "=redled"],
            Self::Infrared => &["=ir", "infrared", "=ppgir", "=plethir", "=irled"],
            Self::Chest => &["=thorax", "=chest", "thor", "chest", "brust", "effort"],
            Self::Abdomen => &["=abdomen", "abd", "bauch"],
            Self::Position => &["posangle", "position", "=pos", "=body", "=lage"],
            Self::X => &["=xaxis", "=x", "acc+x", "accx", "accelx"],
            Self::Y => &["=yaxis", "=y", "acc+y", "accy", "accely"],
            Self::Z => &["=zaxis", "=z", "acc+z", "accz", "accelz"],
            Self::Mouth => &["oronas", "oral", "mouth", "mund", "bouche", "bucc", "therm"],
            Self::Ecg => &[
                "=ecg", "=ekg", "=ecgii", "=ekgii", "ecg", "ekg", "=ii", "=mlii", "=leadii",
            ],
        }
    }

    /// Whether a signal's rate can show it.
    fn is_shown_by(self, signal: &Signal) -> bool {
        let least_hz = match self {
            Self::Pleth | Self::Red | Self::Infrared => 20.0,
            Self::Ecg => 60.0,
            Self::Airflow | Self::Mouth | Self::Chest | Self::Abdomen => 2.0,
            Self::X | Self::Y | Self::Z => 1.0,
            Self::Spo2 | Self::Pulse | Self::Position => 0.0,
        };
        signal.rate_hz >= least_hz && signal.rate_hz > 0.0
    }

    /// How many signals are read for it. Where a dead one cannot be told from a live one, the label decides.
    fn most_candidates(self) -> usize {
        match self {
            Self::Airflow | Self::Spo2 | Self::Pulse | Self::Chest | Self::Abdomen => {
                MOST_CANDIDATES
            }
            _ => 1,
        }
    }

    /// The rate at which the analysis takes it.
    pub fn rate_hz(self) -> usize {
        match self {
            Self::Airflow => FRAME_HZ,
            Self::Pleth | Self::Red | Self::Infrared => PLETH_HZ,
            Self::Ecg => ECG_HZ,
            Self::Chest | Self::Abdomen | Self::Mouth => EFFORT_HZ,
            Self::X | Self::Y | Self::Z => MOTION_HZ,
            Self::Spo2 | Self::Pulse | Self::Position => 1,
        }
    }
}

/// Each role that some signals may fill, with their numbers, the best label first.
pub fn find(signals: &[Signal]) -> BTreeMap<Role, Vec<usize>> {
    let labels: Vec<Words> = signals.iter().map(|each| Words::of(&each.label)).collect();
    let mut roles = BTreeMap::new();
    for role in Role::ALL {
        let numbers = candidates(role, signals, &labels);
        if !numbers.is_empty() {
            roles.insert(role, numbers);
        }
    }
    roles
}

fn candidates(role: Role, signals: &[Signal], labels: &[Words]) -> Vec<usize> {
    let rank = |number: usize| {
        let mut patterns = role.patterns().iter();
        patterns.position(|pattern| fits(&labels[number], pattern))
    };
    let mut numbers: Vec<usize> = (0..signals.len())
        .filter(|&number| role.is_shown_by(&signals[number]) && rank(number).is_some())
        .collect();
    // The nose's own sensor goes first, whatever else its label says.
    let is_at_the_mouth = |number: usize| {
        role == Role::Airflow
            && Role::Mouth
                .patterns()
                .iter()
                .any(|pattern| fits(&labels[number], pattern))
    };
    numbers.sort_by_cached_key(|&number| (is_at_the_mouth(number), rank(number)));
    numbers.truncate(role.most_candidates());
    numbers
}

fn fits(label: &Words, pattern: &str) -> bool {
    if let Some(whole) = pattern.strip_prefix('=') {
        return label.joined() == whole;
    }
    pattern.split('+').all(|part| label.has(part)) && !label.has_any(DERIVED)
}

/// The airflow signal that the user named: as they wrote it, or else by its letters and digits.
pub fn named(signals: &[Signal], wanted: &str) -> Option<usize> {
    let find_by = |form: fn(&str) -> String| {
        signals.iter().position(|signal| {
            let may_be_flow = Role::Airflow.is_shown_by(signal) && !signal.is_annotations();
            may_be_flow && form(&signal.label) == form(wanted)
        })
    };
    find_by(|label| label.trim().to_lowercase())
        .or_else(|| find_by(|label| Words::of(label).joined()))
}

/// Whether a position signal is an angle, with 0 for on the back, and not a maker's code.
pub fn is_angle(signal: &Signal) -> bool {
    Words::of(&signal.label).has("angle")
        || signal.unit == "°"
        || Words::of(&signal.unit).has("deg")
}
