//! Fits the scorer's weights to labelled nights, and measures it with each person left out in turn.
//! `make fit` and `make accuracy` run it from the project's root.

mod corpus;
mod fit;
mod logistic;
mod table;
mod textbook;
mod voicing;

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use nares_analysis::fitting::score_with;

use corpus::Case;
use fit::Fitted;
use table::Outcome;

const WEIGHTS: &str = "rust-core/analysis/src/score/weights.rs";
const PAGE: &str = "docs/accuracy.md";
/// The tables replace what stands between these lines of the page.
const OPENING: &str = "<!-- make accuracy: start -->\n";
const CLOSING: &str = "<!-- make accuracy: end -->";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (job, folder) = match &arguments[..] {
        [job, folder] if job == "fit" || job == "table" => (job, folder),
        _ => bail!(
            "name the folder of labelled nights: make fit CORPUS=DIR, or make accuracy CORPUS=DIR"
        ),
    };
    let cases = corpus::load(Path::new(folder))?;
    let textbook = textbook::cases()?;
    let tables = table::markdown(&left_out(&cases, &textbook)?);
    println!("{tables}");
    if job == "fit" {
        let fitted = Fitted::to(&cases.iter().chain(&textbook).collect::<Vec<_>>())?;
        std::fs::write(WEIGHTS, fitted.source()).context(WEIGHTS)?;
        eprintln!(
            "Wrote {WEIGHTS}. If the weights have changed since the last release, raise SCORER."
        );
    } else {
        let page = std::fs::read_to_string(PAGE).context(PAGE)?;
        std::fs::write(PAGE, with_tables(&page, &tables)?).context(PAGE)?;
        eprintln!("Wrote {PAGE}.");
    }
    Ok(())
}

/// Scores each case with weights that were fitted to the other people.
fn left_out<'a>(cases: &'a [Case], textbook: &'a [Case]) -> Result<Vec<Outcome<'a>>> {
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
        outcomes.extend(
            theirs
                .into_iter()
                .map(|case| Outcome::new(case, score_with(&case.airflow, &fitted.weights()))),
        );
    }
    Ok(outcomes)
}

fn with_tables(page: &str, tables: &str) -> Result<String> {
    let (before, rest) = page
        .split_once(OPENING)
        .context("the page has lost its opening mark")?;
    let (_, after) = rest
        .split_once(CLOSING)
        .context("the page has lost its closing mark")?;
    Ok([before, OPENING, tables, CLOSING, after].concat())
}
