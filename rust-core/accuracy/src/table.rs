//! The figures as Markdown.

use nares_analysis::ApneaType;
use nares_app::{Comparison, TypeTally};

use crate::case::Input;
use crate::outcome::Outcome;

const INPUTS: [Input; 7] = [
    Input::Recorded,
    Input::FlowAndOxygen,
    Input::Flow,
    Input::Wave,
    Input::Loudness,
    Input::Sound,
    Input::OnePhase,
];
/// Those that are shown night by night.
const COLUMNS: [Input; 4] = [
    Input::FlowAndOxygen,
    Input::Flow,
    Input::Wave,
    Input::Loudness,
];

pub fn markdown(outcomes: &[Outcome]) -> String {
    [
        by_set(outcomes),
        by_night(outcomes),
        by_apnea_type(outcomes),
    ]
    .join("\n")
}

fn by_set(outcomes: &[Outcome]) -> String {
    let mut sets: Vec<&str> = outcomes.iter().map(Outcome::set).collect();
    sets.sort_unstable();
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
    for input in INPUTS {
        let of_input = of_input(outcomes, input);
        for &set in &sets {
            let mut of_set = of_input.clone();
            of_set.retain(|outcome| outcome.set() == set);
            table += &totals_row(input, set, &of_set);
        }
    }
    table
}

fn of_input<'a>(outcomes: &'a [Outcome], input: Input) -> Vec<&'a Outcome<'a>> {
    outcomes
        .iter()
        .filter(|outcome| outcome.case.input == input)
        .collect()
}

fn title(input: Input) -> &'static str {
    match input {
        Input::FlowAndOxygen => "Real flow and oximeter",
        Input::Flow => "Real flow alone",
        Input::Wave => "Modelled phone with the wave",
        Input::Loudness => "Modelled phones without it",
        Input::Sound => "Clean modelled sound",
        Input::Recorded => "Sound files",
        Input::OnePhase => "The same, expiration alone",
    }
}

fn totals_row(input: Input, set: &str, outcomes: &[&Outcome]) -> String {
    if outcomes.is_empty() {
        return String::new();
    }
    let f1 = mean(outcomes, |comparison| comparison.f1);
    let index_error = mean(outcomes, |comparison| comparison.rei_error.map(f64::abs));
    row(&[
        title(input).into(),
        set.into(),
        number_cell(f1, 2),
        number_cell(index_error, 1),
        ranges_cell(outcomes),
        number_cell(mean(outcomes, range_width), 1),
        verdicts_cell(outcomes),
    ])
}

/// Over the outcomes that have the figure.
fn mean(outcomes: &[&Outcome], figure: fn(&Comparison) -> Option<f64>) -> Option<f64> {
    let values: Vec<f64> = outcomes
        .iter()
        .filter_map(|outcome| figure(&outcome.comparison))
        .collect();
    if values.is_empty() {
        return None;
    }
    Some(values.iter().sum::<f64>() / values.len() as f64)
}

fn range_width(comparison: &Comparison) -> Option<f64> {
    let [low, high] = comparison.rei_range?;
    Some(high - low)
}

fn ranges_cell(outcomes: &[&Outcome]) -> String {
    let holding = outcomes
        .iter()
        .filter(|outcome| outcome.comparison.range_holds == Some(true))
        .count();
    format!("{holding} of {}", outcomes.len())
}

fn verdicts_cell(outcomes: &[&Outcome]) -> String {
    let count = |is_right: Option<bool>| {
        outcomes
            .iter()
            .filter(|outcome| outcome.is_right() == is_right)
            .count()
    };
    let right = count(Some(true));
    let none = count(None);
    let wrong = count(Some(false));
    format!("{right}, {none}, {wrong}")
}

fn by_night(outcomes: &[Outcome]) -> String {
    let mut table = header(&[
        "night",
        "labelled",
        "flow and oximeter",
        "flow alone",
        "phone with the wave",
        "two phones without it",
    ]);
    let nights = outcomes.chunk_by(|a, b| a.case.night == b.case.night);
    for night in nights.filter(|night| night[0].case.input != Input::Recorded) {
        let labelled = number_cell(night[0].comparison.reference_rei, 1);
        let mut cells = vec![night[0].case.night.clone(), labelled];
        for input in COLUMNS {
            let indexes: Vec<String> = of_input(night, input).into_iter().map(index_text).collect();
            cells.push(indexes.join(", "));
        }
        table += &row(&cells);
    }
    table
}

fn index_text(outcome: &Outcome) -> String {
    if let Some(rei) = outcome.comparison.rei
        && let Some([low, high]) = outcome.comparison.rei_range
    {
        let mark = match outcome.is_right() {
            Some(true) => "",
            Some(false) => " **wrong**",
            None => " ?",
        };
        format!("{rei:.0} ({low:.0}–{high:.0}){mark}")
    } else {
        "none".into()
    }
}

fn by_apnea_type(outcomes: &[Outcome]) -> String {
    let tallies_with_belts: Vec<&TypeTally> = outcomes
        .iter()
        .filter(|outcome| !outcome.case.airflow.body.effort.is_empty())
        .flat_map(|outcome| &outcome.comparison.types)
        .collect();

    let mut table = header(&[
        "labelled apneas",
        "typed obstructive",
        "central",
        "mixed",
        "untyped",
        "no apnea to us",
    ]);
    for kind in [ApneaType::Obstructive, ApneaType::Central, ApneaType::Mixed] {
        table += &apnea_type_row(kind, &tallies_with_belts);
    }
    table
}

fn apnea_type_row(kind: ApneaType, tallies: &[&TypeTally]) -> String {
    let mut obstructive = 0;
    let mut central = 0;
    let mut mixed = 0;
    let mut untyped = 0;
    let mut no_apnea = 0;
    for tally in tallies.iter().filter(|tally| tally.labelled == kind) {
        obstructive += tally.obstructive;
        central += tally.central;
        mixed += tally.mixed;
        untyped += tally.untyped;
        no_apnea += tally.no_apnea;
    }
    format!("| {kind:?} | {obstructive} | {central} | {mixed} | {untyped} | {no_apnea} |\n")
}

fn header(names: &[&str]) -> String {
    let rule = "---|".repeat(names.len());
    format!("| {} |\n|{rule}\n", names.join(" | "))
}

fn row(cells: &[String]) -> String {
    format!("| {} |\n", cells.join(" | "))
}

fn number_cell(value: Option<f64>, decimals: usize) -> String {
    match value {
        Some(value) => format!("{value:.decimals$}"),
        None => "none".into(),
    }
}
