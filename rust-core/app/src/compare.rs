//! Our scoring of a night beside someone else's.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use nares_analysis::{ApneaType, Event, EventKind, Findings};
use nares_formats::edf::Annotation;
use serde::Serialize;

use crate::input::{refusal, unreadable};
use crate::present::figure;
use crate::words::{about, range_per_hour};
use crate::{Error, Night, Result, Section};

/// Two events are the same one when they share this much of their joint length.
const LEAST_OVERLAP: f64 = 0.2;
/// A mark without a length, as a CPAP machine gives its hypopneas, stands for the shortest event before it.
const SHORTEST_S: f64 = 10.0;
/// Events that are mostly shorter than this are timed in another unit.
const LEAST_USUAL_S: f64 = 3.0;
/// With a larger share of its events outside the recording, a scoring is of another recording.
const MOST_OUTSIDE: f64 = 0.1;
/// The commonest kinds of mark that were ignored are named, cut to this many letters.
const MOST_IGNORED_KINDS: usize = 8;
const LONGEST_NAME: usize = 30;
const HYPOPNEA_CODES: &[&str] = &["h", "hyp", "hypo", "oh", "ch"];
const TYPES: [ApneaType; 3] = [ApneaType::Obstructive, ApneaType::Central, ApneaType::Mixed];

/// Someone else's scoring.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Reference {
    /// Its apneas and hypopneas, in order.
    pub events: Vec<Event>,
    /// The stretches that it left out, in order and apart.
    pub unscored_s: Vec<Range<f64>>,
    /// Its other marks, and how many there are of each.
    pub ignored: BTreeMap<String, usize>,
}

/// How two scorings of a night agree.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The reference's apneas and hypopneas.
    pub labelled: usize,
    /// Ours, outside the time that the reference left out.
    pub found: usize,
    /// How many are in both.
    pub paired: usize,
    /// Twice the pairs over all the events. None when neither has any.
    pub f1: Option<f64>,
    /// The reference's events per hour that it scored.
    pub reference_rei: Option<f64>,
    /// Our index.
    pub rei: Option<f64>,
    /// Its range.
    pub rei_range: Option<[f64; 2]>,
    /// Our index less the reference's.
    pub rei_error: Option<f64>,
    /// Whether our range holds the reference's index.
    pub range_holds: Option<bool>,
    /// For each type that the reference gives: what we made of those apneas.
    pub types: Vec<TypeTally>,
    /// The reference's other marks, and how many there are of each.
    pub ignored: BTreeMap<String, usize>,
}

/// What we made of the reference's apneas of one type.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TypeTally {
    /// The reference's type.
    pub labelled: ApneaType,
    /// Those that we typed obstructive.
    pub obstructive: usize,
    /// Those that we typed central.
    pub central: usize,
    /// Those that we typed mixed.
    pub mixed: usize,
    /// Those that we left untyped.
    pub untyped: usize,
    /// Those that we missed, or took for hypopneas.
    pub no_apnea: usize,
}

/// The apnea or hypopnea that a mark names, if it names one.
fn event_of(mark: &Annotation) -> Option<Event> {
    let text = mark
        .text
        .to_lowercase()
        .replace("pnoe", "pne")
        .replace('é', "e");
    let words: Vec<&str> = text
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let says_apnea = text.contains("apne");
    let apnea_type = [("obstructive", "oa"), ("central", "ca"), ("mixed", "ma")]
        .into_iter()
        .position(|(name, code)| {
            words == [name] || words.contains(&code) || (says_apnea && text.contains(name))
        })
        .map(|number| TYPES[number]);
    let kind = if text.contains("hypopne") || words.iter().any(|word| HYPOPNEA_CODES.contains(word))
    {
        EventKind::Hypopnea
    } else if says_apnea || apnea_type.is_some() {
        EventKind::Apnea
    } else {
        return None;
    };
    let start_s = if mark.length_s > 0.0 {
        mark.start_s
    } else {
        mark.start_s - SHORTEST_S
    };
    let mut event = Event::new(kind, start_s, mark.start_s + mark.length_s);
    event.apnea_type = apnea_type.filter(|_| kind == EventKind::Apnea);
    Some(event)
}

fn is_unscored(mark: &Annotation) -> bool {
    let text = mark.text.to_lowercase();
    text.starts_with("unscored") || text.starts_with("unusable")
}

impl Reference {
    /// Reads tables or EDF+ annotations of `night`. A file with a start time of its own is placed by it.
    pub fn read(paths: &[PathBuf], night: &Night) -> Result<Self> {
        if night.findings.hypopnea_rule.is_none() || night.findings.monitoring_s < SHORTEST_S {
            return Err(Error::Input(say!("error-nothing-to-compare")));
        }
        let mut marks = Vec::new();
        for path in paths {
            marks.extend(placed_marks(path, night).map_err(unreadable(path))?);
        }
        marks.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        let length_s = night.findings.recording_s;
        let mut reference = Self::default();
        let mut reached_s: f64 = 0.0;
        for mark in marks.iter().filter(|mark| is_unscored(mark)) {
            let span_s = mark.start_s.max(reached_s)..(mark.start_s + mark.length_s).min(length_s);
            reached_s = reached_s.max(span_s.end);
            reference
                .unscored_s
                .extend(Some(span_s).filter(|span_s| !span_s.is_empty()));
        }
        let events = marks
            .iter()
            .filter_map(event_of)
            .filter(|event| is_within(event, length_s));
        reference.events = events.filter(|event| reference.scores(event)).collect();
        reference
            .events
            .sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        reference
            .events
            .dedup_by(|a, b| a.start_s == b.start_s && a.end_s == b.end_s);
        for mark in marks
            .iter()
            .filter(|mark| event_of(mark).is_none() && !is_unscored(mark))
        {
            let name = mark
                .text
                .trim()
                .chars()
                .filter(|c| !c.is_control())
                .take(LONGEST_NAME)
                .collect();
            *reference.ignored.entry(name).or_default() += 1;
        }
        Ok(reference)
    }

    /// Whether an event lies in the time that the reference scored.
    pub fn scores(&self, event: &Event) -> bool {
        let next = self
            .unscored_s
            .partition_point(|span_s| span_s.end <= event.start_s);
        self.unscored_s
            .get(next)
            .is_none_or(|span_s| span_s.start >= event.end_s)
    }

    /// For each of its events, the number of the one among `found` that is the same. `found` is in order.
    pub fn pairs(&self, found: &[&Event]) -> Vec<Option<usize>> {
        let mut is_taken = vec![false; found.len()];
        let mut pair = |label: &Event| {
            let first = found.partition_point(|event| event.end_s <= label.start_s);
            let overlapping = (first..found.len()).take_while(|&i| found[i].start_s < label.end_s);
            let mut free = overlapping.filter(|&i| !is_taken[i]);
            let same = free.find(|&i| overlap(label, found[i]) >= LEAST_OVERLAP)?;
            is_taken[same] = true;
            Some(same)
        };
        self.events.iter().map(&mut pair).collect()
    }

    /// How our findings agree with it.
    pub fn compare(&self, findings: &Findings) -> Comparison {
        let found: Vec<&Event> = findings
            .events
            .iter()
            .filter(|event| event.is_respiratory() && self.scores(event))
            .collect();
        let pairs = self.pairs(&found);
        let paired = pairs.iter().flatten().count();
        let all = self.events.len() + found.len();
        let unscored_s: f64 = self
            .unscored_s
            .iter()
            .map(|span_s| span_s.end - span_s.start)
            .sum();
        let scored_h = (findings.recording_s - unscored_s) / 3600.0;
        // Marks that all mean something else may be events under names that we do not know.
        let is_understood = !self.events.is_empty() || self.ignored.is_empty();
        let reference_rei =
            (scored_h > 0.0 && is_understood).then(|| tenths(self.events.len() as f64 / scored_h));
        let ours: Vec<Option<&Event>> = pairs.iter().map(|pair| pair.map(|i| found[i])).collect();
        Comparison {
            labelled: self.events.len(),
            found: found.len(),
            paired,
            f1: (all > 0 && is_understood)
                .then(|| (2000.0 * paired as f64 / all as f64).round() / 1000.0),
            reference_rei,
            rei: findings.rei,
            rei_range: findings.rei_range,
            rei_error: findings
                .rei
                .zip(reference_rei)
                .map(|(ours, theirs)| tenths(ours - theirs)),
            range_holds: findings
                .rei_range
                .zip(reference_rei)
                .map(|([low, high], rei)| (low..=high).contains(&rei)),
            types: TYPES
                .into_iter()
                .filter_map(|kind| self.tally(kind, &ours))
                .collect(),
            ignored: self.ignored.clone(),
        }
    }

    /// `ours` has, for each of the reference's events, the one of ours that it pairs with.
    fn tally(&self, labelled: ApneaType, ours: &[Option<&Event>]) -> Option<TypeTally> {
        let of_type = self
            .events
            .iter()
            .zip(ours)
            .filter(|(label, _)| label.apnea_type == Some(labelled));
        let of_type: Vec<Option<&Event>> = of_type.map(|(_, ours)| *ours).collect();
        let apneas: Vec<&&Event> = of_type
            .iter()
            .flatten()
            .filter(|event| event.kind == EventKind::Apnea)
            .collect();
        let typed = |kind: Option<ApneaType>| {
            apneas
                .iter()
                .filter(|apnea| apnea.apnea_type == kind)
                .count()
        };
        (!of_type.is_empty()).then(|| TypeTally {
            labelled,
            obstructive: typed(Some(ApneaType::Obstructive)),
            central: typed(Some(ApneaType::Central)),
            mixed: typed(Some(ApneaType::Mixed)),
            untyped: typed(None),
            no_apnea: of_type.len() - apneas.len(),
        })
    }
}

/// A file's marks, in seconds from the night's start.
fn placed_marks(path: &Path, night: &Night) -> nares_formats::Result<Vec<Annotation>> {
    let mut scoring = nares_formats::scoring::read(path)?;
    let ours = night
        .started
        .as_ref()
        .map(|start| start.local(0.0).datetime());
    let shift_s = scoring.start.zip(ours).map_or(0.0, |(theirs, ours)| {
        theirs.duration_since(ours).as_secs_f64()
    });
    scoring
        .marks
        .iter_mut()
        .for_each(|mark| mark.start_s += shift_s);
    let events: Vec<Event> = scoring.marks.iter().filter_map(event_of).collect();
    let outside = events
        .iter()
        .filter(|event| !is_within(event, night.findings.recording_s))
        .count();
    if outside as f64 > MOST_OUTSIDE * events.len() as f64 {
        return Err(refusal(say!(
            "cause-events-elsewhere",
            outside = outside,
            all = events.len()
        )));
    }
    if 2 * events
        .iter()
        .filter(|event| event.length_s() < LEAST_USUAL_S)
        .count()
        > events.len()
    {
        return Err(refusal(say!("cause-events-too-short")));
    }
    Ok(scoring.marks)
}

fn is_within(event: &Event, length_s: f64) -> bool {
    event.end_s > 0.0 && event.start_s < length_s
}

/// The share of their joint length that two events have in common.
fn overlap(a: &Event, b: &Event) -> f64 {
    (a.end_s.min(b.end_s) - a.start_s.max(b.start_s))
        / (a.end_s.max(b.end_s) - a.start_s.min(b.start_s))
}

fn tenths(value: f64) -> f64 {
    (10.0 * value).round() / 10.0 + 0.0
}

impl Comparison {
    /// The comparison in words.
    pub fn section(&self) -> Section {
        let per_hour = |rei: Option<f64>| {
            rei.map_or_else(
                || say!("no-index"),
                |rei| say!("per-hour", n = format!("{rei:.1}")),
            )
        };
        let counts = say!(
            "compare-counts",
            labelled = self.labelled,
            found = self.found,
            paired = self.paired
        );
        let mut figures = vec![figure(say!("label-events"), counts)];
        figures.extend(
            self.f1
                .map(|f1| figure(say!("label-f1"), format!("{f1:.2}"))),
        );
        figures.push(figure(
            say!("label-reference-rei"),
            per_hour(self.reference_rei),
        ));
        figures.push(figure(say!("label-rei"), per_hour(self.rei)));
        if let Some(error) = self.rei_error {
            figures.push(figure(
                say!("label-rei-error"),
                say!("per-hour", n = format!("{error:+.1}")),
            ));
        }
        if let (Some([low, high]), Some(holds)) = (self.rei_range, self.range_holds) {
            let range = range_per_hour([low, high]);
            let text = if holds {
                say!("range-holds", range = range)
            } else {
                say!("range-misses", range = range)
            };
            figures.push(figure(say!("label-range"), text));
        }
        figures.extend(self.types.iter().map(|tally| {
            let ours = say!(
                "compare-types",
                obstructive = tally.obstructive,
                central = tally.central,
                mixed = tally.mixed,
                untyped = tally.untyped,
                other = tally.no_apnea
            );
            figure(about("labelled", tally.labelled), ours)
        }));
        let mut ignored: Vec<(&String, &usize)> = self.ignored.iter().collect();
        ignored.sort_by_key(|(_, count)| std::cmp::Reverse(**count));
        let names: Vec<String> = ignored
            .iter()
            .take(MOST_IGNORED_KINDS)
            .map(|(name, count)| format!("{name} ({count})"))
            .collect();
        figures
            .extend((!names.is_empty()).then(|| figure(say!("label-ignored"), names.join(", "))));
        let meaning = if self.labelled == 0 {
            say!("meaning-compare-empty")
        } else {
            say!("meaning-compare")
        };
        Section {
            title: say!("section-compare"),
            figures,
            meaning,
        }
    }
}
