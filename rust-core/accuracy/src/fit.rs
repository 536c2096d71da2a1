//! The three models' weights, from labelled cases.

use anyhow::{Context, Result};
use nares_analysis::fitting::{Cue, Cues, Evidence, Weights};
use nares_analysis::{ApneaType, Event};

use crate::corpus::{Case, Input};
use crate::logistic::{self, Example, Group};

/// A mark that pairs with no candidate goes to a free one within this long. Some scorers' marks are loose.
const LOOSE_S: f64 = 15.0;
/// What the square of a night's index error costs, against the log loss of its candidates. At 0 the fit is a little
/// better on patients at home, but a lab's many shallow hypopneas are then too few for a positive.
const INDEX_COST: f64 = 2.5;

pub struct Fitted {
    breathing: Cues,
    oxygen: Cues,
    belt: Cues,
}

impl Fitted {
    pub fn to(cases: &[&Case]) -> Result<Self> {
        let of = |inputs: &[Input]| -> Vec<&Case> {
            cases
                .iter()
                .copied()
                .filter(|case| inputs.contains(&case.input))
                .collect()
        };
        let with_oxygen = of(&[Input::FlowAndOxygen]);
        let without = of(&[Input::Flow, Input::Sound]);
        let breathing = groups(&without, |evidence| Some(evidence.breathing.clone()));
        let breathing = logistic::fit(&breathing).context("cannot fit the breathing")?;
        let oxygen = groups(&with_oxygen, |evidence| evidence.with_oxygen(&breathing));
        let oxygen = logistic::fit(&oxygen).context("cannot fit the oxygen")?;
        let belt = logistic::fit(&belt_groups(&with_oxygen)).context("cannot fit the belt")?;
        Ok(Self {
            breathing,
            oxygen,
            belt,
        })
    }

    pub fn weights(&self) -> Weights<'_> {
        Weights {
            breathing: &self.breathing,
            oxygen: &self.oxygen,
            belt: &self.belt,
        }
    }

    /// The text of `weights.rs`.
    pub fn source(&self) -> String {
        let row = |(cue, weight): &(Cue, f32)| format!("        (Cue::{cue:?}, {weight:.2}),\n");
        let field = |name: &str, cues: &Cues| {
            format!(
                "    {name}: &[\n{}    ],\n",
                cues.iter().map(row).collect::<String>()
            )
        };
        [
            "//! Written by `make fit CORPUS=DIR`. `docs/accuracy.md` names the nights and credits their scorers.\n\n",
            "use super::cues::Cue;\nuse super::model::Weights;\n\n",
            "/// The weights that Nares scores with.\n#[rustfmt::skip]\n#[allow(clippy::approx_constant)]\n",
            "pub const FITTED: Weights = Weights {\n",
            &field("breathing", &self.breathing),
            &field("oxygen", &self.oxygen),
            &field("belt", &self.belt),
            "};\n",
        ]
        .concat()
    }
}

/// For each candidate, the reference's event that it is.
fn marks(case: &Case) -> Vec<Option<&Event>> {
    let candidates: Vec<&Event> = case
        .evidence
        .iter()
        .map(|evidence| &evidence.event)
        .collect();
    let mut marks = vec![None; candidates.len()];
    let mut unpaired = Vec::new();
    for (label, pair) in case
        .reference
        .events
        .iter()
        .zip(case.reference.pairs(&candidates))
    {
        match pair {
            Some(number) => marks[number] = Some(label),
            None => unpaired.push(label),
        }
    }
    for label in unpaired {
        let gap_s = |i: usize| {
            candidates[i].start_s.max(label.start_s) - candidates[i].end_s.min(label.end_s)
        };
        let free = (0..candidates.len()).filter(|&i| marks[i].is_none() && gap_s(i) <= LOOSE_S);
        if let Some(nearest) = free.min_by(|&a, &b| gap_s(a).total_cmp(&gap_s(b))) {
            marks[nearest] = Some(label);
        }
    }
    marks
}

/// A group for each case. A night weighs the same however many ways it is heard.
fn groups(cases: &[&Case], cues_of: impl Fn(&Evidence) -> Option<Cues>) -> Vec<Group> {
    let group = |case: &&Case| {
        let mut examples = Vec::new();
        let mut marked_elsewhere = 0;
        for (evidence, mark) in case.evidence.iter().zip(marks(case)) {
            match cues_of(evidence).filter(|_| case.reference.scores(&evidence.event)) {
                Some(cues) => examples.push(Example {
                    cues,
                    is_marked: mark.is_some(),
                }),
                None => marked_elsewhere += usize::from(mark.is_some()),
            }
        }
        Group {
            examples,
            weight: 1.0
                / cases
                    .iter()
                    .filter(|other| other.night == case.night)
                    .count() as f64,
            total: case.reference.events.len() as f64 * case.usable_share - marked_elsewhere as f64,
            total_cost: INDEX_COST / (case.airflow.recording_s / 3600.0).powi(2),
        }
    };
    cases.iter().map(group).collect()
}

/// The obstructive apneas and the central ones, each weighing as much as the other.
fn belt_groups(cases: &[&Case]) -> Vec<Group> {
    let group = |kind: ApneaType| {
        let mut examples = Vec::new();
        for case in cases {
            let all = case.evidence.iter().zip(marks(case));
            let of_kind =
                all.filter(|(_, mark)| mark.is_some_and(|mark| mark.apnea_type == Some(kind)));
            let is_marked = kind == ApneaType::Obstructive;
            examples.extend(of_kind.filter_map(|(evidence, _)| {
                Some(Example {
                    cues: evidence.belt()?,
                    is_marked,
                })
            }));
        }
        Group {
            examples,
            weight: 1.0,
            total: 0.0,
            total_cost: 0.0,
        }
    };
    let mut groups = Vec::from([ApneaType::Obstructive, ApneaType::Central].map(group));
    let all: usize = groups.iter().map(|group| group.examples.len()).sum();
    for group in &mut groups {
        group.weight = all as f64 / 2.0 / group.examples.len().max(1) as f64;
    }
    groups
}
