//! The sections for what a night shows beyond its apneas, hypopneas and oxygen. The verdict rests on none of them.

use crate::figures::{Group, lines};
use crate::model::Night;
use crate::present::section::Section;
use crate::words::say;

/// The gravest first.
pub const GROUPS: [Group; 7] = [
    Group::Periodic,
    Group::Wheezing,
    Group::Stridor,
    Group::Posture,
    Group::Snoring,
    Group::Limitation,
    Group::Sleep,
];

pub fn section(night: &Night, group: Group) -> Option<Section> {
    let findings = &night.findings;
    let mut section = Section::of(group, findings, lines(findings, group));
    let is_unmeasurable = findings
        .flow_limitation
        .is_some_and(|found| !found.measurable);
    match group {
        Group::Limitation if is_unmeasurable => {
            section.add(say!("label-limitation-share"), say!("not-measurable"));
        }
        Group::Sleep if !night.airflow.body.moving.is_empty() => {
            section.meaning = say!("meaning-sleep-with-movement");
        }
        _ => {}
    }
    section.unless_empty()
}
