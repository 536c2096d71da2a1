//! How each case is scored by weights that never saw its person.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use nares_analysis::fitting::score_with;
use nares_analysis::{POSITIVE_REI, Verdict};
use nares_app::Comparison;

use crate::case::{Case, Input};
use crate::fit::Fitted;

/// How one case was scored.
pub struct Outcome<'a> {
    pub case: &'a Case,
    pub comparison: Comparison,
    verdict: Verdict,
}

impl<'a> Outcome<'a> {
    fn new(case: &'a Case, fitted: &Fitted) -> Self {
        let findings = score_with(&case.airflow, &fitted.weights());
        Self {
            case,
            comparison: case.reference.compare(&findings),
            verdict: findings.verdict,
        }
    }

    pub fn set(&self) -> &str {
        &self.case.set
    }

    /// None without a verdict.
    pub fn is_right(&self) -> Option<bool> {
        if self.verdict == Verdict::Inconclusive {
            return None;
        }
        let is_positive = self.comparison.reference_rei >= Some(POSITIVE_REI);
        let says_positive = self.verdict == Verdict::Positive;
        Some(says_positive == is_positive)
    }
}

/// Scores each case with weights that were fitted to the other people.
pub fn leaving_each_person_out<'a>(
    cases: &'a [Case],
    textbook: &'a [Case],
) -> Result<Vec<Outcome<'a>>> {
    let people: BTreeSet<&str> = cases.iter().map(|case| case.person.as_str()).collect();
    ensure!(
        people.len() >= 2,
        "leaving each person out needs the nights of two people or more"
    );

    let mut outcomes = Vec::new();
    for person in people {
        let (theirs, others): (Vec<&Case>, Vec<&Case>) = cases
            .iter()
            .chain(textbook)
            .partition(|case| case.person == person);
        let fitted = Fitted::to(&others)?;
        for case in theirs {
            outcomes.push(Outcome::new(case, &fitted));
        }
    }
    outcomes.sort_by_key(|outcome| (outcome.case.input == Input::Recorded, &outcome.case.night));
    Ok(outcomes)
}
