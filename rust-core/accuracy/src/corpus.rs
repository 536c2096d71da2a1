//! A folder of labelled nights: `NAME.edf` beside `NAME.events.csv`, and perhaps `NAME.other.csv` with snores and
//! unscored time. They may lie one folder down.

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use nares_analysis::fitting::{Evidence, evidence};
use nares_analysis::{Airflow, Body, score};
use nares_app::{ReadOptions, Reference};

use crate::voicing;

/// The nights whose names start with this are all of one person. Any other night is a person of its own.
const ONE_PERSON: &str = "cpap";

/// What the scorer is given of a night.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Input {
    FlowAndOxygen,
    Flow,
    Sound,
    /// Sound in which only the expiration is heard. It is measured on, but too erratic to fit to.
    OnePhase,
}

/// One night as one input.
pub struct Case {
    pub night: String,
    pub person: String,
    pub input: Input,
    pub airflow: Airflow,
    pub evidence: Vec<Evidence>,
    pub reference: Reference,
    /// Our monitoring time as a share of the recording.
    pub usable_share: f64,
}

pub fn load(folder: &Path) -> Result<Vec<Case>> {
    let mut paths = entries(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let below: Vec<PathBuf> = paths
        .iter()
        .filter_map(|path| entries(path).ok())
        .flatten()
        .collect();
    paths.extend(below);
    paths.retain(|path| {
        path.extension() == Some("edf".as_ref()) && path.with_extension("events.csv").exists()
    });
    paths.sort();
    ensure!(
        !paths.is_empty(),
        "{} holds no NAME.edf beside a NAME.events.csv",
        folder.display()
    );
    let mut cases = Vec::new();
    for path in paths {
        eprintln!("Reading and voicing {}", path.display());
        cases.extend(cases_of(&path)?);
    }
    Ok(cases)
}

fn entries(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    folder.read_dir()?.map(|entry| Ok(entry?.path())).collect()
}

fn cases_of(path: &Path) -> Result<Vec<Case>> {
    let night = nares_app::analyze(path, &ReadOptions::default(), &|_| {})?;
    let mut labels = ["events.csv", "other.csv"]
        .map(|ending| path.with_extension(ending))
        .to_vec();
    labels.retain(|path| path.exists());
    let reference = Reference::read(&labels, &night)?;
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let case = |input: Input, airflow: Airflow| Case {
        night: name.to_string(),
        person: if name.starts_with(ONE_PERSON) {
            ONE_PERSON
        } else {
            &name
        }
        .to_owned(),
        input,
        evidence: evidence(&airflow),
        usable_share: score(&airflow).monitoring_s / airflow.recording_s,
        airflow,
        reference: reference.clone(),
    };
    let mut flow_alone = night.airflow.clone();
    flow_alone.body = Body::default();
    let snores_s = snores_s(&labels)?;
    let voiced = std::thread::scope(|scope| {
        let flow = &flow_alone;
        let snores_s = &snores_s;
        let workers = voicing::voices().map(|(input, voice)| {
            (
                input,
                scope.spawn(move || voicing::hear(flow, voice, snores_s)),
            )
        });
        workers.map(|(input, worker)| {
            (
                input,
                worker.join().map_err(|_| anyhow!("voicing {name} failed")),
            )
        })
    });
    let mut cases = vec![case(Input::Flow, flow_alone)];
    for (input, heard) in voiced {
        cases.push(case(input, heard??));
    }
    if night.findings.oximetry.is_some() {
        cases.push(case(Input::FlowAndOxygen, night.airflow));
    }
    Ok(cases)
}

fn snores_s(labels: &[PathBuf]) -> Result<Vec<Range<f64>>> {
    let mut spans_s = Vec::new();
    for path in labels {
        let snores = nares_formats::scoring::read(path)?
            .marks
            .into_iter()
            .filter(|mark| mark.text == "snore");
        spans_s.extend(snores.map(|snore| snore.start_s..snore.start_s + snore.length_s));
    }
    Ok(spans_s)
}
