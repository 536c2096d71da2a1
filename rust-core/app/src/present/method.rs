//! How a night was scored and what that cannot show, for a clinician.

use nares_analysis::{Findings, Rule};

use crate::model::{has_first_score, is_unscored};
use crate::words::{about, say};

pub fn method(findings: &Findings) -> String {
    let source = about("method", findings.source);
    if !findings.source.measures_airflow() || is_unscored(findings) {
        return source;
    }
    let rule = findings.hypopnea_rule.unwrap_or(Rule::FlowOnly);
    let mut sentences = vec![source, say!("method-apnea")];
    if has_first_score(findings) {
        sentences.push(about("first_method", rule));
    } else {
        sentences.push(say!("method-events"));
        sentences.push(about("method", rule));
    }
    if findings.has_effort && findings.sensors.effort_from_pleth {
        sentences.push(say!("method-pleth-types"));
    }
    sentences.push(say!("method-limits"));
    sentences.join(" ")
}
