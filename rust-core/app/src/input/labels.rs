//! Which signal of an EDF file is which, by the labels that labs use.

use nares_formats::edf::Signal;

/// What a signal is used for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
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

/// For each role: the least rate that can show it, and patterns for its label, the best first. A pattern's parts,
/// parted by `+`, must all occur in the label's letters and digits; after `=` it must be the whole of them.
const ROLES: &[(Role, f64, &[&str])] = &[
    (
        Role::Airflow,
        2.0,
        &[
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
    ),
    (
        Role::Spo2,
        0.0,
        &[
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
    ),
    (
        Role::Pulse,
        0.0,
        &[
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
    ),
    (Role::Pleth, 20.0, &["pleth", "pulsewave", "ppg", "=bvp"]),
    (
        Role::Red,
        20.0,
        &["=red", "=ppgred", "=plethred", "=redled"],
    ),
    (
        Role::Infrared,
        20.0,
        &["=ir", "infrared", "=ppgir", "=plethir", "=irled"],
    ),
    (
        Role::Chest,
        2.0,
        &["=thorax", "=chest", "thor", "chest", "brust", "effort"],
    ),
    (Role::Abdomen, 2.0, &["=abdomen", "abd", "bauch"]),
    (
        Role::Position,
        0.0,
        &["posangle", "position", "=pos", "=body", "=lage"],
    ),
    (Role::X, 1.0, &["=xaxis", "=x", "acc+x"]),
    (Role::Y, 1.0, &["=yaxis", "=y", "acc+y"]),
    (Role::Z, 1.0, &["=zaxis", "=z", "acc+z"]),
];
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

/// Lower case, without accents, spaces or marks.
fn plain(text: &str) -> String {
    let fold = |c: char| {
        "áaàaäaâaéeèeêeíiîióoöoôoúuüuñn₂2"
            .chars()
            .collect::<Vec<_>>()
            .chunks(2)
            .find(|pair| pair[0] == c)
            .map_or(c, |pair| pair[1])
    };
    text.to_lowercase()
        .chars()
        .map(fold)
        .filter(|c| c.is_alphanumeric())
        .collect()
}

/// Each role that some signal fills, with that signal's number.
pub fn find(signals: &[Signal]) -> Vec<(Role, usize)> {
    let labels: Vec<String> = signals.iter().map(|signal| plain(&signal.label)).collect();
    let fits = |i: usize, pattern: &str| match pattern.strip_prefix('=') {
        Some(whole) => labels[i] == whole,
        None => {
            pattern.split('+').all(|part| labels[i].contains(part))
                && !DERIVED.iter().any(|word| labels[i].contains(word))
        }
    };
    let first = |&(role, least_hz, patterns): &(Role, f64, &[&str])| {
        let is_fast = |i: &usize| signals[*i].rate_hz >= least_hz && signals[*i].rate_hz > 0.0;
        patterns
            .iter()
            .find_map(|pattern| {
                (0..signals.len())
                    .filter(is_fast)
                    .find(|&i| fits(i, pattern))
            })
            .map(|i| (role, i))
    };
    ROLES.iter().filter_map(first).collect()
}

/// The airflow signal that the user named.
pub fn named(signals: &[Signal], wanted: &str) -> Option<usize> {
    let is_fast = |signal: &Signal| signal.rate_hz >= ROLES[0].1 && !signal.is_annotations();
    let by = |form: fn(&str) -> String| {
        signals
            .iter()
            .position(|signal| is_fast(signal) && form(&signal.label) == form(wanted))
    };
    by(|label| label.trim().to_lowercase()).or_else(|| by(plain))
}

/// Whether an airflow signal is a pressure, which grows as the square of the flow.
pub fn is_pressure(signal: &Signal) -> bool {
    let (label, unit) = (plain(&signal.label), plain(&signal.unit));
    let has = |words: &[&str]| words.iter().any(|word| label.contains(word));
    let is_in_pressure_units =
        ["cmh2o", "cmh20", "mmh2o", "mbar", "pa", "hpa", "mmhg"].contains(&unit.as_str());
    has(&["pres", "druck", "ptaf", "pnasal"])
        || (is_in_pressure_units && !has(&["flow", "flu", "debit"]))
}

/// Whether a position signal is an angle, with 0 for on the back, and not a maker's code.
pub fn is_angle(signal: &Signal) -> bool {
    plain(&signal.label).contains("angle")
        || signal.unit == "°"
        || plain(&signal.unit).starts_with("deg")
}
