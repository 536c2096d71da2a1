//! Fits the scorer's weights to labelled nights, and measures it with each person left out in turn.
//! `make fit` and `make accuracy` run it from the project's root.

mod case;
mod corpus;
mod examples;
mod fit;
mod logistic;
mod outcome;
mod pressure;
mod table;
mod textbook;
mod voicing;

use std::path::Path;

use anyhow::{Context, Result, bail};

use case::Case;
use fit::Fitted;

const WEIGHTS: &str = "rust-core/analysis/src/score/weights.rs";
const PAGE: &str = "docs/accuracy.md";
/// The tables replace what stands between these lines of the page.
const OPENING: &str = "<!-- make accuracy: start -->\n";
const CLOSING: &str = "<!-- make accuracy: end -->";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (job, folder, sounds) = match &arguments[..] {
        [job, folder, sounds @ ..] if job == "fit" || job == "table" => (job, folder, sounds),
        _ => bail!(
            "name the folder of labelled nights: make fit CORPUS=DIR, or make accuracy CORPUS=DIR"
        ),
    };

    let mut cases = corpus::load(Path::new(folder))?;
    for sounds in sounds {
        cases.extend(corpus::load_sounds(Path::new(sounds), &cases)?);
    }
    let textbook = textbook::cases()?;
    let outcomes = outcome::leaving_each_person_out(&cases, &textbook)?;
    let tables = table::markdown(&outcomes);
    println!("{tables}");

    if job == "fit" {
        let all: Vec<&Case> = cases.iter().chain(&textbook).collect();
        write_weights(&Fitted::to(&all)?)
    } else {
        write_tables(&tables)
    }
}

fn write_weights(fitted: &Fitted) -> Result<()> {
    std::fs::write(WEIGHTS, fitted.source()).context(WEIGHTS)?;
    eprintln!("Wrote {WEIGHTS}. If the weights have changed since the last release, raise SCORER.");
    Ok(())
}

fn write_tables(tables: &str) -> Result<()> {
    let page = std::fs::read_to_string(PAGE).context(PAGE)?;
    let (before, rest) = page
        .split_once(OPENING)
        .context("the page has lost its opening mark")?;
    let (_, after) = rest
        .split_once(CLOSING)
        .context("the page has lost its closing mark")?;

    let page = [before, OPENING, tables, CLOSING, after].concat();
    std::fs::write(PAGE, page).context(PAGE)?;
    eprintln!("Wrote {PAGE}.");
    Ok(())
}
