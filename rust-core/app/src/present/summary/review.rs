//! What is said of a night that a clinician has signed off.

use nares_analysis::Findings;

use super::verdict::headline;
use crate::figures::{REI, changes, line};
use crate::model::{Night, Start};
use crate::present::section::Section;
use crate::words::{isolated, say};

/// Who reviewed it and when, as far as that may be said.
pub fn signature(reviewer: &str, at: Option<&Start>) -> String {
    let who = match reviewer {
        "" => say!("reviewer-unnamed"),
        name => isolated(name),
    };
    match at {
        Some(at) => say!("reviewer-on", who = who, when = at.date_and_time(0.0)),
        None => who,
    }
}

/// That it was reviewed, with both indices.
pub fn statement(night: &Night) -> Option<String> {
    let review = night.review.as_ref()?;
    Some(say!(
        "review-statement",
        signature = signature(&review.reviewer, review.signed.as_ref()),
        reviewed = index(&night.findings),
        automatic = index(&review.automatic)
    ))
}

pub fn section(night: &Night) -> Option<Section> {
    let review = night.review.as_ref()?;
    let automatic = &review.automatic;
    let mut section = Section::about("review");
    section.add(say!("label-edits"), review.edits.to_string());
    section.add(say!("label-automatic-result"), headline(automatic));
    section.add(say!("label-automatic-rei"), index(automatic));
    if let Some(range) = line(automatic, "range") {
        section.add(say!("label-automatic-range"), range.value);
    }
    section.add_lines(line(automatic, "rei-oxygen"));
    Some(section)
}

/// That this release would work out other figures than those that were signed.
pub fn recount_caution(night: &Night) -> Option<String> {
    let mut titles: Vec<String> = recounted(night)?
        .figures
        .into_iter()
        .map(|figure| figure.label)
        .collect();
    titles.dedup();
    Some(say!("review-recounted", labels = titles.join("; ")))
}

/// Those figures, each under its group's title.
pub fn recounted(night: &Night) -> Option<Section> {
    let now = night.review.as_ref()?.recounted.as_ref()?;
    let mut section = Section::about("recounted");
    for change in changes(&night.findings, now) {
        let Some(signed) = change.before else {
            continue;
        };
        let now = change.after.unwrap_or(say!("no-figure"));
        let figure = say!(
            "recounted-figure",
            label = change.label,
            now = now,
            signed = signed
        );
        section.add(change.title, figure);
    }
    section.unless_empty()
}

fn index(findings: &Findings) -> String {
    REI.text(findings).unwrap_or(say!("no-index"))
}
