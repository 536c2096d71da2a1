//! The figures as Markdown.

use nares_analysis::{ApneaType, Findings, POSITIVE_REI, Verdict};
use nares_app::{Comparison, TypeTally};

use crate::corpus::{Case, Input};

const INPUTS: [(Input, &str); 4] = [
    (Input::FlowAndOxygen, "Real flow and oximeter"),
    (Input::Flow, "Real flow alone"),
    (Input::Sound, "Real flow, modelled sound"),
    (Input::OnePhase, "The same, expiration alone"),
];

/// How one case was scored.
pub struct Outcome<'a> {
    case: &'a Case,
    verdict: Verdict,
    comparison: Comparison,
}

impl<'a> Outcome<'a> {
    pub fn new(case: &'a Case, findings: Findings) -> Self {
        Self {
            case,
            verdict: findings.verdict,
            comparison: case.reference.compare(&findings),
        }
    }

    /// The set that the night is from: its name up to the dash.
    fn set(&self) -> &str {
        self.case.night.split('-').next().unwrap_or_default()
    }

    /// None without a verdict.
    fn is_right(&self) -> Option<bool> {
        let is_positive = self.comparison.reference_rei >= Some(POSITIVE_REI);
        (self.verdict != Verdict::Inconclusive)
            .then_some((self.verdict == Verdict::Positive) == is_positive)
    }

    fn index(&self) -> String {
        let (Some(rei), Some([low, high])) = (self.comparison.rei, self.comparison.rei_range)
        else {
            return "none".into();
        };
        let mark = match self.is_right() {
            Some(true) => "",
            Some(false) => " **wrong**",
            None => " ?",
        };
        format!("{rei:.0} ({low:.0}–{high:.0}){mark}")
    }
}

fn row(cells: &[String]) -> String {
    format!("| {} |\n", cells.join(" | "))
}

fn header(names: &[&str]) -> String {
    format!(
        "| {} |\n|{}\n",
        names.join(" | "),
        "---|".repeat(names.len())
    )
}

fn mean(values: impl Iterator<Item = f64>, decimals: usize) -> String {
    let values: Vec<f64> = values.collect();
    if values.is_empty() {
        return "none".into();
    }
    format!(
        "{:.decimals$}",
        values.iter().sum::<f64>() / values.len() as f64
    )
}

pub fn markdown(outcomes: &[Outcome]) -> String {
    [by_set(outcomes), by_night(outcomes), types(outcomes)].join("\n")
}

fn by_set(outcomes: &[Outcome]) -> String {
    let mut sets: Vec<&str> = outcomes.iter().map(Outcome::set).collect();
    sets.dedup();
    let mut table = header(&[
        "input",
        "nights",
        "event F1",
        "index error",
        "range holds",
        "range width",
        "verdicts: right, none, wrong",
    ]);
    for (input, title) in INPUTS {
        let of_input = || {
            outcomes
                .iter()
                .filter(move |outcome| outcome.case.input == input)
        };
        for set in &sets {
            table += &totals(
                title,
                set,
                &of_input()
                    .filter(|outcome| outcome.set() == *set)
                    .collect::<Vec<_>>(),
            );
        }
        table += &totals(title, "**all**", &of_input().collect::<Vec<_>>());
    }
    table
}

fn totals(input: &str, set: &str, outcomes: &[&Outcome]) -> String {
    if outcomes.is_empty() {
        return String::new();
    }
    let comparisons = || outcomes.iter().map(|outcome| &outcome.comparison);
    let holds = comparisons()
        .filter(|comparison| comparison.range_holds == Some(true))
        .count();
    let verdicts = |wanted: Option<bool>| {
        outcomes
            .iter()
            .filter(|outcome| outcome.is_right() == wanted)
            .count()
    };
    row(&[
        input.into(),
        set.into(),
        mean(comparisons().filter_map(|comparison| comparison.f1), 2),
        mean(
            comparisons()
                .filter_map(|comparison| comparison.rei_error)
                .map(f64::abs),
            1,
        ),
        format!("{holds} of {}", outcomes.len()),
        mean(
            comparisons()
                .filter_map(|comparison| comparison.rei_range)
                .map(|[low, high]| high - low),
            1,
        ),
        format!(
            "{}, {}, {}",
            verdicts(Some(true)),
            verdicts(None),
            verdicts(Some(false))
        ),
    ])
}

fn by_night(outcomes: &[Outcome]) -> String {
    let mut table = header(&[
        "night",
        "labelled",
        "flow and oximeter",
        "flow alone",
        "sound, in three voices",
        "expiration alone",
    ]);
    for night in outcomes.chunk_by(|a, b| a.case.night == b.case.night) {
        let labelled = mean(night[0].comparison.reference_rei.into_iter(), 1);
        let mut cells = vec![night[0].case.night.clone(), labelled];
        for (input, _) in INPUTS {
            let of_input = night.iter().filter(|outcome| outcome.case.input == input);
            cells.push(of_input.map(Outcome::index).collect::<Vec<_>>().join(", "));
        }
        table += &row(&cells);
    }
    table
}

fn types(outcomes: &[Outcome]) -> String {
    let with_belts = || {
        outcomes
            .iter()
            .filter(|outcome| !outcome.case.airflow.body.effort.is_empty())
    };
    let mut table = header(&[
        "labelled apneas",
        "typed obstructive",
        "central",
        "mixed",
        "untyped",
        "no apnea to us",
    ]);
    for kind in [ApneaType::Obstructive, ApneaType::Central, ApneaType::Mixed] {
        let sum = |count: fn(&TypeTally) -> usize| {
            let tallies = with_belts().flat_map(|outcome| &outcome.comparison.types);
            tallies
                .filter(|tally| tally.labelled == kind)
                .map(count)
                .sum::<usize>()
                .to_string()
        };
        table += &row(&[
            format!("{kind:?}"),
            sum(|tally| tally.obstructive),
            sum(|tally| tally.central),
            sum(|tally| tally.mixed),
            sum(|tally| tally.untyped),
            sum(|tally| tally.no_apnea),
        ]);
    }
    table
}
