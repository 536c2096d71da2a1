//! The section for the index, the events and the breathing rate.

use nares_analysis::{EventKind, Findings};

use crate::figures::{Group, Line, counts, lines};
use crate::model::{has_first_score, is_adequate};
use crate::present::section::Section;
use crate::words::say;

pub fn section(findings: &Findings) -> Option<Section> {
    let all = lines(findings, Group::Breathing).into_iter();
    let shown = all.filter_map(|line| qualified(line, findings));
    let mut section = Section::of(Group::Breathing, findings, shown.collect());
    if !findings.source.measures_airflow() {
        section.meaning.clear();
    }
    section.unless_empty()
}

/// A line with what must be said of it in this night, or `None` if it would mislead.
fn qualified(mut line: Line, findings: &Findings) -> Option<Line> {
    let is_result = is_adequate(findings.verdict, findings.inconclusive_reason);
    match line.key {
        "rei" if !is_result => line.value = say!("not-a-result", value = line.value),
        "range" | "parts" if !is_result => return None,
        "range" if has_first_score(findings) => line.label = say!("label-first-range"),
        "types" => return with_who_typed(line, findings),
        _ => {}
    }
    Some(line)
}

fn with_who_typed(mut line: Line, findings: &Findings) -> Option<Line> {
    let apneas = || findings.events_of(EventKind::Apnea);
    apneas().next()?;
    let typed = apneas().filter(|apnea| apnea.apnea_type.is_some()).count();
    let by_reviewer = counts::typed_by_reviewer(findings);
    let is_pleth = findings.sensors.effort_from_pleth;
    match by_reviewer {
        0 if is_pleth => line.label = say!("label-types-pleth"),
        0 => line.label = say!("label-types-belt"),
        _ if by_reviewer == typed => line.label = say!("label-types-reviewer"),
        _ => {
            let sensor = if is_pleth { "pleth" } else { "belt" };
            line.value = say!(
                "types-partly-reviewer",
                value = line.value,
                n = by_reviewer,
                sensor = sensor
            );
        }
    }
    Some(line)
}
