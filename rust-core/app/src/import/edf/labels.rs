//! Which signal of an EDF file is which, by the labels that labs use.

use std::collections::BTreeMap;

use nares_analysis::{EFFORT_HZ, FRAME_HZ, MOTION_HZ, PLETH_HZ};
use nares_formats::edf::Signal;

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
    "leak",
    "annotations",
];
const PRESSURE_WORDS: &[&str] = &["pres", "druck", "ptaf", "pnasal"];
const PRESSURE_UNITS: &[&str] = &["cmh2o", "cmh20", "mmh2o", "mbar", "pa", "hpa", "mmhg"];
const FLOW_WORDS: &[&str] = &["flow", "flu", "debit"];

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
}

impl Role {
    const ALL: [Self; 12] = [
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
    ];

    /// For its label, the best first. A pattern's parts, parted by `+`, must all occur in the label's letters and
    /// digits; after `=` it must be the whole of them.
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
            Self::X => &["=xaxis", "=x", "acc+x"],
            Self::Y => &["=yaxis", "=y", "acc+y"],
            Self::Z => &["=zaxis", "=z", "acc+z"],
        }
    }

    /// Whether a signal's rate can show it.
    fn is_shown_by(self, signal: &Signal) -> bool {
        let least_hz = match self {
            Self::Pleth | Self::Red | Self::Infrared => 20.0,
            Self::Airflow | Self::Chest | Self::Abdomen => 2.0,
            Self::X | Self::Y | Self::Z => 1.0,
            Self::Spo2 | Self::Pulse | Self::Position => 0.0,
        };
        signal.rate_hz >= least_hz && signal.rate_hz > 0.0
    }

    /// The rate at which the analysis takes it.
    pub fn rate_hz(self) -> usize {
        match self {
            Self::Airflow => FRAME_HZ,
            Self::Pleth | Self::Red | Self::Infrared => PLETH_HZ,
            Self::Chest | Self::Abdomen => EFFORT_HZ,
            Self::X | Self::Y | Self::Z => MOTION_HZ,
            Self::Spo2 | Self::Pulse | Self::Position => 1,
        }
    }
}

/// Each role that some signal fills, with that signal's number.
pub fn find(signals: &[Signal]) -> BTreeMap<Role, usize> {
    let found = |role| Some((role, best_for(role, signals)?));
    Role::ALL.into_iter().filter_map(found).collect()
}

fn best_for(role: Role, signals: &[Signal]) -> Option<usize> {
    role.patterns().iter().find_map(|pattern| {
        let fills =
            |signal: &Signal| role.is_shown_by(signal) && fits(&plain(&signal.label), pattern);
        signals.iter().position(fills)
    })
}

fn fits(label: &str, pattern: &str) -> bool {
    if let Some(whole) = pattern.strip_prefix('=') {
        return label == whole;
    }
    pattern.split('+').all(|part| label.contains(part)) && !has_any(label, DERIVED)
}

/// The airflow signal that the user named: as they wrote it, or else by its letters and digits.
pub fn named(signals: &[Signal], wanted: &str) -> Option<usize> {
    let find_by = |form: fn(&str) -> String| {
        signals.iter().position(|signal| {
            let may_be_flow = Role::Airflow.is_shown_by(signal) && !signal.is_annotations();
            may_be_flow && form(&signal.label) == form(wanted)
        })
    };
    find_by(|label| label.trim().to_lowercase()).or_else(|| find_by(plain))
}

/// Whether an airflow signal is a pressure, which grows as the square of the flow.
pub fn is_pressure(signal: &Signal) -> bool {
    let label = plain(&signal.label);
    let has_pressure_unit = PRESSURE_UNITS.contains(&plain(&signal.unit).as_str());
    has_any(&label, PRESSURE_WORDS) || (has_pressure_unit && !has_any(&label, FLOW_WORDS))
}

/// Whether a position signal is an angle, with 0 for on the back, and not a maker's code.
pub fn is_angle(signal: &Signal) -> bool {
    plain(&signal.label).contains("angle")
        || signal.unit == "°"
        || plain(&signal.unit).starts_with("deg")
}

fn has_any(label: &str, words: &[&str]) -> bool {
    words.iter().any(|word| label.contains(word))
}

/// Lower case, without accents, spaces or marks.
fn plain(text: &str) -> String {
    let lower = text.to_lowercase();
    let characters = lower.chars().map(without_accent);
    characters
        .filter(|character| character.is_alphanumeric())
        .collect()
}

fn without_accent(character: char) -> char {
    match character {
        'á' | 'à' | 'ä' | 'â' => 'a',
        'é' | 'è' | 'ê' => 'e',
        'í' | 'î' => 'i',
        'ó' | 'ö' | 'ô' => 'o',
        'ú' | 'ü' => 'u',
        'ñ' => 'n',
        '₂' => '2',
        other => other,
    }
}
