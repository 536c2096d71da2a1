//! The pieces that findings are told in.

use nares_analysis::{Findings, Verdict};

use crate::figures::{Group, Line, Standing};
use crate::words::about;

/// How a result should look.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, uniffi::Enum)]
#[serde(rename_all = "snake_case")]
pub enum Tone {
    /// Nothing to act on.
    Calm,
    /// Worth a doctor's attention.
    Concern,
    /// No answer.
    Unknown,
}

impl From<Verdict> for Tone {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Positive => Self::Concern,
            Verdict::Negative => Self::Calm,
            Verdict::Inconclusive => Self::Unknown,
        }
    }
}

/// One labelled value.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
pub struct Figure {
    /// What it is.
    pub label: String,
    /// The value, with its unit.
    pub value: String,
}

/// The figures of one finding.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
#[uniffi(name = "FigureGroup")]
pub struct Section {
    /// Its heading.
    pub title: String,
    /// Its values.
    pub figures: Vec<Figure>,
    /// What they mean.
    pub meaning: String,
}

impl Section {
    /// One without figures yet, whose title and meaning are the messages for `name`.
    pub(crate) fn about(name: &str) -> Self {
        Self {
            title: about("section", name),
            figures: Vec::new(),
            meaning: about("meaning", name),
        }
    }

    /// One with a group's title and meaning, and these lines.
    pub(crate) fn of(group: Group, findings: &Findings, lines: Vec<Line>) -> Self {
        let mut section = Self::about(group.name(findings));
        let is_experimental = |line: &Line| line.standing == Standing::Experimental;
        if !lines.is_empty() && lines.iter().all(is_experimental) {
            section.title = Standing::Experimental.marked(section.title);
            for line in lines {
                section.add(line.label, line.value);
            }
        } else {
            section.add_lines(lines);
        }
        section
    }

    pub(crate) fn add_lines(&mut self, lines: impl IntoIterator<Item = Line>) {
        for line in lines {
            let label = line.standing.marked(line.label);
            self.add(label, line.value);
        }
    }

    pub(crate) fn unless_empty(self) -> Option<Self> {
        (!self.figures.is_empty()).then_some(self)
    }

    pub(crate) fn add(&mut self, label: String, value: String) {
        self.figures.push(Figure { label, value });
    }
}
