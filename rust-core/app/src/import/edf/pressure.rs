//! Whether an airflow signal is a pressure, which grows as the square of the flow.
//!
//! A needless root hides hypopneas, so it is taken only on evidence: the unit's first, then the transducer's, and
//! last the label's.

use nares_formats::edf::Signal;

use super::words::Words;

const PRESSURE_UNITS: &[&str] = &[
    "cmh2o", "cmh20", "mmh2o", "mmh20", "mbar", "ubar", "µbar", "pa", "hpa", "kpa", "mmhg",
];
const FLOW_UNITS: &[&str] = &[
    "lmin", "lm", "lpm", "ls", "lsec", "lps", "mls", "mlsec", "mlmin", "c", "degc",
];
const PRESSURE_WORDS: &[&str] = &["pres", "druck", "ptaf"];
/// The recorder has taken the root already.
const ROOTED_WORDS: &[&str] = &["sqrt", "root", "lineari"];
const OTHER_SENSORS: &[&str] = &["therm", "pneumotac", "pvdf"];

pub fn is_pressure(signal: &Signal) -> bool {
    judge(&signal.label, &signal.unit, &signal.transducer)
}

fn judge(label: &str, unit: &str, transducer: &str) -> bool {
    let label = Words::of(label);
    let transducer = Words::of(transducer);
    if label.has_any(ROOTED_WORDS) || transducer.has_any(ROOTED_WORDS) {
        return false;
    }
    // ApneaLink writes its cannula's pressure so.
    let is_apnealink = label.joined() == "respnasal" && unit.trim() == "%";
    by_unit(unit)
        .or_else(|| by_words(&transducer))
        .or_else(|| by_words(&label))
        .unwrap_or(is_apnealink)
}

fn by_unit(unit: &str) -> Option<bool> {
    let unit = Words::of(unit).joined();
    if FLOW_UNITS.contains(&unit.as_str()) {
        return Some(false);
    }
    PRESSURE_UNITS.contains(&unit.as_str()).then_some(true)
}

fn by_words(words: &Words) -> Option<bool> {
    if words.has_any(OTHER_SENSORS) {
        return Some(false);
    }
    let names_pressure = words.has_any(PRESSURE_WORDS) || words.has_at_a_start("pnasal");
    names_pressure.then_some(true)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_unit_and_the_transducer_count_for_more_than_the_label() {
        let cases = [
            ("Resp nasal", "", "", false),
            ("RESPNASAL", "uV", "", false),
            ("Resp nasal", "L/min", "", false),
            ("Resp nasal", "%", "", true),
            ("Resp nasal", "%", "Thermistor", false),
            ("Pnasal", "", "", true),
            ("Nasal Pressure", "uV", "", true),
            ("Nasal Pressure", "ml/s", "", false),
            ("Nasendruck", "", "", true),
            ("Flow", "cmH2O", "", true),
            ("Flow", "mV", "Pressure transducer", true),
            ("Flow", "", "Pneumotachograph, differential pressure", false),
            ("Nasal Pres sqrt", "cmH2O", "", false),
            ("Flow", "", "", false),
        ];
        for (label, unit, transducer, expected) in cases {
            let found = judge(label, unit, transducer);
            assert_eq!(found, expected, "{label}, {unit}, {transducer}");
        }
    }
}
