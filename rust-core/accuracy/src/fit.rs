//! The three models' weights, from labelled cases.

use anyhow::{Context, Result};
use nares_analysis::fitting::{Cues, Weights};

use crate::case::{Case, Input};
use crate::examples::{apneas_by_type, candidates_by_night};
use crate::logistic;

/// What stands before the fields in `weights.rs`.
const SOURCE_OPENING: &str = "\
//! Written by `make fit CORPUS=DIR`. `docs/accuracy.md` names the nights and credits their scorers.

use super::cues::Cue;
use super::model::Weights;

/// The weights that Nares scores with.
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub const FITTED: Weights = Weights {
";

pub struct Fitted {
    breathing: Cues,
    oxygen: Cues,
    belt: Cues,
}

impl Fitted {
    pub fn to(cases: &[&Case]) -> Result<Self> {
        let without_oxygen = of_inputs(
            cases,
            &[Input::Flow, Input::Wave, Input::Loudness, Input::Sound],
        );
        let with_oxygen = of_inputs(cases, &[Input::FlowAndOxygen]);

        let groups =
            candidates_by_night(&without_oxygen, |evidence| Some(evidence.breathing.clone()));
        let breathing = logistic::fit(&groups).context("cannot fit the breathing")?;

        let groups = candidates_by_night(&with_oxygen, |evidence| evidence.with_oxygen(&breathing));
        let oxygen = logistic::fit(&groups).context("cannot fit the oxygen")?;

        let groups = apneas_by_type(&with_oxygen);
        let belt = logistic::fit(&groups).context("cannot fit the belt")?;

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
        let mut source = String::from(SOURCE_OPENING);
        source += &field_source("breathing", &self.breathing);
        source += &field_source("oxygen", &self.oxygen);
        source += &field_source("belt", &self.belt);
        source + "};\n"
    }
}

fn of_inputs<'a>(cases: &[&'a Case], inputs: &[Input]) -> Vec<&'a Case> {
    cases
        .iter()
        .copied()
        .filter(|case| inputs.contains(&case.input))
        .collect()
}

fn field_source(name: &str, weights: &Cues) -> String {
    let mut source = format!("    {name}: &[\n");
    for (cue, weight) in weights {
        source += &format!("        (Cue::{cue:?}, {weight:.2}),\n");
    }
    source + "    ],\n"
}
