//! The figures as labelled lines of text.

use fluent_bundle::FluentValue;
use nares_analysis::Findings;

use super::figure::{Figure, Group, Standing};
use super::table::TABLE;
use crate::words::{about, has_message, message, say};

/// One figure, or a few that are read together. It is there if the first of them is.
pub struct Line {
    /// The key that the table names, or else the figure's code.
    pub key: &'static str,
    pub label: String,
    pub value: String,
    pub standing: Standing,
}

/// A line that differs between two results of one night.
pub struct Change {
    /// The title of its group.
    pub title: String,
    pub label: String,
    pub before: Option<String>,
    pub after: Option<String>,
}

/// Those of a group that the night has.
pub fn lines(findings: &Findings, wanted: Group) -> Vec<Line> {
    let all = all_lines().filter(|&(group, _)| group == wanted);
    all.filter_map(|(_, figures)| Line::of(figures, findings))
        .collect()
}

pub fn line(findings: &Findings, key: &str) -> Option<Line> {
    let (_, figures) = all_lines().find(|(_, figures)| figures[0].line == Some(key))?;
    Line::of(figures, findings)
}

pub fn changes(before: &Findings, after: &Findings) -> Vec<Change> {
    let change = |(group, figures): (Group, &[Figure])| {
        let value = |findings| Line::of(figures, findings).map(|line| line.value);
        let change = Change {
            title: about("section", group.name(before)),
            label: figures[0].standing.marked(label(&figures[0])),
            before: value(before),
            after: value(after),
        };
        (change.before != change.after).then_some(change)
    };
    all_lines().filter_map(change).collect()
}

/// A figure that was absent from the signed result contradicts nothing in it.
pub fn changes_since_signing(signed: &Findings, now: &Findings) -> Vec<Change> {
    let mut all = changes(signed, now);
    all.retain(|change| change.before.is_some());
    all
}

fn all_lines() -> impl Iterator<Item = (Group, &'static [Figure])> {
    TABLE.iter().flat_map(|&(group, figures)| {
        let lines = figures.chunk_by(|a, b| a.line.is_some() && a.line == b.line);
        lines.map(move |figures| (group, figures))
    })
}

impl Line {
    fn of(figures: &[Figure], findings: &Findings) -> Option<Self> {
        let first = &figures[0];
        let mut value = first.text(findings)?;
        let key = first.line.unwrap_or(first.code);
        let sentence = format!("line-{key}");
        if has_message(&sentence) {
            value = filled(&sentence, figures, findings);
        }
        if first.includes_time_left_out(findings) {
            value = say!("whole-recording", value = value);
        }
        Some(Self {
            key,
            label: label(first),
            value,
            standing: first.standing,
        })
    }
}

fn label(first: &Figure) -> String {
    first
        .line
        .map_or(first.name.into(), |key| about("label", key))
}

/// In the message, `$CODE` is a figure with its unit, or "none", and `$CODE_n` is its number alone.
fn filled(sentence: &str, figures: &[Figure], findings: &Findings) -> String {
    let mut values: Vec<(String, FluentValue)> = Vec::new();
    for figure in figures {
        let Figure { code, decimals, .. } = *figure;
        let Some(value) = figure.value(findings) else {
            values.push((code.into(), "none".into()));
            values.push((format!("{code}_n"), "none".into()));
            continue;
        };
        // A count stays a number, so that the message can choose a plural.
        let text = if figure.unit.is_count() {
            value.into()
        } else {
            figure.unit.text(value, decimals).into()
        };
        values.push((code.into(), text));
        values.push((format!("{code}_n"), format!("{value:.decimals$}").into()));
    }
    let named = values
        .iter()
        .map(|(name, value)| (name.as_str(), value.clone()));
    message(sentence, named.collect())
}
