//! From labelled cases to what the regression learns from: each candidate's cues, and whether it was marked.

use nares_analysis::fitting::{Cues, Evidence};
use nares_analysis::{ApneaType, Event};

use crate::case::Case;
use crate::logistic::{Example, Group};

/// A mark that pairs with no candidate goes to a free one within this long. Some scorers' marks are loose.
const LOOSE_S: f64 = 15.0;
/// What the square of a night's index error costs, against the log loss of its candidates. At 0 the fit is a little
/// better on patients at home, but a lab's many shallow hypopneas are then too few for a positive.
const INDEX_COST: f64 = 2.0;
/// A night's apneas of one type weigh as no more than this many. Or one person's very still belt would set the limit.
const MOST_OF_A_TYPE: f64 = 40.0;

/// A group for each case. A night weighs the same however many ways it is heard.
pub fn candidates_by_night(
    cases: &[&Case],
    cues_of: impl Fn(&Evidence) -> Option<Cues>,
) -> Vec<Group> {
    let mut groups = Vec::new();
    for case in cases {
        let ways_heard = cases
            .iter()
            .filter(|other| other.night == case.night)
            .count();
        groups.push(candidates(case, 1.0 / ways_heard as f64, &cues_of));
    }
    groups
}

fn candidates(case: &Case, weight: f64, cues_of: impl Fn(&Evidence) -> Option<Cues>) -> Group {
    let mut examples = Vec::new();
    let mut marked_elsewhere = 0;
    for (evidence, mark) in case.evidence.iter().zip(marks(case)) {
        let is_marked = mark.is_some();
        match cues_of(evidence) {
            Some(cues) if case.reference.scores(&evidence.event) => {
                examples.push(Example { cues, is_marked });
            }
            _ => marked_elsewhere += usize::from(is_marked),
        }
    }

    let marked_in_usable_time = case.reference.events.len() as f64 * case.usable_share;
    let recording_h = case.airflow.recording_s / 3600.0;
    Group {
        examples,
        weight,
        total: marked_in_usable_time - marked_elsewhere as f64,
        total_cost: INDEX_COST / recording_h.powi(2),
    }
}

/// A group for each night's obstructive apneas, and one for its central ones. The two types weigh the same.
pub fn apneas_by_type(cases: &[&Case]) -> Vec<Group> {
    let mut by_type = [ApneaType::Obstructive, ApneaType::Central].map(|kind| {
        let of_case = |case: &&Case| belt_group(belt_examples(case, kind));
        cases.iter().map(of_case).collect::<Vec<Group>>()
    });
    let count = |group: &Group| group.examples.len() as f64;
    let half = by_type.iter().flatten().map(count).sum::<f64>() / 2.0;
    for groups in &mut by_type {
        let weighed = groups.iter().map(|group| group.weight * count(group));
        let total = weighed.sum::<f64>().max(1.0);
        for group in groups {
            group.weight *= half / total;
        }
    }
    by_type.into_iter().flatten().collect()
}

fn belt_group(examples: Vec<Example>) -> Group {
    Group {
        weight: (MOST_OF_A_TYPE / examples.len() as f64).min(1.0),
        examples,
        total: 0.0,
        total_cost: 0.0,
    }
}

fn belt_examples(case: &Case, kind: ApneaType) -> Vec<Example> {
    let is_marked = kind == ApneaType::Obstructive;
    let mut examples = Vec::new();
    for (evidence, mark) in case.evidence.iter().zip(marks(case)) {
        let is_of_kind = mark.is_some_and(|mark| mark.apnea_type == Some(kind));
        if is_of_kind && let Some(cues) = evidence.belt() {
            examples.push(Example { cues, is_marked });
        }
    }
    examples
}

/// For each candidate, the reference's event that it is.
fn marks(case: &Case) -> Vec<Option<&Event>> {
    let candidates: Vec<&Event> = case
        .evidence
        .iter()
        .map(|evidence| &evidence.event)
        .collect();
    let pairs = case.reference.pairs(&candidates);

    let mut marks = vec![None; candidates.len()];
    let mut unpaired = Vec::new();
    for (mark, pair) in case.reference.events.iter().zip(pairs) {
        match pair {
            Some(candidate) => marks[candidate] = Some(mark),
            None => unpaired.push(mark),
        }
    }

    for mark in unpaired {
        let away_s = |i: usize| gap_s(candidates[i], mark);
        let nearest_free = (0..candidates.len())
            .filter(|&i| marks[i].is_none() && away_s(i) <= LOOSE_S)
            .min_by(|&a, &b| away_s(a).total_cmp(&away_s(b)));
        if let Some(candidate) = nearest_free {
            marks[candidate] = Some(mark);
        }
    }
    marks
}

/// Negative where they overlap.
fn gap_s(one: &Event, other: &Event) -> f64 {
    one.start_s.max(other.start_s) - one.end_s.min(other.end_s)
}
