//! The clinician's report as blocks. The renderers know blocks and nothing of findings, so a new finding joins by
//! adding a `Section` to the summary or a lane to the charts.

mod examples;
pub mod html;
mod layout;
pub mod pdf;

use crate::drawing::Drawing;
use crate::export::Subject;
use crate::present::figure;
use crate::words::duration;
use crate::{Section, Tone, trend_chart};

/// Charts are made for this width and text size, in points, and scaled from there.
const CHART_WIDTH: f32 = 515.0;
const CHART_TEXT: f32 = 7.0;
const MOST_OTHER_NIGHTS: usize = 30;

#[derive(Debug, Clone)]
pub enum Block {
    Heading(String),
    Paragraph(String),
    /// Small print.
    Note(String),
    /// What must not be missed.
    Caution(String),
    Result {
        headline: String,
        text: String,
        tone: Tone,
    },
    Sections(Vec<Section>),
    Chart {
        caption: String,
        drawing: Drawing,
    },
    /// The first row is the header.
    Table(Vec<Vec<String>>),
    /// Ruled lines to write on, with their names.
    Blanks(Vec<String>),
}

pub struct Report {
    pub title: String,
    /// Who and when.
    pub subtitle: String,
    pub footer: String,
    /// Page one, which alone is enough.
    pub front: Vec<Block>,
    /// What lets the scoring be checked, and the other nights.
    pub rest: Vec<Block>,
}

impl Report {
    pub fn of(subject: &Subject) -> Self {
        let (night, summary) = (&subject.night, subject.night.summary());
        let date = night
            .started
            .as_ref()
            .map(|start| start.local(0.0).strftime("%Y-%m-%d").to_string());
        let name = subject
            .name
            .clone()
            .unwrap_or_else(|| say!("report-no-name"));
        let questionnaire = subject
            .answers
            .as_ref()
            .map(|answers| answers.section(!subject.anonymous));
        let unanswered = || Section {
            title: say!("section-stop-bang"),
            figures: vec![figure(say!("label-score"), say!("report-unanswered"))],
            meaning: String::new(),
        };
        let pooled = subject
            .advice
            .pooled
            .as_ref()
            .filter(|pooled| pooled.nights > 1)
            .map(|pooled| pooled.section());
        let sections = summary
            .sections
            .into_iter()
            .chain([questionnaire.unwrap_or_else(unanswered)])
            .chain(pooled);

        let mut front: Vec<Block> = summary.cautions.into_iter().map(Block::Caution).collect();
        front.push(Block::Result {
            headline: summary.headline,
            text: summary.explanation,
            tone: summary.tone,
        });
        front.push(Block::Paragraph(say!(
            "report-advice",
            advice = subject.advice.text.clone()
        )));
        front.push(Block::Sections(sections.collect()));
        let in_brief = summary.other_findings.iter().filter_map(|section| {
            Some(format!(
                "{}: {}.",
                section.title,
                section.figures.first()?.value
            ))
        });
        front.extend(
            Some(in_brief.collect::<Vec<_>>().join(" "))
                .filter(|text| !text.is_empty())
                .map(Block::Paragraph),
        );
        front.push(Block::Chart {
            caption: say!("report-overview"),
            drawing: night.overview(CHART_WIDTH, CHART_TEXT),
        });
        front.push(Block::Heading(say!("report-limits")));
        front.push(Block::Note(crate::present::method::method(&night.findings)));
        front.push(Block::Blanks(vec![
            say!("report-note"),
            say!("report-signature"),
        ]));

        let mut rest = Vec::new();
        if !summary.other_findings.is_empty() {
            rest.extend([
                Block::Heading(say!("report-other")),
                Block::Sections(summary.other_findings.clone()),
            ]);
        }
        let strips = examples::choose(night)
            .into_iter()
            .map(|(caption, span_s)| Block::Chart {
                caption,
                drawing: night.strip(span_s, CHART_WIDTH, CHART_TEXT),
            });
        let strips: Vec<Block> = strips.collect();
        if !strips.is_empty() {
            rest.extend([
                Block::Heading(say!("report-waveforms")),
                Block::Note(say!("report-waveforms-note")),
            ]);
            rest.extend(strips);
        }
        rest.extend(other_nights(subject));
        let subtitle = [Some(name), date]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" · ");
        Self {
            title: say!("report-title"),
            subtitle,
            footer: say!(
                "report-footer",
                version = env!("CARGO_PKG_VERSION"),
                scorer = night.findings.scorer
            ),
            front,
            rest,
        }
    }
}

fn other_nights(subject: &Subject) -> Vec<Block> {
    let mut entries: Vec<_> = subject.entries.iter().collect();
    entries.sort_by_key(|entry| entry.when().utc);
    let shown = entries
        .iter()
        .enumerate()
        .skip(entries.len().saturating_sub(MOST_OTHER_NIGHTS));
    let rows = shown.map(|(i, entry)| {
        let when = if subject.anonymous {
            (i + 1).to_string()
        } else {
            entry.date()
        };
        let when = if Some(entry.id) == subject.night.id {
            say!("report-this-night", night = when)
        } else {
            when
        };
        let rei = entry.rei.map_or("–".into(), |rei| format!("{rei:.1}"));
        vec![when, duration(entry.monitoring_s), rei, entry.result()]
    });
    let header = vec![
        say!("label-night"),
        say!("label-monitoring"),
        say!("label-rei"),
        say!("label-result"),
    ];
    let trend =
        trend_chart(&subject.entries, CHART_WIDTH, CHART_TEXT).filter(|_| !subject.anonymous);
    let mut blocks = vec![
        Block::Heading(say!("report-nights")),
        Block::Table([header].into_iter().chain(rows).collect()),
    ];
    blocks.extend(trend.map(|drawing| Block::Chart {
        caption: say!("label-rei"),
        drawing,
    }));
    if entries.len() > 1 {
        blocks
    } else {
        Vec::new()
    }
}
